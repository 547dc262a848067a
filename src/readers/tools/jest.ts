// ts-jest compiles each test, also one that the config leaves out, together with the config's other files.
import { dirname, isFile, resolveWritten } from '../../paths';
import { compilerOptions, inherited } from '../options';
import type { Reader, Takes } from '../reader';
import type { Repository } from '../repository';
import { lineMatching, type Script } from '../syntax/script';
import { type Fields, fieldsOf, isFields, isKnown, leavesOf, listOf, textsOf } from '../syntax/values';
import type { Tool } from '../tool';

const TRANSFORMER = /ts-jest|jest-preset-angular/;
const TEST = /(\/__tests__\/.*|[./](test|spec))(?<!\.d)\.[cm]?tsx?$/;

function takenBy(folder: string, repository: Repository): Takes {
  if (repository.isAtLeast('ts-jest', folder, 26) || repository.isAtLeast('jest-preset-angular', folder, 9)) return 'all';
  return repository.isAtLeast('ts-jest', folder, 25, 5) ? 'files' : 'none';
}

function testsOf(settings: Fields, root: string, repository: Repository): string[] {
  const paths = (value: unknown): string[] => textsOf(value).map((path) => path.replace(/^(!?)<rootDir>/, '$1.'));
  const home = repository.packageAround(root);
  const patterns = listOf(settings.testRegex).filter(isKnown).flatMap((source) => {
    try {
      return new RegExp(source);
    } catch {
      return [];
    }
  });
  const tests = settings.testMatch
    ? repository.sources(paths(settings.testMatch), root)
    : repository.filesIn(root).filter((file) => (patterns.length ? patterns : [TEST]).some((pattern) => pattern.test(file)));
  const roots = paths(settings.roots ?? '.').map((path) => `${resolveWritten(root, path)}/`);
  return [
    ...tests.filter((file) => roots.some((one) => file.startsWith(one)) && repository.packageAround(dirname(file)) === home),
    ...repository.sources(paths([settings.setupFiles, settings.setupFilesAfterEnv, settings.globalSetup]), root),
  ].filter((file) => /\.[cm]?tsx?$/.test(file));
}

function readersOf(script: Script, settings: Fields, repository: Repository): Reader[] {
  const transforms = Object.values(fieldsOf(settings.transform)).filter((one) => TRANSFORMER.test(String(textsOf(one)[0])));
  const presets = script.calls.filter(({ name }) => TRANSFORMER.test(name));
  if (!transforms.length && !presets.length && !leavesOf(settings.preset).some(({ value }) => isKnown(value) && TRANSFORMER.test(value))) return [];
  const own = fieldsOf([...transforms.map((one) => listOf(one)[1]), fieldsOf(settings.globals)['ts-jest'], presets[0]?.args[0]].find(isFields));
  const folder = resolveWritten(dirname(script.file), isKnown(settings.rootDir) ? settings.rootDir : '.');
  const given = own.tsconfig ?? own.tsConfig ?? own.tsConfigFile;
  const path = isKnown(given) ? given.replace('<rootDir>', folder) : undefined;
  const isAngular = /jest-preset-angular/.test(script.text) && isFile(`${folder}/tsconfig.spec.json`);
  const config = given === false ? undefined : repository.configFor(path ?? (isAngular ? 'tsconfig.spec.json' : undefined), folder) ?? repository.configFor(path, repository.packageAround(folder)?.folder ?? folder);
  const options = { ...inherited(config ? repository.readConfig(config) : undefined, 'compilerOptions'), ...fieldsOf(given) };
  // From 29.3 the config's own `isolatedModules` switches the type checker off as well.
  if (own.isolatedModules || own.transpilation || (options.isolatedModules && repository.isAtLeast('ts-jest', folder, 29, 3))) return [];
  const site = { file: script.file, line: lineMatching(script, TRANSFORMER), folder };
  const takes = config ? takenBy(folder, repository) : 'none';
  const entries = testsOf(settings, folder, repository);
  return config || entries.length ? [{ ...site, tool: 'ts-jest', config, takes, entries, isEachAlone: true, options: compilerOptions(given, folder) }] : [];
}

export const jest: Tool = {
  inRepository: (repository) =>
    repository.named(/\/(package\.json|jest[\w.-]*\.([cm]?[jt]s|json)|[\w-]+\.jest\.[\w.]+)$/).flatMap((file) => {
      const script = TRANSFORMER.test(repository.textOf(file)) ? repository.scriptAt(file) : undefined;
      const whole = fieldsOf(script?.exported);
      const settings = file.endsWith('/package.json') ? fieldsOf(whole.jest) : whole;
      return script ? [settings, ...listOf(settings.projects).filter(isFields)].flatMap((one) => readersOf(script, one, repository)) : [];
    }),
};
