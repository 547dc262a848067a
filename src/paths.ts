// Inside the product every path is absolute and has forward slashes, as in the compiler.
import fs from 'node:fs';
import path from 'node:path';
import { memoize } from './collections';

export interface Paths {
  resolve: (...parts: string[]) => string;
  relative: (from: string, to: string) => string;
  /** Whether `file` is `folder` or lies below it. */
  contains: (folder: string, file: string) => boolean;
  /** The folder and each one above it, nearest first, ending with `top` if that is one of them. */
  ancestors: (folder: string, top?: string) => string[];
  dirname: (file: string) => string;
}

export function pathsOn(platform: typeof path.posix): Paths {
  const slashed = (text: string): string => (platform.sep === '/' ? text : text.replaceAll('\\', '/'));
  const relative = (from: string, to: string): string => slashed(platform.relative(from, to));
  const dirname = (file: string): string => platform.dirname(file);
  return {
    relative,
    dirname,
    resolve: (...parts) => slashed(platform.resolve(...parts)),
    contains(folder, file) {
      const route = relative(folder, file);
      return route !== '..' && !route.startsWith('../') && !platform.isAbsolute(route);
    },
    ancestors(folder, top) {
      const found = [folder];
      for (let at = folder; at !== top && dirname(at) !== at; at = dirname(at)) found.push(dirname(at));
      return found;
    },
  };
}

export const { resolve, relative, contains, ancestors, dirname } = pathsOn(path);

export function basename(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}

/** The path of a file in `folder` from there on, with a slash in front. The top of a drive or share ends in one. */
export function pathBelow(folder: string, file: string): string {
  return file.slice(folder.length - Number(folder.endsWith('/')));
}

/** Resolves a path written in a config or a directive, where a backslash is a separator on every system. */
export function resolveWritten(folder: string, written: string): string {
  return resolve(folder, written.replaceAll('\\', '/'));
}

export function isRelativeSpecifier(specifier: string): boolean {
  return /^\.\.?([\\/]|$)/.test(specifier);
}

/** The path with links followed and letters cased as on disk, or the path itself where nothing is there. */
export function realPath(file: string): string {
  try {
    return resolve(fs.realpathSync.native(file));
  } catch {
    return file;
  }
}

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export function isInNodeModules(file: string): boolean {
  return file.includes('/node_modules/');
}

// Windows gives the working folder as it was typed: by a short name, say, or through a junction or a mapped drive.
const realFolder = memoize((folder: string) => realPath(resolve(folder)));

/** The path as messages give it: from the working folder. */
export function shown(file: string): string {
  return relative(realFolder(process.cwd()), file) || '.';
}

/** The first few paths, and how many more there are. */
export function listed(files: string[], most = 5): string {
  return (
    files.slice(0, most).map(shown).join(', ') +
    (files.length > most ? ` and ${files.length - most} more` : '')
  );
}

/** The deepest folder that holds all of the files. */
export function commonFolder(files: string[]): string | undefined {
  const folders = [...new Set(files.map(dirname))];
  const [first] = folders;
  return first && ancestors(first).find((folder) => folders.every((one) => contains(folder, one)));
}

/** The installed package that a file belongs to, and the file's path inside it. */
export function packageOf(file: string): { folder: string; name: string; inner: string } | undefined {
  const [, folder, name = '', inner = ''] =
    /^(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))\/(.+)$/.exec(file) ?? [];
  return folder === undefined ? undefined : { folder, name, inner };
}
