// Reads the names in git's index, as gitformat-index(5) lays it out, for when git itself cannot be asked.
import fs from 'node:fs';
import { isFile, resolve } from '../paths';
import { readTextOrEmpty } from './read';

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

/** A number in groups of seven bits, and the offset behind it. */
function readVarint(bytes: Buffer, start: number): [value: number, end: number] {
  let at = start;
  let value = bytes.readUInt8(at) & 0x7f;
  while (bytes.readUInt8(at++) & 0x80) value = (value + 1) * 0x80 + (bytes.readUInt8(at) & 0x7f);
  return [value, at];
}

function readEntries(bytes: Buffer, hashBytes: number): { names: string[]; end: number } {
  const version = bytes.toString('latin1', 0, 4) === 'DIRC' ? bytes.readUInt32BE(4) : 0;
  if (version < 2 || version > 4) throw new Error('its format is not known');
  const names: string[] = [];
  let name: Buffer = Buffer.alloc(0);
  let at = HEADER_BYTES;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const flagsAt = at + STAT_BYTES + hashBytes;
    const nameAt = flagsAt + (bytes.readUInt16BE(flagsAt) & HAS_MORE_FLAGS ? 4 : 2);
    // Version 4 writes how much of the last name to drop, and then only the rest. The others pad to eight bytes.
    const [dropped, restAt] = version === 4 ? readVarint(bytes, nameAt) : [name.length, nameAt];
    const end = bytes.indexOf(0, restAt);
    if (end < 0 || dropped > name.length) throw new RangeError();
    name = Buffer.concat([name.subarray(0, name.length - dropped), bytes.subarray(restAt, end)]);
    names.push(name.toString());
    at = version === 4 ? end + 1 : end + 8 - ((end - at) % 8);
  }
  return { names, end: at };
}

/** The hash of the file that holds the other entries of a split index. */
function sharedIndexOf(extensions: Buffer, hashBytes: number): string | undefined {
  let shared: string | undefined;
  let at = 0;
  for (; at < extensions.length - hashBytes; at += 8 + extensions.readUInt32BE(at + 4)) {
    if (extensions.toString('latin1', at, at + 4) === 'link') {
      shared = extensions.toString('hex', at + 8, at + 8 + hashBytes);
    }
  }
  if (at !== extensions.length - hashBytes) throw new RangeError();
  return shared && /[^0]/.test(shared) ? shared : undefined;
}

/** In a linked worktree or a submodule, `.git` is a file that names the folder. */
function gitFolderOf(root: string): string {
  const own = `${root}/.git`;
  if (!isFile(own)) return own;
  const written = /^gitdir: (.+)/.exec(readTextOrEmpty(own))?.[1];
  if (written && fs.existsSync(resolve(root, written))) return resolve(root, written);
  throw new Error('.git names no folder that exists');
}

/** The paths from `root` that git tracks. A split index also gives those removed since it was split. */
export function pathsInIndex(root: string): string[] {
  const folder = gitFolderOf(root);
  // There is none until the first file is added.
  if (!fs.existsSync(`${folder}/index`)) return [];
  const common = resolve(folder, readTextOrEmpty(`${folder}/commondir`).trim());
  const hashBytes = /^\s*objectformat\s*=\s*"?sha256/im.test(readTextOrEmpty(`${common}/config`)) ? 32 : 20;
  const read = (file: string): { names: string[]; shared: string | undefined } => {
    if (!isFile(`${folder}/${file}`)) throw new Error(`there is no file ${file}`);
    const bytes = fs.readFileSync(`${folder}/${file}`);
    try {
      const { names, end } = readEntries(bytes, hashBytes);
      return { names, shared: sharedIndexOf(bytes.subarray(end), hashBytes) };
    } catch (error) {
      throw (error as Error).name === 'RangeError' ? new Error('it is damaged', { cause: error }) : error;
    }
  };
  const { names, shared } = read('index');
  // An entry that replaces a shared one has no name.
  return [...names, ...(shared ? read(`sharedindex.${shared}`).names : [])].filter(Boolean);
}
