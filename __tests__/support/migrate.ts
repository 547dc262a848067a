import path from 'node:path';
import { applyPlan, type Plan, planMigration, type PlanOptions } from '../../src';
import { runInProcess } from '../harness/in-process.cjs';
import { type Files, makeFolder, REPOSITORY, tree, type Version } from './folder';
import { observe } from './observe';
import { ENV, run } from './process';

export const CLI = path.join(REPOSITORY, 'dist/bin/cli.js');

/** The command in a process of its own. */
export const spawnCli = (...args: string[]) => run(CLI, args);

/** The command, for what it prints, writes and exits with. */
export const cli = (...args: string[]) => cliWith({}, ...args);

export const cliWith = (
  env: object,
  ...args: string[]
): Promise<{ status: number; stdout: string; stderr: string }> => runInProcess(CLI, args, { ...ENV, ...env });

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
