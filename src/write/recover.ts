// Recovers from a write that was killed. It is undone, so that the next plan is proved on the tree as it is now.
// Only where the user has built on its changes is it completed instead.
import fs from 'node:fs';
import { groupBy } from '../collections';
import { bytesOf, decode, encode } from '../edits/encoding';
import { MigrationError } from '../errors';
import { basename, dirname, listed, shown } from '../paths';
import { findMentions } from '../workspace/mentions';
import { readTextOrEmpty } from '../workspace/read';
import { checkFolderPath, findJournal } from '../workspace/unfinished-run';
import { openWorkspace } from '../workspace/workspace';
import { type EditedFile, examineEdited } from './edited-meanwhile';
import { currentBytes, isBuildFile, isConfigChange, put, stateOf } from './files';
import { type JournalEntry, readJournal, removeJournal } from './journal';
import { withLock } from './lock';
import { forEachInPhases, overrule, rollBack } from './roll-back';
import { nameBehindTemporary } from './whole-file';

export interface Recovery {
  /** The files of the dead run. Their uncommitted changes are its doing, so they must not stop the next. */
  files: Set<string>;
  notes: string[];
}

/** A write that is killed leaves its temporary behind, holding the start of the new text. */
async function removeTemporaries(entries: JournalEntry[]): Promise<void> {
  for (const [folder, inFolder] of groupBy(entries, ({ path }) => dirname(path))) {
    if (!fs.existsSync(folder)) continue;
    const byName = new Map(inFolder.map((entry) => [basename(entry.path), entry]));
    for (const found of fs.readdirSync(folder, { withFileTypes: true })) {
      const entry = byName.get(nameBehindTemporary(found.name) ?? '');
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

type Edited = Map<JournalEntry, EditedFile & { encoding: JournalEntry['encoding'] }>;

function findEdited(entries: JournalEntry[]): Edited {
  const edited: Edited = new Map();
  for (const entry of entries) {
    // A file that the user deleted has no bearing on the others.
    const bytes = stateOf(entry) === 'other' && currentBytes(entry.path);
    const current = bytes && decode(bytes);
    if (current) edited.set(entry, { ...examineEdited(entry, current.text), encoding: current.encoding });
  }
  // Sources are written after all configs, so a converted source shows that every config had its change.
  const isConverted = (entry: JournalEntry): boolean =>
    !isConfigChange(entry) && stateOf(entry) === 'after' && fs.existsSync(dirname(entry.path));
  const configsWereWritten = entries.some(isConverted);
  for (const [entry, file] of edited) {
    if (isConfigChange(entry) && file.builtOn === 'unclear') {
      file.builtOn = configsWereWritten ? 'after' : 'before';
    }
  }
  return edited;
}

async function complete(target: string, entries: JournalEntry[], edited: Edited): Promise<void> {
  const pending = entries.filter((entry) => edited.has(entry) || stateOf(entry) === 'before');
  const isStuck = (entry: JournalEntry): boolean => {
    const file = edited.get(entry);
    // A journal may put a build file back, but never write new text into one.
    if (isBuildFile(entry.path)) return file?.builtOn !== 'after';
    return Boolean(
      file && ((file.builtOn !== 'after' && file.merged === undefined) || entry.action === 'delete'),
    );
  };
  const stuck = pending.find(isStuck);
  if (stuck) {
    throw new MigrationError(
      `${edited.has(stuck) ? shown(stuck.path) : listed([...edited.keys()].map(({ path }) => path))} was edited after a run was interrupted, and that run's change to ${edited.has(stuck) ? 'it' : shown(stuck.path)} cannot be made or undone safely. ` +
        `Set your edit aside, run --write again, then put it back. ${shown(findJournal(target) ?? target)} holds the file's old text.`,
    );
  }
  const deletions = pending.filter(({ action }) => action === 'delete');
  await forEachInPhases(pending, async (entry) => {
    const file = edited.get(entry);
    if (!file) await put(entry.path, bytesOf(entry, 'after') ?? Buffer.alloc(0));
    else if (file.merged !== undefined) {
      await put(entry.path, encode({ text: file.merged, encoding: file.encoding }));
    }
  });
  // Something may have come to name a blank file since.
  const journal = findJournal(target);
  const textOf = (file: string): string => (file === journal ? '' : readTextOrEmpty(file));
  const mentions = findMentions(
    deletions.map(({ path }) => path),
    openWorkspace(target, []),
    textOf,
  );
  for (const { path } of deletions) if (!mentions.has(path)) await put(path, null);
}

/** The files that changed while the user's command ran. The dead run touched its check folder for as long as it lived. */
function editedDuringCheck(checkFolder: fs.Stats, entries: JournalEntry[]): JournalEntry[] {
  const changedAt = ({ path }: JournalEntry): number =>
    fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
  return entries.filter(
    (entry) =>
      !isBuildFile(entry.path) && stateOf(entry) === 'other' && changedAt(entry) < checkFolder.mtimeMs,
  );
}

async function restore(target: string, entries: JournalEntry[]): Promise<string[]> {
  await removeTemporaries(entries);
  const checkFolder = fs.lstatSync(checkFolderPath(target), { throwIfNoEntry: false });
  const copied = checkFolder && (await overrule(target, editedDuringCheck(checkFolder, entries)));
  const edited = findEdited(entries);
  const [builtOn] = [...edited].find(([, file]) => file.builtOn !== 'before') ?? [];
  const notes = [...edited.keys()].map(
    ({ path }) => `${shown(path)} was edited meanwhile; those edits are kept.`,
  );
  if (copied) notes.push(copied);
  if (builtOn) {
    if (checkFolder) notes.push('Its --verify-with command never finished, so run that yourself.');
    await complete(target, entries, edited);
    return [
      `Recovered an unfinished run by completing it: ${listed(entries.map(({ path }) => path))}.`,
      ...notes,
    ];
  }
  const undone = await rollBack(entries);
  return [
    `Recovered an unfinished run${undone.length ? ` by putting back ${listed(undone)}` : ', which had changed nothing'}. Planning afresh.`,
    ...notes,
  ];
}

/** Waits for a live run in `target` to end, and recovers a dead one. `signal` only ends the wait. */
export function recover(target: string, signal?: AbortSignal): Promise<Recovery> {
  return withLock(target, signal, async () => {
    const entries = readJournal(target);
    const notes = entries ? await restore(target, entries) : [];
    await removeJournal(target);
    return { files: new Set(entries?.map(({ path }) => path)), notes };
  });
}
