// Runs a project's build in a folder of its own. The same files give the same result, so that is remembered.
import fs from 'node:fs';
import path from 'node:path';
import { digestOf } from '../src/edits/digest';
import { complaintIn, run } from './commands';
import { lay, readTree } from './folders';
import { CACHE } from './install';
import type { Files } from './setup';

export interface Built {
  /** Why the build failed, if it did. */
  complaint?: string;
  /** What it left in any `dist` folder, by path. */
  output: Record<string, string>;
}

const IS_OUTPUT = /(^|\/)dist\/(?!.*\.(map|tsbuildinfo)$)/;

/** Lays the files out with the tools installed, for the time of `work`. */
export async function inProject<Result>(
  files: Files,
  modules: string,
  work: (root: string) => Promise<Result>,
): Promise<Result> {
  fs.mkdirSync(path.join(CACHE, 'projects'), { recursive: true });
  const root = fs.mkdtempSync(path.join(CACHE, 'projects', 'p'));
  try {
    layProject(root, files, modules);
    return await work(root);
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

export function layProject(root: string, files: Files, modules: string): void {
  lay(root, files);
  fs.symlinkSync(modules, path.join(root, 'node_modules'), 'junction');
}

/** Directives and their keep marks are comments, which a tool may copy into its output. */
const withoutDirectives = (text: string): string =>
  text
    .replace(/^[ \t]*\/\/\/\s*<reference (?!.*preserve=).*\r?\n/gm, '')
    .replace(/^[ \t]*\/\/ triple-slash-keep.*\r?\n/gm, '')
    .replace(/^\s*\n/gm, '');

async function buildIn(root: string, folder: string, modules: string, consumer?: string): Promise<Built> {
  const cwd = path.join(root, folder);
  const { scripts } = JSON.parse(fs.readFileSync(path.join(cwd, 'package.json'), 'utf8')) as {
    scripts: { build: string };
  };
  const PATH = [path.join(modules, '.bin'), process.env.PATH].join(path.delimiter);
  const env = { ...process.env, PATH, NO_COLOR: '1', CI: 'true' };
  const { passed, output } = await run(
    consumer ? `${scripts.build} && ${consumer}` : scripts.build,
    undefined,
    { cwd, env },
  );
  const texts = Object.entries(readTree(root))
    .filter(([name]) => IS_OUTPUT.test(name))
    .map(([name, text]) => [name, withoutDirectives(text).replaceAll(path.basename(root), '')] as const);
  return { complaint: passed ? undefined : complaintIn(output), output: Object.fromEntries(texts) };
}

/** `folder` is that of the package whose `build` script runs. */
export async function build(
  files: Files,
  folder: string,
  modules: string,
  consumer?: string,
): Promise<Built> {
  const memory = path.join(CACHE, 'builds', `${digestOf(JSON.stringify([files, folder, modules]))}.json`);
  if (fs.existsSync(memory)) return JSON.parse(fs.readFileSync(memory, 'utf8')) as Built;
  const built = await inProject(files, modules, (root) => buildIn(root, folder, modules, consumer));
  if (built.complaint === undefined) lay(path.dirname(memory), { [path.basename(memory)]: built });
  return built;
}
