// What the project's linters would say to a directive that stays.
import type { Directive } from '../directives/parse';
import type { Counts } from './counts';
import type { Linting } from './linting';
import { type SourceText, violations } from './reports';

/** The linters that report the directive, each with only the rules that do. */
export function complaintsAbout(
  source: SourceText,
  directive: Directive,
  lintings: Linting[],
  counts: Counts,
): Linting[] {
  return lintings.flatMap((linting) => {
    const rules = linting.rules.filter((rule) => {
      if (!violations(source, directive, linting, rule)) return false;
      const allowed =
        linting.tool === 'eslint' && counts.of(source.path).find((one) => one.rule === rule.name);
      // ESLint passes all of a file's errors or none.
      return (
        !allowed ||
        allowed.count <
          source.directives.reduce((sum, one) => sum + violations(source, one, linting, rule), 0)
      );
    });
    return rules.length ? { ...linting, rules } : [];
  });
}

/** Those that need a comment of their own: oxlint heeds ESLint's. */
export const needingComments = (complaints: Linting[]): Linting[] =>
  complaints.filter(
    ({ heeds }, at) =>
      heeds.length &&
      !complaints.slice(0, at).some((earlier) => earlier.heeds.length && heeds.includes(earlier.tool)),
  );
