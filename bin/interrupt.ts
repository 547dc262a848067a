// Ctrl-C ends the run at once, except during a write, which first rolls back.
import { restoreTerminal } from './terminal';

const EXIT_INTERRUPTED = 130;
const OTHER_SIGNALS = ['SIGTERM', 'SIGHUP'] as const;

let writing: AbortController | undefined;

export function exitInterrupted(): never {
  restoreTerminal();
  process.stderr.write('\nInterrupted before the migration was written.\n');
  process.exit(EXIT_INTERRUPTED);
}

export function handleInterrupts(): void {
  process.on('SIGINT', () => (writing ? writing.abort() : exitInterrupted()));
}

/** Hands `write` a signal in place of the exit. */
export async function whileWriting<Result>(write: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  writing = controller;
  for (const name of OTHER_SIGNALS) process.on(name, abort);
  try {
    return await write(controller.signal);
  } finally {
    for (const name of OTHER_SIGNALS) process.off(name, abort);
    writing = undefined;
  }
}

export function isInterruption(error: unknown): boolean {
  return ['AbortError', 'ExitPromptError'].includes((error as Error | undefined)?.name ?? '');
}
