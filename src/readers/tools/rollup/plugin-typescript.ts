// @rollup/plugin-typescript loads those of its config's files that pass its own filter. Read: 2.1, 3.1, 6.1, 8.2, 8.5, 11.1, 12.3.
import { pathOption } from '../../../changes/config-options';
import { contains } from '../../../paths';
import { readersOfBundle } from '../../bundling';
import { type KnownOptions, notUnderstood } from '../../known-options';
import type { Reader } from '../../reader';
import type { Repository } from '../../repository';
import { type Fields, fieldsOf, isKnown, listOf } from '../../../syntax/values';
import {
  configInFolder,
  filterPatterns,
  folderOption,
  includingRemedy,
  isReleasedBefore,
  LOADING_OPTIONS,
  overridesNotUnderstood,
  type PluginReader,
  type PluginUse,
} from './plugin';

// Compiler options may stand among its own.
const KNOWN: KnownOptions = {
  modelled: `tsconfig include exclude filterRoot compilerOptions ${LOADING_OPTIONS}`,
  harmless: `cacheDir noForceEmit transformers recreateTransformersOnRebuild tslib typescript outputToFilesystem
    outDir declaration declarationDir declarationMap emitDeclarationOnly composite incremental tsBuildInfoFile
    noEmit noEmitOnError noEmitHelpers importHelpers noCheck checkJs sourceMap sourceRoot mapRoot inlineSourceMap
    inlineSources module jsx jsxFactory jsxFragmentFactory removeComments stripInternal newLine pretty
    resolveJsonModule esModuleInterop allowSyntheticDefaultImports allowImportingTsExtensions isolatedModules
    rewriteRelativeImportExtensions verbatimModuleSyntax importsNotUsedAsValues preserveConstEnums downlevelIteration
    experimentalDecorators emitDecoratorMetadata useDefineForClassFields skipLibCheck skipDefaultLibCheck strict
    alwaysStrict strictNullChecks noImplicitAny noUnusedLocals noUnusedParameters forceConsistentCasingInFileNames
    ignoreDeprecations`,
};

const ADVICE =
  "The plugin drops the config's files that miss its `include` or match its `exclude`, and by default those outside `rootDir` or its folder. To convert it, let the target pass: `include: /\\.[cm]?tsx?$/` takes sources from any folder.";

function filterOf(
  use: PluginUse,
  config: string | false,
  options: Fields,
  repository: Repository,
): Pick<Reader, 'rootFilter' | 'remedy'> {
  const { include, exclude, filterRoot } = fieldsOf(use.settings);
  const { folder } = use.site;
  const read = config ? repository.readConfig(config) : undefined;
  const folderOf = (name: string): string | undefined =>
    isKnown(options[name])
      ? folderOption(options[name], name === 'rootDir' && config ? `${config}/..` : folder)
      : read && pathOption(read, name);
  const root = isKnown(filterRoot) ? folderOption(filterRoot, folder) : folderOf('rootDir');
  const base = (!isReleasedBefore(use, repository, 8, 3) && filterRoot !== false && root) || folder;
  // Without a root, a glob is held against the whole path.
  const globsFrom = (globs: unknown): unknown[] =>
    listOf(globs).filter((one) => filterRoot !== false || !isKnown(one) || /^(\*\*|\/|\w:)/.test(one));
  const outDir = folderOf('outDir');
  const everySource = isReleasedBefore(use, repository, 8, 5) ? '**/*.{ts,tsx}' : '**/*';
  const rootFilter = {
    include: include
      ? filterPatterns(globsFrom(include), base, isReleasedBefore(use, repository, 9))
      : filterPatterns(everySource, base, filterRoot !== false),
    exclude: [
      ...filterPatterns(globsFrom(exclude), base),
      ...(outDir && !contains(outDir, base) ? [{ base: outDir, glob: '**' }] : []),
    ],
  };
  // With `allowJs`, what it includes by default depends on its version.
  const hasUsual =
    include ?? !(options.allowJs ?? repository.inherited(config || undefined, 'compilerOptions').allowJs);
  const usual = [isReleasedBefore(use, repository, 8, 5) ? './**/*.{ts,tsx}' : './**/*.{ts,tsx,mts,cts}'];
  return {
    rootFilter,
    remedy: config && hasUsual && filterRoot !== false ? includingRemedy(use, base, usual) : undefined,
  };
}

export const pluginTypescript: PluginReader = (use, repository) => {
  // Before 3 it takes each file alone.
  if (isReleasedBefore(use, repository, 3)) return [];
  const settings = fieldsOf(use.settings);
  const options = { ...settings, ...fieldsOf(settings.compilerOptions) };
  const tsconfig = configInFolder(settings.tsconfig, use.site.folder, repository);
  return readersOfBundle(
    use.site,
    {
      tool: use.tool,
      entries: use.entries,
      tsconfig,
      rootsFromConfig: isReleasedBefore(use, repository, 3, 1) ? 'declarations' : 'all',
      ...filterOf(use, tsconfig, options, repository),
      compilerOptions: options,
      doubt: notUnderstood(use.settings, KNOWN) ?? overridesNotUnderstood(settings.compilerOptions),
      advice: tsconfig ? ADVICE : 'To convert it, give the plugin a config with its `tsconfig` option.',
    },
    repository,
  );
};
