// Finds everything that starts a compiler on the repository's files.
import { groupBy, unique, uniqueBy } from '../collections';
import { isSourceFile } from '../file-kinds';
import { dirname, pathBelow } from '../paths';
import { findBuildScripts } from './build-scripts';
import { commandsInScript } from './commands/in-scripts';
import { withRanges } from './commands/ranges';
import { type Call, callsIn } from './commands/programs';
import { findCommands } from './commands/sources';
import type { WrittenCommand } from './commands/words';
import { doubtsAboutCommand, doubtsAboutFiles } from './doubt/in-commands';
import { doubtsAboutScript, mayCompile, TASK_RUNNER } from './doubt/in-scripts';
import { doubtsAboutText } from './doubt/in-text';
import { joinedFileOf } from './options';
import type { Reader, Search } from './reader';
import { Repository } from './repository';
import { TOOLS } from './tools';
import { readersOfOtherProgram } from './tools/given-config';
import { hasUnknownFiles, tsc } from './tools/tsc';

/** Must have settled before `findReaders` is called. */
export { loadShellParser as prepareReaders } from './commands/parser';

const OTHER_LANGUAGE =
  /\/((rake|cake)file|cmakelists\.txt|sconstruct|meson\.build|build\.(xml|gn|sbt|fsx|ninja|bazel)|pom\.xml|(grunt|gulp)file\.(coffee|ls))$|\.(rake|gradle|gradle\.kts|cake|cmake)$/i;
