// tsc and the programs that take its command line.
import { reachable } from '../../collections';
import { dirname, resolveWritten } from '../../paths';
import { shellLine } from '../../shell-words';
import { adviseConfig, adviseFlags } from '../advice';
import { Excerpt } from '../commands/excerpt';
import { textsOfWords, type Word } from '../commands/words';
import { assumingLeast } from '../known-options';
import { allOptionsIn, compilerOptions, readCompilerLine } from '../options';
import type { CommandLine, Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { fieldsOf, isKnown, listOf, UNKNOWN } from '../../syntax/values';
import type { Command, Tool } from '../tool';
import { remedyForLine } from './tsc-remedy';

const COMPILES_NOTHING = ['v', 'version', 'help', 'all', 'init', 'clean', 'showconfig'];

/** The line as the compiler sees it. A response file holds words, and only double quotes group them. */
function withResponseFiles(
  { program, args, places = [], launcher, isShared, site }: Command,
  repository: Repository,
): CommandLine {
  const words = args.flatMap((text, at): Word | Word[] => {
    const word = { text, place: places[at + 1] };
    if (!text.startsWith('@')) return word;
    const file = resolveWritten(site.folder, text.slice(1));
    if (!repository.exists(file)) return /^@[\w-]+\/[\w-]+$/.test(text) ? word : { text: UNKNOWN };
    const source = Excerpt.ofFile(file, repository).within('response-file');
    return [...source.text.matchAll(/"([^"]*)"|\S+/g)].map(({ 0: written, 1: quoted, index }) => {
      // One that the build writes would lose an edit.
      const place = repository.holds(file) ? source.placeOf(index, index + written.length) : undefined;
      return { text: quoted ?? written, place: place && { ...place, origin: 'response-file' } };
    });
  });
  return {
    program,
    args: textsOfWords(words),
    places: [places[0], ...words.map(({ place }) => place)],
    launcher,
    isShared,
  };
}

function referencesOf(config: string, repository: Repository): string[] {
  return listOf(repository.readConfig(config)?.json.references).flatMap((reference) =>
    repository.configsAt(fieldsOf(reference).path, dirname(config)),
  );
}

export function withReferences(configs: string[], repository: Repository): string[] {
  return [...reachable(configs, (config) => referencesOf(config, repository))];
}

/** Whether the line hands the compiler files that only running the build would tell. */
export function hasUnknownFiles(command: Command, repository: Repository): boolean {
  const { flags, operands } = readCompilerLine(withResponseFiles(command, repository).args);
  const isUnknown = (operand: string): boolean =>
    operand.includes(UNKNOWN) && !/\.[cm]?[jt]sx?$/.test(operand);
  return (
    !['p', 'project', 'b', 'build', ...COMPILES_NOTHING].some((name) => flags[name]) &&
    operands.some(isUnknown)
  );
}

export function readersOfCompilerLine(written: Command, repository: Repository): Reader[] {
  const command = withResponseFiles(written, repository);
  const { unknownFlag } = readCompilerLine(command.args);
  return readersOfWords(command, written.site, repository).flatMap((reader) =>
    assumingLeast({ ...reader, command }, unknownFlag && `its option \`${unknownFlag}\``),
  );
}

function readersOfWords(command: CommandLine, site: Site, repository: Repository): Reader[] {
  const { program, args: words } = command;
  const line = readCompilerLine(words);
  const { flags, operands } = line;
  if (COMPILES_NOTHING.some((name) => flags[name])) return [];
  const options = compilerOptions(flags, site.folder);
  // Files beside `-p` are an error, which a rewritten line must not gain.
  const stray = (flags.p ?? flags.project) && operands.length ? { operands } : {};
  const unread = { p: undefined, project: undefined, ignoreconfig: undefined };
  const allOptions = allOptionsIn({ ...flags, ...stray, ...unread }, site.folder);
  const ofProject = (tool: string, config: string): Reader => ({
    ...site,
    tool,
    config,
    rootsFromConfig: 'all',
    entries: [],
    options,
    allOptions,
  });
  const named = operands.filter((operand) => operand !== UNKNOWN);

  if (flags.b ?? flags.build) {
    const configs = (named.length ? named : ['.']).flatMap((one) => repository.configsAt(one, site.folder));
    return withReferences(configs, repository).map((config) => ofProject(`${program} -b`, config));
  }
  const project = flags.p ?? flags.project;
  if (project ?? !named.length) {
    const configs = project
      ? repository.configsAt(project, site.folder)
      : [repository.configFor(undefined, site.folder) ?? []].flat();
    return configs.map((config) => ofProject(program, config));
  }
  const roots = repository.roots(named, site.folder);
  // A path with an unknown part is one file of a loop or a pattern rule.
  const isEachAlone = named.every(isKnown) ? undefined : true;
  const reader: Reader = {
    ...site,
    tool: program,
    rootsFromConfig: 'none',
    ...roots,
    isEachAlone,
    options,
    allOptions,
    remedy: remedyForLine(command, line, site),
  };
  // The line's own lists would hide those of the config.
  const isList = (word = ''): boolean => /^--(lib|types)$/i.test(word);
  const kept = words.filter(
    (word, at) => !operands.includes(word) && !isList(word) && !isList(words[at - 1]),
  );
  const lineFor = (config: string): string => shellLine([program, '-p', config, ...kept]);
  if (!roots.entries.length) return [];
  return [kept.every(isKnown) ? adviseFlags(reader, repository, lineFor) : adviseConfig(reader, repository)];
}

export const tsc: Tool = {
  programs: /^(tsc|tsgo|ttsc|tspc|ntsc|ngc|tsc-watch|tsc-silent)$/,
  inCommand: readersOfCompilerLine,
};
