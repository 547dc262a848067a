// Finds the pairs of files whose loading order changes the result.
import { append, groupBy, unique } from '../collections';
import type { Declaration, LoadedFile } from '../compiler/compiler';
import { shown } from '../paths';

/** Two files whose order matters, in the order in which they load now. */
export interface OrderRule {
  first: string;
  second: string;
  /** Completes "their order matters, as …". */
  because: string;
}

interface Occurrence {
  file: string;
  members: Declaration['members'];
}

/** Layout and comments make no difference. */
const normalised = (text: string): string =>
  text.replace(
    /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\*[^]*?\*\/|\/\/.*|[\s;,]/g,
    (_, literal?: string) => literal?.replaceAll("'", '"') ?? '',
  );

/** Of patterns with the same text before the star, the first that fits an import wins. */
function wildcardRules(prefix: string, occurrences: Occurrence[]): OrderRule[] {
  const patterns = occurrences.flatMap(({ file, members }) =>
    members.map(([suffix, body]) => ({ file, suffix, body: normalised(body) })),
  );
  return patterns.flatMap((second, index) =>
    patterns
      .slice(0, index)
      .filter(
        ({ file, suffix, body }) =>
          file !== second.file &&
          body !== second.body &&
          (suffix.endsWith(second.suffix) || second.suffix.endsWith(suffix)),
      )
      .map((first) => ({
        first: first.file,
        second: second.file,
        because: `both declare a module that matches "${prefix}${second.suffix}"`,
      })),
  );
}

function memberRules(name: string, occurrences: Occurrence[]): OrderRule[] {
  const all = occurrences.flatMap(({ file, members }) =>
    members.map(([member, text]) => ({ file, member, text })),
  );
  const rules: OrderRule[] = [];
  for (const [member, declared] of groupBy(all, (one) => one.member)) {
    const byFile = groupBy(declared, (one) => one.file);
    if (byFile.size < 2) continue;
    const because = `both declare ${name.replace(/^\w+ /, '')}${/^\w/.test(member) ? `.${member}` : ''}, differently`;
    // Neighbours that say the same may swap. Tying each run of them to the run before holds all the rest.
    let [earlier, run, runText]: [string[], string[], string | undefined] = [[], [], undefined];
    for (const [file, overloads] of byFile) {
      const text = unique(overloads.map((one) => normalised(one.text))).join(';');
      if (text !== runText) [earlier, run, runText] = [run, [], text];
      run.push(file);
      for (const first of earlier) rules.push({ first, second: file, because });
    }
  }
  return rules;
}

export function declarationRules(files: Iterable<LoadedFile>): OrderRule[] {
  const byName = new Map<string, Occurrence[]>();
  for (const { path, declarations } of files) {
    for (const { name, members } of declarations) append(byName, name, { file: path, members });
  }
  const rules = [...byName]
    .filter(([, occurrences]) => occurrences[0]?.file !== occurrences.at(-1)?.file)
    .flatMap(([name, occurrences]) =>
      name.endsWith('*') ? wildcardRules(name, occurrences) : memberRules(name, occurrences),
    );
  return [...new Map(rules.map((rule) => [`${rule.first}\0${rule.second}`, rule])).values()];
}

/** The files that declare the same variable, function or class, be it in the same words. */
export function rivalValues(files: Iterable<LoadedFile>): string[][] {
  const byName = new Map<string, string[]>();
  for (const { path, declarations } of files) {
    for (const { name } of declarations) if (name.startsWith('value ')) append(byName, name, path);
  }
  return [...byName.values()].map(unique).filter(({ length }) => length > 1);
}

/** A file without code adds nothing to a bundle, wherever it stands. */
export function bundleRules(files: Iterable<LoadedFile>): OrderRule[] {
  const emitted = [...files]
    .filter(({ isEmitted, isModule, codeLength }) => isEmitted && (codeLength || isModule))
    .map(({ path }) => path);
  return emitted.slice(1).map((second, index) => ({
    first: emitted[index] ?? second,
    second,
    because: 'both go into one bundle',
  }));
}

/** The rules that an order of files breaks. Files that it lacks break none. */
export function brokenRules(rules: OrderRule[], order: Iterable<string>): OrderRule[] {
  if (!rules.length) return [];
  const position = new Map<string, number>();
  for (const file of order) position.set(file, position.size);
  return rules.filter(
    ({ first, second }) => (position.get(first) ?? -1) > (position.get(second) ?? Infinity),
  );
}

export function describeSwap({ first, second, because }: OrderRule): string {
  return `${shown(second)} would load before ${shown(first)}, and ${because}`;
}
