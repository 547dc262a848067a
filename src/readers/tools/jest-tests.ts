// Which files Jest takes for tests.
import picomatch from 'picomatch';
import { isDeclarationFile, isSourceFile } from '../../file-kinds';
import { contains, resolveWritten } from '../../paths';
import type { FilePattern } from '../reader';
import type { Repository } from '../repository';
import { globPattern, matchesPattern } from '../root-filter';
import { type Fields, isKnown, listOf, Regex, textsOf } from '../../syntax/values';

const DEFAULT_TESTS = { regex: String.raw`(/__tests__/.*|[./](test|spec))\.[cm]?[jt]sx?$` };

/** Jest tries each against a file's absolute path. One that this Node can't compile is left out. */
export function regexPatterns(written: unknown, root: string): FilePattern[] {
  const escapedRoot = root.replace(/[^\w/]/g, '\\$&');
  return listOf(written)
    .map((one) => (one instanceof Regex ? one.regex : one))
    .filter(isKnown)
    .flatMap((source) => {
      try {
        return { regex: new RegExp(source.replaceAll('<rootDir>', () => escapedRoot)).source };
      } catch {
        return [];
      }
    });
}

const fromRoot = (path: string): string => path.replace(/^<rootDir>\/?/, './');

function patternOfGlob(glob: string, root: string): FilePattern {
  const isAnywhere = !/^(<rootDir>|\/|[a-z]:)/i.test(glob);
  return isAnywhere
    ? { regex: picomatch.makeRe(glob, { dot: true }).source }
    : globPattern(fromRoot(glob), root);
}

/** What looks like a test, whether or not it is run. */
export function testPatterns({ testMatch, testRegex }: Fields, root: string): FilePattern[] {
  const patterns = [
    ...listOf(testMatch)
      .filter(isKnown)
      .filter((glob) => /^[^!]/.test(glob))
      .map((glob) => patternOfGlob(glob, root)),
    ...regexPatterns(testRegex, root),
  ];
  return patterns.length ? patterns : [DEFAULT_TESTS];
}

/** The tests and setup files. Jest stops at no package.json, so at a root it runs the tests of every package. */
export function filesRunBy(settings: Fields, root: string, repository: Repository): string[] {
  const tests = testPatterns(settings, root);
  const skipped = [
    ...regexPatterns([settings.testPathIgnorePatterns, settings.modulePathIgnorePatterns], root),
    ...listOf(settings.testMatch)
      .filter(isKnown)
      .flatMap((glob) => (/^![^(]/.test(glob) ? patternOfGlob(glob.slice(1), root) : [])),
  ];
  const roots = textsOf(settings.roots ?? '.').map((path) =>
    resolveWritten(root, isKnown(path) ? fromRoot(path) : '.'),
  );
  const isRun = (file: string): boolean =>
    roots.some((one) => contains(one, file)) &&
    tests.some((pattern) => matchesPattern(file, pattern)) &&
    !skipped.some((pattern) => matchesPattern(file, pattern));
  const { setupFiles, setupFilesAfterEnv, setupTestFrameworkScriptFile, globalSetup, globalTeardown } =
    settings;
  const setups = [setupFiles, setupFilesAfterEnv, setupTestFrameworkScriptFile, globalSetup, globalTeardown];
  return [
    ...repository.files().filter((file) => isSourceFile(file) && !isDeclarationFile(file) && isRun(file)),
    ...repository.sources(listOf(setups).filter(isKnown).map(fromRoot), root),
  ];
}
