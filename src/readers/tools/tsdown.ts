// For declarations, tsdown compiles its entries and nothing of the config's files, and reports no type errors.
import picomatch from 'picomatch';
import { withProperties } from '../../changes/script-edits';
import { unique } from '../../collections';
import { ancestors, dirname, relative, resolveWritten } from '../../paths';
import {
  deeplyMerged,
  type Fields,
  fieldsOf,
  isComputedSwitch,
  isFields,
  isKnown,
  textsOf,
  UNKNOWN,
} from '../../syntax/values';
import { writtenAs } from '../../syntax/written';
import { flagPattern, readersOfBundle, withFoldersOpened } from '../bundling';
import { flagNotUnderstood, type KnownOptions, notUnderstood } from '../known-options';
import type { Reader, Site } from '../reader';
import { type OptionRemedy, scriptEdit } from '../remedy';
import type { Repository } from '../repository';
import { configNames, mayBeReplaced, settingsFor, settingsInScript } from '../settings-files';
import { hasFlag, operandsOf, type Tool, valuesOf } from '../tool';

// From the source of tsdown 0.12 and 0.21, and of rolldown-plugin-dts 0.23.
const OPTIONS: KnownOptions = {
  modelled: 'dts tsconfig cwd workspace config',
  entries: 'entry',
  harmless: `deps external noExternal inlineOnly skipNodeModulesBundle alias platform target env envFile envPrefix define
    shims treeshake loader removeNodeProtocol nodeProtocol checks plugins inputOptions format globalName outDir write
    sourcemap clean minify footer banner unbundle root bundle fixedExtension outExtensions hash cjsDefault outputOptions
    name logLevel silent failOnWarn customLogger fromVite watch ignoreWatch devtools debug onSuccess unused publint attw
    report globImport exports css injectStyle publicDir copy hooks exe configLoader filter`,
};

const DTS_OPTIONS: KnownOptions = {
  modelled: 'enabled tsconfig compilerOptions eager build tsgo oxc isolatedDeclarations',
  harmless: `sourcemap resolve resolver cjsDefault cjsReexport sideEffects incremental parallel newContext emitJs
    emitDtsOnly dtsInput vue tsMacro`,
};

const WITH_VALUE = `-f --format -d --out-dir --outDir --target --external --deps --platform --on-success --copy --public-dir
  --env --env-file --env-prefix --config-loader -l --logLevel --log-level --debug -w --watch --ignore-watch --from-vite
  --root -F --filter`;

const FLAGS: KnownOptions = {
  modelled: '-c --config --tsconfig -W --workspace',
  harmless: `${WITH_VALUE} --dts --no-dts --no-config --clean --no-clean --minify --devtools --fail-on-warn --no-write
    --treeshake --no-treeshake --sourcemap --shims --publint --attw --unused --report --no-report --unbundle --exe
    --exports --silent`,
};

const TAKES_VALUE = flagPattern(`${WITH_VALUE} ${FLAGS.modelled}`);

const SEARCH = { names: configNames('tsdown'), key: 'tsdown' };

/** What comes from the command or the settings as they are written, before they are merged. */
type Start = Pick<Reader, 'doubt' | 'remedy'>;

const eagerIn = (settings: Fields): OptionRemedy => ({
  edit(_, changes) {
    const written = writtenAs(settings);
    const own = writtenAs(settings.dts);
    // Where `dts` is unset, each package of a workspace decides for itself.
    const isOn =
      'dts' in settings ? settings.dts === true && written?.property('dts')?.isLiteral : !settings.workspace;
    const edits = own
      ? withProperties(own, { eager: true })
      : written && isOn
        ? withProperties(written, { dts: { eager: true } })
        : [];
    return scriptEdit(edits, 'loads all files of its config for the declarations', changes);
  },
});

/** Unless told, it writes declarations where the package or the config announces some. */
function isAnnounced(folder: string, options: Fields, repository: Repository): boolean {
  const { types, typings, exports: exported } = repository.packageAround(folder)?.manifest ?? {};
  return (
    Boolean(types ?? typings ?? options.declaration) || JSON.stringify(exported ?? '').includes('"types"')
  );
}

function readersOf(site: Site, settings: Fields, repository: Repository, start: Start): Reader[] {
  const dts = isComputedSwitch(settings.dts) ? true : settings.dts;
  const own = fieldsOf(dts);
  const tsconfig = own.tsconfig ?? settings.tsconfig;
  const doubt =
    start.doubt ?? notUnderstood({ ...settings, dts }, OPTIONS) ?? notUnderstood(own, DTS_OPTIONS);
  const config = tsconfig === false ? undefined : repository.configFor(tsconfig, site.folder);
  const options = { ...repository.inherited(config, 'compilerOptions'), ...fieldsOf(own.compilerOptions) };
  const isOn = mayBeReplaced(settings, 'dts') || (dts ?? isAnnounced(site.folder, options, repository));
  // Oxc then takes each file alone, and no compiler runs.
  const usesOxc =
    own.oxc ?? own.isolatedDeclarations ?? (options.isolatedDeclarations && !own.vue && !own.tsgo);
  if (!isOn || own.enabled === false || (usesOxc && !doubt)) return [];
  const isWhole = [own.eager, own.build, own.tsgo].some((one) => one && fieldsOf(one).enabled !== false);
  return readersOfBundle(
    site,
    {
      tool: 'tsdown',
      rootsFromConfig: isWhole ? 'all' : 'none',
      entries: [
        withFoldersOpened(settings.entry ?? 'src/index.ts', site.folder, repository),
        mayBeReplaced(settings, 'entry') ? UNKNOWN : [],
      ],
      // A program holds the entries that the bundler has reached by then.
      isEachAlone: isWhole ? undefined : true,
      tsconfig,
      compilerOptions: own.compilerOptions,
      joinsDeclarations: true,
      defaultTarget: 'esnext',
      doubt,
      remedy: isWhole ? undefined : start.remedy,
      advice:
        'To convert it, set `dts: { eager: true }` in the config of tsdown, in place of any `--dts` flag.',
    },
    repository,
  );
}

