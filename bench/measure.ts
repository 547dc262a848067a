import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { sample, type Usage } from './processes';

export interface Command {
  /** A script for Node, and its arguments. */
  args: string[];
  cwd: string;
  /** The exit codes of a run that did its work. */
  succeeds: number[];
  /** What such a run prints on standard output. */
  prints?: RegExp;
  /** Not timed. */
  prepare?: () => void;
}

/** Summed over the process and those that it starts. */
export interface Measure extends Usage {
  seconds: number;
}

const SAMPLING_MS = 50;

async function measureOnce({ args, cwd, succeeds, prints, prepare }: Command): Promise<Measure> {
  prepare?.();
  const start = performance.now();
  const child = spawn(process.execPath, ['--require', require.resolve('./report-usage'), ...args], {
    cwd,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const { pid = NaN } = child;
  const usages = new Map<number, Usage>();
  const sampler = setInterval(() => sample(pid, usages), SAMPLING_MS).unref();
  const outputs = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  const [status] = (await once(child, 'exit')) as [number];
  const seconds = (performance.now() - start) / 1000;
  clearInterval(sampler);
  const [stdout = '', stderr = '', report] = await outputs;
  if (!succeeds.includes(status) || prints?.test(stdout) === false) {
    throw new Error(`${args.join(' ')} did not do its work (exit code ${status}):\n${stderr.slice(-1000)}`);
  }
  // There is none where Node replaces itself with the native compiler.
  if (report) {
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report) as NodeJS.ResourceUsage;
    usages.set(pid, { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 });
  }
  const total = (unit: keyof Usage): number => [...usages.values()].reduce((sum, one) => sum + one[unit], 0);
  return { seconds, cpuSeconds: total('cpuSeconds'), megabytes: total('megabytes') };
}

function medianOf(results: Measure[]): Measure {
  const median = (unit: keyof Measure): number =>
    results.map((one) => one[unit]).sort((a, b) => a - b)[results.length >> 1] ?? NaN;
  return { seconds: median('seconds'), cpuSeconds: median('cpuSeconds'), megabytes: median('megabytes') };
}

/** Runs the two in turn, several times over, so that a slow spell of the machine hits them alike. */
export async function measure(own: Command, peer: Command, rounds: number): Promise<[Measure, Measure]> {
  const [owns, peers]: [Measure[], Measure[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    owns.push(await measureOnce(own));
    peers.push(await measureOnce(peer));
  }
  return [medianOf(owns), medianOf(peers)];
}
