// Puts the bundler beside a compiler's command, so that what stands around the command goes on meaning the same.
import type { Changes } from '../../changes/changes';
import { type FileEdit, lineEndNear } from '../../edits/text-edits';
import { relative } from '../../paths';
import { type CommandEdits, editCommand } from '../../readers/commands/edit';
import type { Word } from '../../readers/commands/words';
import { readCompilerLine } from '../../readers/options';
import type { CommandLine, Reader, WordPlace } from '../../readers/reader';
import { wordIn, wordsIn } from '../../shell-words';
import { isKnown } from '../../syntax/values';
import type { Work } from './script';

/** The config says these from now on. */
export const REPLACED_FLAG =
  /^(out|outfile|outdir|rootdir|declarationdir|module|moduleresolution|maproot|tsbuildinfofile)$/;
/** They start a package's program, and so would start the bundler too. */
const RUNNER =
  /(^| )((npx|pnpx|bunx)( -\S+)*|(npm|pnpm|yarn|bun)( (-\S+|run|run-script|exec))*|\S*node(\.exe)?( -\S+)*)$/;
/** They run the rest of the line once, whatever it is. */
const PREFIX = /^(\w+=.*|exec|time|call|command|env|cross-env|nice|nohup|sudo|npx|-\S+|\d+)$/;

/** A command, with the text around it. */
export interface Line {
  command: CommandLine;
  folder: string;
  /** The words before the program that belong to starting it, such as `npx`. */
  runner: string;
  /** Whether other words stand before those. */
  hasPrefix: boolean;
  start: WordPlace;
  before: string;
  /** Missing where the last word is written elsewhere. */
  end?: number;
  after: string;
}

export const comesFromScript = (command?: CommandLine): boolean => command?.places?.[0]?.origin === 'script';

export function lineOf({ command, folder }: Reader, changes: Changes): Line | { problem: string } {
  if (!command) return { problem: 'it is no command line' };
  const { launcher = [], places = [], program, isShared } = command;
  if (isShared) return { problem: 'it is run several times, with different words or in different folders' };
  if (program === 'tsc-watch')
    return { problem: 'tsc-watch would start its commands before the bundler has run' };
  const runner = RUNNER.exec(launcher.map(({ text }) => text).join(' '))?.[0].trim() ?? '';
  const prefix: Word[] = launcher.slice(0, launcher.length - (runner ? runner.split(' ').length : 0));
  const unknown = prefix.find(({ text }) => !PREFIX.test(text));
  if (unknown) return { problem: `the compiler is started by \`${unknown.text}\`` };
  const start = runner ? launcher[prefix.length]?.place : places[0];
  if (!start?.isFirst) return { problem: 'the start of the command is not written there as such' };
  const text = changes.decoded(start.file)?.text ?? '';
  const last = places.at(-1);
  const end = last?.file === start.file && last.isLast && last.end >= start.end ? last.end : undefined;
  const [before, after] = [text.slice(0, start.start), text.slice(end ?? start.end)];
  return { command, folder, runner, hasPrefix: prefix.length > 0, start, before, end, after };
}

/** Takes out the flags that the config now sets otherwise. Those of another script go where that is written. */
export function withoutOldFlags(command: CommandLine, changes: Changes): CommandEdits {
  const remove = Object.entries(readCompilerLine(command.args).wordsOf.flags)
    .flatMap(([name, words]) => (REPLACED_FLAG.test(name) ? words.map((word) => word + 1) : []))
    .filter((word) => command.places?.[word]?.origin !== 'script');
  return remove.length
    ? editCommand(command, { remove }, (file) => changes.decoded(file)?.text ?? '')
    : { edits: [] };
}

const inserted = ({ start }: Line, at: number, text: string): FileEdit => ({
  file: start.file,
  start: at,
  end: at,
  text,
});

/** The bundler is found the way the compiler is. Only a package script is sure to have it on its PATH. */
function programWords({ runner, command, start }: Line, name: string, changes: Changes): string[] {
  const [place] = command.places ?? [];
  const written = place && changes.decoded(place.file)?.text.slice(place.start, place.end);
  if (start.file.endsWith('/package.json')) return [name];
  if (/^(pnpm|yarn|bunx)\b/.test(runner) && !comesFromScript(command)) return [...runner.split(' '), name];
  const folder = /^[\w./-]*node_modules\/\.bin\//.exec(runner ? '' : (written ?? ''))?.[0];
  return folder ? [folder + name] : ['npx', name];
}

/** The output as the line names it, where that is by a variable, as in `--outFile $@`. */
function outputAsWritten({ command, start }: Line, changes: Changes): string | undefined {
  const { flags } = readCompilerLine(command.args).wordsOf;
  const [, word] = flags.outfile ?? flags.out ?? [];
  const place = word === undefined ? undefined : command.places?.[word + 1];
  const isOwn = place?.origin === 'variable' && place.file === start.file && place.isFirst && place.isLast;
  return isOwn ? changes.decoded(place.file)?.text.slice(place.start, place.end) : undefined;
}

const OUTPUT = '+output+';

