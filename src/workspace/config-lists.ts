// The lists of a config that a migration edits, and how they pass down through `extends`.
import { reachable } from '../collections';
import type { Decoded } from '../edits/encoding';
import { dirname, realPath, relative, resolveWritten } from '../paths';
import { type BaseFinder, type ConfigFile, configReader } from './config-file';
import { asRecord } from './packages';

export const LIST_NAMES = ['files', 'include', 'exclude', 'types', 'lib'] as const;

export type ListName = (typeof LIST_NAMES)[number];

/** `null` unsets an inherited option; `undefined` means that the key is absent. */
export type OwnList = string[] | null | undefined;

/** Lists that replace what the configs hold on disk, by config path. */
export type Overrides = Map<string, Partial<Record<ListName, OwnList>>>;

const CONFIG_DIR = '${configDir}';

export const holdsPaths = (list: ListName): boolean => list !== 'types' && list !== 'lib';

export const keysOf = (list: ListName): string[] => (holdsPaths(list) ? [list] : ['compilerOptions', list]);

/** The config and all that it extends, directly or not. */
export const chainOf = (config: ConfigFile): ConfigFile[] => [...reachable([config], ({ bases }) => bases)];

export function ownList(config: ConfigFile, list: ListName, overrides?: Overrides): OwnList {
  const overridden = overrides?.get(config.path);
  if (overridden && list in overridden) return overridden[list];
  const value = (holdsPaths(list) ? config.json : asRecord(config.json.compilerOptions))[list];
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
export function inheritedList(
  config: ConfigFile,
  list: ListName,
  overrides?: Overrides,
): string[] | undefined {
  // Later bases win, and a base is searched only once however many ways lead to it.
  const seen = new Set<ConfigFile>();
  const pending = [...config.bases];
  for (let base = pending.pop(); base; base = pending.pop()) {
    if (seen.has(base)) continue;
    seen.add(base);
    const entries = ownList(base, list, overrides);
    const origin = base;
    if (entries === undefined) pending.push(...base.bases);
    else if (entries === null || !holdsPaths(list)) return entries ?? undefined;
    else {
      return entries.map((entry) =>
        entry.startsWith(CONFIG_DIR)
          ? entry
          : relative(dirname(config.path), entryPath(origin, entry)) || '.',
      );
    }
  }
  return undefined;
}

/** The list that is in force for the config. */
export function effectiveList(
  config: ConfigFile,
  list: ListName,
  overrides?: Overrides,
): string[] | undefined {
  const own = ownList(config, list, overrides);
  return own === undefined ? inheritedList(config, list, overrides) : (own ?? undefined);
}

/** The config as it reads with other texts for it or its bases. `edited` is asked with real paths. */
export function configWith(
  config: ConfigFile,
  edited: (path: string) => string | null | undefined,
  findBase: BaseFinder,
): ConfigFile {
  const texts = chainOf(config).map(({ path, text, encoding }): [string, Decoded] => [
    path,
    { text: edited(realPath(path)) ?? text, encoding },
  ]);
  return configReader(new Map(texts), findBase)(config.path);
}
