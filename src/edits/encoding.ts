import { isUtf8 } from 'node:buffer';
import type { Change, Encoding } from './change';

/** A byte-order mark stays in the text, as U+FEFF. */
export interface Decoded {
  text: string;
  encoding: Encoding;
}

const UTF8_MARK_AS_LATIN1 = '\xef\xbb\xbf';

function utf16Kind(bytes: Buffer): 'utf16le' | 'utf16be' | undefined {
  if (bytes.length % 2) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf16be' : undefined;
}

export function isUtf16(bytes: Buffer): boolean {
  return utf16Kind(bytes) !== undefined;
}

export function decode(bytes: Buffer): Decoded {
  const wide = utf16Kind(bytes);
  if (wide) {
    const littleEndian = wide === 'utf16le' ? bytes : Buffer.from(bytes).swap16();
    return { text: littleEndian.toString('utf16le'), encoding: wide };
  }
  if (isUtf8(bytes)) return { text: bytes.toString('utf8'), encoding: 'utf8' };
  const text = bytes.toString('latin1');
  return { text: text.startsWith(UTF8_MARK_AS_LATIN1) ? `\ufeff${text.slice(3)}` : text, encoding: 'latin1' };
}

export function encode({ text, encoding }: Decoded): Buffer {
  if (encoding === 'utf16be') return Buffer.from(text, 'utf16le').swap16();
  return Buffer.from(encoding === 'latin1' ? text.replace(/^\ufeff/, UTF8_MARK_AS_LATIN1) : text, encoding);
}

export const withoutMark = (text: string): string => (text.startsWith('\ufeff') ? text.slice(1) : text);

/** The compiler drops the byte-order mark, and reads whatever isn't UTF-16 as UTF-8. */
export function asCompilerReads(file: Decoded): string {
  return withoutMark(file.encoding === 'latin1' ? encode(file).toString('utf8') : file.text);
}

/** New text, in the form that the compiler will read back unchanged from a file of this encoding. */
export function asWrittenIn(encoding: Encoding, text: string): string {
  return encoding === 'latin1' ? Buffer.from(text, 'utf8').toString('latin1') : text;
}

/** Judges by the first kilobyte. One stray NUL in a string doesn't make a source binary. */
export function isBinary(bytes: Buffer): boolean {
  if (isUtf16(bytes)) return false;
  const head = bytes.subarray(0, 1024);
  if (!head.includes(0)) return false;
  const isVideoStream = head[0] === 0x47 && head[188] === 0x47;
  return isVideoStream || head.filter((byte) => byte < 9).length >= 8;
}

export function bytesOf(change: Change, side: 'before' | 'after'): Buffer | null {
  const text = change[side];
  return text === null ? null : encode({ text, encoding: change.encoding });
}
