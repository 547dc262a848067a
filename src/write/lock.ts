import { setTimeout } from 'node:timers/promises';
import lockfile from 'proper-lockfile';
import { unique } from '../collections';
import { causeOf, errorCode, MigrationError } from '../errors';
import { ancestors, dirname, shown } from '../paths';
import { isPresent, lockPath } from '../workspace/unfinished-run';

// The holder touches its lock every second. One untouched for five belongs to a dead run, and is taken over.
export const UPDATE_MS = 1000;
export const STALE_MS = 5000;
const TIMING = { stale: STALE_MS, update: UPDATE_MS, realpath: false };
const RETRY_MS = 100;
const MOST_RETRIES = 600;

const busy = (folder: string): MigrationError =>
  new MigrationError(`Another run is writing in ${shown(folder)}. Wait for it to end, then run again.`);

type Release = () => Promise<void>;

async function tryLock(target: string): Promise<Release> {
  let renewed: Promise<Release | undefined> | undefined;
  const release = await lockfile.lock(target, {
    ...TIMING,
    lockfilePath: lockPath(target),
    // The user's command may have cleaned the lock away. A writer that was taken for dead learns it from its journal.
    onCompromised: () => void (renewed = tryLock(target).catch(() => undefined)),
  });
  return async () => (renewed ? (await renewed)?.() : release());
}

async function acquire(target: string, signal: AbortSignal | undefined): Promise<Release> {
  for (let retries = 0; retries < MOST_RETRIES; retries++) {
    try {
      return await tryLock(target);
    } catch (error) {
      if (errorCode(error) !== 'ELOCKED') {
        throw new MigrationError(
          `${shown(lockPath(target))}: cannot be created: ${causeOf(error)}. Nothing was changed.`,
        );
      }
    }
    await setTimeout(RETRY_MS, undefined, { signal });
  }
  throw busy(target);
}

/** Runs `work` while no other run writes in `target`. `signal` ends the wait for that. */
export async function withLock<Result>(
  target: string,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const release = await acquire(target, signal);
  try {
    return await work();
  } finally {
    await release().catch(() => undefined);
  }
}

/** A run on a folder above or below the target has its own lock, and may be writing the same files. */
export function assertNoOverlappingRun(target: string, files: string[]): void {
  const folders = unique(unique(files.map(dirname)).flatMap((folder) => ancestors(folder))).filter(
    (folder) => folder !== target,
  );
  const other = folders.find(
    (folder) =>
      isPresent(lockPath(folder)) &&
      lockfile.checkSync(folder, { ...TIMING, lockfilePath: lockPath(folder) }),
  );
  if (other) throw busy(other);
}
