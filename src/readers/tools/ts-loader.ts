// ts-loader adds a config's files to what webpack bundles; with `onlyCompileBundledFiles`, only the `.d.ts` ones.
// awesome-typescript-loader, which is named in the same places, always adds them all.
import { parse as parseJson } from 'jsonc-parser';
import { withProperties } from '../../changes/script-edits';
import { ancestors, dirname, isRelativeSpecifier, resolveWritten } from '../../paths';
import { lineMatching } from '../../syntax/script';
import {
  chainOf,
  type Fields,
  fieldsOf,
  isKnown,
  listOf,
  Regex,
  spreadOf,
  textsOf,
  type Unevaluated,
} from '../../syntax/values';
import { writtenAs } from '../../syntax/written';
import { readersOfBundle } from '../bundling';
import { type KnownOptions, notUnderstood } from '../known-options';
import type { Reader, Site } from '../reader';
import { type OptionRemedy, scriptEdit } from '../remedy';
import type { Repository } from '../repository';
import type { Tool } from '../tool';
import { MENTIONS_WEBPACK, optionsFrom, type WebpackBuild, webpackBuildsIn } from '../webpack-builds';

// From the source of ts-loader 6.2 and 9.6. Rules that share an `instance` each count with their own options.
const OPTIONS: KnownOptions = {
  modelled: 'configFile configFileName context compilerOptions',
  harmless: `silent logLevel logInfoToStdOut instance compiler ignoreDiagnostics errorFormatter colors appendTsSuffixTo
    appendTsxSuffixTo getCustomTransformers reportFiles experimentalWatchApi allowTsInNodeModules
    experimentalFileCaching projectReferences useCaseSensitiveFileNames`,
};

const LOADER = /\b(ts-loader|awesome-typescript-loader)\b[^?!]*(?:\?([^!]*))?/;
/** Before webpack 2, `-loader` could be left out. */
const SHORT_NAME = /(?<=^|!)(ts|awesome-typescript)(?=$|[?!])/;

interface LoaderUse {
  tool: string;
  settings: Fields;
}

function settingsInQuery(query: string): Fields {
  if (query.startsWith('{')) return fieldsOf(parseJson(query));
  const pairs = [...new URLSearchParams(query.replaceAll(',', '&'))].map(
    ([key, value]): [string, unknown] => [
      key.replace(/^[ -]|\[\]$/g, ''),
      /^(true|false|)$/.test(value) ? value !== 'false' && !key.startsWith('-') : value,
    ],
  );
  return Object.fromEntries(pairs);
}

function useOf(loader: unknown, ...options: unknown[]): LoaderUse[] {
  const [, tool, query = ''] = (typeof loader === 'string' && LOADER.exec(loader)) || [];
  return tool
    ? [{ tool, settings: { ...settingsInQuery(query), ...Object.fromEntries(options.flatMap(spreadOf)) } }]
    : [];
}

function usesInCall(call: Unevaluated): LoaderUse[] {
  const { name, args } = call;
  if (name.endsWith('.enableTypeScriptLoader()')) return useOf('ts-loader', optionsFrom(args[0]));
  if (/mix\b.*\.(ts|typeScript)\(\)$/i.test(name)) return useOf('ts-loader', args[2]);
  if (!/\.(loader|options|tap)\(\)$/.test(name)) return [];
  // In webpack-chain, the nearest `use` or `loader` says whose options these are.
  const named = chainOf(call).find((link) => /\.(use|loader)\(\)$/.test(link.name));
  return useOf(named?.args[0], named === call ? {} : optionsFrom(args[0]));
}

function usesIn({ objects, calls }: WebpackBuild): LoaderUse[] {
  const inRules = objects.flatMap((rule) =>
    listOf([rule.loader, rule.loaders, rule.use]).flatMap((loader) =>
      useOf(
        rule.test instanceof Regex && typeof loader === 'string'
          ? loader.replace(SHORT_NAME, '$1-loader')
          : loader,
        ...objects.map((config) => config.module && config.ts),
        rule.options ?? rule.query,
      ),
    ),
  );
  const isContinued = (call: Unevaluated): boolean =>
    call.name.endsWith('.loader()') &&
    calls.some((next) => next.of?.of === call && /\.(options|tap)\(\)$/.test(next.name));
  return [...inRules, ...calls.filter((call) => !isContinued(call)).flatMap(usesInCall)];
}

