// For the tools that put `files`, `include` or `exclude` of their own in place of a config's.
import { effectiveList, entryPath } from '../changes/config-lists';
import { type Fields, textsOf } from '../syntax/values';
import type { Bundle } from './bundling';
import { filtered } from './config-roots';
import type { Repository } from './repository';

/** `lists` count from `folder`. The files that `include` finds today become entries, since no edit there is seen. */
export function rootsWithLists(
  lists: Fields,
  path: string | undefined,
  folder: string,
  repository: Repository,
): Pick<Bundle, 'rootsFromConfig' | 'entries'> {
  if (!(lists.files ?? lists.include ?? lists.exclude)) return { rootsFromConfig: 'all', entries: [] };
  const config = path ? repository.readConfig(path) : undefined;
  const [files, include, exclude = []] = (['files', 'include', 'exclude'] as const).map((name) =>
    lists[name]
      ? textsOf(lists[name])
      : config && effectiveList(config, name)?.map((entry) => entryPath(config, entry)),
  );
  const included = filtered(include ?? (files ? [] : ['.']), exclude, folder, repository);
  return { rootsFromConfig: lists.files ? 'none' : 'files', entries: [lists.files, included] };
}
