// Finds each project that Jest runs: in a config, under `projects`, or behind a command's flags. Read in Jest 30.
import picomatch from 'picomatch';
import { dirname, isRelativeSpecifier, relative, resolveWritten } from '../../paths';
import { importedSpecifiers } from '../../workspace/follow';
import { type KnownOptions, notUnderstood } from '../known-options';
import { layered, parsedArgument } from '../layered-settings';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { lineMatching } from '../../syntax/script';
import { type Fields, fieldsOf, isFields, isKnown, listOf, UNKNOWN } from '../../syntax/values';
import { type Command, type Tool, valuesOf } from '../tool';
import { JestSettings } from './jest-presets';
import { readersOfTsJest, TS_JEST } from './ts-jest';

const KNOWN: KnownOptions = {
  modelled: 'rootDir transform globals testMatch testRegex',
  entries: `projects roots setupFiles setupFilesAfterEnv setupTestFrameworkScriptFile globalSetup globalTeardown
    testPathIgnorePatterns modulePathIgnorePatterns`,
  harmless: `$schema automock bail browser cache cacheDirectory changedFilesWithAncestor changedSince ci clearMocks
    collectCoverage collectCoverageFrom collectCoverageOnlyFrom collectTests coverageDirectory coveragePathIgnorePatterns
    coverageProvider coverageReporters coverageThreshold dependencyExtractor detectLeaks detectOpenHandles displayName
    errorOnDeprecated expand extensionsToTreatAsEsm extraGlobals fakeTimers filter findRelatedTests forceCoverageMatch
    forceExit haste id injectGlobals json lastCommit listTests logHeapUsage mapCoverage maxConcurrency maxWorkers
    moduleDirectories moduleFileExtensions moduleLoader moduleNameMapper modulePaths name noStackTrace notify notifyMode
    onlyChanged onlyFailures openHandlesTimeout outputFile passWithNoTests prettierPath randomize replname reporters
    resetMocks resetModules resolver restoreMocks runTestsByPath runner runtime sandboxInjectedGlobals showSeed silent
    skipFilter skipNodeResolution slowTestThreshold snapshotFormat snapshotResolver snapshotSerializers testEnvironment
    testEnvironmentOptions testFailureExitCode testLocationInResults testNamePattern testResultsProcessor testRunner
    testSequencer testTimeout testURL timers transformIgnorePatterns unmockedModulePathPatterns updateSnapshot useStderr
    verbose waitForUnhandledRejections watch watchAll watchPathIgnorePatterns watchPlugins watchman
    workerGracefulExitTimeout workerIdleMemoryLimit workerThreads`,
};

const OWN_NAME = /\/(package\.json|jest\.config\.([cm]?[jt]s|json))$/;
const OTHER_NAME = /\/(jest(?![.-]preset\.)[\w.-]*\.([cm]?[jt]s|json)|[\w-]+\.jest\.[\w.]+)$/;

/** One config as Jest is started with it. */
interface Run {
  file: string;
  cwd: string;
  /** What a tool that starts Jest sets below the config. */
  defaults?: Fields;
  /** What the command sets over the config. */
  flags?: Fields;
  /** The command, where it has a say. */
  site?: Site;
  /** Whether another config's `projects` names it. Jest follows no list further. */
  isListed?: boolean;
}

function writtenIn(file: string, repository: Repository): unknown {
  if (file.endsWith('/package.json')) return repository.packageAround(dirname(file))?.manifest.jest;
  return repository.scriptAt(file)?.exported;
}

const ownConfigs = (repository: Repository): string[] =>
  repository.named(OWN_NAME).filter((file) => writtenIn(file, repository));

/** The configs that an entry of `projects` names, by file or by folder. */
function configsListed(glob: string, root: string, repository: Repository): string[] {
  const path = resolveWritten(root, glob.replace('<rootDir>', root));
  const matches = picomatch(relative(root, path) || '.', { dot: true });
  const isListed = (at: string): boolean => matches(relative(root, at) || '.');
  return [
    ...ownConfigs(repository).filter((file) => isListed(dirname(file))),
    ...repository.filesIn(root).filter((file) => /\.([cm]?[jt]s|json)$/.test(file) && isListed(file)),
  ];
}

