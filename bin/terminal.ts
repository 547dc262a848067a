// Colours, output and progress.
import picocolors from 'picocolors';
import { errorCode } from '../src/errors';
import type { Look } from '../src/report/look';
import { type Colors, printable } from '../src/report/text';

const CLEAR_LINE = '\r\x1b[2K';
const SHOW_CURSOR = '\x1b[?25h';

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (NO_COLOR) return picocolors.createColors(false);
  return picocolors.createColors(
    FORCE_COLOR === undefined
      ? Boolean(stream.isTTY) && TERM !== 'dumb'
      : !['0', 'false'].includes(FORCE_COLOR),
  );
}

export function lookOf(stream: NodeJS.WriteStream): Look {
  return { colors: colorsFor(stream), width: (stream.isTTY && stream.columns) || Infinity };
}

/** A reader that closes the pipe has seen enough. Any other failure to write is an error. */
export function tolerateClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: Error) => {
      if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ERR_STREAM_DESTROYED') return;
      if (stream === process.stdout) {
        process.stderr.write(`Error: the report cannot be written: ${error.message}\n`);
      }
      process.exit(2);
    });
  }
}

let showsProgress = false;

/** One line on standard error that each step overwrites, on a terminal only. */
export function showProgress(message: string): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  const line = `${printable(message)}…`.slice(0, Math.max((process.stderr.columns || 80) - 1, 1));
  process.stderr.write(CLEAR_LINE + colorsFor(process.stderr).dim(line));
  showsProgress = true;
}

function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE);
  showsProgress = false;
}

export function print(stream: NodeJS.WriteStream, text: string): void {
  clearProgress();
  stream.write(text);
}

export function restoreTerminal(): void {
  clearProgress();
  if (process.stdin.isTTY && process.stdin.isRaw) process.stdin.setRawMode(false);
  if (process.stdout.isTTY) process.stdout.write(SHOW_CURSOR);
}
