// Reads how package scripts call the compiler: on which files or configs, and with which flags.
import picomatch from 'picomatch';
import { configOfProject, isSourceFile } from '../file-kinds';
import { basename, contains, dirname, isFile, relative, resolveWritten, shown } from '../paths';
import { typesFileFor } from './follow';
import { asRecord, type Package, readPackage } from './packages';
import { readTextOrEmpty } from './read';

export interface CompilerCall {
  /** For example: the script "build" in package.json. */
  caller: string;
  tool: string;
  /** The sources that it is handed directly. It then reads no config's `files`. */
  entries: string[];
  configs: string[];
  /** Flags that count as if the config had set them. */
  bundles: boolean;
  emitsDeclarations: boolean;
}

const TOOL = /(?:^|[\\/])(tsc|tsgo|vue-tsc|dts-bundle-generator)(?:\.c?js|\.cmd)?$/;
const TAKES_PATH = /^(-o|-p|--project|--config|--out|--out-?file|--\w+Dir|--baseUrl|--types|--typeRoots)$/i;

function wordsOf(command: string): string[] {
  return [...command.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map(
    (match) => match[1] ?? match[2] ?? match[3] ?? '',
  );
}

function sourcesNamedBy(word: string, cwd: string, repositoryFiles: string[]): string[] {
  const path = resolveWritten(cwd, word);
  if (!isSourceFile(word)) {
    return ['.ts', '.tsx', '.d.ts']
      .map((extension) => path + extension)
      .filter(isFile)
      .slice(0, 1);
  }
  if (!/[*?{]/.test(word)) return [typesFileFor(path) ?? []].flat();
  const matches = picomatch(word.replace(/^\.\//, ''));
  return repositoryFiles.filter((file) => contains(cwd, file) && matches(relative(cwd, file)));
}

function describeCall(
  tool: string,
  written: string[],
  cwd: string,
  repositoryFiles: string[],
): Omit<CompilerCall, 'caller'> {
  const words = written.flatMap((word) =>
    word.startsWith('@') && isFile(resolveWritten(cwd, word.slice(1)))
      ? wordsOf(readTextOrEmpty(resolveWritten(cwd, word.slice(1))))
      : word,
  );
  const has = (flag: RegExp): boolean =>
    words.some((word, at) => flag.test(word) && words[at + 1] !== 'false');
  const valuesOf = (flag: RegExp): string[] => words.filter((_, at) => flag.test(words[at - 1] ?? ''));
  const operands = words.filter((word, at) => !word.startsWith('-') && !TAKES_PATH.test(words[at - 1] ?? ''));
  const listed = valuesOf(/^--config$/).flatMap((config) => [
    ...readTextOrEmpty(resolveWritten(cwd, config)).matchAll(/filePath["']?\s*:\s*["'`]([^"'`]+)/g),
  ]);

  const builds = has(/^(-b|--build)$/);
  const inputs = builds ? [] : [...operands, ...listed.map(([, path = '']) => path)];
  const entries = inputs.flatMap((input) => sourcesNamedBy(input, cwd, repositoryFiles));
  const projects = builds ? operands : valuesOf(/^(-p|--project)$/);
  const configs = (projects.length || entries.length ? projects : ['.'])
    .map((project) => resolveWritten(cwd, project))
    .map(configOfProject);
  return {
    tool,
    entries,
    configs: configs.filter(isFile),
    bundles: has(/^--out(File)?$/i),
    emitsDeclarations: !builds && has(/^(-d|--declaration)$/i),
  };
}

function* callsIn(
  script: string,
  folder: string,
  repositoryFiles: string[],
): Generator<Omit<CompilerCall, 'caller'>> {
  let cwd = folder;
  for (const command of script.split(/&&|\|\||[;&|]/)) {
    const words = wordsOf(command);
    if (words[0] === 'cd' && words[1]) cwd = resolveWritten(cwd, words[1]);
    const at = words.findIndex((word) => TOOL.test(word));
    const tool = TOOL.exec(words[at] ?? '')?.[1];
    if (tool) yield describeCall(tool, words.slice(at + 1), cwd, repositoryFiles);
    // Runners such as concurrently take whole commands in quotes.
    else for (const word of words) if (/\s/.test(word)) yield* callsIn(word, cwd, repositoryFiles);
  }
}

/** The calls in every package of the repository, as a script may reach into its neighbour. */
export function compilerCalls(repositoryFiles: string[]): CompilerCall[] {
  const packages = repositoryFiles
    .filter((file) => basename(file) === 'package.json')
    .flatMap((file): Package | [] => readPackage(dirname(file)) ?? []);
  return packages.flatMap(({ folder, manifest }) =>
    Object.entries(asRecord(manifest.scripts)).flatMap(([name, script]) =>
      [...callsIn(String(script), folder, repositoryFiles)].map((call) => ({
        ...call,
        caller: `the script "${name}" in ${shown(`${folder}/package.json`)}`,
      })),
    ),
  );
}