const MAYBE_BUILD = /\/(build|make|compile|setup|tasks|fabfile)\w*\.(py|rb|pl|php|coffee)$/i;
const STARTS_TOOL = /\b(tsc|tsgo|ts-node|tsup|tsdown|svelte-check|dts-bundle-generator)[\s'"`/.]/;

/** A build file may be started in its folder, its package's, or the root: the one where its paths lead to files. */
function inFirstFolder(file: string, repository: Repository, read: (folder: string) => Reader[]): Reader[] {
  const own = dirname(file);
  const attempts = unique([own, repository.packageAround(own)?.folder ?? own, repository.workspace.root]).map(
    read,
  );
  const namesFiles = ({ entries }: Reader): boolean => entries !== 'any' && entries.length > 0;
  return attempts.find((readers) => readers.some(namesFiles)) ?? attempts.find(({ length }) => length) ?? [];
}

function readersOfCall(call: Call, around: Call[], repository: Repository): Reader[] {
  const read = (folder: string): Reader[] => {
    const command = { ...call, site: { ...call.site, folder } };
    if (!call.tool?.inCommand) {
      return [...readersOfOtherProgram(command, repository), ...doubtsAboutCommand(command, repository)];
    }
    return call.tool.inCommand(command, repository);
  };
  const { site, program, args, places, launcher, isShared } = call;
  const isSettled = site.folder !== dirname(site.file) || site.file.endsWith('/package.json');
  const readers = isSettled ? read(site.folder) : inFirstFolder(site.file, repository, read);
  const named = readers.flatMap(({ entries }) => (entries === 'any' ? [] : entries));
  const isOpen = call.tool === tsc && hasUnknownFiles(call, repository);
  // After a `cd` to a folder that is not known, the names lead nowhere from here.
  const lost =
    call.tool === tsc && !readers.length && !call.isGuess ? doubtsAboutCommand(call, repository) : [];
  return [...readers, ...lost, ...(isOpen ? doubtsAboutFiles(call, named, around, repository) : [])].map(
    (reader) =>
      reader.file === site.file && reader.range === site.range
        ? { command: { program, args, places, launcher, isShared }, ...reader }
        : reader,
  );
}

function readersOfScript(file: string, repository: Repository): Reader[] {
  const text = repository.textOf(file);
  const path = pathBelow(repository.workspace.root, file);
  const tools = TOOLS.filter(({ hint }) => hint && (hint.test(path) || hint.test(text)));
  const isSuspect = /\.\{?[cm]?ts/.test(text) && mayCompile(path, text);
  if (!tools.length && !isSuspect && !STARTS_TOOL.test(text)) return [];
  const anywhere = (read: (folder: string) => Reader[]): Reader[] => inFirstFolder(file, repository, read);
  const script = repository.scriptAt(file);
  if (!script) {
    return TASK_RUNNER.test(path) ? anywhere((folder) => doubtsAboutText(file, folder, repository)) : [];
  }
  const calls = withRanges(
    commandsInScript(script, repository).flatMap((command) => callsIn(command, TOOLS, repository)),
  );
  const understood = [
    ...tools.flatMap(({ inScript }) => anywhere((folder) => inScript?.(script, folder, repository) ?? [])),
    ...calls.filter(({ tool }) => tool).flatMap((call) => readersOfCall(call, [], repository)),
  ];
  return [
    ...understood,
    ...(isSuspect ? anywhere((folder) => doubtsAboutScript(script, folder, understood, repository)) : []),
  ];
}

/** Where a glob feeds joined output, the directives alone fix the order: no file may count on another coming first. */
function withOpenOrder(reader: Reader, repository: Repository): Reader {
  const { isGlobbed, isOrdered, options, config } = reader;
  const joins = (): boolean =>
    Boolean(isOrdered ?? joinedFileOf({ ...repository.inherited(config, 'compilerOptions'), ...options }));
  return isGlobbed && joins() ? { ...reader, isEachAlone: true } : reader;
}

/** One tool in one file often loads the same thing twice, as in a build and a watch script. */
function distinct(readers: Reader[]): Reader[] {
  const keyOf = (reader: Reader): string => {
    const { tool, file, config, rootsFromConfig, rootFilter, entries, options, isEachAlone } = reader;
    return JSON.stringify([tool, file, config, rootsFromConfig, rootFilter, entries, options, isEachAlone]);
  };
  return [...groupBy(readers, keyOf).values()].flatMap((same) => {
    const [first, ...repeats] = uniqueBy(same, ({ line, range, allOptions }) =>
      JSON.stringify([line, range?.start, allOptions]),
    );
    return !first ? [] : repeats.length ? { ...first, repeats } : first;
  });
}

function readersIn(repository: Repository): Reader[] {
  const calls = withRanges(
    findCommands(TOOLS, repository).flatMap((command) => callsIn(command, TOOLS, repository)),
  );
  const byFile = groupBy(calls, ({ site }) => site.file);
  const inOtherLanguages = [
    ...repository.named(OTHER_LANGUAGE),
    ...repository.named(MAYBE_BUILD).filter((file) => /\btsc\b/.test(repository.textOf(file))),
  ];
  const readers = [
    ...calls.flatMap((call) => readersOfCall(call, byFile.get(call.site.file) ?? [], repository)),
    ...findBuildScripts(calls, repository).flatMap((file) => readersOfScript(file, repository)),
    ...TOOLS.flatMap((tool) => tool.inRepository?.(repository) ?? []),
    ...inOtherLanguages.flatMap((file) =>
      inFirstFolder(file, repository, (folder) => doubtsAboutText(file, folder, repository)),
    ),
  ];
  return readers
    .filter(({ file }) => !repository.workspace.isLeftAlone(file))
    .map((reader) => withOpenOrder(reader, repository));
}

/** The commands that one build file holds. */
export function commandsOf(file: string, search: Search): WrittenCommand[] {
  const repository = new Repository(search, true);
  const script = isSourceFile(file) ? repository.scriptAt(file) : undefined;
  const all = script ? commandsInScript(script, repository) : findCommands(TOOLS, repository);
  return all.filter(({ site }) => site.file === file);
}

export function findReaders(search: Search): Reader[] {
  const repository = new Repository(search, true);
  const readers = readersIn(repository);
  // A build file that branches is read both ways, and each way must hold.
  const otherwise = repository.hasBranches() ? readersIn(new Repository(search, false)) : [];
  return distinct([...readers, ...otherwise]);
}
