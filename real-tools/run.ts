// npm run real-tools -- [PART OF A NAME] [--jobs N] [--cli FILE] [--copy FOLDER] [-- FLAGS OF THE MIGRATION]
// Lets the real tools judge the readers: each setup is built, migrated and built again, in each layout.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { causeOf } from '../src/errors';
import { layProject } from './build';
import { installed } from './install';
import { filesOf, judge, type Verdict } from './judge';
import { type Layout, LAYOUTS, USUAL_LAYOUTS } from './layouts';
import type { Setup, ToolSetups } from './setup';

interface Case {
  name: string;
  setup: Setup;
  layout: Layout;
}

function casesNamed(part: string): Case[] {
  const folder = path.join(__dirname, 'tools');
  const cases = fs
    .readdirSync(folder)
    .filter((file) => file.endsWith('.js'))
    .flatMap((file) => (createRequire(__filename)(path.join(folder, file)) as ToolSetups).setups)
    .flatMap((setup) =>
      (setup.layouts ?? USUAL_LAYOUTS).map((one) => ({
        name: `${setup.name} [${one}]`,
        setup,
        layout: LAYOUTS[one],
      })),
    )
    .filter(({ name }) => name.includes(part));
  if (!cases.length) throw new Error(`No setup has "${part}" in its name.`);
  return cases;
}

async function judgeAll(cases: Case[], migration: string[], jobs: number): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  const waiting = cases.values();
  const work = async (): Promise<void> => {
    for (const { name, setup, layout } of waiting) {
      const verdict = await judge(setup, layout, migration);
      const { fault, converted, directives } = verdict;
      console.log(
        `${fault ? 'BROKEN' : 'ok    '} ${converted} of ${directives}  ${name}${fault ? `: ${fault}` : ''}`,
      );
      verdicts.push(verdict);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return verdicts;
}

async function main(): Promise<void> {
  const given = process.argv.slice(2);
  const end = given.includes('--') ? given.indexOf('--') : given.length;
  const { values, positionals } = parseArgs({
    args: given.slice(0, end),
    allowPositionals: true,
    options: { jobs: { type: 'string' }, cli: { type: 'string' }, copy: { type: 'string' } },
  });
  const cases = casesNamed(positionals.join(' '));
  if (values.copy && cases[0]) {
    const { name, setup, layout } = cases[0];
    layProject(values.copy, filesOf(setup, layout), await installed(setup.packages));
    return console.log(`${values.copy} holds ${name}`);
  }

  const cli = path.resolve(values.cli ?? path.join(__dirname, '../bin/cli.js'));
  const jobs = Number(values.jobs) || os.availableParallelism();
  const verdicts = await judgeAll(cases, [cli, '--write', ...given.slice(end + 1)], jobs);
  const sum = (count: (verdict: Verdict) => number): number =>
    verdicts.reduce((total, one) => total + count(one), 0);
  const broken = sum(({ fault }) => Number(Boolean(fault)));
  console.log(
    `\n${verdicts.length} setups, ${broken} broken. ` +
      `${sum(({ converted }) => converted)} of ${sum(({ directives }) => directives)} directives converted.`,
  );
  if (broken) process.exitCode = 1;
}

main().catch((error: unknown) => {
  console.error(causeOf(error));
  process.exitCode = 1;
});
