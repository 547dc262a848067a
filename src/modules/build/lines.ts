// Gives a compiler's command line its bundler: as a second command, or by way of a script.
import type { Changes } from '../../changes/changes';
import { relative } from '../../paths';
import { type CommandEdits, editCommand } from '../../readers/commands/edit';
import { followCommand, type NewWord, precedeCommand } from '../../readers/commands/follow-up';
import { readCompilerLine } from '../../readers/options';
import type { CommandLine } from '../../readers/reader';
import { wordIn } from '../../shell-words';
import { isKnown } from '../../syntax/values';
import { isReplaced } from './build';
import type { Site } from './sites';

/** They start a package's program, and belong to the command that a script is handed. */
const RUNNER =
  /(^| )((npx|pnpx|bunx)( -\S+)*|(npm|pnpm|yarn|bun)( (-\S+|run|run-script|exec))*|\S*node(\.exe)?( -\S+)*)$/;
/** They run the rest of the line once, whatever it is. */
const PREFIX = /^(\w+=.*|exec|time|call|command|env|cross-env|nice|nohup|sudo|npx|-\S+|\d+)$/;

/** The edits, with the starts of the commands that must then stand in the file. */
export type SiteEdit =
  (Extract<CommandEdits, { edits: unknown }> & { commands: string[][] }) | { problem: string };

const textsIn =
  (changes: Changes) =>
  (file: string): string =>
    changes.decoded(file)?.text ?? '';

export const comesFromScript = (command?: CommandLine): boolean => command?.places?.[0]?.origin === 'script';

/** Takes out the flags that the config now sets otherwise. Those of another script go where that is written. */
export function withoutOldFlags(command: CommandLine, changes: Changes): CommandEdits {
  const remove = Object.entries(readCompilerLine(command.args).wordsOf.flags)
    .flatMap(([name, words]) => (isReplaced(name) ? words.map((word) => word + 1) : []))
    .filter((word) => command.places?.[word]?.origin !== 'script');
  return remove.length ? editCommand(command, { remove }, textsIn(changes)) : { edits: [] };
}

/** The variable by which the line names its output, as in `--outFile $@`. */
function outputVariable({ args, places = [] }: CommandLine, changes: Changes): string | undefined {
  const { flags } = readCompilerLine(args).wordsOf;
  const [, word] = flags.outfile ?? flags.out ?? [];
  const place = word === undefined ? undefined : places[word + 1];
  const isOwn =
    place?.origin === 'variable' && place.file === places[0]?.file && place.isFirst && place.isLast;
  return isOwn ? textsIn(changes)(place.file).slice(place.start, place.end) : undefined;
}

/** The compiler wrote the bundle even where it found a type error. So the bundler goes first, where it needs nothing of that run. */
export const goesFirst = ({ readsSources, work }: Site): boolean => readsSources && !work.stopsOnError;

/** `undefined` where no second command would do what the one did. */
export function withBundlerBeside(site: Site, changes: Changes): SiteEdit | undefined {
  const { readers, work, watches, needsScript, toleratesErrors } = site;
  const { command, folder = '' } = readers[0] ?? {};
  const isHeldBack = !goesFirst(site) && (watches || toleratesErrors);
  if (!command || needsScript || isHeldBack || command.program === 'tsc-watch') return undefined;
  const use = outputVariable(command, changes);
  const route = (path: string): string => relative(folder, path);
  const added = work.jobs.map(({ job, bundler }) => {
    const args = [...(bundler.args(job, route) ?? []), ...(watches ? ['--watch=forever'] : [])];
    const withVariable = (word: string): NewWord =>
      use && word === `--outfile=${route(job.output)}` ? { start: '--outfile=', use } : word;
    const words: [string, ...NewWord[]] = [bundler.name, ...args.map(withVariable)];
    const result = goesFirst(site)
      ? precedeCommand(command, words, textsIn(changes), watches)
      : followCommand(command, words, textsIn(changes));
    const isSaid = words.every((word) => typeof word !== 'string' || isKnown(word));
    return isSaid && 'edits' in result ? { ...result, args } : undefined;
  });
  const made = added.filter((one) => one !== undefined);
  if (made.length < added.length) return undefined;
  return { edits: made.flatMap(({ edits }) => edits), commands: made.map(({ args }) => args) };
}

/** Hands the whole command to the script, which is right whatever stands around it. */
export function handedTo(script: string, command: CommandLine, folder: string, changes: Changes): SiteEdit {
  const { launcher = [], places = [], program, isShared } = command;
  if (isShared) return { problem: 'it is run several times, with different words or in different folders' };
  if (program === 'tsc-watch') {
    return { problem: 'tsc-watch would start its commands before the bundler has run' };
  }
  const runner = RUNNER.exec(launcher.map(({ text }) => text).join(' '))?.[0].trim() ?? '';
  const prefix = launcher.slice(0, launcher.length - (runner ? runner.split(' ').length : 0));
  const unknown = prefix.find(({ text }) => !PREFIX.test(text));
  if (unknown) return { problem: `the compiler is started by \`${unknown.text}\`` };
  const place = runner ? launcher[prefix.length]?.place : places[0];
  const route = relative(folder, script);
  const isList = place?.syntaxes[0] === 'list';
  const [, next] = [...launcher.map((word) => word.place), ...places];
  // The program of a `spawn` stands before the list, and becomes a word of it.
  const isSpawned = isList && !place.isFirst && !prefix.length;
  const at = isSpawned ? next : place;
  if (!place || !at?.isFirst) return { problem: 'the start of the command is not written there as such' };
  const [node, word] = ['node', route].map((one) => wordIn(one, at.syntaxes));
  if (node === undefined || word === undefined) {
    return { problem: `there is no way to write \`${route}\` in that place` };
  }
  const { file, start, end } = place;
  const gap = isList ? ', ' : ' ';
  const edits = isSpawned
    ? [
        { file, start, end, text: node },
        {
          file,
          start: at.start,
          end: at.start,
          text: word + gap + textsIn(changes)(file).slice(start, end) + gap,
        },
      ]
    : [{ file, start, end: start, text: node + gap + word + gap }];
  return { edits, commands: [['node', route]] };
}
