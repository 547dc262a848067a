// The journal holds both sides of every change, from before the first write until after the last.
// Users may hold one from any release, so each format version must stay readable. docs/recovery.md describes it.
import fs from 'node:fs';
import type { Change } from '../edits/change';
import { causeOf, MigrationError } from '../errors';
import { dirname, relative, resolve, shown } from '../paths';
import { fieldsOf } from '../syntax/values';
import { checkFolderPath, findJournal, isPresent, journalPath } from '../workspace/unfinished-run';
import { assertInside } from './files';
import { patiently, removeFile, writeWhole } from './whole-file';

const VERSION = 1;
const NOT_EXECUTABLE = 0o666;
const ENCODINGS: unknown[] = ['utf8', 'utf16le', 'utf16be', 'latin1'];

export interface JournalEntry extends Change {
  /** The permissions of a deleted file, for putting it back. */
  mode?: number;
  /** How many folders are made for a created file, for taking them away with it. */
  newFolders?: number;
}

const draftPath = (target: string): string => `${journalPath(target)}.partial`;

/** Makes the journal's name outlast a power cut. Windows can't sync a folder, and needn't. */
export function syncFolder(folder: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(folder, 'r');
    fs.fsyncSync(descriptor);
  } catch {
    return;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** `path` is one of the two places where a journal can be. */
export async function writeJournal(target: string, entries: JournalEntry[], path: string): Promise<void> {
  const changes = entries.map(({ path, before, after, encoding, mode, newFolders }) => ({
    file: relative(target, path),
    encoding,
    mode,
    newFolders,
    before,
    after,
  }));
  await removeFile(draftPath(target));
  // It quotes files that may be private.
  await writeWhole(
    path,
    Buffer.from(JSON.stringify({ version: VERSION, changes })),
    { mode: 0o600 },
    draftPath(target),
  );
  syncFolder(dirname(path));
}

export async function removeJournal(target: string): Promise<void> {
  await removeFile(draftPath(target));
  await removeFile(journalPath(target));
  if (isPresent(checkFolderPath(target))) {
    await patiently(() => fs.promises.rm(checkFolderPath(target), { recursive: true, force: true }));
  }
}

function entryOf(stored: unknown, target: string): JournalEntry {
  const { file, before, after, encoding, mode, newFolders } = fieldsOf(stored);
  const isText = (side: unknown): side is string | null => side === null || typeof side === 'string';
  if (typeof file !== 'string' || !isText(before) || !isText(after) || !ENCODINGS.includes(encoding)) {
    throw new Error('an entry is incomplete');
  }
  const path = resolve(target, file);
  const action = before === null ? 'create' : after === null ? 'delete' : 'edit';
  assertInside(target, { path, action });
  const depth = relative(target, path).split('/').length - 1;
  return {
    path,
    action,
    before,
    after,
    encoding: encoding as Change['encoding'],
    mode: typeof mode === 'number' ? mode & NOT_EXECUTABLE : undefined,
    newFolders: typeof newFolders === 'number' ? Math.min(Math.max(newFolders, 0), depth) : undefined,
  };
}

/** Anyone may have put a journal into a repository, so every entry is checked before any is used. */
export function readJournal(target: string): JournalEntry[] | undefined {
  const path = findJournal(target);
  if (!path) return undefined;
  try {
    if (!fs.lstatSync(path).isFile()) throw new Error('it is not a plain file');
    const { version, changes } = fieldsOf(JSON.parse(fs.readFileSync(path, 'utf8')));
    if (typeof version === 'number' && version > VERSION) {
      throw new Error(`its format version ${version} needs a newer release of this tool`);
    }
    if (version !== VERSION || !Array.isArray(changes)) throw new Error('it is not in a known format');
    return changes.map((stored) => entryOf(stored, target));
  } catch (error) {
    throw new MigrationError(
      `${shown(path)}: the journal cannot be used: ${causeOf(error).replace(/\.$/, '')}. Nothing was changed. If no run of yours was interrupted here, delete it.`,
    );
  }
}
