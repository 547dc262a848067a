// Keeps the output of a build at its paths, when its sources come to lie in two configs.
import type { ConfigFile } from '../changes/config-file';
import { optionOf, pathOption } from '../changes/config-options';
import { isAtLeast } from '../compiler/compiler';
import { isCompilable } from '../file-kinds';
import { commonFolder, dirname } from '../paths';
import { routeToFolder, type Step } from './split';
import { ownFilesOf, type Survey } from './survey';

const countsFromConfig = (config: ConfigFile, survey: Survey): boolean =>
  Boolean(optionOf(config, 'composite')) || isAtLeast(survey.compilerOf(config.path).version, 6);

const sourcesOf = ({ path }: ConfigFile, survey: Survey): string[] =>
  ownFilesOf(survey.programOf(path)).filter(isCompilable);

/** The folder from which the paths of the output count, where no `rootDir` says so. */
export function impliedRootDir(config: ConfigFile, survey: Survey): string | undefined {
  if (pathOption(config, 'rootDir')) return undefined;
  return countsFromConfig(config, survey) ? dirname(config.path) : commonFolder(sourcesOf(config, survey));
}

/** Without `files`, the sources that remain may share a deeper folder, and their output would move up. */
export function stepsToHoldOutput(
  config: ConfigFile,
  rootDir: string,
  files: string[],
  survey: Survey,
): Step[] {
  const remaining = sourcesOf(config, survey).filter((file) => !files.includes(file));
  if (countsFromConfig(config, survey) || commonFolder(remaining) === rootDir) return [];
  return [
    {
      file: config.path,
      why: 'Its "rootDir" keeps the output where it was.',
      configure: (editor) =>
        editor.set(config.path, ['compilerOptions', 'rootDir'], routeToFolder(rootDir, config.path)),
    },
  ];
}
