import { isComponentFile } from '../file-kinds';
import { type Range, readHeader, tokensOf } from './comments';
import { honouredScripts, scriptsOf } from './components';
import type { DirectiveKind } from './kind';

/**
 * Why the compiler reads a directive as a comment. An `unclosed` one, ending in `>`, is live from 7. An
 * `unread` one stands where a component's checker does not look.
 */
export type Flaw = 'slashes' | 'malformed' | 'after-code' | 'unclosed' | 'unread';

/** `start` and `end` span the slashes and the tag, without any remark behind it. */
export interface Directive extends Range {
  kind: DirectiveKind;
  value: string;
  /** The quote around the value; empty where there is none. */
  quote: string;
  line: number;
  column: number;
  commentEnd: number;
  preserve: boolean;
  flaw?: Flaw;
}

/** Text without a match holds no directive. It is plain ASCII, so it can be looked for before decoding. */
export const DIRECTIVE_HINT = /<(?:reference|amd-)/i;

const OPENING = /^(\/{2,})\s*<(reference|amd-module|amd-dependency)\s/i;
/** The start of a directive, unless it is quoted in a line of prose with nothing that could end a template or a block. */
const MAY_OPEN = /^[ \t]*\/{2,3}(?!\/|\s*<)[^`{*\r\n\u2028\u2029]*$|(\/\/\s*<(?:reference|amd-))/gim;
const UNQUOTED = /\s(types|lib|path)\s*=\s*['"]?([^\s'">]*?)(?=[\s'"]|\/?>|$)/i;

const attribute = (name: string): RegExp => new RegExp(`\\s${name}\\s*=\\s*("[^"]*"|'[^']*')`, 'i');
const PRESERVE = attribute('preserve');
const NO_DEFAULT_LIB = attribute('no-default-lib');

// Of several attributes in one tag, the compiler takes the first of this order.
const VALUE_ATTRIBUTES: Record<string, [DirectiveKind, RegExp][]> = {
  reference: [
    ['types', attribute('types')],
    ['lib', attribute('lib')],
    ['path', attribute('path')],
  ],
  'amd-module': [['amd-module', attribute('name')]],
  'amd-dependency': [['amd-dependency', attribute('path')]],
};

const isTrue = (quoted: string | undefined): boolean => quoted?.slice(1, -1) === 'true';

function readValue(tag: string, comment: string): Pick<Directive, 'kind' | 'value' | 'quote'> | undefined {
  const noDefaultLib = tag === 'reference' ? NO_DEFAULT_LIB.exec(comment)?.[1] : undefined;
  if (noDefaultLib && isTrue(noDefaultLib)) {
    return { kind: 'no-default-lib', value: 'true', quote: noDefaultLib.charAt(0) };
  }
  for (const [kind, pattern] of VALUE_ATTRIBUTES[tag] ?? []) {
    const quoted = pattern.exec(comment)?.[1];
    if (quoted) return { kind, value: quoted.slice(1, -1), quote: quoted.charAt(0) };
  }
  const [, kind, value] = (tag === 'reference' && UNQUOTED.exec(comment)) || [];
  return kind && value ? { kind: kind.toLowerCase() as DirectiveKind, value, quote: '' } : undefined;
}

/** Where the tag ends. A `>` inside a quoted value doesn't end it. */
function tagEnd(comment: string): number {
  const masked = comment.replace(/"[^"]*"|'[^']*'/g, (quoted) => ' '.repeat(quoted.length));
  return masked.indexOf('>') + 1 || comment.trimEnd().length;
}

function readDirective(text: string, { start, end }: Range, inHeader: boolean): Directive | undefined {
  const comment = text.slice(start, end);
  const [, slashes, tag] = OPENING.exec(comment) ?? [];
  const found = tag && readValue(tag.toLowerCase(), comment);
  if (!found) return undefined;
  let flaw: Flaw | undefined;
  if (slashes !== '///') flaw = 'slashes';
  else if (!found.quote) flaw = 'malformed';
  else if (!inHeader) flaw = 'after-code';
  else if (!comment.includes('/>')) flaw = 'unclosed';
  const { kind, value, quote } = found;
  const preserve = isTrue(PRESERVE.exec(comment)?.[1]);
  return {
    kind,
    value,
    quote,
    start,
    end: start + tagEnd(comment),
    commentEnd: end,
    line: 0,
    column: 0,
    preserve,
    flaw,
  };
}

function* lineCommentsAfter(text: string, from: number, fileName: string): Generator<Range> {
  if (!DIRECTIVE_HINT.test(text.slice(from))) return;
  const jsx = /\.([cm]?js|[tj]sx)$/.test(fileName);
  // Tokens are slow, and of no use past the last place that looks like a directive.
  const last = [...text.matchAll(MAY_OPEN)].findLast(([, opening]) => opening)?.index ?? -1;
  for (const token of tokensOf(text, from, jsx)) {
    if (token.start > last) return;
    if (token.type === 'SingleLineComment') yield token;
  }
}

function addPositions(text: string, directives: Directive[]): Directive[] {
  const lineBreak = /\r\n?|[\n\u2028\u2029]/g;
  let line = 1;
  let lineStart = text.startsWith('\ufeff') ? 1 : 0;
  let next = lineBreak.exec(text);
  for (const directive of directives) {
    for (; next && next.index < directive.start; next = lineBreak.exec(text)) {
      line++;
      lineStart = lineBreak.lastIndex;
    }
    directive.line = line;
    directive.column = directive.start - lineStart + 1;
  }
  return directives;
}

function directivesInCode(text: string, fileName: string): Directive[] {
  const header = readHeader(text);
  const found = [
    ...header.comments.map((comment) => readDirective(text, comment, true)),
    ...[...lineCommentsAfter(text, header.end, fileName)].map((comment) =>
      readDirective(text, comment, false),
    ),
  ];
  return found.filter((directive) => directive !== undefined);
}

/** Those in its scripts, and above all else. Anywhere else such a line is text of the page. */
function directivesInComponent(text: string, fileName: string): Directive[] {
  const scripts = scriptsOf(text);
  const honoured = honouredScripts(scripts, fileName);
  const top = {
    start: 0,
    code: text.slice(0, Math.min(readHeader(text).end, scripts[0]?.start ?? Infinity)),
  };
  return [top, ...scripts].flatMap((script) =>
    directivesInCode(script.code, '').map(({ start, end, commentEnd, flaw, ...directive }) => ({
      ...directive,
      start: script.start + start,
      end: script.start + end,
      commentEnd: script.start + commentEnd,
      flaw: flaw !== 'after-code' && honoured.some((one) => one === script) ? flaw : 'unread',
    })),
  );
}

/** Every comment that is a directive or was meant as one. Text inside strings and block comments is neither. */
export function parseDirectives(text: string, fileName = ''): Directive[] {
  const find = isComponentFile(fileName) ? directivesInComponent : directivesInCode;
  return addPositions(text, find(text, fileName));
}
