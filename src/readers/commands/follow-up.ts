// Adds a second command behind one, so that the build fails wherever it would if the first did.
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

/** `words` are those of the new command. Its program is launched as the old one is. */
export function followCommand(
  { program, args, places = [], isShared }: CommandLine,
  words: string[],
  textOf: (file: string) => string,
): CommandEdits {
  const [first, last] = [places[0], places[args.length]];
  if (isShared) return { problem: 'it is run several times, with different words or in different folders' };
  if (first?.origin !== 'itself' || last?.file !== first.file || !last.isLast || !args.every(isKnown)) {
    return { problem: 'its words are not all written there' };
  }
  const { file, syntaxes } = first;
  // lint-staged starts no shell, and Windows PowerShell has no `&&`.
  if (syntaxes[0] === 'list' || syntaxes[0] === 'powershell' || /lint-?staged/.test(basename(file))) {
    return { problem: 'no second command can stand in that place' };
  }
  const text = textOf(file);
  const line = text.slice(text.lastIndexOf('\n', first.start) + 1, first.start);
  const rest = text.slice(last.end);
  const launcher = OPENING.exec(line)?.[1];
  const needsOwnLine = wouldHideError(first, text, line, rest);
  const isAlone = line.trimStart() === launcher && /^[ \t]*\r?\n/.test(rest);
  if (launcher === undefined || !CLOSING.test(rest) || (needsOwnLine && !isAlone)) {
    return { problem: 'a second command would change what the rest of the line does' };
  }
  const spelling = text.slice(first.start, first.end);
  const written = words.map((word, at) =>
    at ? wordIn(word, syntaxes) : spelling.replace(new RegExp(`${program}(?=[^\\\\/]*$)`), () => word),
  );
  const impossible = words.find((_, at) => written[at] === undefined);
  if (impossible !== undefined)
    return { problem: `there is no way to write \`${impossible}\` in that place` };
  const and = syntaxes.includes('xml') ? ' &amp;&amp; ' : ' && ';
  const joint = needsOwnLine ? lineEndNear(text, last.end) + indentOf(line) : and;
  return { edits: [{ file, start: last.end, end: last.end, text: joint + launcher + written.join(' ') }] };
}
