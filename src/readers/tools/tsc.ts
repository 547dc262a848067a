// tsc and the programs that take its command line.
import { reachable } from '../../collections';
import { dirname, isFile, resolveWritten } from '../../paths';
import { shellLine } from '../../shell-words';
import { readTextOrEmpty } from '../../workspace/read';
import { adviseConfig, adviseFlags } from '../advice';
import { compilerOptions, readCompilerLine } from '../options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { fieldsOf, isKnown, listOf, UNKNOWN } from '../../syntax/values';
import type { Command, Tool } from '../tool';

/** A response file holds words, and only double quotes group them. */
function withResponseFiles(args: string[], folder: string): string[] {
  return args.flatMap((arg) => {
    if (!arg.startsWith('@')) return arg;
    const file = resolveWritten(folder, arg.slice(1));
    if (!isFile(file)) return /^@[\w-]+\/[\w-]+$/.test(arg) ? arg : UNKNOWN;
    return [...readTextOrEmpty(file).matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  });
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
export function hasUnknownFiles({ args, site }: Command): boolean {
  const { flags, operands } = readCompilerLine(withResponseFiles(args, site.folder));
  return !(flags.p ?? flags.project ?? flags.b ?? flags.build) && operands.includes(UNKNOWN);
}

export function readersOfCompilerLine({ program, args, site }: Command, repository: Repository): Reader[] {
  const words = withResponseFiles(args, site.folder);
  const { flags, operands } = readCompilerLine(words);
  if (['v', 'version', 'h', 'help', 'init', 'clean', 'showconfig'].some((name) => flags[name])) return [];
  const options = compilerOptions(flags, site.folder);
  const ofProject = (tool: string, config: string): Reader => ({
    ...site,
    tool,
    config,
    rootsFromConfig: 'all',
    entries: [],
    options,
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
  const reader: Reader = { ...site, tool: program, rootsFromConfig: 'none', ...roots, isEachAlone, options };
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
