// Writes a plan: all of it, or nothing.
import fs from 'node:fs';
import type { Change } from '../edits/change';
import { bytesOf } from '../edits/encoding';
import { digestOf } from '../edits/digest';
import { causeOf, MigrationError } from '../errors';
import { listed, shown } from '../paths';
import type { Plan } from '../plan/plan';
import { findJournal, UnfinishedRunError } from '../workspace/unfinished-run';
import { assertInside, assertWritable, countMissingFolders, currentBytes, put, stateOf } from './files';
import { assertCommitted } from './git-guard';
import { type JournalEntry, removeJournal } from './journal';
import { Journal, TakenOverError } from './live-journal';
import { assertNoOverlappingRun, withLock } from './lock';
import { withoutOldBundles } from './old-bundles';
import { forEachInPhases, overrule, rollBack } from './roll-back';
import { type Checks, FailedCheckError, runChecks } from './verify';

export interface WriteOptions extends Checks {
  /** Says which files may be written although they have uncommitted edits. */
  mayBeDirty: (file: string) => boolean;
}

/** The plan no longer fits the disk; a new one will. */
export class StalePlanError extends MigrationError {
  constructor(file: string) {
    super(`${shown(file)} changed since the plan was made. Nothing was changed; run again.`);
  }
}

/** A file that is no longer as the plan found it. */
function findStale({ changes, reliesOn }: Plan): string | undefined {
  const differs = (path: string): boolean => {
    const bytes = currentBytes(path);
    return !bytes || digestOf(bytes) !== reliesOn[path];
  };
  return changes.find((change) => stateOf(change) !== 'before')?.path ?? Object.keys(reliesOn).find(differs);
}

export function assertFresh(plan: Plan): void {
  const stale = findStale(plan);
  if (stale) throw new StalePlanError(stale);
}

/** What a write has done so far. */
interface Progress {
  written: Set<JournalEntry>;
  /** Whether the user's commands have had their hands on the new files. */
  isChecking: boolean;
}

async function undo({ target, entries, path }: Journal, progress: Progress, error: unknown): Promise<never> {
  const cause = error instanceof FailedCheckError ? error.headline : causeOf(error);
  const output = error instanceof FailedCheckError ? error.output : undefined;
  const failure = (...sentences: (string | undefined)[]): MigrationError => {
    const message = [cause, ...sentences].filter(Boolean).join(' ');
    return output ? new FailedCheckError(message, output) : new MigrationError(message);
  };
  let copied: string | undefined;
  try {
    const edited = [...progress.written].filter((entry) => stateOf(entry) === 'other');
    if (progress.isChecking) copied = await overrule(target, edited);
    // A converted source that has been edited since can't be put back, and still needs its config entries.
    else if (edited[0]) throw new Error(`${shown(edited[0].path)} was edited after it was written.`);
    await rollBack(entries, (entry) => progress.written.has(entry));
    await removeJournal(target);
  } catch (second) {
    throw failure(
      `Rolling back failed too: ${causeOf(second)} Fix the cause and run --write again, which recovers from ${shown(path)}.`,
      copied,
    );
  }
  if (error instanceof StalePlanError || (error as Error).name === 'AbortError') throw error;
  throw failure('Everything was rolled back.', copied);
}

function journalEntryFor(change: Change): JournalEntry {
  if (change.action === 'create') return { ...change, newFolders: countMissingFolders(change.path) };
  return change.action === 'delete' ? { ...change, mode: fs.statSync(change.path).mode & 0o777 } : change;
}

async function checkBefore(plan: Plan, options: WriteOptions): Promise<void> {
  await runChecks(plan.target, 'before', options);
  const changed = findStale(plan);
  if (changed) {
    throw new MigrationError(
      `${shown(changed)} changed while the command ran before the write, so the plan no longer fits. Nothing was written; commit that change and run again.`,
    );
  }
}

async function checkAfter(journal: Journal, options: WriteOptions): Promise<void> {
  await journal.moveAsideDuring(() => runChecks(journal.target, 'after', options));
  const undone = journal.entries.filter((entry) => stateOf(entry) === 'before').map(({ path }) => path);
  if (undone.length) {
    throw new MigrationError(
      `The command undid the change to ${listed(undone)}, so it did not check the migration.`,
    );
  }
}

async function writeLocked(plan: Plan, options: WriteOptions): Promise<void> {
  const { mayBeDirty, signal, verifyWith = [], onProgress } = options;
  const { target, changes } = plan;
  const paths = changes.map(({ path }) => path);
  const earlier = findJournal(target);
  if (earlier) throw new UnfinishedRunError(earlier);
  assertNoOverlappingRun(target, paths);
  for (const change of changes) assertInside(target, change);
  assertFresh(plan);
  assertCommitted(paths.filter((path) => !mayBeDirty(path)));
  for (const path of paths) assertWritable(path);
  if (verifyWith.length) await checkBefore(plan, options);

  onProgress?.('Writing');
  const journal = await Journal.start(target, changes.map(journalEntryFor));
  const progress: Progress = { written: new Set(), isChecking: false };
  const assertMayGoOn = (): void => {
    signal?.throwIfAborted();
    if (!journal.isOurs()) throw new TakenOverError(target);
  };
  try {
    await forEachInPhases(journal.entries, async (entry) => {
      assertMayGoOn();
      if (stateOf(entry) !== 'before') throw new StalePlanError(entry.path);
      await put(entry.path, bytesOf(entry, 'after'));
      progress.written.add(entry);
    });
    assertMayGoOn();
    progress.isChecking = verifyWith.length > 0;
    if (progress.isChecking) await withoutOldBundles(plan, () => checkAfter(journal, options));
    await removeJournal(target).catch((error: unknown) => {
      throw new MigrationError(`${shown(journal.path)}: cannot be deleted: ${causeOf(error)}.`);
    });
  } catch (error) {
    // A command may have deleted the journal, but only another run's takeover forbids the way back.
    if (progress.isChecking ? error instanceof TakenOverError : !journal.isOurs()) throw error;
    await undo(journal, progress, error);
  }
}

export async function writePlan(plan: Plan, options: WriteOptions): Promise<void> {
  if (plan.changes.length) await withLock(plan.target, options.signal, () => writeLocked(plan, options));
}
