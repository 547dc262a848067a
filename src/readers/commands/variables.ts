// A shell's variables. After a branch, one may hold any of several values.
import { uniqueBy } from '../../collections';
import { UNKNOWN } from '../../syntax/values';

/** A string is a list of one. */
export type Value = string[];
export type LookUp = (name: string) => Value | undefined;

const MOST_VALUES = 8;
const LONGEST = 100_000;

export class Variables {
  constructor(private values = new Map<string, Value[]>()) {}

  static of(env: Record<string, string>): Variables {
    return new Variables(new Map(Object.entries(env).map(([name, value]) => [name, [[value]]])));
  }

  /** What holds after any one of the branches. */
  static afterAny(branches: Variables[]): Variables {
    const merged = new Variables();
    for (const name of new Set(branches.flatMap(({ values }) => [...values.keys()]))) {
      const all = branches.flatMap(({ values }) => values.get(name) ?? []);
      merged.set(name, branches.every(({ values }) => values.has(name)) ? all : [...all, [UNKNOWN]]);
    }
    return merged;
  }

  copy(): Variables {
    return new Variables(new Map(this.values));
  }

  get(name: string): Value[] {
    return this.values.get(name) ?? [[UNKNOWN]];
  }

  set(name: string, values: Value[]): void {
    const short = values.map((value) => (value.join().length > LONGEST ? [UNKNOWN] : value));
    const all = uniqueBy(short, (value) => value.join('\0'));
    this.values.set(name, all.length > MOST_VALUES ? [...all.slice(0, MOST_VALUES - 1), [UNKNOWN]] : all);
  }

  /** Works something out as often as it takes to use each value of the variables that it asks for. */
  inEachReading<Result>(work: (lookUp: LookUp) => Result): Result[] {
    const results: Result[] = [];
    for (let reading = 0, readings = 1; reading < readings; reading++) {
      const lookUp: LookUp = (name) => {
        const values = this.values.get(name) ?? [];
        readings = Math.max(readings, values.length);
        return values[reading] ?? values.at(-1);
      };
      results.push(work(lookUp));
    }
    return results;
  }

  env(): Record<string, string> {
    return Object.fromEntries(
      [...this.values].map(([name, values]) => [
        name,
        values.length > 1 ? UNKNOWN : (values[0]?.join(' ') ?? ''),
      ]),
    );
  }
}
