// rollup-plugin-typescript2 merges `tsconfigDefaults`, its config and `tsconfigOverride`. Read: 0.27, 0.37.
import { unique } from '../../../collections';
import { ancestors, dirname } from '../../../paths';
import type { ConfigFile } from '../../../changes/config-file';
import { effectiveList, entryPath, type ListName, ownList } from '../../../changes/config-lists';
import { readersOfBundle } from '../../bundling';
import { filtered } from '../../config-roots';
import { assumingLeast, type KnownOptions, notUnderstood } from '../../known-options';
import type { Reader } from '../../reader';
import type { Repository } from '../../repository';
import { globPattern } from '../../root-filter';
import { type Fields, fieldsOf, isKnown, listOf } from '../../../syntax/values';
import { folderOption, overridesNotUnderstood, type PluginUse } from './plugin';

// Its `include` and `exclude` choose what it transforms, not what the compiler loads.
const KNOWN: KnownOptions = {
  modelled: 'cwd tsconfig tsconfigDefaults tsconfigOverride',
  harmless: `check verbosity clean cacheRoot include exclude abortOnError rollupCommonJSResolveHack typescript
    useTsconfigDeclarationDir transformers objectHashIgnoreUnknownHack sourceMapCallback`,
};

const KNOWN_IN_LAYER: KnownOptions = {
  modelled: 'compilerOptions files include exclude',
  // It looks for compiler options only under `compilerOptions`.
  harmless: 'compileOnSave declaration declarationDir sourceMap',
};

const ADVICE =
  'To convert it, move the lists in `tsconfigOverride` and `tsconfigDefaults` to a config, and name that in the `tsconfig` option.';

/** From the bottom up: the defaults, the config's own text, the override. */
interface Layers {
  defaults: Fields;
  config: ConfigFile | undefined;
  override: Fields;
}

/** Lodash merges lists item by item, so a short one replaces only the start of a long one. */
function mergedByIndex(...lists: unknown[]): string[] | undefined {
  const given = lists.filter(Array.isArray).map((list) => list.filter(isKnown));
  return given.length ? given.reduce((below, above) => [...above, ...below.slice(above.length)]) : undefined;
}

function mergedOptions({ defaults, config, override }: Layers): Fields {
  const own = fieldsOf(config?.json.compilerOptions);
  const [below, above] = [fieldsOf(defaults.compilerOptions), fieldsOf(override.compilerOptions)];
  const showsThrough = ([name, value]: [string, unknown]): boolean =>
    own[name] === undefined || listOf(value).length > listOf(own[name]).length;
  const laid = { ...Object.fromEntries(Object.entries(below).filter(showsThrough)), ...above };
  return Object.fromEntries(
    Object.entries(laid).map(([name, value]) => [
      name,
      mergedByIndex(below[name], own[name], above[name]) ?? value,
    ]),
  );
}

function withMergedRoots(reader: Reader, layers: Layers, repository: Repository): Reader {
  const { defaults, config, override } = layers;
  if (!config || reader.entries === 'any') return reader;
  const folder = dirname(config.path);
  const merged = (list: ListName): string[] | undefined =>
    (
      mergedByIndex(defaults[list], ownList(config, list), override[list]) ?? effectiveList(config, list)
    )?.map((entry) => entryPath(config, entry));
  const isLaid = (list: ListName): boolean => Boolean(defaults[list] ?? override[list]);
  const [files, include, exclude = []] = [merged('files'), merged('include'), merged('exclude')];
  const { entries } = reader;
  // A new item in the config's `files` would be overridden, push a default out, or bring an `include` with it.
  const spoilsFiles =
    listOf(override.files).length > 0 ||
    repository
      .sources(listOf(defaults.files).filter(isKnown), folder)
      .some((one) => !entries.includes(one)) ||
    (isLaid('files') && !ownList(config, 'files') && (!include || Boolean(effectiveList(config, 'files'))));
  if (!spoilsFiles && !isLaid('include')) {
    const patterns = exclude.flatMap((path) => [path, `${path}/**`]).map((one) => globPattern(one, folder));
    return isLaid('exclude') ? { ...reader, rootFilter: { exclude: patterns } } : reader;
  }
  const listed = spoilsFiles ? repository.sources(files ?? [], folder) : [];
  const included = filtered(include ?? (files ? [] : ['.']), exclude, folder, repository);
  return {
    ...reader,
    rootsFromConfig: spoilsFiles ? 'none' : 'files',
    entries: unique([...listed, ...included, ...entries]),
  };
}

/** A wrapper that brings the plugin may have its own `doubt` and `advice`. */
export function typescript2(
  use: PluginUse & Pick<Reader, 'doubt' | 'advice'>,
  repository: Repository,
): Reader[] {
  const { tool, site, entries, advice = ADVICE } = use;
  const { cwd, tsconfig, tsconfigDefaults, tsconfigOverride } = fieldsOf(use.settings);
  // It looks upwards for a config of any name.
  const [path] = ancestors(folderOption(cwd, site.folder), repository.workspace.root).flatMap((folder) =>
    repository.configsAt(isKnown(tsconfig) ? tsconfig : 'tsconfig.json', folder),
  );
  const layers: Layers = {
    defaults: fieldsOf(tsconfigDefaults),
    config: path ? repository.readConfig(path) : undefined,
    override: fieldsOf(tsconfigOverride),
  };
  const doubt = [
    use.doubt,
    notUnderstood(use.settings, KNOWN),
    ...[layers.defaults, layers.override].flatMap((layer) => [
      notUnderstood(layer, KNOWN_IN_LAYER),
      overridesNotUnderstood(layer.compilerOptions),
    ]),
  ].find(Boolean);
  const compilerOptions = mergedOptions(layers);
  return readersOfBundle(
    site,
    { tool, entries, tsconfig: path ?? false, rootsFromConfig: 'all', compilerOptions, advice },
    repository,
  ).flatMap((reader) => assumingLeast(doubt ? reader : withMergedRoots(reader, layers, repository), doubt));
}