/** The commands of the bundler, each as words and as it is to be written. */
export function bundlerCommands(
  line: Line,
  { jobs, pointers }: Work,
  watches: boolean,
  changes: Changes,
): { words: string[]; text: string }[] | undefined {
  const variable = outputAsWritten(line, changes);
  const commands = jobs.map(({ job, bundler }) => {
    const wordsWith = (output: string): string[] | undefined => {
      const args = bundler.args(job, (path) => (path === job.output ? output : relative(line.folder, path)));
      return (
        args && [
          ...programWords(line, bundler.name, changes),
          ...args,
          ...(watches ? ['--watch=forever'] : []),
        ]
      );
    };
    const words = wordsWith(relative(line.folder, job.output));
    const text = words && wordsIn((variable ? wordsWith(OUTPUT) : words) ?? [], line.start.syntaxes);
    const isSaid = words && text && (variable || isKnown(job.output));
    return isSaid ? { words, text: text.replace(OUTPUT, () => variable ?? '') } : undefined;
  });
  return pointers.length || commands.includes(undefined)
    ? undefined
    : commands.filter((one) => one !== undefined);
}

/** What the text around a command says of how it is run. */
function settingOf({ start, before, after, end }: Line) {
  const [shell, outer] = start.syntaxes;
  const isMake = outer === 'make';
  const isFile = shell === 'posix' && (outer === undefined || outer === 'yaml-block');
  const earlier = before.replace(/(\\\r?\n|[\s@+])*$/, '');
  const lead = (isMake ? /(?<!\\\r?)\n(\t[ \t@+-]*)$/ : /(?:^|(?<![\\&|]\r?)\n)([ \t]*)$/).exec(before)?.[1];
  return {
    isFile,
    /** Its indentation, with Make's signs, if it starts a line that is a command of its own. */
    lead: isMake || isFile ? lead : undefined,
    /** Whether `a && b` can stand where it starts. */
    startsList: /(^|["'`(;]|&&|\brun:)$/.test(earlier) || (lead !== undefined && !/[|!]$/.test(earlier)),
    endsLine: end !== undefined && /^([ \t]+#.*|[ \t]*)(\r?\n|$)/.test(after),
    /** Whether nothing more of its line is run if it fails. */
    isDecisive:
      end !== undefined &&
      /^[ \t]*(&&[^|;\n"]*)?(["'`\r\n]|$)/.test(after) &&
      !(isMake && /\n\t[ \t@+]*-[^\n]*$/.test(before)),
    exitsOnError:
      isMake || outer === 'yaml-block' || /^\s*set\s+(-\w*e|-o errexit)|^#!.* -\w*e/m.test(before),
  };
}

export interface Steps {
  texts: string[];
  /** Whether the bundler needs nothing of the compiler, and was not held back by its errors. */
  isIndependent: boolean;
  stopsOnError: boolean;
  watches: boolean;
}

/**
 * The compiler wrote the bundle even where it found a type error, and its exit code told. So the bundler goes first
 * where it can: what follows the command then still gets the compiler's code and output. `undefined` where no form does.
 */
export function inlineEdits(
  line: Line,
  { texts, isIndependent, stopsOnError, watches }: Steps,
): FileEdit[] | undefined {
  const { start, end, before, after, hasPrefix } = line;
  const { syntaxes } = start;
  if (hasPrefix || !/^(posix|package-script|any-shell)$/.test(syntaxes[0] ?? '')) return undefined;
  const { isFile, lead, startsList, endsLine, isDecisive, exitsOnError } = settingOf(line);
  const newLine = lineEndNear(before + after, 0) + lead;
  const and = ' && ';
  const prefixed = (text: string): FileEdit[] => [inserted(line, start.start, text)];
  const enclosed = (first: string, last: string): FileEdit[] | undefined =>
    // After `$(`, another parenthesis would start arithmetic.
    end === undefined || before.endsWith('(')
      ? undefined
      : [...prefixed(`(${first}`), inserted(line, end, `${last})`)];

  // Both sides of a pipe run at once in sh and in cmd. The bundler logs to its other stream.
  if (watches)
    return isIndependent && startsList && texts.length === 1 ? prefixed(`${texts.join()} | `) : undefined;
  if (isIndependent) {
    if (lead !== undefined && startsList) return prefixed(texts.map((text) => text + newLine).join(''));
    const first = texts.map((text) => text + and).join('');
    // `set -e` overlooks a failure before `&&`.
    return startsList && !isFile ? prefixed(first) : enclosed(first, '');
  }
  if (end === undefined) return undefined;
  const last = texts.map((text) => and + text).join('');
  if (lead !== undefined && startsList && endsLine) {
    const lineEnd = end + after.search(/\r?\n|$/);
    const next = after.slice(lineEnd - end).replace(/^(\s|#.*)*/, '');
    const isAsked = !next || /^(.*\$\?|(exit|return)[ \t]*(\r?\n|$)|\}|(fi|done|else|elif)\b|;;)/.test(next);
    if (exitsOnError || (!stopsOnError && !isAsked))
      return [inserted(line, lineEnd, texts.map((text) => newLine + text).join(''))];
    return [inserted(line, end, last)];
  }
  if (startsList && isDecisive && !isFile) return [inserted(line, end, last)];
  return stopsOnError || (startsList && isDecisive && exitsOnError) ? enclosed('', last) : undefined;
}

/** Hands the whole command to the script, which is right whatever stands around it. */
export function handedTo(script: string, line: Line): CommandEdits {
  const { start, folder } = line;
  const route = relative(folder, script);
  if (start.syntaxes[0] === 'list') return { problem: 'the compiler is started with a list of arguments' };
  const word = wordIn(route, start.syntaxes);
  if (word === undefined) return { problem: `there is no way to write \`${route}\` in that place` };
  return { edits: [inserted(line, start.start, `node ${word} `)] };
}
