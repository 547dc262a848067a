// Takes directives out of a source text and puts imports in. Every other byte stays.
import { matchEnd, type Range, readHeader } from '../directives/comments';
import type { Directive } from '../directives/parse';
import {
  isTsIgnore,
  isWholeComment,
  lineAbove,
  lineStart,
  silencesFile,
  silencesOwnLine,
  suppressionsAbove,
} from '../directives/suppressions';
import { applyEdits, type TextEdit } from './text-edits';

export interface SourceEdit {
  remove: Directive[];
  /** Whether other directives stay, which still need a file-wide lint suppression. */
  othersStay: boolean;
  /** Whether an `@ts-ignore` above a directive also hides an error in the code below, and so must stay. */
  keepTsIgnore: boolean;
  insertion?: TextEdit;
}

const LINE_END = /[ \t]*(?:\r\n?|[\n\u2028\u2029]|$)/y;

const wholeLines = (text: string, { start, end }: Range): TextEdit => ({
  start: lineStart(text, start),
  end: matchEnd(LINE_END, text, end),
  text: '',
});

const startsItsLine = (text: string, { start }: Range): boolean =>
  !text.slice(lineStart(text, start), start).trim();

/** What stood behind the directive, as a comment that means nothing to the compiler. */
function remarkOf(text: string, directive: Directive): string {
  // Only ASCII space is trimmed: in a legacy code page 0xA0 can be half of a letter.
  const remark = /[^ \t;,](.*[^ \t])?/.exec(text.slice(directive.end, directive.commentEnd))?.[0] ?? '';
  if (!remark || silencesOwnLine(remark)) return '';
  const wouldWakeUp = remark.startsWith('///') || /^[/*\s]*@(ts-|jsx)/i.test(remark);
  if (wouldWakeUp) return `// // ${remark}`;
  return isWholeComment(remark) && !remark.startsWith('/**') ? remark : `// ${remark}`;
}

function removalsFor(text: string, directive: Directive, keepTsIgnore: boolean): TextEdit[] {
  const comment = { start: directive.start, end: directive.commentEnd };
  const remark = remarkOf(text, directive);
  if (!startsItsLine(text, comment)) {
    const start = remark ? comment.start : text.slice(0, comment.start).trimEnd().length;
    return [{ start, end: comment.end, text: remark }];
  }
  const suppressions = suppressionsAbove(text, directive).filter(
    (line) => !(keepTsIgnore && isTsIgnore(line.text)),
  );
  const own = remark ? { ...comment, text: remark } : wholeLines(text, comment);
  return [...suppressions.map((line) => wholeLines(text, line)), own];
}

function fileSuppressionRemovals(text: string): TextEdit[] {
  return readHeader(text)
    .comments.filter((comment) => silencesFile(text.slice(comment.start, comment.end)))
    .filter((comment) => matchEnd(LINE_END, text, comment.end) > comment.end && startsItsLine(text, comment))
    .map((comment) => wholeLines(text, comment));
}

const opensBlock = (line = ''): boolean => line.endsWith('{') && !line.startsWith('/');

/** Where removed lines were the last of the file or of a block, the blank ones above go too, back to `limit`. */
function withBlankLinesAbove(text: string, run: TextEdit, limit: number): TextEdit {
  const isLast = run.end === text.length || matchEnd(/[ \t]*\}/y, text, run.end) > run.end;
  if (run.text || run.start !== lineStart(text, run.start) || !isLast) return run;
  const above = lineAbove(text, run.start);
  if (above?.text !== '' || run.start <= limit) return run;
  return withBlankLinesAbove(text, { ...run, start: lineStart(text, above.start) }, limit);
}

/** Joins removed lines into runs, and widens a run over blank lines that it would leave at an edge or doubled. */
function withBlankLines(text: string, edits: TextEdit[], insertAt: number | undefined): TextEdit[] {
  const runs: TextEdit[] = [];
  const top = lineStart(text, 0);
  const firstText = text.length - text.trimStart().length;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    const isWholeLine = !edit.text && edit.start === lineStart(text, edit.start);
    if (isWholeLine && last && !last.text && last.end === edit.start && last.end !== insertAt) {
      last.end = edit.end;
    } else runs.push({ ...edit });
    const run = runs.at(-1);
    if (!run || !isWholeLine || run.start === insertAt) continue;
    if (run.start <= firstText) run.start = top;
    const above = lineAbove(text, run.start)?.text;
    if (run.start !== top && above !== '' && !opensBlock(above)) continue;
    while (run.end !== insertAt && matchEnd(LINE_END, text, run.end) > run.end) {
      run.end = matchEnd(LINE_END, text, run.end);
    }
  }
  return runs.map((run, index) => {
    const taken = [runs[index - 1]?.end ?? 0, insertAt ?? 0].filter((offset) => offset <= run.end);
    return withBlankLinesAbove(text, run, Math.max(0, ...taken));
  });
}

export function editSource(
  text: string,
  { remove, othersStay, keepTsIgnore, insertion }: SourceEdit,
): string {
  const removals = remove.flatMap((directive) => removalsFor(text, directive, keepTsIgnore));
  if (!othersStay && text.includes('lint')) removals.push(...fileSuppressionRemovals(text));
  const edits = withBlankLines(text, removals, insertion?.start);
  return applyEdits(text, insertion ? [...edits, insertion] : edits);
}
