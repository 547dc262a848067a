// Makes sense of a file that the user edited after a run was killed: was the run's change in it by then?
import { parse } from 'jsonc-parser';
import { type Directive, parseDirectives } from '../directives/parse';
import { hasKeepComment } from '../directives/suppressions';
import type { Change } from '../edits/change';
import { setList, withPlainSpaces } from '../edits/jsonc';
import { editSource } from '../edits/source-edit';
import { keysOf, LIST_NAMES } from '../workspace/config-lists';
import { asRecord } from '../workspace/packages';
import { isConfigChange } from './files';

export interface EditedFile {
  /** Which side of the change the user's text builds on. */
  builtOn: 'before' | 'after' | 'unclear';
  /** The user's text with the change made, where that can be done safely. */
  merged?: string;
}

function editedConfig({ before, after }: Change, current: string): EditedFile {
  const listIn = (text: string | null, keys: string[]): unknown =>
    keys.reduce<unknown>((value, key) => asRecord(value)[key], parse(withPlainSpaces(text ?? '')));
  const agree = (a: string | null, b: string | null, keys: string[]): boolean =>
    JSON.stringify(listIn(a, keys)) === JSON.stringify(listIn(b, keys));
  const changed = LIST_NAMES.map(keysOf).filter((keys) => !agree(before, after, keys));
  if (changed.every((keys) => agree(current, after, keys))) return { builtOn: 'after' };
  if (!changed.every((keys) => agree(current, before, keys))) return { builtOn: 'unclear' };
  return {
    builtOn: 'before',
    merged: changed.reduce(
      (text, keys) => setList(text, keys, listIn(after, keys) as string[] | null | undefined),
      current,
    ),
  };
}

/** Those of `directives` that `others` has no match for. */
function beyond(directives: Directive[], others: Directive[]): Directive[] {
  const keyOf = ({ kind, value, flaw }: Directive): string => `${kind} ${flaw} ${value}`;
  const unmatched = others.map(keyOf);
  return directives.filter((directive) => {
    const at = unmatched.indexOf(keyOf(directive));
    return at < 0 || !unmatched.splice(at, 1).length;
  });
}

function editedSource({ path, before, after }: Change, current: string): EditedFile {
  const [old = [], staying = [], now = []] = [before, after, current].map((text) =>
    parseDirectives(text ?? '', path),
  );
  const removed = beyond(old, staying);
  const extra = beyond(now, staying);
  const ownAdditions = beyond(extra, removed);
  const remove = extra.filter((directive) => !ownAdditions.includes(directive));
  if (!remove.length) return { builtOn: 'after' };
  if (remove.length < removed.length) return { builtOn: 'unclear' };
  const edit = (text: string, some: Directive[], all: Directive[]): string =>
    editSource(text, { remove: some, othersStay: some.length < all.length, keepTsIgnore: true });
  // A change that brings an import or deletes the file is more than this can repeat.
  const canRepeat =
    edit(before ?? '', removed, old) === after &&
    !remove.some((directive) => hasKeepComment(current, directive));
  return { builtOn: 'before', merged: canRepeat ? edit(current, remove, now) : undefined };
}

export function examineEdited(change: Change, current: string): EditedFile {
  return isConfigChange(change) ? editedConfig(change, current) : editedSource(change, current);
}
