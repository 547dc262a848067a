// Comments that tell a linter, the compiler or this tool something about the directive next to them.
import type { Range } from './comments';
import { suppressionIn } from './lint-comments';

export const KEEP = 'triple-slash-keep';

export type Line = Range & { text: string };

export const isTsIgnore = (comment: string): boolean => /^\/\/ @ts-ignore\b/.test(comment);

/** The text of the line above the one that `offset` is in, without its indentation. */
export function lineAbove(text: string, offset: number): Line | undefined {
  let end = lineStart(text, offset) - 1;
  if (end < 1) return undefined;
  if (text[end] === '\n' && text[end - 1] === '\r') end--;
  const content = text.slice(lineStart(text, end), end).trimStart();
  return { start: end - content.length, end, text: content.trimEnd() };
}

/** Where the line begins, after a byte-order mark if it is the first. */
export function lineStart(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && !'\r\n\u2028\u2029'.includes(text.charAt(at - 1))) at--;
  return at === 0 && text.startsWith('\ufeff') ? 1 : at;
}

function commentsAbove(text: string, { start }: Range, belongs: (comment: string) => boolean): Line[] {
  const found = [];
  let line = lineAbove(text, start);
  while (line && isWholeComment(line.text) && belongs(line.text)) {
    found.push(line);
    line = lineAbove(text, line.start);
  }
  return found;
}

/** The suppressions of the next line that stand directly above a directive, nearest first. */
export const suppressionsAbove = (text: string, directive: Range): Line[] =>
  commentsAbove(
    text,
    directive,
    (comment) => isTsIgnore(comment) || suppressionIn(comment)?.scope === 'disable-next-line',
  );

export function isWholeComment(line: string): boolean {
  return line.startsWith('//') || (line.startsWith('/*') && line.indexOf('*/', 2) === line.length - 2);
}

const KEEPS_NEXT = /^\/[/*]+\s*triple-slash-keep\b(?!-end\b)/;
const KEEPS_RUN = /\/[/*][ \t]*triple-slash-keep-start\b[^]*?\/[/*][ \t]*triple-slash-keep-end\b/g;

/** The comments for linters and the compiler that stand directly above a directive, nearest first. */
export function commentsOn(text: string, directive: Range): Line[] {
  return commentsAbove(text, directive, (comment) => {
    const scope = suppressionIn(comment)?.scope;
    return scope ? scope !== 'enable' : /^\/\/\s*(@ts-(ignore|expect-error)|prettier-ignore)/.test(comment);
  });
}

/** Whether one stands above it and those comments, or a pair of them around it. */
export function hasKeepComment(text: string, directive: Range): boolean {
  if (!text.includes(KEEP)) return false;
  const between = commentsOn(text, directive);
  return (
    KEEPS_NEXT.test(lineAbove(text, (between.at(-1) ?? directive).start)?.text ?? '') ||
    [...text.matchAll(KEEPS_RUN)].some(
      ({ index, 0: run }) => index < directive.start && directive.start < index + run.length,
    )
  );
}
