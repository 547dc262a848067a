// Turns a change to a command's words into edits of the files that hold them.
import type { FileEdit, TextEdit } from '../../edits/text-edits';
import { wordIn } from '../../shell-words';
import type { CommandLine, WordPlace } from '../reader';
import { isKnown, UNKNOWN } from '../../syntax/values';

/** Words count from the program, which is 0. */
export interface WordChange {
  remove?: number[];
  put?: string[];
  /** The word that the new ones follow. By default they take the place of the first that goes, or else come last. */
  after?: number;
}

/** `problem` completes "The line cannot be edited, since". */
export type CommandEdits = { edits: FileEdit[] } | { problem: string };

/** Neighbouring words that go. */
interface Run {
  first: number;
  last: number;
  place: WordPlace;
}

const isInList = ({ syntaxes }: WordPlace): boolean => syntaxes[0] === 'list';

/** Whether nothing stands between the two but what parts words. */
function areNeighbours(a: WordPlace | undefined, b: WordPlace, text: string): a is WordPlace {
  if (a?.file !== b.file || a.start > b.start) return false;
  return (
    a.end > b.start ||
    (isInList(b) ? /^\s*,\s*$/ : /^(\s|[\\^`](?=[\r\n]))+$/).test(text.slice(a.end, b.start))
  );
}

function removalOf({ place }: Run, before: WordPlace | undefined, text: string): TextEdit {
  const { start, end } = place;
  if (areNeighbours(before, place, text)) return { start: before.end, end, text: '' };
  const following = isInList(place) ? /^\s*,\s*/ : /^[ \t]+/;
  return { start, end: end + (following.exec(text.slice(end))?.[0].length ?? 0), text: '' };
}

/** `textOf` gives a file's whole text, with its byte-order mark. */
export function editCommand(
  { program, args, places = [], isShared }: CommandLine,
  { remove = [], put = [], after }: WordChange,
  textOf: (file: string) => string,
): CommandEdits {
  const words = [program, ...args];
  const named = (at: number): string => `\`${words[at]?.replaceAll(UNKNOWN, '...')}\``;
  if (isShared) return { problem: 'it is run several times, with different words or in different folders' };

  const runs: Run[] = [];
  for (const at of [...new Set(remove)].sort((a, b) => a - b)) {
    const place = places[at];
    if (!isKnown(words[at])) {
      return { problem: `only running the build would tell what ${named(at)} stands for` };
    }
    if (!place) return { problem: `${named(at)} is not written there as such` };
    if (place.origin === 'script') return { problem: `${named(at)} comes from another script` };
    const run = runs.at(-1);
    if (run?.last === at - 1 && areNeighbours(run.place, place, textOf(place.file))) {
      run.last = at;
      run.place = { ...run.place, end: place.end, isLast: place.isLast };
    } else runs.push({ first: at, last: at, place });
  }
  const cut = runs.find(({ place }) => !place.isFirst || !place.isLast);
  if (cut) {
    return { problem: `${named(cut.first)} comes from a variable that also holds words that must stay` };
  }

  const replaced = put.length && after === undefined ? runs[0] : undefined;
  const edits = runs
    .filter((run) => run !== replaced)
    .map((run) => ({
      file: run.place.file,
      ...removalOf(run, places[run.first - 1], textOf(run.place.file)),
    }));
  if (!put.length) return { edits };

  const anchor = after ?? words.length - 1;
  const place = replaced?.place ?? places[anchor];
  if (!place?.isLast || place.origin === 'script' || (!replaced && remove.includes(anchor))) {
    return { problem: `no word can be put after ${named(anchor)}` };
  }
  const written = put.map((word) => wordIn(word, place.syntaxes));
  // A plain YAML value that starts with a quote is another kind of value.
  const isQuoteBarred =
    replaced?.first === 0 && place.syntaxes.some((one) => /^yaml-(plain|flow)$/.test(one));
  const impossible = put.find(
    (word, at) => written[at] === undefined || (!at && isQuoteBarred && written[at] !== word),
  );
  if (impossible !== undefined) {
    return { problem: `there is no way to write \`${impossible}\` in that place` };
  }
  const separator = isInList(place) ? ', ' : ' ';
  const text = (replaced ? '' : separator) + written.join(separator);
  return {
    edits: [{ file: place.file, start: replaced ? place.start : place.end, end: place.end, text }, ...edits],
  };
}
