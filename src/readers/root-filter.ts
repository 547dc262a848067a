// The filters that tools lay over a config's root files, `files` included.
import picomatch from 'picomatch';
import { memoize } from '../collections';
import { isDeclarationFile } from '../file-kinds';
import { contains, relative, resolveWritten } from '../paths';
import type { FilePattern, Reader } from './reader';

/** A glob that counts from `folder`, whose own name may hold any character. */
export function globPattern(written: string, folder: string): FilePattern {
  const { base, glob } = picomatch.scan(written.replaceAll('\\', '/'));
  return { base: resolveWritten(folder, base || '.'), glob };
}

const globMatcher = memoize((glob: string) => picomatch(glob, { dot: true }));

export function matchesPattern(file: string, pattern: FilePattern): boolean {
  if ('regex' in pattern) return new RegExp(pattern.regex, pattern.flags).test(file);
  const { base, glob } = pattern;
  return glob ? contains(base, file) && globMatcher(glob)(relative(base, file)) : file === base;
}

/** Whether the reader would load the file if the `files` of its config named it. */
export function loadsListed({ rootsFromConfig, rootFilter = {} }: Reader, file: string): boolean {
  const { include, exclude = [] } = rootFilter;
  const matches = (pattern: FilePattern): boolean => matchesPattern(file, pattern);
  const isOfKind = rootsFromConfig === 'declarations' ? isDeclarationFile(file) : rootsFromConfig !== 'none';
  return isOfKind && (include?.some(matches) ?? true) && !exclude.some(matches);
}
