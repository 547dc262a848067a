import fs from 'node:fs';
import { decode, type Decoded, isBinary, withoutMark } from '../edits/encoding';
import { causeOf, MigrationError } from '../errors';
import { MAX_FILE_BYTES } from '../limits';
import { shown } from '../paths';

// Nearly every file fits, so a scan allocates nothing and needs no `stat`.
const shared = Buffer.allocUnsafe(256 * 1024);

function readOpen(descriptor: number): Buffer | undefined {
  const length = fs.readSync(descriptor, shared, 0, shared.length, 0);
  const head = shared.subarray(0, length);
  if (isBinary(head)) return undefined;
  if (length < shared.length) return head;
  if (fs.fstatSync(descriptor).size > MAX_FILE_BYTES) {
    throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
  }
  return fs.readFileSync(descriptor);
}

/** A text file's bytes, valid until the next call; `undefined` for a binary file. */
export function peekBytes(file: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    // Not blocking, so that a named pipe in a file's place fails instead of hanging.
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    return readOpen(descriptor);
  } catch (error) {
    throw new MigrationError(`${shown(file)}: cannot be read: ${causeOf(error)}.`);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** A file's text; `undefined` for a binary file. */
export function readText(file: string): Decoded | undefined {
  const bytes = peekBytes(file);
  return bytes && decode(bytes);
}

/** For files that only give hints: one that is missing or unreadable counts as empty. */
export function readTextOrEmpty(file: string): string {
  try {
    return withoutMark(readText(file)?.text ?? '');
  } catch {
    return '';
  }
}
