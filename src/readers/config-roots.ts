// A config's own choice of files, for the tools that widen or narrow it.
import picomatch from 'picomatch';
import { isJavaScriptFile, isSourceFile } from '../file-kinds';
import { pathBelow, relative, resolveWritten } from '../paths';
import type { ConfigFile } from '../changes/config-file';
import { effectiveList, entryPath } from '../changes/config-lists';
import type { Repository } from './repository';

/** Whether a file is one of the absolute paths or globs, or lies below one. */
function matcher(paths: string[], root: string): (file: string) => boolean {
  const globs = paths
    .map((path) => relative(root, path))
    .flatMap((glob) => (glob ? [glob, `${glob}/**`] : '**'));
  const matches = globs.length ? picomatch(globs) : () => false;
  return (file) => matches(pathBelow(root, file).slice(1));
}

/** Tells whether the config's `include` and `exclude` take a file in, whatever its extension. */
export function includedBy(config: ConfigFile, root: string): (file: string) => boolean {
  const [isIncluded, isExcluded] = [
    effectiveList(config, 'include') ?? (effectiveList(config, 'files') ? [] : ['.']),
    effectiveList(config, 'exclude') ?? [],
  ].map((list) =>
    matcher(
      list.map((entry) => entryPath(config, entry)),
      root,
    ),
  );
  return (file) => Boolean(isIncluded?.(file) && !isExcluded?.(file));
}

/** Of `candidates`, those that the config's `files`, `include` and `exclude` choose, whatever their extension. */
export function chosenBy(path: string, candidates: string[], repository: Repository): string[] {
  const config = repository.readConfig(path);
  if (!config) return [];
  const { root } = repository.workspace;
  const isListed = matcher(
    (effectiveList(config, 'files') ?? []).map((entry) => entryPath(config, entry)),
    root,
  );
  const isIncluded = includedBy(config, root);
  return candidates.filter((file) => isListed(file) || isIncluded(file));
}

/** The TypeScript files that the config chooses. */
export const sourcesOf = (path: string, repository: Repository): string[] =>
  chosenBy(path, repository.files().filter(isSourceFile), repository).filter(
    (file) => !isJavaScriptFile(file),
  );

/** The TypeScript files that a tool's own `include` and `exclude` let through. */
export function filtered(
  include: string[],
  exclude: string[],
  folder: string,
  repository: Repository,
): string[] {
  const [isIncluded, isExcluded] = [include, exclude].map((list) =>
    matcher(
      list.map((glob) => resolveWritten(folder, glob)),
      repository.workspace.root,
    ),
  );
  return repository
    .files()
    .filter(
      (file) => isSourceFile(file) && !isJavaScriptFile(file) && isIncluded?.(file) && !isExcluded?.(file),
    );
}
