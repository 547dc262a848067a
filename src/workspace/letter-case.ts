import fs from 'node:fs';
import { memoize } from '../collections';
import { basename, dirname, realPath, resolve } from '../paths';

type Entries = Map<string, fs.Dirent>;

/** By name. A folder that can't be read has none. */
export function entriesOf(folder: string): Entries {
  try {
    return new Map(fs.readdirSync(folder, { withFileTypes: true }).map((entry) => [entry.name, entry]));
  } catch {
    return new Map();
  }
}

function listedName(name: string, entries: Entries): string {
  if (entries.has(name)) return name;
  return [...entries.keys()].find((other) => other.toLowerCase() === name.toLowerCase()) ?? name;
}

/**
 * Gives a path the letter case that its folders' listings have. Windows and macOS do that in `realpath`, but
 * Linux doesn't, even on a drive that ignores case, as under WSL or Docker.
 */
export function caseCorrector(listingOf = memoize(entriesOf)): (path: string) => string {
  const correctFolder = memoize((folder: string): string => correct(folder));
  const correct = (path: string): string => {
    if (dirname(path) === path) return path;
    const folder = correctFolder(dirname(path));
    return `${folder.replace(/\/$/, '')}/${listedName(basename(path), listingOf(folder))}`;
  };
  return correct;
}

/** The one name of a file that may be a link itself: the real path of its folder, and its own name as listed. */
export function spelledAsOnDisk(file: string): string {
  return resolve(realPath(dirname(file)), listedName(basename(file), entriesOf(dirname(file))));
}

/** Whether the disk that holds a folder finds it in other letter case too. */
export function ignoresCase(folder: string): boolean {
  const name = basename(folder);
  const other = name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
  if (other === name) {
    return dirname(folder) === folder ? process.platform === 'win32' : ignoresCase(dirname(folder));
  }
  return fs.existsSync(resolve(folder, '..', other)) && !entriesOf(dirname(folder)).has(other);
}
