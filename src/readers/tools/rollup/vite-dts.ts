// vite-plugin-dts and unplugin-dts hold `include` and `exclude`, their own or the config's, against all of the
// config's files. Read: vite-plugin-dts 2.3, 3.9, 4.5 and 5.1, unplugin-dts 1.1.
import { dirname, relative } from '../../../paths';
import type { ConfigFile } from '../../../changes/config-file';
import { effectiveList, entryPath } from '../../../changes/config-lists';
import { readersOfBundle } from '../../bundling';
import { type KnownOptions, notUnderstood } from '../../known-options';
import type { FilePattern, Reader } from '../../reader';
import type { Repository } from '../../repository';
import { fieldsOf, isKnown, listOf } from '../../../syntax/values';
import {
  filterPatterns,
  folderOption,
  includingRemedy,
  isReleasedBefore,
  EMITS_DECLARATIONS,
  overridesNotUnderstood,
  type PluginReader,
  type PluginUse,
} from './plugin';

const KNOWN: KnownOptions = {
  modelled: 'root tsconfigPath tsConfigFilePath include exclude compilerOptions copyDtsFiles',
  harmless: `outDir outDirs outputDir entryRoot strictOutput processor resolvers aliases pathsToAliases aliasesExclude
    cleanVueFileName staticImport clearPureImport insertTypesEntry rollupTypes bundleTypes bundledPackages rollupConfig
    rollupOptions declarationOnly noEmitOnError skipDiagnostics logDiagnostics libFolderPath logLevel
    afterBootstrap afterDiagnostic beforeWriteFile afterRollup afterBuild`,
};

/** The plugin takes any last part with a dot in it for a file's name. */
const NAMES_FILES = /(\.[^./]+|(^|\/)\*+)$/;

const asGlobs = (written: unknown): string[] =>
  listOf(written)
    .filter(isKnown)
    .map((glob) => glob.replace('${configDir}', '.'))
    .map((glob) => (NAMES_FILES.test(glob) ? glob : `${glob.replace(/\/$/, '')}/**`));

function filterOf(
  use: PluginUse,
  root: string,
  config: ConfigFile,
  isBefore: (major: number, minor?: number) => boolean,
): Reader['rootFilter'] {
  const { include, exclude, outDir, outDirs, copyDtsFiles } = fieldsOf(use.settings);
  const home = isBefore(3) ? root : dirname(config.path);
  const patternsOf = (own: unknown, ofConfig: unknown, isAnchored: boolean): FilePattern[] =>
    listOf(own).length
      ? filterPatterns(asGlobs(own), root, isAnchored)
      : filterPatterns(asGlobs(ofConfig), home, isAnchored);
  const included = effectiveList(config, 'include') ?? [];
  const takesFiles = !listOf(include).length && !isBefore(4, 5);
  const chosen = [...included, ...((takesFiles && effectiveList(config, 'files')) || [])];
  // A new item in `files` would pass too. But a source, or a declaration that is copied, would add to the output.
  const newlyListed = takesFiles && !copyDtsFiles ? [{ regex: '\\.d\\.[cm]?ts$' }] : [];
  const misread = included.filter((one) => /\.(?!([cm]?[jt]sx?|vue|json)$)[\w-]+$/.test(one));
  const output = listOf(outDirs ?? outDir ?? fieldsOf(use.build?.build).outDir ?? 'dist').map(
    (one) => fieldsOf(one).dir ?? one,
  );
  const dropped = [
    ...(takesFiles ? misread.map((one) => entryPath(config, one)) : []),
    ...(isBefore(5) ? [] : output.filter(isKnown).map((one) => folderOption(one, root))),
  ];
  return {
    include: [...patternsOf(include, chosen.length ? chosen : '**/*', true), ...newlyListed],
    exclude: [
      ...patternsOf(exclude, effectiveList(config, 'exclude'), false),
      ...dropped.map((base) => ({ base, glob: '**' })),
    ],
  };
}

/** What it includes without a list of its own, from `root`. */
function usualOf(
  config: ConfigFile,
  root: string,
  isBefore: (major: number, minor?: number) => boolean,
): string[] {
  const listed = [
    ...(effectiveList(config, 'include') ?? []),
    ...((!isBefore(4, 5) && effectiveList(config, 'files')) || []),
  ];
  return (listed.length ? listed : ['**/*']).map((entry) => relative(root, entryPath(config, entry)) || '.');
}

function configOf(given: unknown, root: string, repository: Repository): ConfigFile | undefined {
  const path = repository.configFor(given, root);
  return path ? repository.readConfig(path) : undefined;
}

export const viteDts: PluginReader = (use, repository) => {
  const { tool, site, entries, build = {} } = use;
  const settings = fieldsOf(use.settings);
  const isBefore = (major: number, minor?: number): boolean =>
    tool === 'vite-plugin-dts' && isReleasedBefore(use, repository, major, minor);
  const folder = folderOption(build.root, site.folder);
  const root = folderOption(settings.root, folder);
  const config = configOf(isBefore(3) ? settings.tsConfigFilePath : settings.tsconfigPath, root, repository);
  const forced = isBefore(3) ? EMITS_DECLARATIONS : { ...EMITS_DECLARATIONS, target: 'esnext' };
  const readers = readersOfBundle(
    { ...site, folder },
    {
      tool,
      entries,
      tsconfig: config?.path ?? false,
      rootsFromConfig: 'all',
      rootFilter: config && filterOf(use, root, config, isBefore),
      // A declaration that is copied would add to the output.
      remedy:
        config && !settings.copyDtsFiles && !isBefore(2)
          ? includingRemedy(use, root, usualOf(config, root, isBefore))
          : undefined,
      compilerOptions: { ...fieldsOf(settings.compilerOptions), ...forced },
      doubt:
        notUnderstood(use.settings, KNOWN) ??
        notUnderstood({ root: build.root }, KNOWN) ??
        overridesNotUnderstood(settings.compilerOptions),
      advice:
        "The plugin holds `include` and `exclude`, its own or else the config's, against the config's `files` too. To convert it, name the target in that `include`, and take it out of that `exclude`.",
    },
    repository,
  );
  // API Extractor then joins the declarations.
  const avoidsGlobals = Boolean(settings.rollupTypes ?? settings.bundleTypes) || undefined;
  return readers.map((reader) => ({ ...reader, avoidsGlobals }));
};
