// The comments that switch a linter's rules off, in each linter's own words.
import { type Range, readHeader } from './comments';

export type LintTool = 'eslint' | 'oxlint' | 'biome' | 'tslint' | 'deno';

export interface Suppression {
  tool: LintTool;
  /** `disable` holds until an `enable`, or else to the end of the file. */
  scope: 'disable-next-line' | 'disable-line' | 'disable' | 'enable';
  /** None stands for all. */
  rules: string[];
}

export interface LintComment extends Suppression, Range {}

/** The text that a `disable` comment covers. */
export interface Region extends Range {
  opener: LintComment;
  closer?: LintComment;
}

const ESLINT = /^(eslint|oxlint)-(disable-next-line|disable-line|disable|enable)(?=\s|$)(.*?)(?:\s--.*)?$/s;
const TSLINT = /^(tslint):\s*(disable-next-line|disable-line|disable|enable)(?=[\s:]|$):?(.*)/s;
const IGNORE = /^(biome|deno)(?:-lint)?-ignore(-start|-end|-all|-file)?(?=\s|$)(.*?)(?:(?::|\s--).*)?$/s;

/** Whether it is the rule against directives, under any linter's name for it. */
export const isDirectiveRule = (name: string): boolean =>
  /(^|\/)((no-)?triple-slash-reference|no-reference(-import)?|noTripleSlashReference)$/.test(name);

export function suppressionIn(comment: string): Suppression | undefined {
  const words = /^\/[/*]\s*(.*?)\s*(?:\*\/)?$/s.exec(comment)?.[1] ?? '';
  const [, tool, scope, list = ''] = ESLINT.exec(words) ?? TSLINT.exec(words) ?? IGNORE.exec(words) ?? [];
  if (!tool) return undefined;
  const rules = list.split(/[\s,]+/).filter(Boolean);
  if (tool !== 'biome' && tool !== 'deno') return { tool, scope, rules } as Suppression;
  return {
    tool,
    scope: !scope ? 'disable-next-line' : scope === '-end' ? 'enable' : 'disable',
    rules: rules.some((name) => /^lint(\/nursery)?$/.test(name)) ? [] : rules,
  };
}

/** Those of the header, and below it those that have a line to themselves. */
export function lintCommentsIn(text: string): LintComment[] {
  if (!/lint[-:]|biome-ignore/.test(text)) return [];
  const header = readHeader(text);
  const below = [...text.slice(header.end).matchAll(/^([ \t]*)(\/\/.*|\/\*.*\*\/)/gm)].map(
    ({ index, 0: line, 1: indent = '' }) => ({
      start: header.end + index + indent.length,
      end: header.end + index + line.length,
    }),
  );
  return [...header.comments, ...below].flatMap((range) => {
    const suppression = suppressionIn(text.slice(range.start, range.end));
    return suppression ? { ...range, ...suppression } : [];
  });
}

const familyOf = ({ tool }: Suppression): LintTool => (tool === 'oxlint' ? 'eslint' : tool);

function closes(comment: LintComment, opener: LintComment): boolean {
  const isLater = comment.scope === 'enable' && comment.start > opener.start;
  if (!isLater || familyOf(comment) !== familyOf(opener)) return false;
  const own = opener.rules.filter(isDirectiveRule);
  return (
    !comment.rules.length || (own.length ? own : opener.rules).some((name) => comment.rules.includes(name))
  );
}

export function regionsIn(text: string): Region[] {
  const comments = lintCommentsIn(text);
  return comments
    .filter(({ scope }) => scope === 'disable')
    .map((opener) => {
      const closer = comments.find((comment) => closes(comment, opener));
      return { opener, closer, start: opener.end, end: closer?.start ?? text.length };
    });
}

export const covers = (region: Range, { start }: Range): boolean =>
  region.start <= start && start < region.end;
