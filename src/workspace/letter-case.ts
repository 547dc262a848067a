import fs from 'node:fs';
import { memoize } from '../collections';
import { basename, dirname } from '../paths';

function namesIn(folder: string): Set<string> {
  try {
    return new Set(fs.readdirSync(folder));
  } catch {
    return new Set();
  }
}

/**
 * Gives a path the letter case that its folders' listings have. Windows and macOS do that in `realpath`, but
 * Linux doesn't, even on a drive that ignores case, as under WSL or Docker.
 */
export function caseCorrector(): (path: string) => string {
  const listingOf = memoize(namesIn);
  const correctFolder = memoize((folder: string): string => correct(folder));
  const correct = (path: string): string => {
    if (dirname(path) === path) return path;
    const [folder, name] = [correctFolder(dirname(path)), basename(path)];
    const names = listingOf(folder);
    const listed = names.has(name)
      ? name
      : [...names].find((other) => other.toLowerCase() === name.toLowerCase());
    return `${folder.replace(/\/$/, '')}/${listed ?? name}`;
  };
  return correct;
}