function readersOfRun(run: Run, reading: JestSettings, repository: Repository): Reader[] {
  const { file, cwd, defaults = {}, flags = {} } = run;
  const folder = dirname(file);
  const text = repository.textOf(file);
  const rootOf = ({ rootDir }: Fields, parent: string): string =>
    isKnown(rootDir) ? resolveWritten(folder, rootDir.replace('<rootDir>', parent)) : folder;
  let top = reading.read(writtenIn(file, repository), folder);
  if (UNKNOWN in top) {
    // Settings that a call wraps, or that a function merges, still show whether ts-jest is used.
    const inner = repository.scriptAt(file)?.objects.find((one) => one.preset ?? one.transform);
    top = { ...reading.read(inner, folder), ...top };
  }
  top = layered([defaults, top, flags]);
  const root = rootOf(top, folder);
  const site = run.site ?? { file, folder, line: lineMatching({ text }, TS_JEST) };
  const ofProject = (own: Fields): Reader[] => {
    const rootDir = rootOf(own, root);
    const settings = reading.withPreset(own, rootDir);
    const doubt = notUnderstood(settings, KNOWN);
    return readersOfTsJest({ site: { ...site, folder: rootDir }, cwd, settings, doubt }, repository);
  };
  const projects = run.isListed ? [] : listOf(top.projects);
  if (!projects.length) return ofProject(top);
  // A computed entry names configs, which are found by their names.
  return projects.flatMap((project) => {
    if (isFields(project)) return ofProject(reading.read(project, folder));
    return (isKnown(project) ? configsListed(project, root, repository) : []).flatMap((listed) =>
      listed === file
        ? ofProject(top)
        : readersOfRun({ file: listed, cwd, isListed: true }, reading, repository),
    );
  });
}

/** Of Jest's flags, only these reach ts-jest or choose other tests. */
function settingsInFlags(args: string[], folder: string): Fields {
  const valuesFor = (name: string): string[] =>
    valuesOf(args, new RegExp(`^--${name.replace(/[A-Z]/g, '-?$&')}$`, 'i'));
  const [rootDir] = valuesFor('rootDir');
  const lists = ['roots', 'projects', 'testMatch', 'testRegex', 'setupFiles', 'setupFilesAfterEnv'];
  return layered([
    { preset: valuesFor('preset')[0], rootDir: isKnown(rootDir) ? resolveWritten(folder, rootDir) : rootDir },
    ...lists.map((name) => (valuesFor(name).length ? { [name]: valuesFor(name) } : {})),
    ...['transform', 'globals'].map((name) => ({ [name]: parsedArgument(valuesFor(name)[0]) })),
  ]);
}

export function readersOfJestCommand(
  { args, site }: Command,
  repository: Repository,
  defaults?: Fields,
): Reader[] {
  const [given] = valuesOf(args, /^(-c|--config)$/);
  const isInline = given?.startsWith('{');
  const flags = layered([
    isInline ? fieldsOf(parsedArgument(given)) : {},
    settingsInFlags(args, site.folder),
  ]);
  const hasSay = Object.keys({ ...defaults, ...flags }).length > 0;
  if (!given && !hasSay) return [];
  const home = repository.packageAround(site.folder)?.folder ?? site.folder;
  const file =
    given && !isInline
      ? resolveWritten(site.folder, given)
      : (ownConfigs(repository).find((one) => dirname(one) === home) ?? `${home}/package.json`);
  if (!repository.holds(file) || repository.workspace.isLeftAlone(file)) return [];
  const run = { file, cwd: site.folder, defaults, flags, site: hasSay ? site : undefined };
  return readersOfRun(run, new JestSettings(repository), repository);
}

export const jest: Tool = {
  programs: /^jest$/,
  inCommand: readersOfJestCommand,
  inRepository(repository) {
    const reading = new JestSettings(repository);
    const own = ownConfigs(repository);
    const others = repository
      .named(OTHER_NAME)
      .filter((file) => !own.includes(file) && /preset|transform|\.\.\./.test(repository.textOf(file)));
    const runs = [...own, ...others].map((file) => {
      const cwd = repository.packageAround(dirname(file))?.folder ?? dirname(file);
      return { file, readers: readersOfRun({ file, cwd }, reading, repository) };
    });
    const imported = runs.flatMap(({ file }) =>
      importedSpecifiers(repository.textOf(file))
        .filter(isRelativeSpecifier)
        .map((specifier) => repository.moduleAt(resolveWritten(dirname(file), specifier))),
    );
    // A file of another name that configs share is not run by itself, unless a command says so.
    const isShared = (file: string): boolean => reading.bases.has(file) || imported.includes(file);
    return runs.flatMap(({ file, readers }) => (own.includes(file) || !isShared(file) ? readers : []));
  },
};
