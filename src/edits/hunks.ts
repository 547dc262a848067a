import { diffArrays } from 'diff';

export interface DiffLine {
  sign: ' ' | '-' | '+';
  /** With its line end, if it has one. */
  text: string;
}

export interface Hunk {
  /** The `@@ … @@` line. */
  header: string;
  lines: DiffLine[];
}

const CONTEXT = 3;
// Finding the shortest diff takes time by the square of its length. Past this, the block is replaced whole.
const LONGEST_SEARCH = 2000;
// A longer one is most likely that of an outdent, where lines are matched faster without their indentation.
const LONGEST_EXACT_SEARCH = 100;

/** Lines as git sees them: only a line feed ends one. */
const splitLines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

const signed = (sign: DiffLine['sign'], lines: string[]): DiffLine[] => lines.map((text) => ({ sign, text }));

/** The places of the lines that two lists have in common, or nothing if they differ in more than `limit`. */
function matches(removed: string[], added: string[], limit: number): [number, number][] | undefined {
  // A line that the other side lacks can match nothing, so the search leaves it out.
  const sharedWith = (lines: string[], others: string[]): string[] => {
    const known = new Set(others);
    return lines.filter((line) => known.has(line));
  };
  let [old, now] = [-1, -1];
  return diffArrays(sharedWith(removed, added), sharedWith(added, removed), { maxEditLength: limit })
    ?.flatMap((part) => (part.added || part.removed ? [] : part.value))
    .map((line) => ([old, now] = [removed.indexOf(line, old + 1), added.indexOf(line, now + 1)]));
}

function aligned(removed: string[], added: string[]): DiffLine[] {
  const unindented = (lines: string[]): string[] => lines.map((line) => line.trimStart());
  const pairs =
    matches(removed, added, LONGEST_EXACT_SEARCH) ??
    matches(unindented(removed), unindented(added), LONGEST_SEARCH) ??
    [];
  const pieces: DiffLine[][] = [];
  let [old, now] = [0, 0];
  for (const [oldEnd, nowEnd] of pairs.filter(([from, to]) => removed[from] === added[to])) {
    pieces.push(
      signed('-', removed.slice(old, oldEnd)),
      signed('+', added.slice(now, nowEnd)),
      signed(' ', removed.slice(oldEnd, oldEnd + 1)),
    );
    [old, now] = [oldEnd + 1, nowEnd + 1];
  }
  return [...pieces, signed('-', removed.slice(old)), signed('+', added.slice(now))].flat();
}

/** The differing lines, with whatever lies between them and a little context; `skipped` lines precede them. */
function diffLines(before: string, after: string, context: number): { skipped: number; lines: DiffLine[] } {
  const [old, now] = [splitLines(before), splitLines(after)];
  const shorter = Math.min(old.length, now.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === now[head]) head++;
  while (tail < shorter - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const [removed, added] = [old.slice(head, old.length - tail), now.slice(head, now.length - tail)];
  const skipped = Math.max(0, head - context);
  return {
    skipped,
    lines: [
      ...signed(' ', old.slice(skipped, head)),
      ...aligned(removed, added),
      ...signed(' ', old.slice(old.length - tail, old.length - tail + context)),
    ],
  };
}

export function hunksBetween(before: string, after: string, context = CONTEXT): Hunk[] {
  const { skipped, lines } = diffLines(before, after, context);
  const spans: { from: number; to: number }[] = [];
  lines.forEach(({ sign }, index) => {
    if (sign === ' ') return;
    const last = spans.at(-1);
    if (last && index - context <= last.to) last.to = index + context + 1;
    else spans.push({ from: Math.max(0, index - context), to: index + context + 1 });
  });
  const countWithout = (otherSign: string, some: DiffLine[]): number =>
    some.filter(({ sign }) => sign !== otherSign).length;
  // In the hunks so far. Only common lines stand between them.
  let [added, removed] = [0, 0];
  return spans.map(({ from, to }) => {
    const own = lines.slice(from, to);
    const [oldLength, newLength] = [countWithout('+', own), countWithout('-', own)];
    const range = (above: number, length: number): string =>
      `${skipped + above + (length ? 1 : 0)},${length}`;
    const header = `@@ -${range(from - added, oldLength)} +${range(from - removed, newLength)} @@`;
    added += own.length - oldLength;
    removed += own.length - newLength;
    return { header, lines: own };
  });
}
