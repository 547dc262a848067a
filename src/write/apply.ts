// Writes a plan: all of it, or nothing.
import fs from 'node:fs';
import type { Change } from '../edits/change';
import { bytesOf } from '../edits/encoding';
import { digestOf } from '../edits/digest';
import { causeOf, MigrationError } from '../errors';
import { dirname, shown } from '../paths';
import type { Plan } from '../plan/plan';
import {
  assertInside,
  assertWritable,
  countMissingFolders,
  currentBytes,
  isConfigChange,
  put,
  removeEmptyFolders,
  stateOf,
} from './files';
import { assertCommitted } from './git-guard';
import { type JournalEntry, removeJournal, writeJournal } from './journal';
import { assertNoOverlappingRun, withLock } from './lock';
import { isPresent, journalPath, UnfinishedRunError } from '../workspace/unfinished-run';

export interface WriteOptions {
  /** Says which files may be written although they have uncommitted edits. */
  mayBeDirty: (file: string) => boolean;
  /** Aborting rolls the write back. */
  signal?: AbortSignal;
}

/** The plan no longer fits the disk; a new one will. */
export class StalePlanError extends MigrationError {
  constructor(file: string) {
    super(`${shown(file)} changed since the plan was made. Nothing was changed; run again.`);
  }
}

// Each file is synced to disk, which is mostly waiting.
const FILES_AT_ONCE = 16;

/** Configs first and deletions last, so that nothing goes before what replaces it is there. */
function inPhases<One extends Change>(changes: One[]): One[][] {
  const sources = changes.filter((change) => !isConfigChange(change));
  return [
    changes.filter(isConfigChange),
    ...['create', 'edit', 'delete'].map((wanted) => sources.filter(({ action }) => action === wanted)),
  ];
}

/** Works through the phases, and lets writes in flight end before it reports the first error. */
export async function forEachInPhases<One extends Change>(
  changes: One[],
  write: (change: One) => Promise<void>,
): Promise<void> {
  for (const phase of inPhases(changes)) {
    for (let at = 0; at < phase.length; at += FILES_AT_ONCE) {
      const results = await Promise.allSettled(phase.slice(at, at + FILES_AT_ONCE).map(write));
      for (const result of results) if (result.status === 'rejected') throw result.reason;
    }
  }
}

/** Puts back, and returns, the files that hold their new text. One that somebody else changed is left as it is. */
export async function rollBack(
  entries: JournalEntry[],
  isOurs: (entry: JournalEntry) => boolean = () => true,
): Promise<string[]> {
  const undone: string[] = [];
  for (const entry of inPhases(entries).flat().filter(isOurs).reverse()) {
    if (stateOf(entry) !== 'after' || !fs.existsSync(dirname(entry.path))) continue;
    await put(entry.path, bytesOf(entry, 'before'), entry.mode);
    undone.push(entry.path);
  }
  for (const { path, newFolders = 0 } of entries) await removeEmptyFolders(path, newFolders);
  return undone.reverse();
}

export function assertFresh({ changes, reliesOn }: Plan): void {
  for (const change of changes) if (stateOf(change) !== 'before') throw new StalePlanError(change.path);
  for (const [path, digest] of Object.entries(reliesOn)) {
    const bytes = currentBytes(path);
    if (!bytes || digestOf(bytes) !== digest) throw new StalePlanError(path);
  }
}

async function undo(
  target: string,
  entries: JournalEntry[],
  written: Set<JournalEntry>,
  error: unknown,
): Promise<never> {
  try {
    // A converted source that has been edited since can't be put back, and still needs its config entries.
    const stranded = [...written].find((entry) => stateOf(entry) === 'other');
    if (stranded) throw new Error(`${shown(stranded.path)} was edited after it was written.`);
    await rollBack(entries, (entry) => written.has(entry));
    await removeJournal(target);
  } catch (second) {
    throw new MigrationError(
      `${causeOf(error)} Rolling back failed too: ${causeOf(second)} Fix the cause and run --write again, which recovers from ${shown(journalPath(target))}.`,
    );
  }
  if (error instanceof StalePlanError || (error as Error).name === 'AbortError') throw error;
  throw new MigrationError(`${causeOf(error)} Everything was rolled back.`);
}

function journalEntryFor(change: Change): JournalEntry {
  if (change.action === 'create') return { ...change, newFolders: countMissingFolders(change.path) };
  return change.action === 'delete' ? { ...change, mode: fs.statSync(change.path).mode & 0o777 } : change;
}

async function writeLocked(plan: Plan, { mayBeDirty, signal }: WriteOptions): Promise<void> {
  const { target, changes } = plan;
  const paths = changes.map(({ path }) => path);
  if (isPresent(journalPath(target))) throw new UnfinishedRunError(journalPath(target));
  assertNoOverlappingRun(target, paths);
  for (const path of paths) assertInside(target, path);
  assertFresh(plan);
  assertCommitted(paths.filter((path) => !mayBeDirty(path)));
  for (const path of paths) assertWritable(path);

  const entries = changes.map(journalEntryFor);
  const ownsJournal = await writeJournal(target, entries);
  const written = new Set<JournalEntry>();
  const assertMayGoOn = (): void => {
    signal?.throwIfAborted();
    if (!ownsJournal()) {
      throw new MigrationError(
        `Another run took over in ${shown(target)} while this one was suspended. Check its result.`,
      );
    }
  };
  try {
    await forEachInPhases(entries, async (entry) => {
      assertMayGoOn();
      if (stateOf(entry) !== 'before') throw new StalePlanError(entry.path);
      await put(entry.path, bytesOf(entry, 'after'));
      written.add(entry);
    });
    assertMayGoOn();
    await removeJournal(target).catch((error: unknown) => {
      throw new MigrationError(`${shown(journalPath(target))}: cannot be deleted: ${causeOf(error)}.`);
    });
  } catch (error) {
    if (!ownsJournal()) throw error;
    await undo(target, entries, written, error);
  }
}

export async function writePlan(plan: Plan, options: WriteOptions): Promise<void> {
  if (plan.changes.length) await withLock(plan.target, options.signal, () => writeLocked(plan, options));
}
