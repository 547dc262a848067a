// rollup-plugin-dts compiles each entry with the `.d.ts` files of the config nearest to it. Read: 1.4, 4.2, 5.0, 6.5.
import { groupBy } from '../../../collections';
import { isDeclarationFile } from '../../../file-kinds';
import { dirname } from '../../../paths';
import { type Bundle, readersOfBundle } from '../../bundling';
import { readersOfJoined } from '../../joined-declarations';
import { type KnownOptions, notUnderstood } from '../../known-options';
import type { Reader } from '../../reader';
import type { Repository } from '../../repository';
import { fieldsOf, isKnown, textsOf } from '../../../syntax/values';
import {
  isReleasedBefore,
  EMITS_DECLARATIONS,
  overridesNotUnderstood,
  type PluginReader,
  type PluginUse,
} from './plugin';

const KNOWN: KnownOptions = {
  modelled: 'tsconfig compilerOptions',
  harmless: 'respectExternal includeExternal sourcemap',
};

/** For the entries that are declarations already, for which no compiler runs. */
export const readersOfJoinedDeclarations = (
  { tool, site, entries }: PluginUse,
  repository: Repository,
): Reader[] =>
  readersOfJoined({ ...site, tool }, repository.sources(textsOf(entries), site.folder), repository);

export const pluginDts: PluginReader = (use, repository) => {
  const { tool, site } = use;
  const settings = fieldsOf(use.settings);
  const tsconfig = isReleasedBefore(use, repository, 5, 1) ? undefined : settings.tsconfig;
  const written = textsOf(use.entries);
  const compiled = written.filter((entry) => !isDeclarationFile(entry));
  const configOf = (entry: string): string | undefined => {
    const [file] = repository.sources([entry], site.folder);
    return repository.configFor(tsconfig, site.folder, file && isKnown(entry) ? dirname(file) : site.folder);
  };
  const bundle: Omit<Bundle, 'entries'> = {
    tool,
    rootsFromConfig: 'declarations',
    isEachAlone: true,
    tsconfig,
    looksFromEntry: true,
    joinsDeclarations: true,
    compilerOptions: { ...EMITS_DECLARATIONS, target: 'esnext', ...fieldsOf(settings.compilerOptions) },
    doubt: notUnderstood(use.settings, KNOWN) ?? overridesNotUnderstood(settings.compilerOptions),
    advice:
      "The plugin takes only the config's `.d.ts` files, and its own `compilerOptions` lie over the config's. To convert it, make the target a `.d.ts` file, or move those options to the config.",
  };
  const groups = written.length ? [...groupBy(compiled, configOf).values()] : [[]];
  return [
    ...readersOfJoinedDeclarations(use, repository),
    ...groups.flatMap((entries) => readersOfBundle(site, { ...bundle, entries }, repository)),
  ];
};
