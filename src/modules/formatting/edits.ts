// What a formatter did, as edits that leave each word it kept in place. The proof finds names by their offsets.
import { diffArrays } from 'diff';
import type { TextEdit } from '../../edits/text-edits';

const wordsIn = (text: string): RegExpExecArray[] => [...text.matchAll(/[\p{ID_Continue}$]+/gu)];

export function editsBetweenWords(before: string, after: string): TextEdit[] {
  const [old, now] = [wordsIn(before), wordsIn(after)];
  const edits: TextEdit[] = [];
  let [start, from] = [0, 0];
  const closeGap = (end: number, to: number): void => {
    const text = after.slice(from, to);
    if (text !== before.slice(start, end)) edits.push({ start, end, text });
  };
  let [oldAt, nowAt] = [0, 0];
  for (const { added, removed, value } of diffArrays(old.map(String), now.map(String))) {
    for (const { length } of value) {
      const [was, is] = [added ? undefined : old[oldAt++], removed ? undefined : now[nowAt++]];
      if (!was || !is) continue;
      closeGap(was.index, is.index);
      [start, from] = [was.index + length, is.index + length];
    }
  }
  closeGap(before.length, after.length);
  return edits;
}
