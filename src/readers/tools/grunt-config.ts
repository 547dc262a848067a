// Unless it passes a config on, grunt-ts lists the files itself: the target's own, then `include` as plain globs, and
// `files` last. It overwrites `files` from `filesGlob`, and before 6 it knows no `include`.
import { isSourceFile } from '../../file-kinds';
import { dirname, relative } from '../../paths';
import { effectiveList, entryPath } from '../../changes/config-lists';
import { joinedFileOf } from '../options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { type Fields, textsOf } from '../../syntax/values';

type Roots = ReturnType<Repository['roots']> & Pick<Reader, 'isEachAlone'>;

/** `written` and `options` are the target's. `undefined` where the list comes to what `tsc -p` loads. */
export function listFromConfig(
  path: string,
  written: string[],
  options: Fields | undefined,
  folder: string,
  repository: Repository,
): Roots | undefined {
  const config = repository.readConfig(path);
  if (!config) return undefined;
  const [files, include, exclude = []] = (['files', 'include', 'exclude'] as const).map((name) =>
    effectiveList(config, name)?.map((entry) => relative(folder, entryPath(config, entry))),
  );
  const isOld = !repository.isAtLeast('grunt-ts', folder, 6);
  const globs = isOld ? undefined : include;
  const home = relative(folder, dirname(path)) || '.';
  const refreshed = globs
    ? []
    : textsOf(config.json.filesGlob).map((glob) => glob.replace(/^!?/, `$&${home}/`));

  const isJoined =
    joinedFileOf({ ...repository.inherited(path, 'compilerOptions'), ...options }) !== undefined;
  const hasOnlyFiles = files !== undefined && !include;
  const differs = [
    refreshed.length > 0,
    isJoined && (!hasOnlyFiles || written.length > 0),
    isOld && !hasOnlyFiles,
    // A folder is no glob, and matches nothing.
    globs?.some((glob) => !glob.includes('*') && !isSourceFile(glob)),
  ].some(Boolean);
  if (!differs) return undefined;

  const included = globs ?? (files || refreshed.length ? [] : [`${home}/**/*.{ts,tsx}`]);
  const excluded = exclude.flatMap((route) => [`!${route}`, `!${route}/**`]);
  // `exclude` takes nothing out of the target's own files, so those come again.
  const roots = repository.roots(
    [...written, ...included, ...excluded, ...written, ...(files ?? []), ...refreshed],
    folder,
  );
  // Before 6, a new `files` list would be all that it compiles, so no directive may lead to one.
  return roots.entries.length ? { ...roots, isEachAlone: (isOld && !files) || undefined } : undefined;
}
