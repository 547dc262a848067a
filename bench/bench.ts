// npm run bench -- [FOLDER] [--config FILE] [--only ROW,ROW] [--rounds N]
// Measures generated projects, or one of yours, against the tools that do comparable work.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { causeOf } from '../src/errors';
import { type Measure, measure } from './measure';
import { generatedRows, type Row, rowsFor } from './rows';

const ROUNDS = 3;
const UNITS: [keyof Measure, string, (value: number) => string][] = [
  ['seconds', 'time', (value) => `${value.toFixed(2)} s`],
  ['cpuSeconds', 'CPU time', (value) => `${value.toFixed(2)} s`],
  ['megabytes', 'peak memory', (value) => `${value.toFixed(0)} MB`],
];

function complain(error: unknown): void {
  console.error(causeOf(error));
  process.exitCode = 1;
}

const verdictOn = (figure: number, limit: number): string => (figure <= limit ? 'met' : 'MISSED');

async function run({ name, title, compare }: Row, givenRounds: number | undefined): Promise<void> {
  console.log(`\n${name}: ${title}`);
  const { own, peer, limits, mostMegabytes, rounds = ROUNDS } = compare();
  const measures = await measure(own, peer, givenRounds ?? rounds);
  for (const [unit, label, shown] of UNITS) {
    const [ratio, limit] = [measures[0][unit] / measures[1][unit], limits[unit]];
    const figures = measures.map((one) => shown(one[unit]).padStart(10)).join('');
    const verdict = limit === undefined ? '' : `  limit ${limit}: ${verdictOn(ratio, limit)}`;
    console.log(`  ${label.padEnd(12)}${figures}${ratio.toFixed(2).padStart(8)} x${verdict}`);
  }
  if (mostMegabytes) {
    console.log(`  limit ${mostMegabytes} MB: ${verdictOn(measures[0].megabytes, mostMegabytes)}`);
  }
}

function picked(rows: Row[], only: string | undefined): Row[] {
  const names = rows.map(({ name }) => name);
  const wanted = only?.split(',') ?? names;
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`--only ${unknown}: the rows are ${names.join(', ')}.`);
  return rows.filter(({ name }) => wanted.includes(name));
}

async function main(scratch: string): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { config: { type: 'string' }, only: { type: 'string' }, rounds: { type: 'string' } },
    allowPositionals: true,
  });
  const folder = positionals[0] && path.resolve(process.env.INIT_CWD ?? '.', positionals[0]);
  if (folder && !fs.existsSync(folder)) throw new Error(`${folder}: no such folder.`);
  if (!/^[1-9]\d*$/.test(values.rounds ?? '1')) throw new Error('--rounds takes a number from 1 on.');
  const rows = picked(
    folder ? rowsFor({ folder, config: values.config }, scratch) : generatedRows(scratch),
    values.only,
  );
  const machine = `${os.availableParallelism()} cores, ${os.cpus()[0]?.model ?? os.arch()}`;
  console.log(`Node ${process.versions.node}, ${machine}, load ${os.loadavg()[0]?.toFixed(1)}`);
  const children = process.platform === 'linux' ? 'with' : 'without';
  console.log(`Medians for whole processes, with their threads and ${children} their child processes`);
  for (const row of rows) await run(row, Number(values.rounds) || undefined).catch(complain);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'triple-slash-bench-'));
main(scratch)
  .finally(() => fs.rmSync(scratch, { recursive: true, force: true }))
  .catch(complain);
