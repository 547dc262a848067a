// The words by which code would use what a loaded file gives to every other.
import { memoize, once, unique } from '../collections';
import { AUGMENTED, type Declaration, type LoadedFile } from '../compiler/compiler';
import { packageOf } from '../paths';
import { readTextOrEmpty } from '../workspace/read';

export interface Usage {
  /** Global names, and the specifiers of ambient modules. */
  names: string[];
  /** What it adds to the interfaces, namespaces and modules of others. */
  members: string[];
  /** It adds an index or call signature to another's interface, which code uses without a word. */
  isWordless: boolean;
  /** It clashes with a dependency, so the words in dependencies are no use of it. */
  isRival?: boolean;
}

// Of a lib only the header is parsed.
const LIB_VALUE = /^declare (?:var|const|let|function|class|namespace) ([\w$]+)/gm;
const LIB_FUNCTION = /^declare function ([\w$]+)/gm;
const LIB_TYPE = /^(?:interface|type|declare type) ([\w$]+)/gm;
const LIB_MEMBER = /^ +(?:readonly )?([\w$]+)\??[(<:]/gm;

const namesIn = (pattern: RegExp): ((lib: string) => string[]) =>
  memoize((lib: string) => unique([...readTextOrEmpty(lib).matchAll(pattern)].map(([, name = '']) => name)));

export const valuesOfLib = namesIn(LIB_VALUE);
export const functionsOfLib = namesIn(LIB_FUNCTION);
const typesOfLib = namesIn(LIB_TYPE);
const membersOfLib = namesIn(LIB_MEMBER);

function namesOf({ kind, name, pattern }: Declaration): string | [] {
  if (pattern) return pattern.suffix || pattern.prefix;
  if (kind === 'module' || kind === 'shorthand') return name.slice(1, -1);
  return /[."]/.test(name) ? [] : name;
}

/** A dependency's files count as one place, and each of the project's own as another. */
export const homeOf = ({ path }: LoadedFile): string => packageOf(path)?.folder ?? path;

/** `files` are all of one program, with their declarations. */
export function usageFinder(files: LoadedFile[]): (file: LoadedFile) => Usage {
  const homes = once(() => {
    const byName = new Map<string, string | null>();
    for (const file of files) {
      const home = homeOf(file);
      const names = file.isLib ? typesOfLib(file.path) : file.declarations.map(({ name }) => name);
      for (const name of names) {
        byName.set(name, !byName.has(name) || byName.get(name) === home ? home : null);
      }
    }
    return byName;
  });
  const isShared = (name: string): boolean => name.startsWith(AUGMENTED) || homes().get(name) === null;

  return ({ path, isLib, declarations }) => {
    if (isLib) {
      return {
        names: [...valuesOfLib(path), ...typesOfLib(path)],
        members: membersOfLib(path),
        isWordless: false,
      };
    }
    const interfaces = declarations.filter(({ kind }) => kind === 'interface');
    const merged = interfaces.filter(({ name }) => isShared(name));
    const bases = new Set(merged.flatMap(({ words }) => words.match(/[\w$]+/g) ?? []));
    const members = [...merged, ...interfaces.filter(({ name }) => bases.has(name))].flatMap((one) =>
      one.members.map(({ name }) => name),
    );
    const nested = declarations.flatMap(({ name }) => {
      const [, outer = '', inner = ''] = /^(.*)\.([\w$]+)$/.exec(name) ?? [];
      return outer && isShared(outer) ? inner : [];
    });
    return {
      names: declarations.flatMap(namesOf),
      members: [...members, ...nested],
      isWordless: merged.some((one) => one.members.some(({ name }) => name.startsWith('('))),
    };
  };
}

export const wordsOf = ({ names, members }: Usage): string[] => [...names, ...members];
