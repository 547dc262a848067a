// Judges the files that changed places between two loads. It knows none of the planner's order rules: whatever is
// not plainly harmless goes to the type checker.
import { groupBy, sameItems, unique } from '../collections';
import type { Declaration, DeclarationPlace, Program } from '../compiler/compiler';

export interface Swap {
  /** In their old order. */
  first: string;
  second: string;
  /** Completes "their order matters, as …". */
  because: string;
}

interface Declared extends Declaration {
  file: string;
  /** The file's place in the old order. */
  was: number;
}

/** Declarations of one name, two of which changed places. */
interface Doubt {
  swap: Swap;
  declared: Declared[];
}

/** Asks the type checker about declarations, in the old program or the new. */
export type Oracle = (side: 'before' | 'after', places: DeclarationPlace[]) => string[];

const MERGING = ['interface', 'namespace', 'module'];
const ONLY_VALUES = ['variable', 'function'];
const PRIMITIVE_PROPERTY =
  /^(\s|\/\*[^]*?\*\/|\/\/.*\n)*(readonly )?[\w$]+\??: *(string|number|boolean)\s*[;,]?$/;

/** In a list in the new order, two that used to load the other way round. */
function swappedIn<Item extends { was: number }>(items: Item[]): [Item, Item] | undefined {
  for (const [index, item] of items.entries()) {
    const previous = items[index - 1];
    if (previous && previous.was > item.was) return [item, previous];
  }
  return undefined;
}

/** Whether two declarations only add up, their members aside. */
function addUp(a: Declared, b: Declared): boolean {
  const kinds = [a.kind, b.kind];
  const hasMereType = kinds.includes('interface') || a.isTypesOnly || b.isTypesOnly;
  if (hasMereType && kinds.some((kind) => ONLY_VALUES.includes(kind))) return true;
  if (!kinds.every((kind) => MERGING.includes(kind))) return false;
  if (a.kind === 'module') return !a.words && !b.words;
  return !a.words || !b.words || (a.words === b.words && !/extends|=/.test(a.words));
}

function swappedHeads(declared: Declared[]): [Declared, Declared] | undefined {
  for (const [index, one] of declared.entries()) {
    // The thousands of blocks of one namespace need no look at each other.
    if (MERGING.includes(one.kind) && !one.words) continue;
    const other = declared.find(
      (rival, at) => (at - index) * (rival.was - one.was) < 0 && !addUp(one, rival),
    );
    if (other) return one.was < other.was ? [one, other] : [other, one];
  }
  return undefined;
}

function swappedMembers(declared: Declared[]): [Declared, Declared] | undefined {
  const members = declared.flatMap((owner) => owner.members.map((member) => ({ owner, member })));
  for (const same of groupBy(members, ({ member }) => member.name).values()) {
    const pair = swappedIn(same.map(({ owner }) => owner));
    if (!pair) continue;
    const types = new Set(same.map(({ member }) => PRIMITIVE_PROPERTY.exec(member.words)?.[3]));
    if (types.size > 1 || types.has(undefined)) return pair;
  }
  return undefined;
}

function swappedPatterns(declared: Declared[]): Swap | undefined {
  const patterns = declared.flatMap(({ file, was, pattern }) => (pattern ? { file, was, ...pattern } : []));
  for (const [index, { file, was, prefix, suffix, body }] of patterns.entries()) {
    const overtaken = patterns
      .slice(index + 1)
      .filter((other) => other.was < was && other.prefix === prefix && other.suffix !== suffix)
      .filter((other) => other.suffix.endsWith(suffix) || suffix.endsWith(other.suffix))
      .find((other) => other.body.replace(/\s/g, '') !== body.replace(/\s/g, ''));
    if (overtaken) {
      return {
        first: overtaken.file,
        second: file,
        because: `both declare a module that matches "${prefix}*${suffix}"`,
      };
    }
  }
  return undefined;
}

/** The checker does not print the defaults of type parameters, and takes them from the first declaration with any. */
const defaultsOf = ({ kind, words }: Declared): string =>
  kind === 'interface' && words.includes('=') ? words.replace(/\s/g, '') : '';

const textOf = ({ words, members }: Declared): string =>
  [words, ...members.map((member) => member.words)].join().replace(/\/\*[^]*?\*\/|[\s;,]/g, '');

function confirmed(doubts: Doubt[], ask: Oracle | undefined): Swap | undefined {
  const all = doubts.flatMap(({ declared }) => declared);
  const meaningsOn = (side: 'before' | 'after'): ((declared: Declared[]) => string[]) => {
    const answers = ask?.(side, all) ?? all.map(textOf);
    const meanings = new Map(all.map((one, index) => [one, answers[index] || one.words]));
    // Declarations that merge give one meaning. Of those that don't, the first wins.
    return (declared) =>
      unique([
        ...declared.map((one) => meanings.get(one) ?? ''),
        ...declared.map(defaultsOf).filter(Boolean),
      ]);
  };
  const [before, after] = [meaningsOn('before'), meaningsOn('after')];
  return doubts.find(
    ({ declared }) => !sameItems(before(declared.toSorted((a, b) => a.was - b.was)), after(declared)),
  )?.swap;
}

/**
 * Two files that changed places and must not. `isBundle` says that the output follows the order of files.
 * Without `ask`, their texts decide.
 */
export function harmfulSwap(
  before: Pick<Program, 'files'>,
  after: Pick<Program, 'files'>,
  isBundle: boolean,
  ask?: Oracle,
): Swap | undefined {
  const oldPlaces = new Map([...before.files.keys()].map((file, index) => [file, index]));
  const files = [...after.files.values()].flatMap((file) => {
    const was = oldPlaces.get(file.path);
    return was === undefined ? [] : { file, was };
  });
  if (!swappedIn(files)) return undefined;

  const inBundle =
    isBundle && swappedIn(files.filter(({ file }) => file.isEmitted && (file.codeLength || file.isModule)));
  if (inBundle) {
    return {
      first: inBundle[0].file.path,
      second: inBundle[1].file.path,
      because: 'both go into one bundle',
    };
  }

  const all = files.flatMap(({ file, was }) =>
    file.declarations.map((one) => ({ ...one, file: file.path, was })),
  );
  const doubts = [...groupBy(all, ({ name }) => name)].flatMap(([name, declared]): Doubt | [] => {
    const pair = swappedIn(declared) && (swappedHeads(declared) ?? swappedMembers(declared));
    if (!pair) return [];
    return {
      declared,
      swap: { first: pair[0].file, second: pair[1].file, because: `both declare ${name}, differently` },
    };
  });
  return swappedPatterns(all) ?? (doubts.length ? confirmed(doubts, ask) : undefined);
}
