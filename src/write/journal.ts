// The journal holds both sides of every change, from before the first write until after the last.
// Users may hold one from any release, so each format version must stay readable. docs/recovery.md describes it.
import fs from 'node:fs';
import type { Change } from '../edits/change';
import { causeOf, MigrationError } from '../errors';
import { relative, shown } from '../paths';
import { asRecord } from '../workspace/packages';
import { assertInside } from './files';
import { isPresent, journalPath } from './unfinished';

const VERSION = 1;
const ENCODINGS: unknown[] = ['utf8', 'utf16le', 'utf16be', 'latin1'];

export interface JournalEntry extends Change {
  /** The permissions of a deleted file, for putting it back. */
  mode?: number;
}

const draftPath = (target: string): string => `${journalPath(target)}.partial`;

export async function writeJournal(target: string, entries: JournalEntry[]): Promise<void> {
  const changes = entries.map(({ path, before, after, encoding, mode }) => ({
    file: relative(target, path),
    encoding,
    mode,
    before,
    after,
  }));
  try {
    await fs.promises.rm(draftPath(target), { force: true });
    // It quotes files that may be private, and must never be written through a link.
    const file = await fs.promises.open(draftPath(target), 'wx', 0o600);
    try {
      await file.writeFile(JSON.stringify({ version: VERSION, changes }));
      await file.sync();
    } finally {
      await file.close();
    }
    await fs.promises.rename(draftPath(target), journalPath(target));
  } catch (error) {
    await removeJournal(target).catch(() => undefined);
    throw new MigrationError(
      `${shown(journalPath(target))}: cannot be written: ${causeOf(error)}. Nothing was changed.`,
    );
  }
}

export async function removeJournal(target: string): Promise<void> {
  await fs.promises.rm(draftPath(target), { force: true });
  await fs.promises.rm(journalPath(target), { force: true });
}

function entryOf(stored: unknown, target: string): JournalEntry {
  const { file, before, after, encoding, mode } = asRecord(stored);
  const isText = (side: unknown): side is string | null => side === null || typeof side === 'string';
  if (typeof file !== 'string' || !isText(before) || !isText(after) || !ENCODINGS.includes(encoding))
    throw new Error('an entry is incomplete');
  const path = `${target}/${file}`;
  assertInside(target, path);
  const action = before === null ? 'create' : after === null ? 'delete' : 'edit';
  return {
    path,
    action,
    before,
    after,
    encoding: encoding as Change['encoding'],
    mode: typeof mode === 'number' ? mode & 0o777 : undefined,
  };
}

/** Anyone may have put a journal into a repository, so every entry is checked before any is used. */
export function readJournal(target: string): JournalEntry[] | undefined {
  const path = journalPath(target);
  if (!isPresent(path)) return undefined;
  try {
    if (!fs.lstatSync(path).isFile()) throw new Error('it is not a plain file');
    const { version, changes } = asRecord(JSON.parse(fs.readFileSync(path, 'utf8')));
    if (typeof version === 'number' && version > VERSION)
      throw new Error(`its format version ${version} needs a newer release of this tool`);
    if (version !== VERSION || !Array.isArray(changes)) throw new Error('it is not in a known format');
    return changes.map((stored) => entryOf(stored, target));
  } catch (error) {
    throw new MigrationError(
      `${shown(path)}: the journal cannot be used: ${causeOf(error).replace(/\.$/, '')}. Nothing was changed. If no run of yours was interrupted here, delete it.`,
    );
  }
}
