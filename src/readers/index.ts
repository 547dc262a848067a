// Finds everything that starts a compiler on the repository's files.
import { groupBy, reachable, unique } from '../collections';
import { isDeclarationFile, isSourceFile } from '../file-kinds';
import { dirname, isRelativeSpecifier, resolveWritten } from '../paths';
import { importedSpecifiers } from '../workspace/follow';
import { readTextOrEmpty } from '../workspace/read';
import { commandsInScript } from './commands/in-scripts';
import { type Call, callsIn } from './commands/programs';
import { findCommands } from './commands/sources';
import {
  doubtsAboutCall,
  doubtsAboutLoop,
  doubtsAboutScript,
  doubtsAboutText,
  MENTIONS_COMPILER,
  sourcesNamedIn,
  TASK_RUNNER,
} from './doubt';
import type { Reader, Search } from './reader';
import { Repository } from './repository';
import { TOOLS } from './tools';
import { hasUnknownFiles, tsc } from './tools/tsc';

const SCRIPT_NAME =
  /\/((grunt|gulp|jake)file|webpack|rollup|karma|build|make|compile|bundle|package-scripts)[^/]*$|\.(conf|config|jake)(\.[\w.-]+)?$/i;
const SCRIPT_FOLDER =
  /^\/(\.?(build|scripts?|tools?|tooling|configs?|tasks|bin|webpack|storybook)|(grunt|gulp|jake)[\w.-]*)\//i;
const OTHER_LANGUAGE =
  /\/((rake|cake)file|cmakelists\.txt|sconstruct|meson\.build|build\.(xml|gn|sbt|fsx|ninja|bazel)|pom\.xml|(grunt|gulp)file\.(coffee|ls))$|\.(rake|gradle|gradle\.kts|cake|cmake)$/i;
const MAYBE_BUILD = /\/(build|make|compile|setup|tasks|fabfile)\w*\.(py|rb|pl|php|coffee)$/i;
const STARTS_TOOL = /\b(tsc|tsgo|ts-node|tsup|tsdown|svelte-check|dts-bundle-generator)\b/;

/** Where a build file may be started: in its folder, its package's, or the root. */
function inFirstFolder(file: string, repository: Repository, read: (folder: string) => Reader[]): Reader[] {
  const own = dirname(file);
  for (const folder of unique([
    own,
    repository.packageAround(own)?.folder ?? own,
    repository.workspace.root,
  ])) {
    const readers = read(folder);
    if (readers.length) return readers;
  }
  return [];
}

function readersOfCall(call: Call, around: Call[], repository: Repository): Reader[] {
  const read = (folder: string): Reader[] => {
    const moved = { ...call, site: { ...call.site, folder } };
    if (!call.tool?.inCommand) return doubtsAboutCall(moved, repository);
    const isOpen = call.tool === tsc && hasUnknownFiles(moved);
    return [
      ...call.tool.inCommand(moved, repository),
      ...(isOpen ? doubtsAboutLoop(moved, around, repository) : []),
    ];
  };
  const { file, folder } = call.site;
  const isSettled = folder !== dirname(file) || file.endsWith('/package.json');
  return isSettled ? read(folder) : inFirstFolder(file, repository, read);
}