/** The folders that the option `workspace` names. Its default exclusions are left out, which only adds builds. */
function foldersOf(workspace: unknown, root: string, repository: Repository): string[] {
  const { include = 'auto', exclude } = isFields(workspace) ? workspace : { include: workspace, exclude: [] };
  const matcher = (written: unknown) => {
    const globs = textsOf(written)
      .filter(isKnown)
      .map((glob) => relative(root, resolveWritten(root, glob)) || '.');
    return (folder: string): boolean =>
      globs.some((glob) => picomatch.isMatch(relative(root, folder) || '.', glob));
  };
  const files = repository.filesIn(root);
  const folders =
    include === 'auto' || !textsOf(include).every(isKnown)
      ? files
          .filter((file) => file.endsWith('/package.json'))
          .map(dirname)
          .filter((at) => at !== root)
      : unique(unique(files.map(dirname)).flatMap((at) => ancestors(at, root))).filter(matcher(include));
  const isExcluded = matcher(exclude);
  return folders.filter((folder) => !isExcluded(folder));
}

/** Each format may have options of its own, and in a workspace each package's lie over the root's. */
function readersOfBuild(site: Site, settings: Fields, repository: Repository, start: Start): Reader[] {
  const within = (folder: string, { cwd }: Fields): string =>
    isKnown(cwd) ? resolveWritten(folder, cwd) : folder;
  const root = within(site.folder, settings);
  const { config } = fieldsOf(settings.workspace);
  const builds: [string, Fields][] = settings.workspace
    ? foldersOf(settings.workspace, root, repository).flatMap((folder) =>
        (config === false
          ? [{}]
          : settingsFor(SEARCH, isKnown(config) ? config : undefined, folder, repository)
        )
          .map((own): [string, Fields] => [within(folder, own), fieldsOf(deeplyMerged(settings, own))])
          .filter(([, { entry }]) => entry ?? UNKNOWN in settings),
      )
    : [[root, settings]];
  return builds.flatMap(([folder, build]) =>
    (isFields(build.format) ? Object.values(build.format) : [{}]).flatMap((own) =>
      readersOf({ ...site, folder }, { ...build, ...fieldsOf(own) }, repository, start),
    ),
  );
}

function readersWithConfig(site: Site, flags: Fields, repository: Repository, flagDoubt?: string): Reader[] {
  const given = typeof flags.config === 'string' ? resolveWritten(site.folder, flags.config) : undefined;
  const file = given && repository.holds(given) ? given : undefined;
  const start = given ?? (isKnown(flags.cwd) ? resolveWritten(site.folder, flags.cwd) : site.folder);
  // Paths count from a config that is given, but not from one that is found further up.
  const folder = file ? dirname(file) : start;
  const isMissing = given && !file && !repository.filesIn(given).length;
  const search = { ...SEARCH, looksUpwards: true };
  const builds =
    flags.config === false ? [{}] : settingsFor(search, isMissing ? given : file, folder, repository);
  return builds.flatMap((settings) =>
    readersOfBuild(
      { ...site, folder: isMissing ? site.folder : folder },
      { ...settings, ...flags, cwd: settings.cwd },
      repository,
      { doubt: flagDoubt, remedy: 'dts' in flags ? undefined : eagerIn(settings) },
    ),
  );
}

export const tsdown: Tool = {
  programs: /^tsdown$/,
  inCommand({ args, site }, repository) {
    const entry = operandsOf(args, TAKES_VALUE).filter((word) => !/^(true|false)$/.test(word));
    const [tsconfig] = valuesOf(args, /^--tsconfig$/);
    const workspace = /^(-W|--workspace)$/;
    const flags = {
      config: !args.includes('--no-config') && valuesOf(args, /^(-c|--config)$/)[0],
      ...(entry.length && { entry }),
      ...(tsconfig && { tsconfig }),
      ...(hasFlag(args, workspace) && { workspace: valuesOf(args, workspace)[0] ?? true }),
      ...(hasFlag(args, /^--(no-)?dts(\..*)?$/) && { dts: !args.includes('--no-dts') }),
    };
    const nested = args.find((arg) => /^--dts\.(tsconfig|compilerOptions|cwd)/.test(arg));
    const doubt = nested ? `its option \`${nested}\`` : flagNotUnderstood(args, FLAGS);
    return readersWithConfig(site, flags, repository, doubt);
  },
  hint: /['"]tsdown(\/config)?['"]|\/tsdown\.config\./,
  inScript: (script, folder, repository) =>
    settingsInScript('tsdown', script).flatMap(({ settings, isCall }) => {
      const site = { file: script.file, line: script.lineOf(settings) || 1, folder };
      return isCall
        ? readersWithConfig(site, settings, repository)
        : readersOfBuild(site, settings, repository, { remedy: eagerIn(settings) });
    }),
};
