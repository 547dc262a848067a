// fork-ts-checker-webpack-plugin checks a config's files, whatever webpack bundles. Its options can replace the lists.
import { dirname, resolveWritten } from '../../paths';
import { lineMatching } from '../../syntax/script';
import { deeplyMerged, fieldsOf, isKnown } from '../../syntax/values';
import { readersOfBundle } from '../bundling';
import { type KnownOptions, notUnderstood } from '../known-options';
import type { Reader, Site } from '../reader';
import { rootsWithLists } from '../replaced-lists';
import type { Repository } from '../repository';
import { configNames, settingsFor } from '../settings-files';
import type { Tool } from '../tool';
import { MENTIONS_WEBPACK, optionsFrom, type WebpackBuild, webpackBuildsIn } from '../webpack-builds';

// From the source of 4.1 and 9.2. Up to 4, `typescript` is the path of the compiler.
const OPTIONS: KnownOptions = {
  modelled: 'typescript tsconfig compilerOptions',
  harmless: `async formatter formatterOptions issue logger devServer eslint eslintOptions tslint tslintAutoFix watch workers
    ignoreDiagnostics ignoreLints ignoreLintWarnings reportFiles silent colors checkSyntacticErrors memoryLimit vue
    useTypescriptIncrementalApi measureCompilationTime`,
};

const TYPESCRIPT_OPTIONS: KnownOptions = {
  modelled: 'configFile configOverwrite context',
  harmless: 'enabled memoryLimit build mode diagnosticOptions extensions profile typescriptPath',
};

const OVERWRITES: KnownOptions = { modelled: 'compilerOptions files include exclude', harmless: '' };

const SEARCH = {
  names: [
    ...['', '.json', '.yaml', '.yml', '.js', '.cjs'].map((end) => `.fork-ts-checkerrc${end}`),
    ...configNames('fork-ts-checker'),
  ],
  key: 'fork-ts-checker',
  looksUpwards: true,
};

const PLUGIN =
  /^(fork-ts-checker-webpack|ts-checker-rspack)-plugin(\.\w+)?\(\)$|\.enableForkedTypeScriptTypesChecking\(\)$/;

function readersOf(site: Site, settings: unknown, repository: Repository): Reader[] {
  const { typescript, tsconfig, compilerOptions } = fieldsOf(settings);
  const { enabled, configFile, configOverwrite, context } = fieldsOf(typescript);
  const config = repository.configFor(configFile ?? tsconfig, site.folder);
  if (!config || typescript === false || enabled === false) return [];
  const folder = dirname(config);
  const overwrites = fieldsOf(configOverwrite);
  const isMoved = isKnown(context) && resolveWritten(site.folder, context) !== folder;
  const doubt =
    notUnderstood(settings, OPTIONS) ??
    notUnderstood(typescript, TYPESCRIPT_OPTIONS) ??
    notUnderstood(overwrites, OVERWRITES);
  return readersOfBundle(
    { ...site, folder },
    {
      tool: 'fork-ts-checker',
      ...rootsWithLists(overwrites, config, folder, repository),
      tsconfig: config,
      compilerOptions: overwrites.compilerOptions ?? compilerOptions,
      doubt: isMoved ? 'its option `context`' : doubt,
      advice: overwrites.files ? 'To convert it, take `files` out of `configOverwrite`.' : undefined,
    },
    repository,
  );
}

function optionsIn({ calls, objects }: WebpackBuild): unknown[] {
  const given = calls.filter(({ name }) => PLUGIN.test(name)).map(({ args }) => optionsFrom(args[0]));
  // webpack-chain and Vue CLI take the options apart from the plugin.
  const loose = objects
    .filter(({ configOverwrite }) => configOverwrite)
    .map((typescript) => ({ typescript }));
  return given.length ? given : loose;
}

export const forkTsChecker: Tool = {
  hint: MENTIONS_WEBPACK,
  inScript(script, start, repository) {
    const builds = webpackBuildsIn(script, start);
    const isCalled = builds.some(({ calls }) => calls.some(({ name }) => PLUGIN.test(name)));
    const line = lineMatching(script, /configOverwrite|new \w*TsChecker/i);
    return builds.flatMap((build) =>
      optionsIn(isCalled ? { ...build, objects: [] } : build).flatMap((given) => {
        const [inFile] = settingsFor(SEARCH, undefined, start, repository);
        return readersOf(
          { file: script.file, line, folder: build.folder },
          deeplyMerged(inFile, given),
          repository,
        );
      }),
    );
  },
};
