// Takes whole lines out of a source, and leaves no needless blank one behind.
import { matchEnd, type Range } from '../directives/comments';
import { lineAbove, lineStart } from '../directives/suppressions';
import type { TextEdit } from './text-edits';

const LINE_END = /[ \t]*(?:\r\n?|[\n\u2028\u2029]|$)/y;

export const wholeLines = (text: string, { start, end }: Range): TextEdit => ({
  start: lineStart(text, start),
  end: matchEnd(LINE_END, text, end),
  text: '',
});

export const startsItsLine = (text: string, { start }: Range): boolean =>
  !text.slice(lineStart(text, start), start).trim();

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
export function withBlankLines(text: string, edits: TextEdit[], insertAt: number | undefined): TextEdit[] {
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
