// Patches in git's format, which give the same bytes as writing the changes.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { deflateSync } from 'node:zlib';
import { relative } from '../paths';
import type { Change } from './change';
import { bytesOf } from './encoding';
import { type Hunk, hunksBetween } from './hunks';

const BASE85 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';

// What a terminal or a CI log would act on rather than show: control characters and workflow commands.
const ACTIVE_TEXT = /[^\P{Cc}\t\n\r\f]|\r(?!\n)|^[ \t]+::[\w-]|##(vso)?\[/mu;

function quoted(name: string): string {
  if (!/[\p{Cc}"\\]|##|[^\x20-\x7e]/u.test(name)) return name;
  const escape = (byte: number): string =>
    byte < 0x20 || byte > 0x7e || '"\\#'.includes(String.fromCharCode(byte))
      ? `\\${byte.toString(8).padStart(3, '0')}`
      : String.fromCharCode(byte);
  return `"${[...Buffer.from(name)].map(escape).join('')}"`;
}

/** Gives the id that git has for these bytes of a file once it has converted them, if git can be asked. */
export type IdInGit = (bytes: Buffer) => string | undefined;

function blobId(bytes: Buffer | null, algorithm: 'sha1' | 'sha256'): string {
  const id = createHash(algorithm)
    .update(`blob ${bytes?.length}\0`)
    .update(bytes ?? '')
    .digest('hex');
  return bytes ? id : '0'.repeat(id.length);
}

function base85Line(chunk: Buffer): string {
  const padded = Buffer.concat([chunk], Math.ceil(chunk.length / 4) * 4);
  let line = String.fromCharCode(chunk.length <= 26 ? 64 + chunk.length : 70 + chunk.length);
  for (let at = 0; at < padded.length; at += 4) {
    const word = padded.readUInt32BE(at);
    for (let power = 4; power >= 0; power--) line += BASE85.charAt(Math.floor(word / 85 ** power) % 85);
  }
  return line;
}

function binaryLiteral(bytes: Buffer | null): string {
  const packed = deflateSync(bytes ?? '');
  let block = `literal ${bytes?.length ?? 0}\n`;
  for (let at = 0; at < packed.length; at += 52) block += `${base85Line(packed.subarray(at, at + 52))}\n`;
  return `${block}\n`;
}

/** Git checks the old id after it has turned CRLF into LF, where it is set to. The new bytes it takes as they are. */
function binaryBody(change: Change, idInGit: IdInGit): string {
  const [onDisk, after] = [bytesOf(change, 'before'), bytesOf(change, 'after')];
  const id = idInGit(onDisk ?? Buffer.alloc(0));
  const algorithm = id?.length === 64 ? 'sha256' : 'sha1';
  const withLf = onDisk && Buffer.from(onDisk.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
  const before = blobId(withLf, algorithm) === id ? withLf : onDisk;
  return `index ${blobId(before, algorithm)}..${blobId(after, algorithm)}\nGIT binary patch\n${binaryLiteral(after)}${binaryLiteral(before)}`;
}

/** Git leaves a file's line ends unconverted only if the patch shows it a CRLF, so one may need more context. */
function hunksFor(before: string, after: string): Hunk[] {
  const hunks = hunksBetween(before, after);
  const showsCrlf = hunks.some(({ lines }) =>
    lines.some(({ sign, text }) => sign !== '+' && text.endsWith('\r\n')),
  );
  return showsCrlf || !before.includes('\r\n') ? hunks : hunksBetween(before, after, Infinity);
}

function textHunks({ before, after }: Change): string {
  let body = '';
  for (const { header, lines } of hunksFor(before ?? '', after ?? '')) {
    body += `${header}\n`;
    for (const { sign, text } of lines) {
      body += sign + (text.endsWith('\n') ? text : `${text}\n\\ No newline at end of file\n`);
    }
  }
  return body;
}

function modeLine({ action, path }: Change): string {
  if (action === 'edit') return '';
  if (action === 'create') return 'new file mode 100644\n';
  const mode = fs.statSync(path, { throwIfNoEntry: false })?.mode ?? 0;
  return `deleted file mode ${mode & 0o100 ? '100755' : '100644'}\n`;
}

/** One file's patch, with paths from `root`. What a text patch can't carry safely gets git's binary form. */
export function patchFor(change: Change, root: string, idInGit: IdInGit): string {
  const name = relative(root, change.path);
  const [from, to] = [quoted(`a/${name}`), quoted(`b/${name}`)];
  const heading = `diff --git ${from} ${to}\n${modeLine(change)}`;
  const hunks = change.encoding === 'utf8' ? textHunks(change) : undefined;
  if (hunks === undefined || ACTIVE_TEXT.test(hunks)) return heading + binaryBody(change, idInGit);
  // An empty file comes or goes by its heading alone.
  if (!hunks) return heading;
  // A tab marks where a name with spaces ends.
  const label = (side: string, text: string | null): string =>
    text === null ? '/dev/null' : side + (name.includes(' ') ? '\t' : '');
  return `${heading}--- ${label(from, change.before)}\n+++ ${label(to, change.after)}\n${hunks}`;
}
