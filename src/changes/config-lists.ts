// The lists of a config that a migration edits, and how they pass down through `extends`.
import { dirname, relative, resolveWritten } from '../paths';
import type { ConfigFile } from './config-file';
import { extendsChain, ownSetting } from './config-options';

export const LIST_NAMES = ['files', 'include', 'exclude', 'types', 'lib'] as const;

export type ListName = (typeof LIST_NAMES)[number];

/** `null` unsets an inherited option; `undefined` means that the key is absent. */
export type OwnList = string[] | null | undefined;

export type Lists = Record<ListName, string[] | undefined>;

const CONFIG_DIR = '${configDir}';

export const holdsPaths = (list: ListName): boolean => list !== 'types' && list !== 'lib';

export const keysOf = (list: ListName): string[] => (holdsPaths(list) ? [list] : ['compilerOptions', list]);

export function ownList(config: ConfigFile, list: ListName): OwnList {
  const value = ownSetting(config, keysOf(list));
  if (Array.isArray(value)) return value.filter((entry) => typeof entry === 'string');
  return value === null && !holdsPaths(list) ? null : undefined;
}

/** The absolute form of an entry of `files`, `include` or `exclude`. */
export function entryPath(config: ConfigFile, entry: string): string {
  return resolveWritten(
    dirname(config.path),
    entry.startsWith(CONFIG_DIR) ? `.${entry.slice(CONFIG_DIR.length)}` : entry,
  );
}

/** What the config would get from its bases, with paths written from its own folder. */
export function inheritedList(config: ConfigFile, list: ListName): string[] | undefined {
  const origin = extendsChain(config).find((one) => one !== config && ownList(one, list) !== undefined);
  const entries = (origin && ownList(origin, list)) ?? undefined;
  if (!origin || !holdsPaths(list)) return entries;
  return entries?.map((entry) =>
    entry.startsWith(CONFIG_DIR) ? entry : relative(dirname(config.path), entryPath(origin, entry)) || '.',
  );
}

/** The list that is in force for the config. */
export function effectiveList(config: ConfigFile, list: ListName): string[] | undefined {
  const own = ownList(config, list);
  return own === undefined ? inheritedList(config, list) : (own ?? undefined);
}

/** Without `files` and `include`, a config includes everything below it. */
export function listsInForce(config: ConfigFile): Lists {
  const [files, include, exclude, types, lib] = LIST_NAMES.map((list) => effectiveList(config, list));
  return { files, include: include ?? (files ? [] : ['**/*']), exclude, types, lib };
}

/** How the config would write a file that `files` does not name yet: with `./` where its other entries have that. */
export function filesEntryFor(config: ConfigFile, file: string): string {
  const { files = [], include = [] } = listsInForce(config);
  const route = relative(dirname(config.path), file);
  const hasPrefix = (files.length ? files : include).some((entry) => entry.startsWith('./'));
  return hasPrefix && !/^(\.\.\/|[a-z]:\/)/i.test(route) ? `./${route}` : route;
}
