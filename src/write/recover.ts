// Finishes a write that was killed. The result is as if the run had ended and the user's edits had come after.
import fs from 'node:fs';
import { groupBy } from '../collections';
import { bytesOf } from '../edits/change';
import { decode, encode } from '../edits/encoding';
import { diffLines } from '../edits/hunks';
import { basename, dirname, shown } from '../paths';
import { forEachInPhases, rollBack } from './apply';
import { currentBytes, isConfigChange, put, stateOf } from './files';
import { type JournalEntry, readJournal, removeJournal } from './journal';
import { withLock } from './lock';

export interface Recovery {
  /** The files of the dead run. Their uncommitted changes are its doing, so they must not stop the next. */
  files: Set<string>;
  notes: string[];
}

/** An atomic write that is killed leaves `NAME.NUMBER` behind, holding the start of the new text. */
async function removeTemporaries(entries: JournalEntry[]): Promise<void> {
  for (const [folder, inFolder] of groupBy(entries, ({ path }) => dirname(path))) {
    const byName = new Map(inFolder.map((entry) => [basename(entry.path), entry]));
    for (const found of fs.readdirSync(folder, { withFileTypes: true })) {
      const entry = byName.get(/^(.*)\.\d{4,10}$/s.exec(found.name)?.[1] ?? '');
      const content = entry && found.isFile() && currentBytes(`${folder}/${found.name}`);
      const isOurs =
        content &&
        [bytesOf(entry, 'before'), bytesOf(entry, 'after')].some((bytes) =>
          bytes?.subarray(0, content.length).equals(content),
        );
      if (isOurs) await put(`${folder}/${found.name}`, null);
    }
  }
}

/** Whether a config that the user has edited holds every string that the change brought. */
function hasGained({ before, after, path }: JournalEntry): boolean {
  const stringsIn = (text: string | null): string[] => text?.match(/"(?:\\.|[^"\\\n])*"/g) ?? [];
  const current = stringsIn(decode(currentBytes(path) ?? Buffer.alloc(0)).text);
  const wanted = stringsIn(after);
  const inOrder = (strings: string[]): boolean => {
    let at = 0;
    for (const one of current) if (one === strings[at]) at++;
    return at === strings.length;
  };
  const old = new Set(stringsIn(before));
  const gained = wanted.filter((one) => !old.has(one));
  return inOrder(wanted) || (gained.length > 0 && inOrder(gained));
}

/** Carries the change over to a source that the user has edited, if the lines it replaces are still there. */
function carriedOver({ before, after }: JournalEntry, current: string): string | undefined {
  const { lines } = diffLines(before ?? '', after ?? '');
  const changed = lines.slice(
    lines.findIndex(({ sign }) => sign !== ' '),
    lines.findLastIndex(({ sign }) => sign !== ' ') + 1,
  );
  const side = (other: string): string =>
    changed.flatMap(({ sign, text }) => (sign === other ? [] : text)).join('');
  const at = side('+') ? current.indexOf(side('+')) : -1;
  return at < 0 ? undefined : current.slice(0, at) + side('-') + current.slice(at + side('+').length);
}

async function finish(entries: JournalEntry[]): Promise<string[]> {
  const edited = new Set(entries.filter((entry) => stateOf(entry) === 'other'));
  const lacking = [...edited].find((entry) => isConfigChange(entry) && !hasGained(entry));
  if (lacking) {
    await rollBack(entries);
    return [`Recovered an interrupted run by undoing it, since ${shown(lacking.path)} was edited meanwhile.`];
  }

  const notes = [`Recovered an interrupted run: its ${entries.length} changes are now complete.`];
  let mayDelete = true;
  await forEachInPhases(entries, async (entry) => {
    if (!edited.has(entry)) {
      // A directive that is still there may name the file, which is then only emptied.
      const bytes = bytesOf(entry, 'after') ?? (mayDelete ? null : Buffer.alloc(0));
      if (stateOf(entry) === 'before') await put(entry.path, bytes);
      return;
    }
    const bytes = currentBytes(entry.path);
    const current = bytes && !isConfigChange(entry) ? decode(bytes) : undefined;
    const text = current && carriedOver(entry, current.text);
    if (current && text !== undefined) await put(entry.path, encode({ ...current, text }));
    else if (current && /<reference\s/i.test(current.text) && !/<reference\s/i.test(entry.after ?? ''))
      mayDelete = false;
    const caution =
      entry.action === 'delete' ? ' It was to be deleted, so check that a config still loads it.' : '';
    notes.push(`${shown(entry.path)} was edited meanwhile; those edits are kept.${caution}`);
  });
  return notes;
}

/** Waits for a live run in `target` to end, and finishes a dead one. */
export async function recover(target: string): Promise<Recovery> {
  return withLock(target, async () => {
    const entries = readJournal(target);
    if (entries) await removeTemporaries(entries);
    const notes = entries ? await finish(entries) : [];
    await removeJournal(target);
    return { files: new Set(entries?.map(({ path }) => path)), notes };
  });
}
