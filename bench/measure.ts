import { spawnSync } from 'node:child_process';

export interface Command {
  /** A script for Node, and its arguments. */
  args: string[];
  cwd: string;
  /** The exit codes of a run that did its work. */
  succeeds: number[];
  /** Not timed. */
  prepare?: () => void;
}

export interface Measure {
  seconds: number;
  megabytes: number;
}

function measureOnce({ args, cwd, succeeds, prepare }: Command): Measure {
  prepare?.();
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', require.resolve('./report-memory'), ...args],
    {
      cwd,
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
    },
  );
  const seconds = (performance.now() - start) / 1000;
  if (!succeeds.includes(status ?? -1)) {
    throw new Error(`${args.join(' ')} exited with ${status}: ${output[2]}`);
  }
  return { seconds, megabytes: Number(output[3]) / 1024 };
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** Runs the commands in turn, several times over, so that a slow spell of the machine hits them alike. */
export function measure<Name extends string>(
  commands: Record<Name, Command>,
  rounds: number,
): Record<Name, Measure> {
  const runs = Object.entries<Command>(commands).map(([name, command]) => ({
    name,
    command,
    results: [] as Measure[],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { command, results } of runs) results.push(measureOnce(command));
  }
  const medians = runs.map(({ name, results }) => [
    name,
    {
      seconds: median(results.map((one) => one.seconds)),
      megabytes: median(results.map((one) => one.megabytes)),
    },
  ]);
  return Object.fromEntries(medians) as Record<Name, Measure>;
}
