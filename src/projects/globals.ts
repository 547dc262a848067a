// The names that a loaded file gives to every other.
import { unique } from '../collections';
import type { Declaration } from '../compiler/compiler';
import { readTextOrEmpty } from '../workspace/read';

// Of a lib only the header is parsed.
const LIB_VALUE = /^declare (?:var|const|let|function|class|namespace) ([\w$]+)/gm;

export const isTopLevel = ({ name }: Declaration): boolean => /^[^."]+$/.test(name);

export const valuesOfLib = (lib: string): string[] =>
  unique([...readTextOrEmpty(lib).matchAll(LIB_VALUE)].map(([, name = '']) => name));

/** The words by which code would use these declarations: global names, and the specifiers of ambient modules. */
export function wordsFor(declarations: Declaration[]): string[] {
  return declarations.flatMap((declaration) => {
    const { kind, name, pattern } = declaration;
    if (pattern) return pattern.suffix || pattern.prefix;
    if (kind === 'module' || kind === 'shorthand') return name.slice(1, -1);
    return isTopLevel(declaration) ? name : [];
  });
}
