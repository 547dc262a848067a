// Takes out the `disable` and `enable` comments that have nothing left to silence, since linters report those too.
import { matchEnd, type Range, readHeader } from '../directives/comments';
import {
  covers,
  isDirectiveRule,
  type LintComment,
  type Region,
  regionsIn,
  suppressionIn,
} from '../directives/lint-comments';
import { DIRECTIVE_HINT } from '../directives/parse';
import { startsItsLine, wholeLines, withBlankLines } from './line-removal';
import { applyEdits, type TextEdit } from './text-edits';

/** What the usual rules find in comments: a compiler switch, a note of work to do, a long line. */
const DRAWS_LINT = /@ts-|\b(todo|fixme|xxx)\b|.{81}/i;

/** Whether the text gives the comment's rules nothing to report. Rules that it names may be about any comment. */
function isInert(text: string, { rules }: LintComment): boolean {
  const { comments, end } = readHeader(text);
  const remarks = comments.map((one) => text.slice(one.start, one.end)).filter((one) => !suppressionIn(one));
  const mayDraw = (remark: string): boolean =>
    rules.length > 0 || DRAWS_LINT.test(remark) || DIRECTIVE_HINT.test(remark);
  return end === text.length && !remarks.some(mayDraw);
}

/** `undefined` if the comment names that rule and no other. */
function withoutDirectiveRule(comment: string): string | undefined {
  const { rules = [] } = suppressionIn(comment) ?? {};
  if (rules.length && rules.every(isDirectiveRule)) return undefined;
  return rules.filter(isDirectiveRule).reduce((shorter, name) => {
    const start = shorter.indexOf(name);
    const [before, after] = [shorter.slice(0, start), shorter.slice(start + name.length)];
    return name === rules.at(-1)
      ? before.replace(/[\s,]+$/, '') + after
      : before + after.replace(/^[\s,]+/, '');
  }, comment);
}

const commentRemoval = (text: string, comment: Range): TextEdit =>
  startsItsLine(text, comment) && !text.slice(comment.end, matchEnd(/.*/y, text, comment.end)).trim()
    ? wholeLines(text, comment)
    : { start: comment.start, end: matchEnd(/[ \t]*/y, text, comment.end), text: '' };

/** Takes out the comments around the `idle` regions, and the rule against directives from those around the `freed`. */
function regionRemovals(text: string, all: Region[], idle: Region[], freed: Region[]): TextEdit[] {
  const going = all.filter(
    (one) => idle.includes(one) || (freed.includes(one) && one.opener.rules.every(isDirectiveRule)),
  );
  const staying = new Set(all.filter((one) => !going.includes(one)).map(({ closer }) => closer));
  const ends = (regions: Region[]): Set<LintComment> =>
    new Set(regions.flatMap(({ opener, closer }) => (closer ? [opener, closer] : [opener])));
  const gone = [...ends(going)].filter((comment) => !staying.has(comment));
  return [
    ...gone.map((comment) => commentRemoval(text, comment)),
    ...[...ends(freed)]
      .filter((one) => !gone.includes(one))
      .map((one) => {
        const shorter = withoutDirectiveRule(text.slice(one.start, one.end));
        return shorter ? { start: one.start, end: one.end, text: shorter } : commentRemoval(text, one);
      }),
  ];
}

/** The `disable` and `enable` comments that served only what `removals` take out. */
export function spentRegionRemovals(
  text: string,
  directives: Range[],
  othersStay: boolean,
  removals: TextEdit[],
): TextEdit[] {
  const all = regionsIn(text);
  const restOf = ({ start, end }: Region): string =>
    applyEdits(
      text.slice(start, end),
      removals
        .filter((one) => start <= one.start && one.end <= end)
        .map((one) => ({ ...one, start: one.start - start, end: one.end - start })),
    );
  const touched = all.filter((region) => directives.some((directive) => covers(region, directive)));
  const idle = touched.filter((region) => isInert(restOf(region), region.opener));
  const freed = touched.filter(
    (region) =>
      region.opener.rules.some(isDirectiveRule) && !(othersStay && DIRECTIVE_HINT.test(restOf(region))),
  );
  return regionRemovals(text, all, idle, freed);
}

/** Takes the rule against directives out of the `disable` comments that `isNeedless` picks. */
export function withoutNeedlessRegions(text: string, isNeedless: (region: Region) => boolean): string {
  const all = regionsIn(text);
  const freed = all.filter((region) => region.opener.rules.some(isDirectiveRule) && isNeedless(region));
  return applyEdits(text, withBlankLines(text, regionRemovals(text, all, [], freed), undefined));
}
