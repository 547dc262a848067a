// Ctrl-C ends the run at once, except during a write, which first rolls back.
import { restoreTerminal } from './terminal';

export const EXIT_INTERRUPTED = 130;

let writing: AbortController | undefined;

export function exitInterrupted(): never {
  restoreTerminal();
  process.stderr.write('\nInterrupted. Nothing was written.\n');
  process.exit(EXIT_INTERRUPTED);
}

export function handleInterrupts(): void {
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, () => (writing ? writing.abort() : exitInterrupted()));
}

/** Hands `write` a signal in place of the exit. */
export async function whileWriting<Result>(write: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  writing = new AbortController();
  try {
    return await write(writing.signal);
  } finally {
    writing = undefined;
  }
}

export function isInterruption(error: unknown): boolean {
  return ['AbortError', 'ExitPromptError'].includes((error as Error | undefined)?.name ?? '');
}
