// karma-typescript compiles the config that it is given, with its own `include` and `exclude` worked in. Without one it
// takes every source, and ignores tsconfig.json. Read in 5.5.
import { dirname, resolveWritten } from '../../paths';
import type { ConfigFile } from '../../changes/config-file';
import { effectiveList, entryPath, ownList } from '../../changes/config-lists';
import { filtered } from '../config-roots';
import { assumingLeast, type KnownOptions, notUnderstood } from '../known-options';
import { layered } from '../layered-settings';
import { compilerOptions } from '../options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { lineMatching } from '../../syntax/script';
import { type Fields, fieldsOf, isFields, isKnown, listOf, UNKNOWN } from '../../syntax/values';
import type { Tool } from '../tool';

const KNOWN: KnownOptions = {
  modelled: 'tsconfig compilerOptions include exclude',
  harmless: 'bundlerOptions compilerDelay coverageOptions reports transformPath stopOnFailure',
};

const KNOWN_OF_LIST: KnownOptions = { modelled: 'mode values', harmless: '' };

/** Its globs count from the config. They are merged with the config's own list, and so hide an inherited one. */
function listInForce(
  name: 'include' | 'exclude',
  settings: Fields,
  config?: ConfigFile,
): string[] | undefined {
  const given = settings[name];
  const globs = listOf(isFields(given) ? given.values : given).filter(isKnown);
  if (!config) return given ? globs : undefined;
  const merged = fieldsOf(given).mode === 'replace' ? globs : [...(ownList(config, name) ?? []), ...globs];
  return (given ? merged : effectiveList(config, name))?.map((entry) => entryPath(config, entry));
}

function rootsOf(
  settings: Fields,
  config: ConfigFile | undefined,
  folder: string,
  repository: Repository,
): Pick<Reader, 'rootsFromConfig' | 'entries'> {
  if (config && !settings.include && !settings.exclude) return { rootsFromConfig: 'all', entries: [] };
  const include =
    listInForce('include', settings, config) ?? (config && effectiveList(config, 'files') ? [] : ['.']);
  const exclude = listInForce('exclude', settings, config) ?? [];
  const entries = filtered(include, exclude, config ? dirname(config.path) : folder, repository);
  // Neither list bears on `files`.
  return { rootsFromConfig: config ? 'files' : 'none', entries };
}

export const karma: Tool = {
  hint: /['"]karma-typescript['"]|\bkarmaTypescriptConfig\b/,
  inScript(script, _, repository) {
    const parts = script.objects.filter(
      (one) => one.karmaTypescriptConfig ?? listOf(one.frameworks).includes('karma-typescript'),
    );
    if (!parts.length) return [];
    const { basePath = '.', karmaTypescriptConfig: given, [UNKNOWN]: spread } = layered(parts);
    const settings = fieldsOf(given);
    // `basePath` counts from the file that Karma is started with, which may lie above a shared one.
    const own = dirname(script.file);
    const bases = [own, repository.packageAround(own)?.folder ?? own].map((start) =>
      resolveWritten(start, isKnown(basePath) ? basePath : '.'),
    );
    const folder =
      bases.find((base) => repository.configsAt(settings.tsconfig, base).length) ?? bases[0] ?? own;
    const [config] = repository.configsAt(settings.tsconfig, folder);
    const reader: Reader = {
      tool: 'karma-typescript',
      file: script.file,
      line: lineMatching(script, /karmaTypescriptConfig|karma-typescript/),
      folder,
      config,
      ...rootsOf(settings, config ? repository.readConfig(config) : undefined, folder, repository),
      options: compilerOptions(
        { ...(!config && { target: 'es5' }), ...fieldsOf(settings.compilerOptions) },
        folder,
      ),
      advice: config
        ? 'To convert it, move the `compilerOptions` of `karmaTypescriptConfig` into that config.'
        : "To convert it, put `tsconfig: './tsconfig.json'` into `karmaTypescriptConfig`.",
    };
    const doubt =
      notUnderstood(given ?? spread, KNOWN) ??
      notUnderstood({ basePath }, { modelled: 'basePath', harmless: '' }) ??
      [settings.include, settings.exclude].map((list) => notUnderstood(list, KNOWN_OF_LIST)).find(Boolean);
    return assumingLeast(reader, doubt);
  },
};
