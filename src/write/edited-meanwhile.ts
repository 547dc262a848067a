// Makes sense of a file that the user edited after a run was killed: was the run's change in it by then?
import { isDeepStrictEqual } from 'node:util';
import { parse } from 'jsonc-parser';
import { keysOf, LIST_NAMES } from '../changes/config-lists';
import { groupBy } from '../collections';
import { type Directive, parseDirectives } from '../directives/parse';
import { hasKeepComment } from '../directives/suppressions';
import type { Change } from '../edits/change';
import { setValue, withPlainSpaces } from '../edits/jsonc';
import { editSource } from '../edits/source-edit';
import { fieldsOf } from '../syntax/values';
import { isConfigChange } from './files';

export interface EditedFile {
  /** Which side of the change the user's text builds on. */
  builtOn: 'before' | 'after' | 'unclear';
  /** The user's text with the change made, where that can be done safely. */
  merged?: string;
}

/** Those of `items` that `others` has no match for. Each of `others` matches once. */
function beyond<Item>(items: Item[], others: Item[], keyOf: (item: Item) => string = String): Item[] {
  const unmatched = groupBy(others, keyOf);
  return items.filter((item) => unmatched.get(keyOf(item))?.pop() === undefined);
}

/** `undefined` if the change does more than set lists. */
function editedLists({ before, after }: Change, current: string): EditedFile | undefined {
  if (before === null || after === null) return undefined;
  const valueIn = (text: string, keys: string[]): unknown =>
    keys.reduce<unknown>((value, key) => fieldsOf(value)[key], parse(withPlainSpaces(text)));
  const agree = (a: string, b: string, keys: string[]): boolean =>
    isDeepStrictEqual(valueIn(a, keys), valueIn(b, keys));
  const changed = LIST_NAMES.map(keysOf).filter((keys) => !agree(before, after, keys));
  const repeatOn = (start: string): string =>
    changed.reduce((text, keys) => setValue(text, keys, valueIn(after, keys)), start);
  if (!changed.length || !agree(repeatOn(before), after, [])) return undefined;
  if (changed.every((keys) => agree(current, after, keys))) return { builtOn: 'after' };
  if (!changed.every((keys) => agree(current, before, keys))) return { builtOn: 'unclear' };
  return { builtOn: 'before', merged: repeatOn(current) };
}

/** `undefined` if the change does more than take directives out. */
function editedDirectives({ path, before, after }: Change, current: string): EditedFile | undefined {
  const without = (some: Directive[], others: Directive[]): Directive[] =>
    beyond(some, others, ({ kind, value, flaw }) => `${kind} ${flaw} ${value}`);
  const edit = (text: string, some: Directive[], all: Directive[]): string =>
    editSource(text, { remove: some, othersStay: some.length < all.length, keepTsIgnore: true });
  const [old = [], staying = [], now = []] = [before, after, current].map((text) =>
    parseDirectives(text ?? '', path),
  );
  const removed = without(old, staying);
  if (before === null || edit(before, removed, old) !== after) return undefined;
  const extra = without(now, staying);
  const ownAdditions = without(extra, removed);
  const remove = extra.filter((directive) => !ownAdditions.includes(directive));
  if (!remove.length) return { builtOn: 'after' };
  if (remove.length < removed.length) return { builtOn: 'unclear' };
  const isMarked = remove.some((directive) => hasKeepComment(current, directive));
  return { builtOn: 'before', merged: isMarked ? undefined : edit(current, remove, now) };
}

/** Any other change can't be repeated, but shows in the lines that only one of its sides has. */
function editedLines({ before, after }: Change, current: string): EditedFile {
  const [old = [], fresh = [], now = []] = [before, after, current].map((text) =>
    (text ?? '')
      .split(/[\r\n]/)
      .map((line) => line.trim())
      .filter((line) => /\w/.test(line)),
  );
  const shareOf = (side: string[], other: string[]): number | undefined => {
    const own = beyond(side, other);
    return own.length ? 1 - beyond(own, beyond(now, other)).length / own.length : undefined;
  };
  const [ofOld, ofFresh] = [shareOf(old, fresh), shareOf(fresh, old)];
  // A side that has no lines of its own shows by the absence of the other's.
  const shows = (share: number | undefined, otherShare: number | undefined): boolean =>
    share === undefined ? otherShare === 0 : share >= 0.5 && !otherShare;
  if (shows(ofFresh, ofOld)) return { builtOn: 'after' };
  return { builtOn: shows(ofOld, ofFresh) ? 'before' : 'unclear' };
}

export function examineEdited(change: Change, current: string): EditedFile {
  const repeatable = isConfigChange(change) ? editedLists : editedDirectives;
  return repeatable(change, current) ?? editedLines(change, current);
}
