// Takes directives out of a source text and puts imports in. Every other byte stays.
import { isDirectiveRule, suppressionIn } from '../directives/lint-comments';
import type { Directive } from '../directives/parse';
import { isWholeComment, lineStart, suppressionsAbove } from '../directives/suppressions';
import { startsItsLine, wholeLines, withBlankLines } from './line-removal';
import { spentRegionRemovals } from './lint-edit';
import { applyEdits, type TextEdit } from './text-edits';

export interface SourceEdit {
  remove: Directive[];
  /** Whether other directives stay, which still need a file-wide lint suppression. */
  othersStay: boolean;
  /** Whether an `@ts-ignore` above a directive also hides an error in the code below, and so must stay. */
  keepTsIgnore: boolean;
  insertion?: TextEdit;
}

/** What stood behind the directive, as a comment that means nothing to the compiler. */
function remarkOf(text: string, directive: Directive): string {
  // Only ASCII space is trimmed: in a legacy code page 0xA0 can be half of a letter.
  const remark = /[^ \t;,](.*[^ \t])?/.exec(text.slice(directive.end, directive.commentEnd))?.[0] ?? '';
  if (!remark || suppressionIn(remark)?.scope === 'disable-line') return '';
  const wouldWakeUp =
    remark.startsWith('///') || /^[/*\s]*(@(ts-|jsx)|\w\wlint[-:]|biome-ignore)/i.test(remark);
  if (wouldWakeUp) return `// // ${remark}`;
  return isWholeComment(remark) && !remark.startsWith('/**') ? remark : `// ${remark}`;
}

function removalsFor(text: string, directive: Directive, keepTsIgnore: boolean): TextEdit[] {
  const before = text.slice(lineStart(text, directive.start), directive.start).trimStart();
  const isSilenced = isWholeComment(before.trim()) && suppressionIn(before.trim())?.scope === 'disable-line';
  const comment = { start: directive.start - (isSilenced ? before.length : 0), end: directive.commentEnd };
  const remark = remarkOf(text, directive);
  if (!startsItsLine(text, comment)) {
    const start = remark ? comment.start : text.slice(0, comment.start).trimEnd().length;
    return [{ start, end: comment.end, text: remark }];
  }
  // A suppression serves the line below it, so one of other rules stays if something stays there.
  let staysBelow = Boolean(remark);
  const suppressions = suppressionsAbove(text, directive).filter((line, distance) => {
    const rules = suppressionIn(line.text)?.rules;
    const servesOthers = rules && !rules.some(isDirectiveRule) && (rules.length > 0 || distance > 0);
    staysBelow = rules ? staysBelow && Boolean(servesOthers) : keepTsIgnore;
    return !staysBelow;
  });
  const own = remark ? { ...comment, text: remark } : wholeLines(text, comment);
  return [...suppressions.map((line) => wholeLines(text, line)), own];
}

export function editSource(
  text: string,
  { remove, othersStay, keepTsIgnore, insertion }: SourceEdit,
): string {
  const removals = remove.flatMap((directive) => removalsFor(text, directive, keepTsIgnore));
  const edits = withBlankLines(
    text,
    [...removals, ...spentRegionRemovals(text, remove, othersStay, removals)],
    insertion?.start,
  );
  return applyEdits(text, insertion ? [...edits, insertion] : edits);
}
