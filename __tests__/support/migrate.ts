import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { applyPlan, type Plan, planMigration, type PlanOptions } from '../../src';
import { runWarm } from '../harness/warm-command.cjs';
import { type Files, makeFolder, REPOSITORY, tree, type Version } from './folder';
import { observe } from './observe';

export const CLI = path.join(REPOSITORY, 'dist/bin/cli.js');

// The colour settings of whoever runs the tests, and certificates, which Node would parse at every start.
const LEFT_OUT = /^(CI|FORCE_COLOR|NO_COLOR|GITHUB_WORKSPACE|NODE_EXTRA_CA_CERTS)$/;

/** For the processes that a test starts. */
export const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !LEFT_OUT.test(name))),
  NODE_OPTIONS: `--max-semi-space-size=64 --require ${JSON.stringify(path.join(REPOSITORY, '__tests__/harness/code-cache.cjs'))}`,
};

export function run(script: string, args: string[], env: object = {}, nodeArgs: string[] = []) {
  return spawnSync(process.execPath, [...nodeArgs, script, ...args], {
    encoding: 'utf8',
    cwd: process.cwd(),
    env: { ...ENV, ...env },
    maxBuffer: Infinity,
  });
}

/** The command in a process of its own. */
export const spawnCli = (...args: string[]) => run(CLI, args);

/** The command, for what it prints, writes and exits with. A check of the user's needs a real parent process. */
export const cli = (
  ...args: string[]
): Pick<ReturnType<typeof run>, 'status' | 'signal' | 'stdout' | 'stderr'> =>
  args.some((arg) => arg.startsWith('--verify-with'))
    ? spawnCli(...args)
    : runWarm(CLI, args, { cwd: process.cwd(), env: ENV });

/** Each directive's transform, or the reason why it is kept. */
export const outcomes = ({ directives }: Plan) =>
  directives.map(({ transform, reason }) => transform ?? reason);

export const configsHere = () =>
  Object.keys(tree()).filter((file) => /(^|\/)[tj]sconfig(?!\.base)[^/]*\.json$/.test(file));

export interface Migration extends PlanOptions {
  /** Loaded files that may drop out. */
  drops?: RegExp;
}

/** Migrates a new folder, and checks that the compiler sees no difference and that a second run has nothing to do. */
export async function migrate(files: Files, version: Version = '5.9', { drops, ...options }: Migration = {}) {
  makeFolder(files, version);
  const configs = configsHere();
  const look = () =>
    configs
      .map((config) => observe(config, version))
      .map((seen) => ({ ...seen, files: seen.files.filter((file) => !drops?.test(file)) }));
  const before = look();
  const plan = await planMigration(options);
  await applyPlan(plan);
  expect(look()).toEqual(before);
  expect((await planMigration(options)).changes).toEqual([]);
  return plan;
}
