// What a process and those that it starts have used so far. Only Linux tells, through /proc.
import fs from 'node:fs';

export interface Usage {
  cpuSeconds: number;
  /** Peak resident memory. */
  megabytes: number;
}

const TICKS_A_SECOND = 100;

function readProc(file: string): string {
  try {
    return fs.readFileSync(`/proc/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** Updates `usages` by process id. A process that has ended keeps its last entry. */
export function sample(pid: number, usages: Map<number, Usage>): void {
  const peak = /^VmHWM:\s*(\d+)/m.exec(readProc(`${pid}/status`))?.[1];
  // The fields after the command's name, which may hold spaces.
  const [user, system] = readProc(`${pid}/stat`)
    .replace(/^.*\) /, '')
    .split(' ')
    .slice(11, 13);
  if (!peak || !user) return;
  usages.set(pid, {
    cpuSeconds: (Number(user) + Number(system)) / TICKS_A_SECOND,
    megabytes: Number(peak) / 1024,
  });
  for (const child of readProc(`${pid}/task/${pid}/children`).match(/\d+/g) ?? []) {
    sample(Number(child), usages);
  }
}
