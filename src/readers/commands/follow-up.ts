// Adds a second command beside one, so that the build fails wherever it would if the first did.
import { lineEndNear } from '../../edits/text-edits';
import { basename } from '../../paths';
import { wordIn } from '../../shell-words';
import { isKnown } from '../../syntax/values';
import type { CommandLine, WordPlace } from '../reader';
import type { CommandEdits } from './edit';

/** What may stand before a command that runs whenever its list gets that far, and the words that launch its program. */
const OPENING =
  /(?:^[ \t]*(?:[@-]|RUN )?|&&|;|["'`]|\b(?:run|script|command|cmd):)[ \t]*((?:(?:call|npx|bunx|yarn(?: run)?|pnpm(?: exec)?|npm exec --)[ \t]+)*)$/;
const CLOSING = /^[ \t]*(&&|;|\\?["'`]|#|\r?\n|$)/;
const STOPS_AT_ERROR = /^\s*set\s+(-\w*e|.*errexit)|^#!.*sh\s+-\w*e/m;

const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? '';

/** A shell that stops at an error goes on after one in the middle of an `&&` list, unless nothing follows. */
function wouldHideError({ syntaxes }: WordPlace, text: string, line: string, rest: string): boolean {
  const isBlock = syntaxes.at(-1) === 'yaml-block';
  if (/^[ \t]*&&/.test(rest) || !(isBlock || (syntaxes.length === 1 && STOPS_AT_ERROR.test(text)))) {
    return false;
  }
  const next = /\n[ \t]*[^\s#]/.exec(rest)?.[0].slice(1);
  const goesOn = next !== undefined && (!isBlock || indentOf(next).length >= indentOf(line).length);
  return goesOn || /^[ \t]*;/.test(rest);
}

/** A word of a new command. Where it ends in a variable, `use` is that as the file writes it. */
export type NewWord = string | { start: string; use: string };

type Problem = { problem: string };

/** A command with the text around it, and the new one as it is to be written there. */
interface Setting {
  first: WordPlace;
  last: WordPlace;
  text: string;
  /** What stands before the program on its line, and on those that this one continues. */
  line: string;
  launcher: string;
  rest: string;
  added: string;
}

const UNWRITTEN = { problem: 'its words are not all written there' };
const CHANGES_LINE = { problem: 'a second command would change what the rest of the line does' };

/** Only a package script, a launcher and the folder of installed programs are sure to find another program. */
function launched(name: string, program: string, spelling: string, launcher: string, file: string): string {
  if (name === program || /node_modules[\\/]\.bin[\\/]/.test(spelling)) {
    return launcher + spelling.replace(new RegExp(`${program}(?=[^\\\\/]*$)`), () => name);
  }
  const isFound = basename(file) === 'package.json' || /npx|bunx|yarn|npm/.test(launcher);
  return launcher + (isFound ? name : `npx ${name}`);
}

function settingOf(
  { program, args, places = [], isShared }: CommandLine,
  [name, ...words]: [string, ...NewWord[]],
  textOf: (file: string) => string,
): Setting | Problem {
  const [first, last] = [places[0], places[args.length]];
  if (isShared) return { problem: 'it is run several times, with different words or in different folders' };
  const isThere = first?.origin === 'itself' || (first?.origin === 'variable' && name !== program);
  if (!first || !isThere || last?.file !== first.file || !last.isLast) return UNWRITTEN;
  const { file, syntaxes } = first;
  // lint-staged starts no shell, and Windows PowerShell has no `&&`.
  if (syntaxes[0] === 'list' || syntaxes[0] === 'powershell' || /lint-?staged/.test(basename(file))) {
    return { problem: 'no second command can stand in that place' };
  }
  const text = textOf(file);
  const before = text.slice(0, first.start).replace(/(?:\\|(&&|(?<![:-] +)\|))\r?\n/g, '$1 ');
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const launcher = OPENING.exec(line)?.[1];
  if (launcher === undefined || !text.endsWith(launcher, first.start)) return CHANGES_LINE;
  const written = [launched(name, program, text.slice(first.start, first.end), launcher, file)];
  for (const word of words) {
    const { start, use } = typeof word === 'string' ? { start: word, use: '' } : word;
    const escaped = wordIn(start, syntaxes);
    if (escaped === undefined) return { problem: `there is no way to write \`${start}\` in that place` };
    written.push(escaped + use);
  }
  return { first, last, text, line, launcher, rest: text.slice(last.end), added: written.join(' ') };
}

const andIn = ({ syntaxes }: WordPlace): string => (syntaxes.includes('xml') ? ' &amp;&amp; ' : ' && ');

const newLine = ({ text, last, line }: Setting): string => lineEndNear(text, last.end) + indentOf(line);

const inserted = ({ file }: WordPlace, at: number, text: string): CommandEdits => ({
  edits: [{ file, start: at, end: at, text }],
});

/** The new command runs if the old one passes. Its program is launched as the old one is. */
export function followCommand(
  command: CommandLine,
  words: [string, ...NewWord[]],
  textOf: (file: string) => string,
): CommandEdits {
  const setting = command.args.every(isKnown) ? settingOf(command, words, textOf) : UNWRITTEN;
  if ('problem' in setting) return setting;
  const { first, last, text, line, launcher, rest, added } = setting;
  const needsOwnLine = wouldHideError(first, text, line, rest);
  const isAlone = line.trimStart() === launcher && /^[ \t]*\r?\n/.test(rest);
  if (!CLOSING.test(rest) || (needsOwnLine && !isAlone)) return CHANGES_LINE;
  return inserted(last, last.end, (needsOwnLine ? newLine(setting) : andIn(first)) + added);
}

/**
 * The new command goes first, so what follows the old one still gets its exit code, its output and further arguments.
 * With `atOnce`, the two are the sides of a pipe, which is how both sh and cmd run two commands at the same time.
 */
export function precedeCommand(
  command: CommandLine,
  words: [string, ...NewWord[]],
  textOf: (file: string) => string,
  atOnce = false,
): CommandEdits {
  const setting = settingOf(command, words, textOf);
  if ('problem' in setting) return setting;
  const { first, text, line, launcher, rest, added } = setting;
  const at = first.start - launcher.length;
  if (atOnce) return inserted(first, at, `${added} | `);
  const startsLine = line.trimStart() === launcher;
  const needsOwnLine = wouldHideError(first, text, line, rest);
  if (needsOwnLine && !startsLine) return CHANGES_LINE;
  const takesOwnLine = needsOwnLine || (startsLine && first.syntaxes.at(-1) === 'make');
  return inserted(first, at, added + (takesOwnLine ? newLine(setting) : andIn(first)));
}
