// rolldown-plugin-dts compiles each entry with its config's options, and none of its files. Read: 0.23.
import { readersOfBundle } from '../../bundling';
import { type KnownOptions, notUnderstood } from '../../known-options';
import type { OptionRemedy } from '../../remedy';
import { fieldsOf } from '../../../syntax/values';
import {
  folderOption,
  EMITS_DECLARATIONS,
  overridesNotUnderstood,
  type PluginReader,
  settingOptions,
} from './plugin';
import { readersOfJoinedDeclarations } from './plugin-dts';

const KNOWN: KnownOptions = {
  modelled: 'cwd tsconfig compilerOptions dtsInput eager build tsgo oxc',
  harmless: `entry emitDtsOnly sourcemap resolver resolve cjsDefault sideEffects incremental vue tsMacro parallel
    newContext emitJs`,
};

export const rolldownDts: PluginReader = (use, repository) => {
  const { tool, site, entries } = use;
  const settings = fieldsOf(use.settings);
  const doubt = notUnderstood(use.settings, KNOWN) ?? overridesNotUnderstood(settings.compilerOptions);
  if (!doubt && settings.dtsInput) return readersOfJoinedDeclarations(use, repository);
  // Oxc takes each file alone.
  if (!doubt && settings.oxc) return [];
  const folder = folderOption(settings.cwd, site.folder);
  const usesTsgo = settings.tsgo && fieldsOf(settings.tsgo).enabled !== false;
  const loadsAll = Boolean(settings.eager || settings.build || usesTsgo);
  const eager: OptionRemedy = {
    edit: (_, changes) => settingOptions(use, { eager: true }, 'loads all files of its config', changes),
  };
  return readersOfBundle(
    site,
    {
      tool,
      entries,
      tsconfig: (settings.tsconfig !== false && repository.configFor(settings.tsconfig, folder)) || false,
      rootsFromConfig: loadsAll ? 'all' : 'none',
      isEachAlone: loadsAll ? undefined : true,
      joinsDeclarations: true,
      compilerOptions: { ...EMITS_DECLARATIONS, ...fieldsOf(settings.compilerOptions) },
      doubt,
      remedy: loadsAll ? undefined : eager,
      advice:
        "To convert it, set `eager: true` in the plugin's options, and leave `lib` and `types` to the config.",
    },
    repository,
  );
};
