// What the plugins that run the compiler have in common.
import type { Changes } from '../../../changes/changes';
import { withItemsFirst, withOptions } from '../../../changes/script-edits';
import { resolveWritten } from '../../../paths';
import { notUnderstood } from '../../known-options';
import { declarationGlobs } from '../../listing-remedy';
import type { FilePattern, Reader, Site } from '../../reader';
import { type BuildEdit, COMPUTED, type OptionRemedy, scriptEdit } from '../../remedy';
import type { Repository } from '../../repository';
import { globPattern } from '../../root-filter';
import { type Fields, fieldsOf, isKnown, listOf, Regex, type Unevaluated } from '../../../syntax/values';
import { writtenAs } from '../../../syntax/written';

/** One call of a plugin, in one build. */
export interface PluginUse {
  /** The plugin's package. */
  tool: string;
  site: Site;
  /** What the call is given, which may be computed as a whole. */
  settings: unknown;
  /** The call, unless a flag names the plugin. */
  call?: Unevaluated;
  /** The build's entries, as written. */
  entries: unknown;
  /** The bundler's own options, where they are in sight. */
  build?: Fields;
}

export type PluginReader = (use: PluginUse, repository: Repository) => Reader[];

/** What a plugin that writes declarations lays over any config. */
export const EMITS_DECLARATIONS = { declaration: true, emitDeclarationOnly: true, noEmit: false };

/** The compiler options that decide which files are loaded. */
export const LOADING_OPTIONS = `allowJs noLib noResolve preserveSymlinks target moduleResolution moduleDetection
  jsxImportSource lib types customConditions moduleSuffixes baseUrl typeRoots rootDirs rootDir`;

/** What is not understood of the compiler options that a plugin is given. */
export function overridesNotUnderstood(options: unknown): string | undefined {
  const loading = LOADING_OPTIONS.split(/\s+/);
  const others = Object.keys(fieldsOf(options)).filter((name) => ![...loading, 'paths'].includes(name));
  return notUnderstood(options, { modelled: LOADING_OPTIONS, harmless: others.join(' ') });
}

/** A package whose version can't be told counts as current. */
export const isReleasedBefore = (
  { tool, site }: PluginUse,
  repository: Repository,
  major: number,
  minor = 0,
): boolean =>
  repository.isAtLeast(tool, site.folder, 0) && !repository.isAtLeast(tool, site.folder, major, minor);

/** The folder that an option such as `cwd` names, or else the one that it counts from. */
export const folderOption = (written: unknown, folder: string): string =>
  isKnown(written) ? resolveWritten(folder, written) : folder;

/** The config that is given, or else the one in the folder itself; `false` where there is none. */
export function configInFolder(given: unknown, folder: string, repository: Repository): string | false {
  if (given === false) return false;
  return repository.configsAt(isKnown(given) ? given : 'tsconfig.json', folder)[0] ?? false;
}

/** The patterns of `createFilter` in @rollup/pluginutils. From its 4 on, a glob that starts with `**` is not anchored. */
export function filterPatterns(written: unknown, folder: string, isAnchored = false): FilePattern[] {
  const top = folder.slice(0, folder.indexOf('/') + 1);
  return listOf(written).flatMap((one): FilePattern[] => {
    if (one instanceof Regex) return [{ regex: one.regex, flags: one.flags }];
    if (!isKnown(one)) return [];
    return [globPattern(one, !isAnchored && one.startsWith('**') ? top : folder)];
  });
}

export function settingOptions(
  { call, settings }: PluginUse,
  values: Fields,
  effect: string,
  changes: Changes,
): BuildEdit {
  const written = writtenAs(call);
  return written ? scriptEdit(withOptions(written, writtenAs(settings), values), effect, changes) : COMPUTED;
}

/** Names declarations in the plugin's `include`, which counts from `base`. A new list also gets what is `usual`. */
export const includingRemedy = (use: PluginUse, base: string, usual: string[]): OptionRemedy => ({
  edit(needed, changes) {
    const globs = declarationGlobs(needed, base);
    if ('problem' in globs) return globs;
    const effect = `also includes ${globs.join(', ')}`;
    if (!fieldsOf(use.settings).include) {
      return settingOptions(use, { include: [...usual, ...globs] }, effect, changes);
    }
    const list = writtenAs(use.settings)?.property('include');
    return list ? scriptEdit(withItemsFirst(list, globs), effect, changes) : COMPUTED;
  },
});
