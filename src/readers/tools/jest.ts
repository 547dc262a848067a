// ts-jest compiles each test, also one that the config leaves out, together with the config's other files.
import { dirname, resolveWritten } from '../../paths';
import { compilerOptions } from '../options';
import type { Reader, RootsFromConfig } from '../reader';
import type { Repository } from '../repository';
import { lineMatching, type Script } from '../../syntax/script';
import { type Fields, fieldsOf, isFields, isKnown, listOf, textsOf } from '../../syntax/values';
import type { Tool } from '../tool';

const TRANSFORMER = /ts-jest|jest-preset-angular/;
const TEST = /(\/__tests__\/.*|[./](test|spec))(?<!\.d)\.[cm]?tsx?$/;

function rootsLoadedBy(folder: string, repository: Repository): RootsFromConfig {
  if (repository.isAtLeast('ts-jest', folder, 26) || repository.isAtLeast('jest-preset-angular', folder, 9)) {
    return 'all';
  }
  return repository.isAtLeast('ts-jest', folder, 25, 5) ? 'files' : 'none';
}

function testsOf(settings: Fields, root: string, repository: Repository): string[] {
  const paths = (value: unknown): string[] =>
    textsOf(value).map((path) => path.replace(/^(!?)<rootDir>/, '$1.'));
  const home = repository.packageAround(root);
  const patterns = listOf(settings.testRegex)
    .filter(isKnown)
    .flatMap((source) => {
      try {
        return new RegExp(source);
      } catch {
        return [];
      }
    });
  const tests = settings.testMatch
    ? repository.sources(paths(settings.testMatch), root)
    : repository
        .filesIn(root)
        .filter((file) => (patterns.length ? patterns : [TEST]).some((pattern) => pattern.test(file)));
  const roots = paths(settings.roots ?? '.').map((path) => `${resolveWritten(root, path)}/`);
  return [
    ...tests.filter(
      (file) => roots.some((one) => file.startsWith(one)) && repository.packageAround(dirname(file)) === home,
    ),
    ...repository.sources(
      paths([settings.setupFiles, settings.setupFilesAfterEnv, settings.globalSetup]),
      root,
    ),
  ].filter((file) => /\.[cm]?tsx?$/.test(file));
}

/** The options of ts-jest; `undefined` where Jest's settings don't use it. */
function optionsOf(settings: Fields, { calls }: Script): Fields | undefined {
  const isNamed = (value: unknown): boolean => textsOf(value).some((text) => TRANSFORMER.test(text));
  const transform = Object.values(fieldsOf(settings.transform)).find(isNamed);
  const preset = calls.find(({ name }) => TRANSFORMER.test(name));
  if (!transform && !preset && !isNamed(settings.preset)) return undefined;
  return fieldsOf(
    [listOf(transform)[1], fieldsOf(settings.globals)['ts-jest'], preset?.args[0]].find(isFields),
  );
}

function configOf(
  given: unknown,
  folder: string,
  { text }: Script,
  repository: Repository,
): string | undefined {
  if (given === false) return undefined;
  if (!isKnown(given)) {
    const [forAngular] = text.includes('jest-preset-angular')
      ? repository.configsAt('tsconfig.spec.json', folder)
      : [];
    return forAngular ?? repository.configFor(undefined, folder);
  }
  const starts = [folder, repository.packageAround(folder)?.folder ?? folder];
  return starts.flatMap((start) => repository.configsAt(given.replace('<rootDir>', folder), start))[0];
}

function readersOf(script: Script, settings: Fields, repository: Repository): Reader[] {
  const own = optionsOf(settings, script);
  if (!own) return [];
  const folder = resolveWritten(dirname(script.file), isKnown(settings.rootDir) ? settings.rootDir : '.');
  const given = own.tsconfig ?? own.tsConfig ?? own.tsConfigFile;
  const config = configOf(given, folder, script, repository);
  const { isolatedModules } = { ...repository.inherited(config, 'compilerOptions'), ...fieldsOf(given) };
  // From 29.3 the config's own `isolatedModules` switches the type checker off as well.
  const isIsolated =
    own.isolatedModules ?? (isolatedModules && repository.isAtLeast('ts-jest', folder, 29, 3));
  const entries = isIsolated || own.transpilation ? [] : testsOf(settings, folder, repository);
  if (!entries.length) return [];
  const site = { file: script.file, line: lineMatching(script, TRANSFORMER), folder };
  const rootsFromConfig = config ? rootsLoadedBy(folder, repository) : 'none';
  return [
    {
      ...site,
      tool: 'ts-jest',
      config,
      rootsFromConfig,
      entries,
      isEachAlone: true,
      options: compilerOptions(given, folder),
    },
  ];
}

export const jest: Tool = {
  inRepository: (repository) =>
    repository
      .named(/\/(package\.json|jest[\w.-]*\.([cm]?[jt]s|json)|[\w-]+\.jest\.[\w.]+)$/)
      .flatMap((file) => {
        const script = TRANSFORMER.test(repository.textOf(file)) ? repository.scriptAt(file) : undefined;
        if (!script) return [];
        // The settings may lie under a key, in a list of projects or in a call that wraps them.
        const found = script.objects.filter((one) => one.preset ?? one.transform);
        return (found.length ? found : [fieldsOf(script.exported)]).flatMap((one) =>
          readersOf(script, one, repository),
        );
      }),
};