/** A name is looked for upwards from the first file that the loader gets, and a relative path counts from there. */
function configOf(
  given: unknown,
  { entries, folder }: WebpackBuild,
  repository: Repository,
): string | undefined {
  const [first] = repository.sources([...textsOf(entries), 'src/index'], folder);
  const start = first ? dirname(first) : folder;
  const name = isKnown(given) ? given : 'tsconfig.json';
  const folders = isRelativeSpecifier(name) ? [start, folder] : ancestors(start, repository.workspace.root);
  return folders.flatMap((at) => repository.configsAt(name, at))[0];
}

/** The loader then reports the errors of all the config's files, and writes their declarations. */
const loadingAll = ({ objects }: WebpackBuild): OptionRemedy => ({
  buildsAll: true,
  edit(_, changes) {
    const holders = objects.flatMap((one) => (one.onlyCompileBundledFiles === true && writtenAs(one)) || []);
    const edits = holders
      .filter((holder) => holder.property('onlyCompileBundledFiles')?.isLiteral)
      .flatMap((holder) => withProperties(holder, { onlyCompileBundledFiles: false }));
    return scriptEdit(edits, 'loads all files of its config', changes);
  },
});

function readersOfTsLoader(
  site: Site,
  settings: Fields,
  build: WebpackBuild,
  repository: Repository,
): Reader[] {
  // Where one of these is computed, the value counts that checks the types and loads less.
  const { transpileOnly, happyPackMode, onlyCompileBundledFiles: isBundledOnly, ...others } = settings;
  if (transpileOnly === true || happyPackMode === true) return [];
  const { configFile, configFileName, context, compilerOptions } = others;
  const config = configOf(configFile ?? configFileName, build, repository);
  // The config's paths then count from there, and so would a new entry.
  const isMoved = config && isKnown(context) && resolveWritten(site.folder, context) !== dirname(config);
  return readersOfBundle(
    site,
    {
      tool: 'ts-loader',
      rootsFromConfig: isBundledOnly ? 'declarations' : 'all',
      entries: build.entries,
      tsconfig: config ?? false,
      compilerOptions,
      doubt: isMoved ? 'its option `context`' : notUnderstood(others, OPTIONS),
      remedy: isBundledOnly ? loadingAll(build) : undefined,
      advice: isBundledOnly
        ? 'To convert it, put `onlyCompileBundledFiles: false` there instead.'
        : undefined,
    },
    repository,
  );
}

/** From the source of 5.2, which reads any option but its own as one of the compiler. */
function readersOfAwesome(
  site: Site,
  settings: Fields,
  build: WebpackBuild,
  repository: Repository,
): Reader[] {
  const { transpileOnly, configFileName, configFileContent } = settings;
  if (transpileOnly === true) return [];
  const harmless = Object.keys(settings).filter((name) => !/^(configFile\w+|context)$/.test(name));
  return readersOfBundle(
    site,
    {
      tool: 'awesome-typescript-loader',
      rootsFromConfig: 'all',
      entries: build.entries,
      tsconfig: configFileContent ? undefined : configFileName,
      compilerOptions: { ...settings, out: undefined, outFile: undefined },
      doubt: notUnderstood(settings, { modelled: 'configFileName', harmless: harmless.join(' ') }),
    },
    repository,
  );
}

export const tsLoader: Tool = {
  hint: MENTIONS_WEBPACK,
  inScript(script, start, repository) {
    const builds = webpackBuildsIn(script, start);
    const uses = builds.flatMap((build) => usesIn(build).map((use) => ({ ...use, build })));
    // A framework's wrapper may take the options without the loader's name.
    const loose = uses.some(({ settings }) => settings.onlyCompileBundledFiles)
      ? []
      : builds.flatMap((build) =>
          build.objects
            .filter((one) => one.onlyCompileBundledFiles)
            .map((settings) => ({ tool: 'ts-loader', settings, build })),
        );
    return [...uses, ...loose].flatMap(({ tool, settings, build }) => {
      const line = lineMatching(
        script,
        settings.onlyCompileBundledFiles ? /onlyCompileBundledFiles/ : LOADER,
      );
      const read = tool === 'ts-loader' ? readersOfTsLoader : readersOfAwesome;
      return read({ file: script.file, folder: build.folder, line }, settings, build, repository);
    });
  },
};
