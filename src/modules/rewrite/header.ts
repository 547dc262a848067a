// The top of a file: its `path` directives go, and its imports come.
import { ts } from '../../compiler/bundled';
import { matchEnd, readHeader } from '../../directives/comments';
import { type Directive, parseDirectives } from '../../directives/parse';
import { lineStart } from '../../directives/suppressions';
import { editSource } from '../../edits/source-edit';
import type { Editor } from './editor';

/** Comments that are about the file, or that work only above its code. */
const STAYS_ON_TOP =
  /^\/\/\/\s*<|^\/\*!|@(license|preserve|file|module|packageDoc|jsx|ts-(no)?check)|copyright|licen[sc]e|\(c\)|lint[-:]\s*disable(?!-next)/i;
/** Comments that act on the statement below them, and so must not get an import there. */
const ACTS_ON_NEXT = /@internal|@ts-(ignore|expect-error)|-next-line|-ignore\b/;

/** Removes the live `path` directives that `goes` picks. Gives the offset at which the edit ends. */
export function removePathDirectives(editor: Editor, goes: (directive: Directive) => boolean): number {
  const { text } = editor;
  const header = text.slice(0, readHeader(text).end);
  const live = parseDirectives(header).filter(({ flaw }) => !flaw || flaw === 'unclosed');
  const remove = live.filter((directive) => directive.kind === 'path' && goes(directive));
  if (!remove.length) return 0;
  const edited = editSource(header, { remove, othersStay: remove.length < live.length, keepTsIgnore: false });
  const lastEnd = remove.at(-1)?.commentEnd ?? 0;
  let same = 0;
  while (
    same < Math.min(edited.length, header.length - lastEnd) &&
    edited.at(-same - 1) === header.at(-same - 1)
  ) {
    same++;
  }
  // The lines that the two have in common at the end count whole.
  let end = header.length - same;
  while (end < header.length && end !== lineStart(header, end)) end++;
  editor.add(0, end, edited.slice(0, edited.length - (header.length - end)));
  return end;
}

const isPrologue = (node: ts.Statement): boolean =>
  ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);

/** Where imports go. The comments above a namespace that is unwrapped now describe the file, and stay above. */
export function importPlace(editor: Editor, limit: number, isUnwrapped: (node: ts.Node) => boolean): number {
  const { text, file } = editor;
  const firstCode = file.statements.findIndex((node) => !isPrologue(node));
  const prologue = file.statements.at(firstCode < 0 ? -1 : firstCode - 1);
  if (firstCode !== 0 && prologue) return nextLine(editor, prologue);
  const { comments, end } = readHeader(text);
  const [first] = file.statements;
  const describesFile = !first || isUnwrapped(first);
  let place = end;
  let below = end;
  for (const comment of comments.toReversed()) {
    const words = text.slice(comment.start, comment.end);
    const isApart = /\n\s*\n|\r\s*\r/.test(text.slice(comment.end, below));
    if (comment.start < limit || STAYS_ON_TOP.test(words)) break;
    if (!ACTS_ON_NEXT.test(words) && (describesFile || isApart)) break;
    place = below = comment.start;
  }
  return Math.max(limit, editor.startsLine(place) ? editor.spaceBefore(place) : place);
}

function nextLine({ text }: Editor, statement: ts.Node): number {
  return matchEnd(/[ \t]*(?:\/\/.*)?(?:\r\n?|\n)(?:[ \t]*(?:\r\n?|\n))*/y, text, statement.end);
}

export function insertImports(editor: Editor, place: number, lines: string[]): void {
  const { text, style } = editor;
  if (!lines.length) return;
  const start = editor.startsLine(place) ? '' : style.lineEnd;
  const gap = /^[ \t]*(\r|\n|$)/.test(text.slice(place, place + 200)) ? '' : style.lineEnd;
  editor.insertFirst(place, start + lines.map((line) => line + style.lineEnd).join('') + gap);
}
