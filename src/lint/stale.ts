// Takes out the suppressions that a migration leaves with nothing to suppress, where only the lint config can tell.
import type { Changes } from '../changes/changes';
import { whyReadOnly } from '../changes/read-only';
import { groupBy, unique } from '../collections';
import { covers, isDirectiveRule, regionsIn } from '../directives/lint-comments';
import { parseDirectives } from '../directives/parse';
import { withoutNeedlessRegions } from '../edits/lint-edit';
import { isComponentFile, isSourceFile } from '../file-kinds';
import { listed, shown } from '../paths';
import { type Count, Counts } from './counts';
import { Linters } from './linters';
import { DEFAULT_OPTIONS, optionsFor, type RuleOptions } from './linting';
import { type SourceText, timesReported, violations } from './reports';

interface Edited {
  before: SourceText;
  after: SourceText;
  isDeleted: boolean;
}

export interface Tidied {
  changes: Changes;
  explanations: Record<string, string[]>;
  warnings: string[];
}

const PRUNE = 'Run ESLint with --prune-suppressions afterwards.';
const NAMESPACE = /^[ \t]*((export|declare)\s+)*(namespace|module)\s+[\w$]/m;
/** Rules that may have reported a directive's line, or a namespace. */
const MAY_HAVE_FIRED = /(^|\/)(spaced-comment|max-len|no-namespace|prefer-namespace-keyword)$/;

/** The defaults first, then from the strictest down. */
const ALL_OPTIONS: RuleOptions[] = [
  DEFAULT_OPTIONS,
  ...['never', 'always'].flatMap((path) =>
    ['never', 'prefer-import', 'always'].flatMap((types) =>
      ['never', 'always'].map((lib) => ({ path, types, lib })),
    ),
  ),
];

/** Where the config can't be read, the old count shows which options the rule has. */
function countAfter(
  { rule: name, count }: Count,
  { before, after, isDeleted }: Edited,
  linters: Linters,
): number {
  if (isDeleted) return 0;
  if (/no-namespace$|prefer-namespace-keyword$/.test(name)) {
    return NAMESPACE.test(before.text) && !NAMESPACE.test(after.text) ? 0 : count;
  }
  if (!isDirectiveRule(name)) return count;
  const linting = linters.of(before.path).find(({ tool }) => tool === 'eslint');
  const configured = linting?.rules.filter((rule) => rule.name === name).map(({ options }) => options) ?? [];
  const total = (source: SourceText, options: RuleOptions): number =>
    source.directives.reduce(
      (sum, one) =>
        sum +
        violations(source, one, linting ?? { tool: 'eslint', heeds: ['eslint'] }, {
          name,
          options: optionsFor(name, options),
        }),
      0,
    );
  const possible = configured.length && !linting?.unread ? configured : [...configured, ...ALL_OPTIONS];
  const options = possible.find((one) => total(before, one) === count) ?? possible[0] ?? DEFAULT_OPTIONS;
  return Math.min(count, total(after, options));
}

/** A `disable` comment that names the rule outlives the directives that it served if others stay that it lets pass. */
function withoutIdleComments({ after }: Edited, linters: Linters): string {
  return withoutNeedlessRegions(after.text, (region) => {
    const heeding = linters.of(after.path).filter(({ heeds }) => heeds.includes(region.opener.tool));
    const inside = after.directives.filter((directive) => covers(region, directive));
    const isKnown = heeding.some(({ rules }) => rules.length) && !heeding.some(({ unread }) => unread);
    return (
      isKnown &&
      !heeding.some(({ tool, rules }) =>
        rules.some((rule) => inside.some((one) => timesReported(after, one, tool, rule))),
      )
    );
  });
}

/** Whether a comment that silences all rules served a directive, and now covers only code, which it may not serve. */
function leavesBlanketComment({ before, after }: Edited, linters: Linters): boolean {
  const serves = (source: SourceText): boolean =>
    regionsIn(source.text).some(
      (region) =>
        !region.opener.rules.length &&
        linters
          .of(source.path)
          .some(
            ({ tool, rules, heeds }) =>
              heeds.includes(region.opener.tool) &&
              rules.some((rule) =>
                source.directives.some(
                  (one) => covers(region, one) && timesReported(source, one, tool, rule),
                ),
              ),
          ),
    );
  const blankets = regionsIn(after.text).filter(({ opener }) => !opener.rules.length);
  return blankets.length > 0 && serves(before) && !serves(after);
}

function editedSources(changes: Changes): Edited[] {
  return changes
    .since()
    .filter(({ path, action }) => action !== 'create' && (isSourceFile(path) || isComponentFile(path)))
    .map(({ path, before, after }) => {
      const side = (text: string): SourceText => ({ path, text, directives: parseDirectives(text, path) });
      return { before: side(before ?? ''), after: side(after ?? ''), isDeleted: after === null };
    });
}

/** `whyNot` says why a suppressions file must not change in this run, if there is a reason. */
export function withoutStaleSuppressions(
  start: Changes,
  whyNot: (file: string) => string | undefined,
): Tidied {
  const linters = new Linters(start);
  const counts = new Counts(linters.configs);
  const edited = editedSources(start);
  const thinned = edited.filter(({ before, after }) => after.directives.length < before.directives.length);
  const tidied: Tidied = {
    changes: start.with(
      thinned.flatMap((one) =>
        one.after.directives.length ? [[one.after.path, withoutIdleComments(one, linters)] as const] : [],
      ),
    ),
    explanations: {},
    warnings: [],
  };
  const blanketed = thinned
    .filter((one) => leavesBlanketComment(one, linters))
    .map(({ after }) => after.path);
  if (blanketed.length) {
    tidied.warnings.push(
      `A comment that switches off all lint rules stays in ${listed(blanketed)}, because it also covers code. Delete it if the linter reports it as unused.`,
    );
  }
  const found = edited.flatMap((one) =>
    counts.of(one.after.path).map((count) => ({
      count,
      path: one.after.path,
      value: countAfter(count, one, linters),
      isRewritten: NAMESPACE.test(one.before.text) && !NAMESPACE.test(one.after.text),
    })),
  );
  for (const [file, own] of groupBy(found, ({ count }) => count.file)) {
    const lowered = own.filter(({ count, value }) => value < count.count);
    const problem = lowered.length ? (whyNot(file) ?? whyReadOnly(file, start)?.problem) : undefined;
    if (problem) {
      tidied.warnings.push(`${shown(file)} counts errors that go, but is left alone: ${problem}. ${PRUNE}`);
      continue;
    }
    const unsure = own.filter(
      ({ count, value, isRewritten }) =>
        value && !isDirectiveRule(count.rule) && (isRewritten || MAY_HAVE_FIRED.test(count.rule)),
    );
    if (unsure.length) {
      tidied.warnings.push(
        `${shown(file)} counts errors of other rules in ${listed(unique(unsure.map(({ path }) => path)))}, some of which may go. ${PRUNE}`,
      );
    }
    if (!lowered.length) continue;
    const edits = counts.editsFor(file, new Map(lowered.map(({ count, value }) => [count, value])));
    tidied.changes = tidied.changes.withEdits(edits.map((edit) => ({ ...edit, file })));
    tidied.explanations[file] = [
      'It no longer counts the errors that go, since ESLint fails on a count that is too high.',
    ];
  }
  return tidied;
}
