// Finds the program that a command really starts, behind npx, cross-env, concurrently and their like.
import { contains, resolveWritten } from '../../paths';
import { HARMLESS_PROGRAM } from '../harmless';
import type { Repository } from '../repository';
import { fieldsOf, isKnown, UNKNOWN } from '../../syntax/values';
import { type Command, type Tool, valuesOf } from '../tool';
import { Excerpt } from './excerpt';
import { commandsIn } from './shell';
import { textsOfWords, type Word, type WrittenCommand } from './words';

export interface Call extends Command, Pick<WrittenCommand, 'isGuess' | 'unparsed'> {
  /** Missing for a program that is no reader, or is unknown. */
  tool?: Tool;
  /** Whether the program is known not to compile what it is given. */
  isHarmless?: boolean;
}

const MANAGER = /^(npm|pnpm|yarn|bun|lerna)$/;
const INSTALLS = /^(install|i|add|remove|uninstall|update|upgrade|view|ls|why|link)$/;
/** Harmless by themselves, but they run what follows. */
const RUNS_ANOTHER = /^(node|nodemon|bun|nyc|c8|istanbul|find)$/;
/** Programs that start another, and the words that they take before its name. */
const WRAPPER =
  /^(npm|npx|pnpm|pnpx|yarn|bunx|lerna|corepack|shx|cross-env(-shell)?|dotenv|env|sudo|time|timeout|nice|nohup|xargs|xvfb-run|eval|command|call|start|exec|dlx|run|workspaces?|\d+[smh]?)$/i;
const DEEPEST = 6;

/** Windows and macOS start `TSC.EXE` and `Tsc` too. */
export const programOf = (word: string): string =>
  word
    .replace(/^.*[\\/]/, '')
    .replace(/\.([cm]?js|cmd|exe)$|(?<=.)@.*/i, '')
    .toLowerCase();

/** A script of the repository is not the program whose name it shares. */
const isOwnScript = (word: string): boolean =>
  /[\\/]/.test(word) && !/node_modules|\.bin\b|^(\/(usr|bin|opt)\/|\/\w+$|@)/.test(word) && isKnown(word);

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
function scriptRunBy(
  { words, site, env }: WrittenCommand,
  repository: Repository,
): WrittenCommand[] | undefined {
  const [manager, ...rest] = words;
  const [name, ...args] = rest.filter(({ text }) => !/^(run|run-script|-s|--silent|--)$/.test(text));
  const owner = MANAGER.test(manager?.text ?? '') ? repository.packageAround(site.folder) : undefined;
  const text = fieldsOf(owner?.manifest.scripts)[name?.text ?? ''];
  if (!owner || !isKnown(text)) return undefined;
  const source = Excerpt.unplaced(site.file, text);
  const last = args.length ? commandsIn(source, { ...site, folder: owner.folder }, env).at(-1) : undefined;
  const place = name?.place && { ...name.place, origin: 'script' as const };
  return last
    ? [{ ...last, manager, words: [...last.words.map((word) => ({ text: word.text, place })), ...args] }]
    : [];
}

/** Which word names the program. One that is harmless counts only where a program's name is due. */
function startOf(words: string[], isTool: (program: string) => boolean): number {
  let runner: number | undefined;
  let unknown: number | undefined;
  for (const [at, word] of words.entries()) {
    const [program, before = ''] = [programOf(word), words[at - 1]];
    // In `npx -p typescript tsc`, the word after the flag is a package.
    if (/^-|=/.test(word) || /^(-p|--package)$/.test(before)) continue;
    if (isTool(program)) return at;
    if (unknown !== undefined && before !== '--') continue;
    const isInstalled = !isOwnScript(word);
    if (isInstalled && RUNS_ANOTHER.test(program)) runner ??= at;
    else if (isInstalled && HARMLESS_PROGRAM.test(program)) return at;
    else if (!WRAPPER.test(program) && !/^(-[^=]*\w|workspace)$/.test(before)) unknown ??= at;
  }
  // A word that was taken for a flag's value may have been the program.
  const isPastSource = words.slice(0, (unknown ?? -1) + 1).some((word) => /\.[cm]?tsx?$/.test(word));
  return runner ?? (isPastSource ? 0 : unknown) ?? 0;
}

export function callsIn(command: WrittenCommand, tools: Tool[], repository: Repository, depth = 0): Call[] {
  const { site, isGuess, unparsed } = command;
  if (unparsed !== undefined) {
    return depth || isGuess ? [] : [{ site, program: '', args: [], env: {}, unparsed }];
  }
  const words = textsOfWords(command.words);
  const within = (inner: WrittenCommand[]): Call[] =>
    depth < DEEPEST ? inner.flatMap((one) => callsIn({ isGuess, ...one }, tools, repository, depth + 1)) : [];
  const script = scriptRunBy(command, repository);
  if (script) return within(script);
  if (MANAGER.test(words[0] ?? '') && words.slice(1, 3).some((word) => INSTALLS.test(word))) return [];

  const env = { ...command.env };
  for (const [, name, value = ''] of words.map((word) => /^([A-Z_]+)=([^]*)/.exec(word) ?? [])) {
    if (name) env[name] = value;
  }
  const toolFor = (program: string): Tool | undefined => tools.find((tool) => tool.programs?.test(program));
  const start = startOf(words, (name) => Boolean(toolFor(name)));
  const program = programOf(words[start] ?? '');
  if (/^(echo|printf|git|write-host)$/i.test(program)) return [];

  const before = words.slice(0, start);
  const hooked = tools.find(
    ({ hook }) => hook && [...words, env.NODE_OPTIONS ?? ''].some((word) => hook.test(word)),
  );
  const isQuotedCommand = ({ text }: Word): boolean => /^\s*\S+\s/.test(text) && !/^[A-Z_]+=/.test(text);
  const quoted = toolFor(program) ? [] : command.words.filter(isQuotedCommand);
  // xargs and find hand over files that the line doesn't show.
  const args: Word[] = [
    ...command.words
      .slice(start + 1)
      .filter((word) => !quoted.includes(word))
      .map((word) => (word.text === '{}' ? { text: UNKNOWN } : word)),
    ...(before.includes('xargs') ? [{ text: UNKNOWN }] : []),
  ];
  return [
    ...foldersOf(before, site.folder, repository).map((folder) => ({
      site: { ...site, folder },
      program,
      args: textsOfWords(args),
      places: [command.words[start], ...args].map((word) => word?.place),
      launcher: command.manager ? [command.manager] : command.words.slice(0, start),
      env,
      tool: toolFor(program) ?? hooked,
      isHarmless: HARMLESS_PROGRAM.test(program) && !isOwnScript(words[start] ?? ''),
      isGuess,
    })),
    ...within(
      quoted.flatMap((word) => commandsIn(word.quoted ?? Excerpt.unplaced(site.file, word.text), site, env)),
    ),
  ];
}
