// The comments above directives that stay. None starts with `/**` or `/*!`, which the compiler copies into declarations.
import { type Range, readHeader } from '../directives/comments';
import { suppressionIn } from '../directives/lint-comments';
import type { Directive } from '../directives/parse';
import { commentsOn, isWholeComment, KEEP, lineAbove, lineStart } from '../directives/suppressions';
import { lineEndNear, type TextEdit } from '../edits/text-edits';
import type { Linting } from './linting';

/** Rules of one linter that would report a directive. */
export interface Complaint {
  tool: Linting['tool'];
  rules: string[];
}

export interface Mark {
  directive: Directive;
  /** Why it stays. `undefined` if a comment says so already. */
  reason?: string;
  complaints: Complaint[];
}

/** From this many neighbours on, one pair of comments around them reads better than comments above each. */
const LONG_RUN = 4;
const BIOME_REASON = 'the directive has to stay';

function nextLineComment({ tool, rules }: Complaint): string {
  return tool === 'biome'
    ? `// biome-ignore ${rules.join(' ')}: ${BIOME_REASON}`
    : `// ${tool}-disable-next-line ${rules.join(', ')}`;
}

function rangeComment({ tool, rules }: Complaint, side: 'start' | 'end'): string {
  return tool === 'biome'
    ? `// biome-ignore-${side} ${rules.join(' ')}: ${BIOME_REASON}`
    : `/* ${tool}-${side === 'start' ? 'disable' : 'enable'} ${rules.join(', ')} */`;
}

/** Marks with the same words whose directives have nothing but white space between them. */
function runsOf(text: string, marks: Mark[]): Mark[][] {
  const wordsOf = ({ reason, complaints }: Mark): string => JSON.stringify([reason, complaints]);
  const runs: Mark[][] = [];
  for (const mark of marks) {
    const last = runs.at(-1)?.at(-1);
    const follows = last && !text.slice(last.directive.commentEnd, mark.directive.start).trim();
    if (follows && wordsOf(last) === wordsOf(mark)) runs.at(-1)?.push(mark);
    else runs.push([mark]);
  }
  // An `@ts-ignore` reaches the code past `//` comments, and past no others.
  const mayEnclose = !/@ts-(ignore|expect-error)/.test(text.slice(0, readHeader(text).end));
  return runs.flatMap((run) => (mayEnclose && run.length >= LONG_RUN ? [run] : run.map((mark) => [mark])));
}

function editsFor(text: string, { directive, reason, complaints }: Mark, last: Directive): TextEdit[] {
  const lineEnd = lineEndNear(text, directive.start);
  const ownLine = lineStart(text, directive.start);
  const before = text.slice(ownLine, directive.start);
  const [indent = ''] = /^[ \t]*/.exec(before) ?? [];
  const insert = (start: number, lines: string[]): TextEdit => ({
    start,
    end: start,
    text: lines.map((line) => indent + line + lineEnd).join(''),
  });

  // Only one comment can stand on the line above. Any other linter gets a pair around the directive.
  const isRun = last !== directive;
  const isFree =
    !isRun && suppressionIn(lineAbove(text, directive.start)?.text ?? '')?.scope !== 'disable-next-line';
  const nearest = isFree ? complaints.slice(0, 1) : [];
  const around = complaints.slice(nearest.length);
  const opening = [
    ...(reason ? [`// ${KEEP}${isRun ? '-start' : ''}: ${reason}`] : []),
    ...around.map((one) => rangeComment(one, 'start')),
  ];
  const closing = [
    ...around.map((one) => rangeComment(one, 'end')).reverse(),
    ...(reason && isRun ? [`// ${KEEP}-end`] : []),
  ];
  const below: TextEdit = {
    start: last.commentEnd,
    end: last.commentEnd,
    text: closing.map((line) => lineEnd + indent + line).join(''),
  };
  if (before.trim() && !isWholeComment(before.trim())) {
    // It stands behind a `<script>` tag, or behind the end of a long comment.
    const { text: lines } = insert(0, [...opening, ...nearest.map(nextLineComment)]);
    return [
      { start: ownLine + before.trimEnd().length, end: directive.start, text: lineEnd + lines + indent },
      below,
    ];
  }
  const top: Range = commentsOn(text, directive).at(-1) ?? directive;
  return [insert(lineStart(text, top.start), opening), insert(ownLine, nearest.map(nextLineComment)), below];
}

/** `marks` are in the order of the text. */
export function markEdits(text: string, marks: Mark[]): TextEdit[] {
  return runsOf(text, marks)
    .flatMap(([first, ...others]) => (first ? editsFor(text, first, (others.at(-1) ?? first).directive) : []))
    .filter((edit) => edit.text);
}
