// Which directives a rule reports, as each linter's source decides it.
import { isTrivia, readHeader, tokensOf } from '../directives/comments';
import {
  covers,
  isDirectiveRule,
  type LintTool,
  regionsIn,
  type Suppression,
  suppressionIn,
} from '../directives/lint-comments';
import type { Directive } from '../directives/parse';
import { lineAbove, lineStart } from '../directives/suppressions';
import { isComponentFile } from '../file-kinds';
import type { Linting, Rule } from './linting';

export interface SourceText {
  path: string;
  text: string;
  directives: Directive[];
}

/** ESLint and oxlint look only at the first attribute. ESLint's value runs to the last quote of the line. */
const FIRST_ATTRIBUTE = /^\/\/\/\s*<reference\s*(types|path|lib)\s*=\s*["|'](.*)["|']/;
const SCRIPT_START = /<script\b(?:"[^"]*"|'[^']*'|[^"'>])*>|^\ufeff?\s*---/g;

/** The module of each import declaration, once for each. */
function importsIn({ path, text }: SourceText): string[] {
  const words = [...tokensOf(text, 0, path.endsWith('x'))]
    .filter((one) => !isTrivia(one))
    .map(({ value }) => value);
  let opening = -1;
  return words.flatMap((word, at) => {
    if (word === 'import' || word === 'export') {
      opening = word === 'import' && !/^[(.]$/.test(words[at + 1] ?? '') ? at : -1;
    }
    if (opening < 0 || !/^["']/.test(word)) return [];
    const isModule = /(^import|\bfrom|= require \()$/.test(words.slice(opening, at).join(' '));
    opening = -1;
    return isModule ? word.slice(1, -1) : [];
  });
}

/** Whether only comments stand before it, in the file or in its script of a component. */
function isAtTop({ path, text }: SourceText, { start }: Directive, tool: LintTool): boolean {
  const scripts = isComponentFile(path) ? [...text.slice(0, start).matchAll(SCRIPT_START)] : [];
  // To ESLint, a component's scripts are one program.
  const script = scripts.at(tool === 'eslint' ? 0 : -1);
  const from = script ? script.index + script[0].length : 0;
  return readHeader(text.slice(from, start)).end === start - from;
}

/** How often the rule reports the directive, if no comment silences it. */
export function timesReported(
  source: SourceText,
  directive: Directive,
  tool: Linting['tool'],
  { options }: Rule,
): number {
  const [, first, greedy] =
    FIRST_ATTRIBUTE.exec(source.text.slice(directive.start, directive.commentEnd)) ?? [];
  const isWellFormed = directive.flaw !== 'slashes' && directive.flaw !== 'malformed';
  const kind = tool === 'biome' && isWellFormed ? directive.kind : first;
  const usage = kind === 'path' || kind === 'types' || kind === 'lib' ? options[kind] : 'always';
  if (usage === 'always' || !isAtTop(source, directive, tool)) return 0;
  if (usage !== 'prefer-import') return 1;
  const name = tool === 'eslint' ? greedy : directive.value;
  return importsIn(source).filter((one) => one === name).length;
}

/** Whether a comment in the file keeps the rule from reporting the directive. */
export function isSilenced({ text }: SourceText, directive: Directive, heeds: LintTool[]): boolean {
  const applies = (one: Suppression | undefined, scope: Suppression['scope']): boolean =>
    one?.scope === scope &&
    heeds.includes(one.tool) &&
    (!one.rules.length || one.rules.some(isDirectiveRule));
  const before = text.slice(lineStart(text, directive.start), directive.start).trim();
  return (
    applies(suppressionIn(lineAbove(text, directive.start)?.text ?? ''), 'disable-next-line') ||
    applies(suppressionIn(before), 'disable-line') ||
    regionsIn(text).some((region) => covers(region, directive) && applies(region.opener, 'disable')) ||
    (heeds[0] === 'eslint' &&
      /\/\*\s*eslint\s[^*]*triple-slash-reference["']?\s*:\s*\[?\s*["']?(off|0)/.test(text))
  );
}

/** What the linter would print for the directive, as a number of messages. */
export function violations(
  source: SourceText,
  directive: Directive,
  { tool, heeds }: Pick<Linting, 'tool' | 'heeds'>,
  rule: Rule,
): number {
  const times = timesReported(source, directive, tool, rule);
  return times && !isSilenced(source, directive, heeds) ? times : 0;
}
