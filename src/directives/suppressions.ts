// Comments that tell a linter, the compiler or this tool something about the directive next to them.
import type { Range } from './comments';

const RULE = /triple-slash-reference|no-reference|noTripleSlashReference/;
const NEXT_LINE =
  /^\/[/*]\s*((es|ox)lint-disable-next-line|tslint:\s*disable-next-line|(biome|deno-lint)-ignore)(?![\w-])/;
const SAME_LINE = /^\/[/*]\s*((es|ox)lint-|tslint:\s*)disable-line\b/;
const WHOLE_FILE =
  /^\/[/*]\s*((es|ox)lint-(dis|en)able\s+(@?[\w-]+\/)?triple-slash-reference|tslint:\s*(dis|en)able:\s*no-reference)\s*(--.*)?(\*\/)?$/;

const silencesNextLine = (comment: string): boolean => NEXT_LINE.test(comment) && RULE.test(comment);

export const silencesOwnLine = (comment: string): boolean => SAME_LINE.test(comment) && RULE.test(comment);

/** Switches this one lint rule, and no other, off or on for the rest of the file. */
export const silencesFile = (comment: string): boolean => WHOLE_FILE.test(comment);

export const isTsIgnore = (comment: string): boolean => /^\/\/ @ts-ignore\b/.test(comment);

/** The text of the line above the one that `offset` is in, without its indentation. */
export function lineAbove(text: string, offset: number): (Range & { text: string }) | undefined {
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

/** The suppressions that stand directly above a directive, nearest first. */
export function suppressionsAbove(text: string, directive: Range): (Range & { text: string })[] {
  const found = [];
  let line = lineAbove(text, directive.start);
  while (line && isWholeComment(line.text) && (silencesNextLine(line.text) || isTsIgnore(line.text))) {
    found.push(line);
    line = lineAbove(text, line.start);
  }
  return found;
}

export function isWholeComment(line: string): boolean {
  return line.startsWith('//') || (line.startsWith('/*') && line.indexOf('*/', 2) === line.length - 2);
}

export function hasKeepComment(text: string, directive: Range): boolean {
  const suppressions = suppressionsAbove(text, directive);
  const above = lineAbove(text, (suppressions.at(-1) ?? directive).start)?.text ?? '';
  return /^\/[/*]+\s*triple-slash-keep\b/.test(above);
}
