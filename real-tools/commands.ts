import { spawn, type SpawnOptions } from 'node:child_process';

export interface Ended {
  passed: boolean;
  output: string;
}

const LONGEST_MILLISECONDS = 10 * 60_000;

/** Without `args`, the system's shell runs the command. */
export function run(command: string, args: string[] | undefined, options: SpawnOptions): Promise<Ended> {
  const child = spawn(command, args ?? [], {
    ...options,
    shell: !args,
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: LONGEST_MILLISECONDS,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => (output += String(chunk)));
  return new Promise((resolve) => {
    child.on('error', ({ message }) => resolve({ passed: false, output: message }));
    // A watcher outlives the shell that ran out of time, and would hold the pipes open.
    child.on(
      'exit',
      (_, signal) => signal && [child.stdout, child.stderr].forEach((stream) => stream?.destroy()),
    );
    child.on('close', (status) => resolve({ passed: status === 0, output }));
  });
}

/** The line that best says why a command failed. */
export function complaintIn(output: string): string {
  const lines = output.split('\n').filter((line) => line.trim());
  const best = [/TS\d+|cannot find/i, /error/i].flatMap(
    (sign) => lines.find((line) => sign.test(line)) ?? [],
  );
  return (best[0] ?? lines[0] ?? '').trim().slice(0, 200);
}
