// Adds and removes the children of a JSONC array or object, leaving comments and layout as they are.
import type { Node } from 'jsonc-parser';
import { matchEnd } from '../directives/comments';
import { lineStart } from '../directives/suppressions';
import { lineEndNear, type TextEdit } from './text-edits';

export interface NewChild {
  text: string;
  /** A comment that followed it on its line. */
  remark?: string;
}

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const REMARKS = /(?:[ \t]*(?:\/\/.*|\/\*.*?\*\/))*/y;
const LINE_END = /[ \t]*(?:\r\n?|\n)/y;
const BLANK_LINES = /(?:[ \t]*(?:\r\n?|\n))*/y;

export const endOf = (node: Node): number => node.offset + node.length;

const insertAt = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });

function commaAfter(text: string, node: Node): number | undefined {
  const at = matchEnd(TRIVIA, text, endOf(node));
  return text[at] === ',' ? at : undefined;
}

export function indentOfLine(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, matchEnd(/[ \t]*/y, text, start));
}

export function startsLine(text: string, offset: number): boolean {
  let at = offset;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  return text[at - 1] === '\n' || text[at - 1] === '\r';
}

/** The comments inside a node, each with the white space behind it. */
export function commentsIn(text: string, node: Node): string {
  const tokens =
    text
      .slice(node.offset, endOf(node))
      .match(/(["'`])(?:\\.|(?!\1)[^\\])*\1|(?:\/\/.*|\/\*[^]*?\*\/)\s*/g) ?? [];
  return tokens.filter((token) => token.startsWith('/')).join('');
}

/** The child with its comma and the comments behind it, where it has a line to itself. */
export function ownLine(text: string, child: Node): (TextEdit & { remark: string }) | undefined {
  if (!startsLine(text, child.offset)) return undefined;
  const afterComma = matchEnd(/[ \t]*,/y, text, endOf(child));
  const afterRemarks = matchEnd(REMARKS, text, afterComma);
  const end = matchEnd(LINE_END, text, afterRemarks);
  if (end === afterRemarks) return undefined;
  return {
    start: lineStart(text, child.offset),
    end,
    text: '',
    remark: text.slice(afterComma, afterRemarks),
  };
}

/** Lines that go take along the blank ones that would be left doubled, or at either end of the container. */
function withSpareBlanks(text: string, container: Node, lines: TextEdit[]): TextEdit[] {
  const runs: TextEdit[] = [];
  for (const { start, end } of lines.toSorted((a, b) => a.start - b.start)) {
    const from = runs.at(-1)?.end === start ? (runs.pop()?.start ?? start) : start;
    const lastToken = text.slice(0, from).trimEnd().length;
    const firstBlank = matchEnd(/[^\r\n]*(?:\r\n?|\n)/y, text, lastToken);
    const isAfterGap = firstBlank < from || lastToken === container.offset + 1;
    const isLast = matchEnd(/[ \t]*/y, text, end) === endOf(container) - 1;
    runs.push({
      start: isLast ? Math.max(firstBlank, runs.at(-1)?.end ?? 0) : from,
      end: isAfterGap ? matchEnd(BLANK_LINES, text, end) : end,
      text: '',
    });
  }
  return runs;
}

/** Removes children. Their comments stay, except the remarks of those that `moves` says are put back elsewhere. */
export function removeChildren(
  text: string,
  container: Node,
  gone: Set<Node>,
  moves: (child: Node) => boolean,
): TextEdit[] {
  const children = container.children ?? [];
  const edits: TextEdit[] = [];
  const lines: TextEdit[] = [];
  for (const child of gone) {
    const comma = commaAfter(text, child);
    const line = ownLine(text, child);
    const comments = commentsIn(text, child);
    const takesLine = line && !comments && (!line.remark || moves(child));
    if (takesLine) lines.push(line);
    else edits.push({ start: child.offset, end: endOf(child), text: comments });
    if (comma !== undefined && !(takesLine && comma < line.end)) {
      edits.push({ start: comma, end: matchEnd(/[ \t]*/y, text, comma + 1), text: '' });
    }
  }
  // Where the list had no trailing comma, it must not get one.
  const last = children.at(-1);
  const newLast = children.findLast((child) => !gone.has(child));
  const comma = newLast && commaAfter(text, newLast);
  if (last && gone.has(last) && commaAfter(text, last) === undefined && comma !== undefined) {
    edits.push({ start: comma, end: matchEnd(/[ \t]*(?=[^\s/])/y, text, comma + 1), text: '' });
  }
  return [...edits, ...withSpareBlanks(text, container, lines)];
}

/** Above a child's line stand the comments that describe it; a new line goes above those too. */
function startOfCommentsAbove(text: string, container: Node, index: number): number {
  const child = container.children?.[index];
  const previous = container.children?.[index - 1];
  const from = previous ? (commaAfter(text, previous) ?? endOf(previous)) + 1 : container.offset + 1;
  const afterRemarks = matchEnd(REMARKS, text, from);
  const nextLine = matchEnd(LINE_END, text, afterRemarks);
  return nextLine > afterRemarks ? nextLine : lineStart(text, child?.offset ?? from);
}

const inline = ({ text, remark }: NewChild): string =>
  remark?.includes('//') ? `${text}${remark}\n` : text + (remark ?? '');

/** Inserts children before the one at `index`, or at the end. `unit` is one level of indentation. */
export function insertChildren(
  text: string,
  container: Node,
  index: number,
  added: NewChild[],
  unit: string,
): TextEdit[] {
  const children = container.children ?? [];
  const lineEnd = lineEndNear(text, (children[index] ?? children.at(-1) ?? container).offset);
  const inlined = added.map((child) => inline(child).replace(/\n$/, lineEnd)).join(', ');
  const lines = (indent: string, lastComma: string): string[] =>
    added.map(({ text: child, remark = '' }, at) => {
      return `${indent}${child.replaceAll('\n', lineEnd + indent)}${at < added.length - 1 ? ',' : lastComma}${remark}`;
    });

  const next = children[index];
  if (next) {
    if (!startsLine(text, next.offset)) return [insertAt(next.offset, `${inlined}, `)];
    const block = lines(indentOfLine(text, next.offset), ',').join(lineEnd) + lineEnd;
    return [insertAt(startOfCommentsAbove(text, container, index), block)];
  }

  const last = children.at(-1);
  if (!last) {
    const outer = indentOfLine(text, container.offset);
    const close = endOf(container) - 1;
    const block = lines(outer + unit, '').join(lineEnd) + lineEnd;
    if (startsLine(text, close)) return [insertAt(lineStart(text, close), block)];
    return [{ start: text.slice(0, close).trimEnd().length, end: close, text: lineEnd + block + outer }];
  }

  const comma = commaAfter(text, last);
  if (!children.some((child) => startsLine(text, child.offset))) {
    return [insertAt(endOf(last), `, ${inlined}`)];
  }
  const at = matchEnd(REMARKS, text, comma === undefined ? endOf(last) : comma + 1);
  const block =
    lineEnd + lines(indentOfLine(text, last.offset), comma === undefined ? '' : ',').join(lineEnd);
  const isLineOver = matchEnd(LINE_END, text, at) > at;
  const closing = added.at(-1)?.remark && !isLineOver ? lineEnd : '';
  return [...(comma === undefined ? [insertAt(endOf(last), ',')] : []), insertAt(at, block + closing)];
}
