// Keeps a bundle that was made from the old sources away from the check of the new ones.
import fs from 'node:fs';
import { unique } from '../collections';
import { contains, dirname, listed, realPath } from '../paths';
import { pendingInstalls } from '../plan/installs';
import type { Plan } from '../plan/plan';
import { FailedCheckError } from './verify';
import { writeWhole } from './whole-file';

interface OldBundle {
  path: string;
  bytes: Buffer;
  stats: fs.Stats;
}

function oldBundlesOf({ target, modules = [], changes }: Plan): OldBundle[] {
  return unique(modules.flatMap(({ outputs = [] }) => outputs)).flatMap((path) => {
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    const isOutput =
      stats?.isFile() && contains(target, realPath(path)) && !changes.some((one) => one.path === path);
    return stats && isOutput ? { path, bytes: fs.readFileSync(path), stats } : [];
  });
}

/** With its old date, by which Make knows that it is out of date. */
async function putBack({ path, bytes, stats }: OldBundle): Promise<void> {
  await fs.promises.mkdir(dirname(path), { recursive: true });
  await writeWhole(path, bytes, { mode: stats.mode & 0o777 });
  await fs.promises.utimes(path, stats.atime, stats.mtime);
}

function hintFor({ modules = [] }: Plan, missing: string[]): string {
  const [install] = pendingInstalls(modules);
  if (install) {
    return ` The new build needs its bundler: install that first, or start the command with ${install} &&.`;
  }
  if (!missing.length) return '';
  const advice = modules.some(({ build }) => build)
    ? 'The command must run the build too.'
    : 'Pass --finish, so that the build makes it again.';
  return ` The old ${listed(missing)} was set aside for this check, and the command did not make a new one. ${advice}`;
}

/** A bundle comes back unless the check passes and has made a new one. */
export async function withoutOldBundles(plan: Plan, check: () => Promise<void>): Promise<void> {
  const bundles = oldBundlesOf(plan);
  const missing = (): OldBundle[] => bundles.filter(({ path }) => !fs.existsSync(path));
  try {
    for (const { path } of bundles) await fs.promises.rm(path);
    await check();
  } catch (error) {
    const hint = hintFor(
      plan,
      missing().map(({ path }) => path),
    );
    for (const bundle of bundles) await putBack(bundle);
    throw error instanceof FailedCheckError
      ? new FailedCheckError(error.headline + hint, error.output)
      : error;
  }
  for (const bundle of missing()) await putBack(bundle);
}
