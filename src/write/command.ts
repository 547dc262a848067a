// Runs one command of the user's in the shell, and makes sure that it can be ended with all that it started.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { causeOf } from '../errors';

export interface Outcome {
  /** How it went wrong, as in "the command failed with exit code 1". Unset if it passed. */
  failure?: string;
  /** The last lines of both its streams. */
  output: string[];
}

const KEPT_CHARACTERS = 16_000;
const KEPT_LINES = 30;
const GRACE_MS = 2000;
// A daemon that the command has started may hold its output open for good.
const LAST_OUTPUT_MS = 500;

const IS_WINDOWS = process.platform === 'win32';

function signalTree({ pid }: ChildProcess, signal: 'SIGTERM' | 'SIGKILL'): void {
  if (pid === undefined) return;
  if (IS_WINDOWS) {
    // By its full path, since Windows looks in the working folder first.
    const taskkill = `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\taskkill.exe`;
    spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, signal);
  } catch {
    // Nothing is left of the group.
  }
}

/** Ends the command's group if this process dies, which closes the pipe. On Windows, Node ends the shell itself. */
function startWatchdog({ pid }: ChildProcess): ChildProcess | undefined {
  if (IS_WINDOWS || pid === undefined) return undefined;
  return spawn('/bin/sh', ['-c', `read line; kill -s KILL -- -${pid}`], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  }).on('error', () => undefined);
}

function lastLines(output: string): string[] {
  const text = stripVTControlCharacters(output).trimEnd();
  return text ? text.split(/\r\n?|\n/).slice(-KEPT_LINES) : [];
}

/** Runs in the working folder, with no input. Aborting ends it. */
export async function runCommand(
  command: string,
  env: Record<string, string>,
  signal: AbortSignal | undefined,
): Promise<Outcome> {
  if (signal?.aborted) return { failure: 'was interrupted', output: [] };
  const child = spawn(command, {
    shell: true,
    // A process group of its own, which can be ended as one.
    detached: !IS_WINDOWS,
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, ...env },
  });
  const watchdog = startWatchdog(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream
      .setEncoding('utf8')
      .on('data', (text: string) => (output = (output + text).slice(-KEPT_CHARACTERS)));
  }
  const closed = new Promise((resolve) => child.once('close', resolve));
  const closedWithin = (ms: number): Promise<unknown> =>
    Promise.race([closed, setTimeout(ms, undefined, { ref: false })]);

  let failure: string | undefined;
  try {
    const [code, killer] = (await once(child, 'exit', { signal })) as [number | null, string | null];
    if (code !== 0) failure = killer ? `was ended by ${killer}` : `failed with exit code ${code}`;
  } catch (error) {
    failure = signal?.aborted ? 'was interrupted' : `could not be started (${causeOf(error)})`;
    signalTree(child, 'SIGTERM');
    await closedWithin(GRACE_MS);
  }
  await closedWithin(LAST_OUTPUT_MS);
  // Nothing may go on writing while the files are put back. Windows can't find a tree whose root has ended.
  if (failure && !IS_WINDOWS) signalTree(child, 'SIGKILL');
  watchdog?.kill('SIGKILL');
  child.stdout.destroy();
  child.stderr.destroy();
  return { failure, output: lastLines(output) };
}
