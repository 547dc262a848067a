// For declarations, tsup compiles each entry by itself, together with the config's `.d.ts` files.
import { lineMatching } from '../../syntax/script';
import { type Fields, fieldsOf, isComputedSwitch, UNKNOWN } from '../../syntax/values';
import { flagPattern, ONLY_DECLARATIONS, readersOfBundle, withFoldersOpened } from '../bundling';
import { flagNotUnderstood, type KnownOptions, notUnderstood } from '../known-options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { configNames, mayBeReplaced, settingsFor, settingsInScript } from '../settings-files';
import { hasFlag, operandsOf, type Tool, valuesOf } from '../tool';

// From the source of tsup 6.7 and 8.5.
const OPTIONS: KnownOptions = {
  modelled: 'dts experimentalDts tsconfig config',
  entries: 'entry entryPoints',
  harmless: `name legacyOutput target minify terserOptions minifyWhitespace minifyIdentifiers minifySyntax keepNames watch
    ignoreWatch onSuccess jsxFactory jsxFragment outDir outExtension format globalName env define sourcemap noExternal
    external replaceNodeEnv splitting clean esbuildPlugins esbuildOptions silent skipNodeModulesBundle pure bundle inject
    metafile footer banner platform loader injectStyle shims plugins treeshake publicDir killSignal cjsInterop
    removeNodeProtocol swc`,
};

const DTS_OPTIONS: KnownOptions = {
  modelled: 'compilerOptions',
  entries: 'entry',
  harmless: 'resolve only banner footer',
};

const WITH_VALUE = `-d --out-dir --outDir --format --target --external --global-name --globalName --platform --inject --loader
  --onSuccess --on-success --ignore-watch --env --define --jsxFactory --jsxFragment --pure --killSignal --minify
  --sourcemap --watch --treeshake --publicDir --public-dir`;

const FLAGS: KnownOptions = {
  modelled: '--tsconfig --config',
  entries: '--entry --dts --experimental-dts',
  harmless: `${WITH_VALUE} --dts-only --dts-resolve --no-dts --no-config --minify-whitespace --minify-identifiers
    --minify-syntax --keep-names --legacy-output --replaceNodeEnv --splitting --no-splitting --clean --no-clean --silent
    --metafile --shims --no-shims --inject-style --cjsInterop --cjs-interop --bundle --no-bundle`,
};

const TAKES_VALUE = flagPattern(`${WITH_VALUE} ${FLAGS.modelled} ${FLAGS.entries}`);

const SEARCH = { names: configNames('tsup'), key: 'tsup', looksUpwards: true };

function readersOf(site: Site, settings: Fields, repository: Repository, flagDoubt?: string): Reader[] {
  const { experimentalDts, entry, entryPoints, tsconfig } = settings;
  const mayBeOn = isComputedSwitch(settings.dts) || (mayBeReplaced(settings, 'dts') && !experimentalDts);
  const dts = mayBeOn && typeof settings.dts !== 'string' ? fieldsOf(settings.dts) : settings.dts;
  const given = dts || experimentalDts;
  if (!given) return [];
  const own = typeof given === 'string' ? { entry: given } : fieldsOf(given);
  return readersOfBundle(
    site,
    {
      tool: 'tsup',
      rootsFromConfig: dts ? 'declarations' : 'all',
      entries: own.entry ?? [
        withFoldersOpened(entry ?? entryPoints, site.folder, repository),
        mayBeReplaced(settings, 'entry') ? UNKNOWN : [],
      ],
      isEachAlone: dts ? true : undefined,
      joinsDeclarations: Boolean(dts),
      tsconfig,
      compilerOptions: { ...fieldsOf(own.compilerOptions), ...(dts ? { target: 'esnext' } : {}) },
      doubt: flagDoubt ?? notUnderstood({ ...settings, dts }, OPTIONS) ?? notUnderstood(own, DTS_OPTIONS),
      advice: dts ? ONLY_DECLARATIONS : undefined,
    },
    repository,
  );
}

/** A flag replaces the option of its name as a whole. */
function settingsIn(args: string[]): Fields {
  const named = valuesOf(args, /^--entry(\..*)?$/);
  const entry = named.length ? named : operandsOf(args, TAKES_VALUE);
  const [tsconfig] = valuesOf(args, /^--tsconfig$/);
  const declaring = (flag: RegExp): unknown => valuesOf(args, flag).find((value) => value !== 'true') ?? true;
  return {
    ...(entry.length && { entry }),
    ...(tsconfig && { tsconfig }),
    ...(args.includes('--no-dts') && { dts: false }),
    ...(hasFlag(args, /^--dts(-only|-resolve)?$/) && { dts: declaring(/^--dts$/) }),
    ...(hasFlag(args, /^--experimental-dts$/) && { experimentalDts: declaring(/^--experimental-dts$/) }),
  };
}

function withConfig(flags: Fields, folder: string, repository: Repository): Fields[] {
  const given = typeof flags.config === 'string' ? flags.config : undefined;
  const builds = flags.config === false ? [{}] : settingsFor(SEARCH, given, folder, repository);
  return builds.map((settings) => ({ ...settings, ...flags }));
}

export const tsup: Tool = {
  programs: /^tsup(-node)?$/,
  inCommand({ args, site }, repository) {
    const config = !args.includes('--no-config') && valuesOf(args, /^--config$/)[0];
    return withConfig({ ...settingsIn(args), config }, site.folder, repository).flatMap((settings) =>
      readersOf(site, settings, repository, flagNotUnderstood(args, FLAGS)),
    );
  },
  hint: /['"]tsup['"]|\/tsup\.config\./,
  inScript: (script, folder, repository) =>
    settingsInScript('tsup', script).flatMap(({ settings, isCall }) => {
      const site = {
        file: script.file,
        line: script.lineOf(settings) || lineMatching(script, /dts/i),
        folder,
      };
      const builds = isCall ? withConfig(settings, folder, repository) : [settings];
      return builds.flatMap((build) => readersOf(site, build, repository));
    }),
};
