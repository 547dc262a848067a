import lockfile from 'proper-lockfile';
import { unique } from '../collections';
import { causeOf, errorCode, MigrationError } from '../errors';
import { ancestors, dirname, shown } from '../paths';
import { isPresent, lockPath } from './unfinished';

// The holder touches its lock every second. One untouched for five belongs to a dead run, and is taken over.
const TIMING = { stale: 5000, update: 1000, realpath: false };
const WAIT = { retries: 600, factor: 1, minTimeout: 100, maxTimeout: 100 };

const busy = (folder: string): MigrationError =>
  new MigrationError(`Another run is writing in ${shown(folder)}. Wait for it to end, then run again.`);

/** Runs `work` while no other run writes in `target`. `work` learns through its signal if the lock is lost. */
export async function withLock<Result>(
  target: string,
  work: (lost: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const lost = new AbortController();
  const acquire = (retries: typeof WAIT | 0): Promise<() => Promise<void>> =>
    lockfile.lock(target, {
      ...TIMING,
      retries,
      lockfilePath: lockPath(target),
      onCompromised: () => lost.abort(busy(target)),
    });
  // Only a held lock is worth waiting for; the library would retry a read-only folder too.
  const release = await acquire(0)
    .catch((error: unknown) =>
      errorCode(error) === 'ELOCKED' ? acquire(WAIT) : Promise.reject(error as Error),
    )
    .catch((error: unknown) => {
      throw errorCode(error) === 'ELOCKED'
        ? busy(target)
        : new MigrationError(
            `${shown(lockPath(target))}: cannot be created: ${causeOf(error)}. Nothing was changed.`,
          );
    });
  try {
    return await work(lost.signal);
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
