// The only code that changes the user's files.
import fs from 'node:fs';
import type { Change } from '../edits/change';
import { bytesOf } from '../edits/encoding';
import { causeOf, errorCode, MigrationError } from '../errors';
import { isComponentFile, isSourceFile } from '../file-kinds';
import { ancestors, basename, contains, dirname, relative, resolve, shown } from '../paths';
import { removeFile, writeWhole } from './whole-file';

export const isConfigChange = ({ path }: Change): boolean => !isSourceFile(path) && !isComponentFile(path);

/** Anything but a source or a JSON config. It is only ever edited, and recovery trusts a journal less with it. */
export const isBuildFile = (path: string): boolean =>
  !isSourceFile(path) &&
  !isComponentFile(path) &&
  (!/\.jsonc?$/.test(path) || basename(path) === 'package.json');

// Windows also knows these folders by a short name, and by that of their index stream.
const NEVER_WRITTEN = /(^|\/)(\.git|git~\d|node_modules|node_m~\d)(:[^/]*)?\//i;

/** Throws unless the file is inside the target, and reached through no link. */
export function assertInside(target: string, { path, action }: Pick<Change, 'path' | 'action'>): void {
  const isPlain =
    resolve(path) === path && contains(target, path) && !NEVER_WRITTEN.test(relative(target, path));
  const isEditable = action === 'edit' || !isBuildFile(path);
  const isLink = (at: string): boolean =>
    Boolean(fs.lstatSync(at, { throwIfNoEntry: false })?.isSymbolicLink());
  if (!isPlain || !isEditable || ancestors(path, target).some((at) => at !== target && isLink(at))) {
    throw new MigrationError(
      `${shown(path)} is not a source or config inside ${shown(target)}, so it is not written.`,
    );
  }
}

/** `null` where there is no file. */
export function currentBytes(path: string): Buffer | null {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return null;
    throw new MigrationError(`${shown(path)}: cannot be read: ${causeOf(error)}.`);
  }
}

/** Which side of the change is on disk, if either. */
export function stateOf(change: Change): 'before' | 'after' | 'other' {
  const current = currentBytes(change.path);
  const is = (side: 'before' | 'after'): boolean => {
    const bytes = bytesOf(change, side);
    return bytes && current ? bytes.equals(current) : bytes === current;
  };
  if (is('before')) return 'before';
  return is('after') ? 'after' : 'other';
}

/** Replacing a file by renaming would get past its read-only flag, which is there for a reason. */
export function assertWritable(path: string): void {
  try {
    if (!(fs.statSync(path).mode & 0o222)) throw new Error('the file is read-only');
    fs.accessSync(path, fs.constants.W_OK);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') {
      throw new MigrationError(`${shown(path)}: cannot be written: ${causeOf(error)}.`);
    }
  }
}

/** Replaces a file in one step, keeping its mode and owner, or deletes it. `mode` is for a file that is put back. */
export async function put(path: string, bytes: Buffer | null, mode?: number): Promise<void> {
  try {
    if (!bytes) return await removeFile(path);
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (!old) await fs.promises.mkdir(dirname(path), { recursive: true });
    await writeWhole(path, bytes, { mode: mode ?? (old && old.mode & 0o7777), owner: old });
  } catch (error) {
    throw new MigrationError(
      `${shown(path)}: cannot be ${bytes ? 'written' : 'deleted'}: ${causeOf(error)}.`,
    );
  }
}

/** How many of the folders above a file are yet to be made. */
export const countMissingFolders = (path: string): number =>
  ancestors(dirname(path)).filter((folder) => !fs.existsSync(folder)).length;

/** Removes that many folders above a file, as far as they are empty. */
export async function removeEmptyFolders(path: string, count: number): Promise<void> {
  for (const folder of ancestors(dirname(path)).slice(0, count)) {
    await fs.promises.rmdir(folder).catch(() => undefined);
  }
}
