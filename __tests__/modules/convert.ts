import path from 'node:path';
import { type Files, makeFolder, tree, type Version } from '../support/folder';
import { bundleConfig } from '../support/samples';
import { bundle, oldBundle, type Page, runModules, runScripts } from './builds';
import { apply, plan } from './plan';

export const LOG = { 'log.d.ts': 'declare function log(value: unknown): void;\n' };

/** A project whose sources load in the order given. */
export const scripts = (files: Record<string, string | Buffer>, options: object = {}): Files => ({
  ...LOG,
  ...files,
  'tsconfig.json': bundleConfig({ files: ['log.d.ts', ...Object.keys(files)] }, options),
});

const here = (file: string) => path.relative('.', file).replaceAll('\\', '/');

type Result = Awaited<ReturnType<typeof plan>>;

export const obstaclesIn = ({ modules }: Result) =>
  modules.flatMap(({ obstacles }) =>
    obstacles.map(({ path: file, line, message }) => `${here(file)}:${line} ${message}`),
  );

export interface Conversion extends Page {
  version?: Version;
  configs?: string[];
}

/** Converts a new folder. Each project's modules, bundled or not, must do what its bundle did. */
export async function convert(
  files: Files,
  { version, configs = ['tsconfig.json'], ...page }: Conversion = {},
) {
  makeFolder(files, version);
  const bundles = configs.map(oldBundle);
  const result = await plan();
  expect(obstaclesIn(result)).toEqual([]);
  await apply(result);
  if (process.env.SHOW) {
    process.stdout.write(result.changes.map((one) => `--- ${here(one.path)}\n${one.after}`).join(''));
  }
  const seen = [];
  for (const [at, config] of configs.entries()) {
    const old = bundles[at];
    const { entry } = result.modules.find((one) => here(one.config) === config)!;
    seen.push(runScripts([old.code], page, old));
    expect(runScripts([bundle(config, entry!)], page, old)).toEqual(seen[at]);
    expect(await runModules(config, entry!, page, old)).toEqual(seen[at]);
  }
  return { ...result, result: JSON.parse(seen[0]?.result ?? 'null'), files: tree() };
}

/** The obstacles of a new folder, in which nothing may change. */
export async function refuse(files: Files, options: Parameters<typeof plan>[0] = {}, version?: Version) {
  makeFolder(files, version);
  const result = await plan(options);
  expect(result.changes).toEqual([]);
  expect(result.modules.map(({ outcome }) => outcome)).not.toContain('converted');
  return obstaclesIn(result);
}

/** A source text, from a template whose lines are indented like the test around it. */
export function source(strings: TemplateStringsArray) {
  const lines = strings[0].split('\n').slice(1, -1);
  const indent = /^ */.exec(lines[0])![0].length;
  return lines.map((line) => `${line.slice(indent)}\n`).join('');
}
