// Finds the program that a command really starts, behind npx, cross-env, concurrently and their like.
import { contains, resolveWritten } from '../../paths';
import { HARMLESS_PROGRAM } from '../harmless';
import type { Repository } from '../repository';
import { fieldsOf, isKnown, UNKNOWN } from '../../syntax/values';
import { type Command, type Tool, valuesOf } from '../tool';
import { commandsIn, type Words } from './shell';

export interface Call extends Command {
  /** Missing for a program that is no reader, or is unknown. */
  tool?: Tool;
}

const MANAGER = /^(npm|pnpm|yarn|bun|lerna)$/;
const INSTALLS = /^(install|i|add|remove|uninstall|update|upgrade|view|ls|why|link)$/;
/** Harmless by themselves, but they run what follows. */
const RUNS_ANOTHER = /^(node|nodemon|bun|nyc|c8|istanbul|find)$/;
const DEEPEST = 6;

export const programOf = (word: string): string =>
  word.replace(/^.*[\\/]/, '').replace(/\.([cm]?js|cmd|exe)$|(?<=.)@.*/i, '');

/** Where a package manager's flags make the command run. */
function foldersOf(before: string[], folder: string, repository: Repository): string[] {
  if (!before.some((word) => MANAGER.test(word))) return [folder];
  const [moved] = valuesOf(before, /^(-C|--cwd|--dir|--prefix)$/);
  if (moved) return [resolveWritten(folder, moved)];
  const names = valuesOf(before, /^(workspace|--workspace|-w|--filter|-F|--scope)$/);
  const isEach = before.some((word) => /^(-r|--recursive|--workspaces|-ws|workspaces|lerna)$/.test(word));
  const chosen = repository
    .packages()
    .filter((one) =>
      names.length
        ? names.some((name) => name === one.manifest.name || resolveWritten(folder, name) === one.folder)
        : isEach && one.folder !== folder && contains(folder, one.folder),
    );
  return chosen.length ? chosen.map((one) => one.folder) : [folder];
}

/** For `npm run compile -- --flag`: the script with those arguments. Without any, it is read where it stands. */
function scriptRunBy({ words, site, env }: Words, repository: Repository): Words[] | undefined {
  const [manager = '', ...rest] = words;
  const [name = '', ...args] = rest.filter((word) => !/^(run|run-script|-s|--silent|--)$/.test(word));
  const owner = MANAGER.test(manager) ? repository.packageAround(site.folder) : undefined;
  const text = fieldsOf(owner?.manifest.scripts)[name];
  if (!owner || !isKnown(text)) return undefined;
  const last = args.length ? commandsIn(text, { ...site, folder: owner.folder }, env).at(-1) : undefined;
  return last ? [{ ...last, words: [...last.words, ...args] }] : [];
}

export function callsIn(command: Words, tools: Tool[], repository: Repository, depth = 0): Call[] {
  const { site, words } = command;
  const within = (inner: Words[]): Call[] =>
    depth < DEEPEST ? inner.flatMap((one) => callsIn(one, tools, repository, depth + 1)) : [];
  const script = scriptRunBy(command, repository);
  if (script) return within(script);
  if (MANAGER.test(words[0] ?? '') && words.slice(1, 3).some((word) => INSTALLS.test(word))) return [];

  const env = { ...command.env };
  for (const [, name, value = ''] of words.map((word) => /^([A-Z_]+)=([^]*)/.exec(word) ?? [])) {
    if (name) env[name] = value;
  }
  // In `npx -p typescript tsc`, the word after the flag is a package.
  const programs = words.map((word, at) =>
    /^(-p|--package)$/.test(words[at - 1] ?? '') || /^-|=/.test(word) ? '' : programOf(word),
  );
  const toolFor = (program: string): Tool | undefined => tools.find((tool) => tool.programs?.test(program));
  const at = programs.findIndex(
    (name) => toolFor(name) ?? (HARMLESS_PROGRAM.test(name) && !RUNS_ANOTHER.test(name)),
  );
  const start =
    at < 0
      ? Math.max(
          programs.findIndex((name) => RUNS_ANOTHER.test(name)),
          0,
        )
      : at;
  const program = programs[start] ?? '';
  if (/^(echo|printf|git|write-host)$/i.test(program)) return [];

  const before = words.slice(0, start);
  // xargs and find hand over files that the line doesn't show.
  const args = [
    ...words.slice(start + 1).map((word) => (word === '{}' ? UNKNOWN : word)),
    ...(before.includes('xargs') ? [UNKNOWN] : []),
  ];
  const hooked = tools.find(
    ({ hook }) => hook && [...words, env.NODE_OPTIONS ?? ''].some((word) => hook.test(word)),
  );
  const tool = toolFor(program) ?? hooked;
  const isQuotedCommand = (word: string): boolean => /^\S+\s/.test(word) && !/^[A-Z_]+=/.test(word);
  const quoted = toolFor(program) ? [] : words.filter(isQuotedCommand);
  return [
    ...foldersOf(before, site.folder, repository).map((folder) => ({
      site: { ...site, folder },
      program,
      args: args.filter((arg) => !quoted.includes(arg)),
      env,
      tool,
    })),
    ...within(quoted.flatMap((text) => commandsIn(text, site, env))),
  ];
}
