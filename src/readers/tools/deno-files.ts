// What makes a file Deno's, and where Deno goes from it.
import { parse } from 'jsonc-parser';
import { memoize, reachable, unique } from '../../collections';
import { type Directive, DIRECTIVE_HINT, parseDirectives } from '../../directives/parse';
import { isJavaScriptFile, isSourceFile } from '../../file-kinds';
import { ancestors, dirname, isInNodeModules, realPath, resolveWritten } from '../../paths';
import { type Fields, fieldsOf, isKnown } from '../../syntax/values';
import { follower, importedSpecifiers, type Texts } from '../../workspace/follow';

const TYPES_COMMENT = /^[ \t]*\/[/*]\s*@(?:deno|ts|ts-self)-types\s*=\s*["']([^"'\r\n]+)/gm;

/** Each with the words that follow "The file". */
const SIGNS: [RegExp, string][] = [
  [/^\ufeff?#!.*\bdeno\b/, 'starts Deno in its first line'],
  [/^\/\/\/\s*<reference\s+lib\s*=\s*["']deno\./m, "asks for one of Deno's libs"],
  [
    /^(?:(?:import|export|\})(?:.{0,300}\bfrom)?\s*|\/\/\/\s*<reference\s+types\s*=\s*)["'](?:jsr:|npm:|https:\/\/deno\.land\/)/m,
    'names a module in a way that only Deno resolves',
  ],
  [/^[ \t]*\/[/*]\s*@(?:deno|ts)-types\s*=/m, 'tells Deno the types of an import'],
];

/** Every source is asked, and this rules out nearly all at once. */
const ANY_SIGN = /\bdeno\b|jsr:|npm:|@ts-types/;

/** Text without a match is not written for Deno, and names no declarations as its own. */
export const DENO_HINT = new RegExp(`${ANY_SIGN.source}|@ts-self-types|${DIRECTIVE_HINT.source}`, 'i');

/** What shows that the text is written for Deno. */
export const signOfDeno = (text: string): string | undefined =>
  ANY_SIGN.test(text) ? SIGNS.find(([sign]) => sign.test(text))?.[1] : undefined;

export const hasSelfTypes = (text: string): boolean => /^[ \t]*\/[/*]\s*@ts-self-types\s*=/m.test(text);

/**
 * Whether Deno takes the exports of a JavaScript file from the directive's target. It never looks for a declaration
 * beside the file, and resolves only a full relative path. A target that exports nothing is there for its globals.
 */
export function givesOwnTypes(file: string, { kind, value, flaw }: Directive, { textOf }: Texts): boolean {
  if (flaw || kind !== 'types' || !isJavaScriptFile(file) || !/^\.\.?\/.*\.[cm]?tsx?$/.test(value)) {
    return false;
  }
  const text = textOf(file);
  const exportsAny = /(^|[;}] ?)export\b(?!\s*\{\s*\})/m;
  return (
    !hasSelfTypes(text) &&
    /\bexports?\b/.test(text) &&
    exportsAny.test(textOf(resolveWritten(dirname(file), value)))
  );
}

/** The declarations that a JavaScript file names as its own, by a directive or a comment. */
export function ownTypesOf(file: string, texts: Texts): string[] {
  if (!isJavaScriptFile(file)) return [];
  const text = texts.textOf(file);
  const directives = DIRECTIVE_HINT.test(text) ? parseDirectives(text, file) : [];
  const written = hasSelfTypes(text)
    ? typesInComments(text)
    : directives.filter((one) => givesOwnTypes(file, one, texts)).map(({ value }) => value);
  return sourcesAt(
    written.map((path) => resolveWritten(dirname(file), path)),
    texts,
  );
}

const typesInComments = (text: string): string[] =>
  [...text.matchAll(TYPES_COMMENT)].map(([, path = '']) => path);

const sourcesAt = (paths: string[], { exists }: Texts): string[] =>
  paths.filter((path) => isSourceFile(path) && !isInNodeModules(path) && exists(path)).map(realPath);

export const denoConfigsAround = (folder: string, root: string, { exists }: Texts): string[] =>
  ancestors(folder, root)
    .flatMap((at) => [`${at}/deno.json`, `${at}/deno.jsonc`])
    .filter(exists);

export const readDenoConfig = (file: string, { textOf }: Texts): Fields => fieldsOf(parse(textOf(file)));

/** The aliases in configs or import maps, each with the absolute path that it stands for. */
function aliasesIn(files: string[], texts: Texts): [alias: string, path: string][] {
  const withMaps = reachable(files, (file) =>
    [readDenoConfig(file, texts).importMap].filter(isKnown).map((map) => resolveWritten(dirname(file), map)),
  );
  return [...withMaps].flatMap((file) => {
    const { imports, scopes } = readDenoConfig(file, texts);
    return [imports, ...Object.values(fieldsOf(scopes))]
      .flatMap((map) => Object.entries(fieldsOf(map)))
      .flatMap(([alias, path]): [string, string][] =>
        isKnown(path) && path.startsWith('.') ? [[alias, resolveWritten(dirname(file), path)]] : [],
      );
  });
}

/** The names by which a workspace imports one of its members. */
function exportsOf(config: string, texts: Texts): [alias: string, path: string][] {
  const { name, exports: exported } = readDenoConfig(config, texts);
  return Object.entries(isKnown(exported) ? { '.': exported } : fieldsOf(exported)).flatMap(
    ([subpath, path]): [string, string][] =>
      isKnown(name) && isKnown(path)
        ? [[name + subpath.slice(1), resolveWritten(dirname(config), path)]]
        : [],
  );
}

/** Gives the files that Deno imports from a file. `importMaps` may be configs too, and `members` are those of a workspace. */
export function importsByDeno(
  importMaps: string[],
  texts: Texts,
  members: string[] = [],
): (file: string) => string[] {
  const aliases = [...aliasesIn(importMaps, texts), ...members.flatMap((member) => exportsOf(member, texts))];
  const mapped = (specifier: string): string[] =>
    aliases
      .filter(([alias]) => specifier === alias || (alias.endsWith('/') && specifier.startsWith(alias)))
      .map(([alias, path]) => resolveWritten(path, specifier.slice(alias.length) || '.'));
  return memoize((file) => {
    const text = texts.textOf(file);
    return sourcesAt(
      [...importedSpecifiers(text), ...typesInComments(text)].flatMap((specifier) =>
        specifier.startsWith('.')
          ? resolveWritten(dirname(file), specifier)
          : mapped(specifier.replace(/^jsr:\/?(@[^@]+)(@[^/]*)?/, '$1')),
      ),
      texts,
    );
  });
}

/**
 * All that Deno comes to from the given files, and the `roots` that lead a compiler there, which knows no import map
 * and no types comment. What only a directive brings is no root, or that directive would seem needless.
 */
export function reachedByDeno(
  given: string[],
  importMaps: string[],
  texts: Texts,
): { all: Set<string>; roots: string[] } {
  const follow = follower(texts);
  const imports = importsByDeno(importMaps, texts);
  const all = reachable(given, (file) => [...imports(file), ...follow(file)]);
  return { all, roots: unique([...given, ...[...all].flatMap(imports)]) };
}
