// Puts a file in place whole, or not at all.
import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { errorCode } from '../errors';

/** What a new file takes over from the one it replaces. Whatever is unset is left to the system. */
export interface Access {
  mode?: number;
  owner?: { uid: number; gid: number };
}

// Virus scanners and indexers on Windows hold a file open just after it is written.
const HELD_OPEN = ['EPERM', 'EBUSY', 'EACCES'];
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

// Only root may give a file away, and some file systems know neither owners nor modes.
const CANNOT_BE_SET = ['EPERM', 'EINVAL', 'ENOSYS', 'ENOTSUP'];

/** Repeats a rename or a deletion for a moment while Windows says that the file is in use. */
export async function patiently(action: () => Promise<void>): Promise<void> {
  if (process.platform !== 'win32') return action();
  for (const pause of PAUSES_MS) {
    try {
      return await action();
    } catch (error) {
      if (!HELD_OPEN.includes(errorCode(error) ?? '')) throw error;
    }
    await setTimeout(pause);
  }
  return action().catch((error: unknown) => {
    // Windows gives this one code for both.
    throw errorCode(error) === 'EPERM'
      ? new Error('another program holds it open, or permission is denied')
      : error;
  });
}

export const removeFile = (path: string): Promise<void> =>
  patiently(() => fs.promises.rm(path, { force: true }));

/** A write may take fewer bytes than it is given, and says so only by its count. */
async function writeAll(descriptor: number, bytes: Buffer): Promise<void> {
  for (let at = 0; at < bytes.length;) {
    const taken = await new Promise<number>((resolve, reject) =>
      fs.write(descriptor, bytes, at, bytes.length - at, at, (error, count) =>
        error ? reject(error) : resolve(count),
      ),
    );
    if (!taken) throw new Error(`the disk took only ${at} of its ${bytes.length} bytes`);
    at += taken;
  }
}

async function grant(descriptor: number, { mode, owner }: Access): Promise<void> {
  const unlessImpossible = (error: unknown): void => {
    if (!CANNOT_BE_SET.includes(errorCode(error) ?? '')) throw error;
  };
  // The owner first, since changing it clears the set-id bits.
  if (owner) await promisify(fs.fchown)(descriptor, owner.uid, owner.gid).catch(unlessImpossible);
  if (mode !== undefined) await promisify(fs.fchmod)(descriptor, mode).catch(unlessImpossible);
}

/** Every release has named its temporaries `NAME.NUMBER`. */
const temporaryFor = (path: string): string => `${path}.${randomInt(1e8, 1e10)}`;

/** The name of the file that this one would be a temporary for. */
export const nameBehindTemporary = (name: string): string | undefined => /^(.*)\.\d{4,10}$/s.exec(name)?.[1];

/** Writes and syncs a temporary, then renames it to `path`. Neither is ever written through a link. */
export async function writeWhole(
  path: string,
  bytes: Buffer,
  access: Access,
  temporary = temporaryFor(path),
): Promise<void> {
  // Through a descriptor, as Yarn's Plug'n'Play cannot sync a file handle.
  const descriptor = await promisify(fs.open)(temporary, 'wx', access.mode);
  try {
    try {
      await writeAll(descriptor, bytes);
      await grant(descriptor, access);
      await promisify(fs.fsync)(descriptor);
    } finally {
      // A network share may report a failed write only now.
      await promisify(fs.close)(descriptor);
    }
    await patiently(() => fs.promises.rename(temporary, path));
  } catch (error) {
    await removeFile(temporary).catch(() => undefined);
    throw error;
  }
}
