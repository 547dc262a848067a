// Writes a plan: all of it, or nothing.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { bytesOf, type Change } from '../edits/change';
import { causeOf, MigrationError } from '../errors';
import { shown } from '../paths';
import type { Plan } from '../plan/plan';
import { assertInside, assertWritable, currentBytes, isConfigChange, put, stateOf } from './files';
import { assertCommitted } from './git-guard';
import { type JournalEntry, removeJournal, writeJournal } from './journal';
import { assertNoOverlappingRun, withLock } from './lock';
import { isPresent, journalPath, UnfinishedRunError } from './unfinished';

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

/** Configs first and deletions last, so that no directive goes before what replaces it is there. */
export function inPhases<One extends Change>(changes: One[]): One[][] {
  const sources = changes.filter((change) => !isConfigChange(change));
  return [
    changes.filter(isConfigChange),
    sources.filter(({ action }) => action !== 'delete'),
    sources.filter(({ action }) => action === 'delete'),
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

/** Puts back every file that holds its new text. One that somebody else changed is left as it is. */
export async function rollBack(entries: JournalEntry[]): Promise<void> {
  for (const entry of inPhases(entries).flat().reverse()) {
    if (stateOf(entry) === 'after') await put(entry.path, bytesOf(entry, 'before'), entry.mode);
  }
}

function assertFresh({ changes, reliesOn }: Plan): void {
  for (const change of changes) if (stateOf(change) !== 'before') throw new StalePlanError(change.path);
  for (const [path, digest] of Object.entries(reliesOn)) {
    if (
      createHash('sha256')
        .update(currentBytes(path) ?? '')
        .digest('hex') !== digest
    )
      throw new StalePlanError(path);
  }
}

async function undo(target: string, entries: JournalEntry[], error: unknown): Promise<never> {
  try {
    await rollBack(entries);
    await removeJournal(target);
  } catch (second) {
    throw new MigrationError(
      `${causeOf(error)} Rolling back failed too: ${causeOf(second)} Fix the cause and run --write again, which recovers from ${shown(journalPath(target))}.`,
    );
  }
  if (error instanceof StalePlanError || (error as Error).name === 'AbortError') throw error;
  throw new MigrationError(`${causeOf(error)} Everything was rolled back.`);
}

/** For a caller that holds the lock. */
export async function writeLocked(plan: Plan, { mayBeDirty, signal }: WriteOptions): Promise<void> {
  const { target, changes } = plan;
  const paths = changes.map(({ path }) => path);
  if (isPresent(journalPath(target))) throw new UnfinishedRunError(journalPath(target));
  assertNoOverlappingRun(target, paths);
  for (const path of paths) assertInside(target, path);
  assertFresh(plan);
  assertCommitted(paths.filter((path) => !mayBeDirty(path)));
  for (const path of paths) assertWritable(path);
  if (!changes.length) return;

  const entries = changes.map((change): JournalEntry =>
    change.action === 'delete' ? { ...change, mode: fs.statSync(change.path).mode & 0o777 } : change,
  );
  await writeJournal(target, entries);
  try {
    await forEachInPhases(entries, async (entry) => {
      signal?.throwIfAborted();
      if (stateOf(entry) !== 'before') throw new StalePlanError(entry.path);
      await put(entry.path, bytesOf(entry, 'after'));
    });
    signal?.throwIfAborted();
    await removeJournal(target).catch((error: unknown) => {
      throw new MigrationError(`${shown(journalPath(target))}: cannot be deleted: ${causeOf(error)}.`);
    });
  } catch (error) {
    await undo(target, entries, error);
  }
}

export async function writePlan(plan: Plan, options: WriteOptions): Promise<void> {
  if (!plan.changes.length) return;
  await withLock(plan.target, (lost) => {
    const stop = new AbortController();
    for (const signal of [lost, options.signal])
      signal?.addEventListener('abort', () => stop.abort(signal.reason));
    options.signal?.throwIfAborted();
    return writeLocked(plan, { ...options, signal: stop.signal });
  });
}
