// One setup in one layout: build, migrate, build again, compare.
import { unique } from '../src/collections';
import { build, type Built, inProject } from './build';
import { complaintIn, run } from './commands';
import { merged, readTree } from './folders';
import { installed, withCompiler } from './install';
import type { Layout } from './layouts';
import type { Files, Setup } from './setup';

export interface Verdict {
  /** How the migration broke the build, or why the setup never built. */
  fault?: string;
  directives: number;
  converted: number;
}

const folderOfBuild = ({ isRunFromRoot }: Setup, { at }: Layout): string => (isRunFromRoot ? '' : at);

export function filesOf(setup: Setup, layout: Layout): Files {
  const own = Object.entries(setup.files?.(layout) ?? {}).map(([name, content]) => {
    const isAtRoot = layout.up && name.startsWith(layout.up);
    return [isAtRoot ? name.slice(layout.up.length) : layout.at + name, content] as const;
  });
  const manifest = {
    scripts: { build: setup.build },
    devDependencies: { ...withCompiler(setup.packages), clock: '1.0.0' },
  };
  const withScript = merged(layout.files, { [`${folderOfBuild(setup, layout)}package.json`]: manifest });
  return merged(withScript, Object.fromEntries(own));
}

const countDirectives = (files: Files): number =>
  Object.values(files).flatMap(
    (text) => (typeof text === 'string' && text.match(/\/\/\/ <reference /g)) || [],
  ).length;

function differenceOf(before: Built, after: Built): string | undefined {
  if (after.complaint !== undefined) return `the build fails: ${after.complaint}`;
  const name = unique([before, after].flatMap(({ output }) => Object.keys(output))).find(
    (one) => before.output[one] !== after.output[one],
  );
  if (!name) return undefined;
  const [was = [], now = []] = [before, after].map(({ output }) => output[name]?.split('\n'));
  const line = now.find((one, at) => one !== was[at]);
  return line === undefined
    ? `${name} is cut short or missing`
    : `${name} now has: ${line.trim().slice(0, 120)}`;
}

/** `migration` is the product's script and its flags. */
export async function judge(setup: Setup, layout: Layout, migration: string[]): Promise<Verdict> {
  const modules = await installed(setup.packages);
  const files = filesOf(setup, layout);
  const folder = folderOfBuild(setup, layout);
  const directives = countDirectives(files);
  const failed = (fault: string): Verdict => ({ fault, directives, converted: 0 });

  const before = await build(files, folder, modules, layout.consumer);
  if (before.complaint !== undefined) return failed(`the setup does not build: ${before.complaint}`);
  const { passed, output, written, migrated } = await inProject(files, modules, async (cwd) => ({
    written: readTree(cwd),
    ...(await run(process.execPath, migration, { cwd })),
    migrated: readTree(cwd),
  }));
  if (!passed) return failed(`the migration fails: ${complaintIn(output)}`);
  const isUnchanged = JSON.stringify(migrated) === JSON.stringify(written);
  const after = isUnchanged ? before : await build(migrated, folder, modules, layout.consumer);
  return {
    fault: differenceOf(before, after),
    directives,
    converted: directives - countDirectives(migrated),
  };
}
