// Collects the edits of one file, and shifts its lines.
import { ts } from '../../compiler/bundled';
import { matchEnd, type Range } from '../../directives/comments';
import { lineStart } from '../../directives/suppressions';
import type { TextEdit } from '../../edits/text-edits';
import type { Style } from '../layout/style';
import { visitNodes } from '../syntax/walk';

const TAB_WIDTH = 4;
const SPACE = /[ \t]*/y;
const REST_OF_BLANK_LINE = /[ \t]*(?:\r\n?|\n|$)/y;

export const widthOf = (space: string): number =>
  [...space].reduce((width, one) => (one === '\t' ? width + TAB_WIDTH - (width % TAB_WIDTH) : width + 1), 0);

/** The statements that an expression must not run on into, where the one before has no semicolon. */
export const continuesLine = (text: string): boolean => /^[([`+\-/<]/.test(text);

export const lacksSemicolon = (statement: ts.Node, text: string): boolean =>
  text[statement.end - 1] !== ';' &&
  (text[statement.end - 1] !== '}' ||
    !(ts.isDeclarationStatement(statement) || ts.isBlock(statement)) ||
    ts.isTypeAliasDeclaration(statement));

export class Editor {
  readonly text: string;
  private readonly edits: TextEdit[] = [];
  private readonly closers: TextEdit[] = [];
  private readonly outdents: (Range & { width: number })[] = [];
  private readonly indents: (Range & { space: string })[] = [];

  constructor(
    readonly file: ts.SourceFile,
    readonly style: Style,
  ) {
    this.text = file.text;
  }

  startOf(node: ts.Node): number {
    return node.getStart(this.file);
  }

  /** Behind the statement and the remarks on its line. */
  endWithRemarks(node: ts.Node): number {
    return ts.getTrailingCommentRanges(this.text, node.end)?.at(-1)?.end ?? node.end;
  }

  add(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text });
  }

  insert(at: number, text: string): void {
    this.add(at, at, text);
  }

  /** Goes before whatever else is inserted there. */
  insertFirst(at: number, text: string): void {
    this.edits.unshift({ start: at, end: at, text });
  }

  /** Closes a bracket, behind whatever is inserted there until `closeBrackets`. */
  insertLast(at: number, text: string): void {
    this.closers.unshift({ start: at, end: at, text });
  }

  closeBrackets(): void {
    for (const edit of this.closers.splice(0)) this.edits.push(edit);
  }

  /** Replaces a stretch of names and punctuation. The comments in it stay. */
  replace(start: number, end: number, text: string): void {
    if (text === this.text.slice(start, end)) return;
    const comments = this.commentsIn(start, end);
    // A line break before the text could end a `return`.
    this.add(start, end, /[\r\n]/.test(comments) ? `${text} ${comments}` : comments + text);
  }

  commentsIn(start: number, end: number): string {
    const comments = this.text.slice(start, end).match(/"[^"\n]*"|'[^'\n]*'|\/\/.*|\/\*[^]*?\*\//g) ?? [];
    return comments
      .filter((one) => one.startsWith('/'))
      .map((one) => one + (one.startsWith('//') ? this.style.lineEnd : ' '))
      .join('');
  }

  /** Takes out a stretch, with its line if it has that to itself. Gives the range that went. */
  remove(start: number, end: number): Range {
    const lineEnd = matchEnd(REST_OF_BLANK_LINE, this.text, end);
    const endsLine = lineEnd > end || end === this.text.length;
    const comments = this.commentsIn(start, end);
    let range = { start, end: matchEnd(SPACE, this.text, end) };
    if (endsLine && !comments) {
      range = this.startsLine(start)
        ? { start: lineStart(this.text, start), end: lineEnd }
        : { start: this.spaceBefore(start), end };
    }
    this.add(range.start, range.end, comments);
    return range;
  }

  spaceBefore(at: number): number {
    let start = at;
    while (/[ \t]/.test(this.text.charAt(start - 1))) start--;
    return start;
  }

  startsLine(at: number): boolean {
    return this.spaceBefore(at) === 0 || /[\r\n]/.test(this.text.charAt(this.spaceBefore(at) - 1));
  }

  /** Takes up to `width` columns off the lines that start in the range. A later range within it overrules it. */
  outdent(range: Range, width: number): void {
    this.outdents.push({ ...range, width });
  }

  indent(range: Range, space: string): void {
    this.indents.push({ ...range, space });
  }

  /** All edits, in order. Of two that remove the same white space, the later one yields. */
  finish(): TextEdit[] {
    const edits: TextEdit[] = [];
    const byPlace = (a: TextEdit, b: TextEdit): number => a.start - b.start || a.end - b.end;
    for (const edit of this.edits.toSorted(byPlace)) {
      const start = Math.max(edit.start, edits.at(-1)?.end ?? 0);
      const isSpace = !this.text.slice(edit.start, Math.min(start, edit.end)).trim();
      edits.push(isSpace ? { ...edit, start, end: Math.max(start, edit.end) } : edit);
    }
    let next = 0;
    const shifts = this.shifts().filter(({ start, end }) => {
      while ((edits[next]?.end ?? Infinity) <= start) next++;
      const edit = edits[next];
      const takesLine = edit?.start === start && /[\r\n]/.test(this.text.slice(start, edit.end));
      return !edit || (edit.start >= end && !takesLine);
    });
    return [...edits, ...shifts].sort(byPlace);
  }

  private shifts(): TextEdit[] {
    const { text } = this;
    const starts = this.file.getLineStarts();
    const linesIn = ({ start, end }: Range): [number, number] => [
      this.file.getLineAndCharacterOfPosition(Math.max(0, start - 1)).line + Number(start > 0),
      this.file.getLineAndCharacterOfPosition(Math.max(0, end - 1)).line + 1,
    ];
    const widths = new Array<number>(starts.length).fill(0);
    const spaces = new Array<string>(starts.length).fill('');
    for (const range of this.outdents) widths.fill(range.width, ...linesIn(range));
    for (const range of this.indents) spaces.fill(range.space, ...linesIn(range));
    // Inside a literal, the indentation is part of the value.
    visitNodes(this.file, (node) => {
      if (!ts.isStringLiteral(node) && !ts.isTemplateLiteralToken(node)) return;
      const lines = linesIn({ start: this.startOf(node) + 1, end: node.end });
      widths.fill(0, ...lines);
      spaces.fill('', ...lines);
    });
    return starts.flatMap((start, line) => {
      const limit = matchEnd(SPACE, text, start);
      let end = start;
      while (end < limit && widthOf(text.slice(start, end)) < (widths[line] ?? 0)) end++;
      const space = /[\r\n]/.test(text.charAt(limit)) ? '' : (spaces[line] ?? '');
      return space === text.slice(start, end) ? [] : { start, end, text: space };
    });
  }
}
