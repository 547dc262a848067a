// Follows a file's references and imports the way a tool without the project's config would.
import { exports as resolveExports } from 'resolve.exports';
import { append, memoize, reachable } from '../collections';
import { DIRECTIVE_HINT, parseDirectives } from '../directives/parse';
import { isSourceFile, runtimeExtension, withoutExtension } from '../file-kinds';
import { dirname, isFile, isInNodeModules, isRelativeSpecifier, realPath, resolveWritten } from '../paths';
import { findInstalled, type Package } from './packages';
import { readTextOrEmpty } from './read';

const IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["'`]([^"'`\r\n]+)["'`]/g;
const PACKAGE_NAME = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;

/** The files to follow: those on the disk, or as they would be after some edits. */
export interface Texts {
  textOf: (file: string) => string;
  exists: (file: string) => boolean;
}

export const ON_DISK: Texts = { textOf: readTextOrEmpty, exists: isFile };

/** The file that supplies the types for `path`, which may name JavaScript, a folder, or lack its extension. */
export function typesFileFor(path: string, isThere: (file: string) => boolean = isFile): string | undefined {
  const stem = withoutExtension(path);
  const ts = runtimeExtension(path).replace('js', 'ts');
  const candidates = [
    ...(/\.[cm]?tsx?$/.test(path) ? [path] : []),
    ...[ts, '.tsx', `.d${ts}`].map((extension) => stem + extension),
    ...(isSourceFile(path) ? [path] : [`${path}.js`]),
    ...['.ts', '.tsx', '.d.ts', '.js'].map((extension) => `${path}/index${extension}`),
  ];
  const found = candidates.find((file) => isThere(file));
  return found && realPath(found);
}

/** What the text imports. For speed it isn't parsed, so an import in a comment counts too. */
export function importedSpecifiers(text: string): string[] {
  return [...text.matchAll(IMPORT)].map(([, specifier = '']) => specifier);
}

function pathsInPackage({ folder, manifest }: Package, subpath: string): string[] {
  let written = subpath === '.' ? [manifest.types, manifest.typings, manifest.main, '.'] : [subpath];
  try {
    if (manifest.exports) {
      written = [false, true].flatMap(
        (require) => resolveExports(manifest as never, subpath, { require, conditions: ['types'] }) ?? [],
      );
    }
  } catch {
    // What `exports` hides, the older ways to resolve still find by its path.
  }
  return written.filter((path) => typeof path === 'string').map((path) => resolveWritten(folder, path));
}

/**
 * Gives the files outside node_modules that a file leads to directly, in linked packages too. `aliased`
 * resolves `#name` imports. A config's `paths` are not followed.
 */
export function follower(
  { textOf, exists }: Texts = ON_DISK,
  aliased: () => string[] = () => [],
): (file: string) => string[] {
  const fileFor = memoize((path: string) => typesFileFor(path, exists) ?? []);
  const installedIn = memoize((folder: string) => memoize((name: string) => findInstalled(name, folder)));
  const pathsFor = (specifier: string, folder: string): string[] => {
    if (isRelativeSpecifier(specifier)) return [resolveWritten(folder, specifier)];
    if (specifier.startsWith('#')) return aliased();
    const name = PACKAGE_NAME.exec(specifier)?.[0] ?? '';
    const installed = name && installedIn(folder)(name);
    if (!installed || isInNodeModules(installed.folder)) return [];
    return pathsInPackage(installed, `.${specifier.slice(name.length)}`);
  };
  return memoize((file) => {
    const text = textOf(file);
    const folder = dirname(file);
    const referenced = (DIRECTIVE_HINT.test(text) ? parseDirectives(text, file) : [])
      .filter(({ kind, flaw }) => !flaw && (kind === 'path' || kind === 'types'))
      .flatMap(({ kind, value }) =>
        kind === 'path' ? resolveWritten(folder, value) : pathsFor(value, folder),
      );
    return [...referenced, ...importedSpecifiers(text).flatMap((specifier) => pathsFor(specifier, folder))]
      .flatMap(fileFor)
      .filter((found) => !isInNodeModules(found));
  });
}

/** The entries and every file that they lead to. */
export const filesReachedFrom = (entries: string[], ...how: Parameters<typeof follower>): Set<string> =>
  reachable(entries, follower(...how));

/** Those of `entries` that are, or lead to, a file that `matters`. */
export function entriesLeadingTo(
  entries: string[],
  matters: (file: string) => boolean,
  next: (file: string) => string[],
): string[] {
  const reached = [...reachable(entries, next)];
  const predecessors = new Map<string, string[]>();
  for (const file of reached) for (const target of next(file)) append(predecessors, target, file);
  const leading = reachable(reached.filter(matters), (file) => predecessors.get(file) ?? []);
  return entries.filter((entry) => leading.has(entry));
}
