// ts-jest compiles each test, also one that the config leaves out, together with those of the config's files that don't
// look like tests. Read in 25.5, 26.5, 27.1, 29.1 and 29.4.
import { groupBy } from '../../collections';
import { isJavaScriptFile } from '../../file-kinds';
import { resolveWritten } from '../../paths';
import { assumingLeast, type KnownOptions, notUnderstood } from '../known-options';
import { layered } from '../layered-settings';
import { compilerOptions } from '../options';
import type { Reader, RootsFromConfig, Site } from '../reader';
import type { Repository } from '../repository';
import { matchesPattern } from '../root-filter';
import { type Fields, fieldsOf, isFields, isKnown, listOf, Unevaluated, UNKNOWN } from '../../syntax/values';
import { filesRunBy, regexPatterns, testPatterns } from './jest-tests';

export const TS_JEST = /ts-jest|jest-preset-angular/;

const KNOWN: KnownOptions = {
  modelled: 'tsconfig tsConfig tsConfigFile',
  // `isolatedModules` switches checking off only where it is plainly true.
  harmless: `isolatedModules transpilation compiler astTransformers diagnostics babelConfig stringifyContentPathRegex
    useESM packageJson typeCheck enableTsDiagnostics useBabelrc skipBabel ignoreCoverageForDecorators
    ignoreCoverageForAllDecorators processWithEsbuild`,
};

export interface JestProject {
  /** Its folder is Jest's `rootDir`. */
  site: Site;
  cwd: string;
  settings: Fields;
  doubt: string | undefined;
}

type IsAtLeast = (major: number, minor?: number) => boolean;

/** jest-preset-angular brings ts-jest 27 or later from 9 on. */
function versionFor({ site }: JestProject, repository: Repository): IsAtLeast {
  const { folder } = site;
  return (major, minor) =>
    repository.isAtLeast('ts-jest', folder, major, minor) ||
    (major <= 27 && repository.isAtLeast('jest-preset-angular', folder, 9));
}

const rootsLoadedBy = (isAtLeast: IsAtLeast): RootsFromConfig =>
  isAtLeast(26) ? 'all' : isAtLeast(25, 5) ? 'files' : 'none';

/** `.mts` came in 28.0.8, and `.cts` in 29.1.4. */
const extensionsLoadedBy = (isAtLeast: IsAtLeast): string =>
  `\\.${isAtLeast(29, 2) ? '[cm]?' : isAtLeast(29) ? 'm?' : ''}tsx?$`;

function configOf(given: unknown, { site, cwd }: JestProject, repository: Repository): string | undefined {
  if (given === false) return undefined;
  if (!isKnown(given)) return repository.configFor(undefined, site.folder);
  const path = given.replace(/^<rootDir>\/?/, () => `${site.folder}/`);
  return [cwd, site.folder].flatMap((start) => repository.configsAt(path, start))[0];
}

/** The value in `transform` that gets the file. A computed pattern is taken to be one for TypeScript. */
function transformOf(file: string, { settings, site }: JestProject): unknown {
  return Object.entries(fieldsOf(settings.transform)).find(([pattern, value]) =>
    isKnown(pattern)
      ? regexPatterns(pattern, site.folder).some((one) => matchesPattern(file, one))
      : !(value instanceof Unevaluated),
  )?.[1];
}

/** What is hidden of a transform that may be ts-jest, where it is not plainly that. `undefined` for any other. */
function hiddenTransform(name: unknown, project: JestProject, repository: Repository): string | undefined {
  const { folder } = project.site;
  if (isKnown(name)) {
    const own = repository.moduleAt(resolveWritten(folder, name.replace('<rootDir>', '.')));
    return own && TS_JEST.test(repository.textOf(own)) ? `its transformer \`${name}\`` : undefined;
  }
  if (!repository.siteOfDependency('ts-jest', folder)) return undefined;
  const isHidden = UNKNOWN in project.settings || UNKNOWN in fieldsOf(project.settings.transform);
  return name !== undefined || isHidden ? 'a computed part of its options' : undefined;
}

function readersWith(
  transform: unknown,
  entries: Reader['entries'],
  project: JestProject,
  repository: Repository,
): Reader[] {
  const [name, inTransform] = listOf(transform);
  const isPlain = typeof name === 'string' && TS_JEST.test(name);
  const hidden = isPlain ? undefined : hiddenTransform(name, project, repository);
  if (!isPlain && !hidden) return [];
  const layers = [fieldsOf(project.settings.globals)['ts-jest'], inTransform];
  const own = layered(layers.map(fieldsOf));
  const given = own.tsconfig ?? own.tsConfig ?? own.tsConfigFile;
  const config = configOf(given, project, repository);
  const isAtLeast = versionFor(project, repository);
  const { isolatedModules, target } = {
    ...repository.inherited(config, 'compilerOptions'),
    ...fieldsOf(given),
  };
  // From 29.3 the config's own `isolatedModules` switches the type checker off as well.
  const isIsolated = (own.isolatedModules ?? (isAtLeast(29, 3) && isolatedModules)) === true;
  if (isIsolated || (entries === 'any' && !config)) return [];
  const { site, settings } = project;
  const defaults = !target && isAtLeast(27) ? { target: 'es2015' } : {};
  const reader: Reader = {
    ...site,
    tool: 'ts-jest',
    config,
    rootsFromConfig: config ? rootsLoadedBy(isAtLeast) : 'none',
    rootFilter: {
      include: [{ regex: extensionsLoadedBy(isAtLeast) }],
      exclude: testPatterns(settings, site.folder),
    },
    entries,
    isEachAlone: true,
    options: compilerOptions({ ...defaults, ...fieldsOf(given) }, site.folder),
    advice: adviceFor(config, given, isAtLeast),
  };
  const doubt = hidden ?? project.doubt ?? layers.map((layer) => notUnderstood(layer, KNOWN)).find(Boolean);
  // It compiles only what the tests reach, so a doubt adds no entry.
  return assumingLeast(doubt ? { ...reader, rootsFromConfig: 'none' } : reader, doubt);
}

function adviceFor(config: string | undefined, given: unknown, isAtLeast: IsAtLeast): string {
  if (!config) return "To convert it, name a config in ts-jest's option `tsconfig`.";
  if (!isAtLeast(26)) return 'To convert it, update ts-jest to 26 or later.';
  if (isFields(given) && (given.lib ?? given.types)) {
    return "If ts-jest's option `tsconfig` sets `lib` or `types`, move that into the config.";
  }
  return 'ts-jest leaves out what Jest takes for a test, and before 29.2 a `.cts` file. To convert it, move or rename such a target.';
}

export function readersOfTsJest(project: JestProject, repository: Repository): Reader[] {
  const { site, settings } = project;
  const files = filesRunBy(settings, site.folder, repository);
  const inTypeScript = files.filter((file) => !isJavaScriptFile(file));
  const ofTests = [...groupBy(inTypeScript, (file) => transformOf(file, project))].flatMap(
    ([transform, entries]) => readersWith(transform, entries, project, repository),
  );
  if (inTypeScript.length === files.length) return ofTests;
  // A test in JavaScript may import any source, which is then the first that ts-jest gets.
  return [
    ...ofTests,
    ...readersWith(transformOf(`${site.folder}/any.ts`, project), 'any', project, repository),
  ];
}