/** The JavaScript that builds: by its name, its place, a command that names it, or an import from another. */
function findScripts(calls: Call[], repository: Repository): Map<string, string> {
  const { root, isLeftAlone } = repository.workspace;
  const isCode = (file: string): boolean =>
    (isSourceFile(file) && !isDeclarationFile(file)) || /(\.jake|\/jakefile)$/i.test(file);
  const isPlaced = (file: string): boolean => {
    const home = repository.packageAround(dirname(file))?.folder ?? root;
    const isScript = /\.[cm]?js$/.test(file);
    const below = file.slice(home.length);
    if (SCRIPT_FOLDER.test(below)) return true;
    return below.includes('/src/')
      ? isScript && /webpack/.test(below)
      : SCRIPT_NAME.test(below) || (isScript && dirname(file) === home);
  };
  const named = calls.flatMap(({ args, site }) =>
    args
      .map((arg) => arg.replace(/^--\w+=/, ''))
      .filter((arg) => /^[\w./-]+$/.test(arg) && /[./]/.test(arg) && !/\.tsx?$/.test(arg))
      .flatMap((arg) => repository.moduleAt(resolveWritten(site.folder, arg)) ?? []),
  );
  const texts = new Map<string, string>();
  const isWanted = (file: string): boolean => isCode(file) && !isLeftAlone(file);
  reachable(
    [...repository.files().filter((file) => isCode(file) && isPlaced(file)), ...named].filter(isWanted),
    (file) => {
      const text = readTextOrEmpty(file);
      texts.set(file, text);
      if (!SCRIPT_NAME.test(file)) return [];
      return importedSpecifiers(text)
        .filter(isRelativeSpecifier)
        .flatMap((one) => repository.moduleAt(resolveWritten(dirname(file), one)) ?? [])
        .filter(isWanted);
    },
  );
  return texts;
}

function readersOfScript(file: string, text: string, repository: Repository): Reader[] {
  const path = file.slice(repository.workspace.root.length);
  const tools = TOOLS.filter(({ hint }) => hint && (hint.test(path) || hint.test(text)));
  const mayBeDoubted =
    !/\.conf(ig)?\./.test(path) &&
    (SCRIPT_NAME.test(path) || TASK_RUNNER.test(path)) &&
    sourcesNamedIn(text).length > 0;
  if (!tools.length && !mayBeDoubted && !STARTS_TOOL.test(text) && !MENTIONS_COMPILER.test(text)) return [];
  const script = repository.scriptAt(file);
  if (!script) return TASK_RUNNER.test(path) ? doubtsAboutText(file, dirname(file), repository) : [];
  const anywhere = (read: (folder: string) => Reader[]): Reader[] => inFirstFolder(file, repository, read);
  const calls = commandsInScript(script, dirname(file)).flatMap((command) =>
    callsIn(command, TOOLS, repository),
  );
  const understood = [
    ...tools.flatMap(({ inScript }) => anywhere((folder) => inScript?.(script, folder, repository) ?? [])),
    ...calls.filter(({ tool }) => tool).flatMap((call) => readersOfCall(call, [], repository)),
  ];
  return [...understood, ...anywhere((folder) => doubtsAboutScript(script, folder, understood, repository))];
}

/** One tool in one file often loads the same thing twice, as in a build and a watch script. */
function distinct(readers: Reader[]): Reader[] {
  const keyOf = ({ tool, file, config, takes, entries, options, isEachAlone }: Reader): string =>
    JSON.stringify([tool, file, config, takes, entries, options, isEachAlone]);
  return [...groupBy(readers, keyOf).values()].flatMap((same) => same.slice(0, 1));
}

export function findReaders(search: Search): Reader[] {
  const repository = new Repository(search);
  const calls = findCommands(repository).flatMap((command) => callsIn(command, TOOLS, repository));
  const byFile = groupBy(calls, ({ site }) => site.file);
  const foreign = [
    ...repository.named(OTHER_LANGUAGE),
    ...repository.named(MAYBE_BUILD).filter((file) => /\btsc\b/.test(readTextOrEmpty(file))),
  ];
  const readers = [
    ...calls.flatMap((call) => readersOfCall(call, byFile.get(call.site.file) ?? [], repository)),
    ...[...findScripts(calls, repository)].flatMap(([file, text]) => readersOfScript(file, text, repository)),
    ...TOOLS.flatMap((tool) => tool.inRepository?.(repository) ?? []),
    ...foreign.flatMap((file) =>
      inFirstFolder(file, repository, (folder) => doubtsAboutText(file, folder, repository)),
    ),
  ];
  return distinct(readers.filter(({ file }) => !search.workspace.isLeftAlone(file)));
}
