// A small library, and the means to run its real build before and after the conversion.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { type Files, linkTo, makeFolder, REPOSITORY, type Version } from '../support/folder';
import { ENV } from '../support/process';
import { toPath } from '../support/samples';
import { obstaclesIn } from './convert';
import { apply, plan } from './plan';

export const SHOP = {
  '.gitignore': 'node_modules\ndist\n',
  'src/item.ts':
    'namespace Shop {\n  export class Item {\n    constructor(public price: number) {}\n  }\n}\n',
  'src/total.ts': `${toPath('item.ts')}declare const console: { log(value: unknown): void };
namespace Shop {
  export const total = (items: Item[]) => items.reduce((sum, item) => sum + item.price, 0);
}
console.log(Shop.total([new Shop.Item(5)]));\n`,
};

export const shopConfig = (options: object = {}) => ({
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2017',
      lib: ['es5'],
      types: [],
      skipLibCheck: true,
      outFile: 'dist/shop.js',
      ...options,
    },
    files: ['src/total.ts'],
  },
});

export const manifest = (scripts: object, devDependencies: object = { esbuild: '0.28.2' }) => ({
  'package.json': { private: true, scripts, devDependencies },
});

/** The starters that a package manager would write, for both systems. */
function program(name: string, file: string, isNode: boolean): Files {
  const start = isNode ? `"${process.execPath}" "${file}"` : `"${file}"`;
  return {
    [`node_modules/.bin/${name}`]: `#!/bin/sh\nexec ${start} "$@"\n`,
    [`node_modules/.bin/${name}.cmd`]: `@${start} %*\r\n`,
  };
}

export function makeProject(files: Files, version: Version = '5.9') {
  const installed = (name: string) => path.join(REPOSITORY, 'node_modules', name);
  const root = makeFolder(
    {
      ...files,
      'node_modules/esbuild': linkTo(installed('esbuild')),
      'node_modules/rollup': linkTo(installed('rollup')),
      ...program('esbuild', installed('.bin/esbuild'), false),
      ...program('rollup', installed('rollup/dist/bin/rollup'), true),
    },
    version,
  );
  for (const [name, text] of Object.entries(
    program('tsc', `${root}/node_modules/typescript/bin/tsc`, true),
  )) {
    fs.writeFileSync(name, text as string);
  }
  for (const name of ['esbuild', 'rollup', 'tsc']) fs.chmodSync(`node_modules/.bin/${name}`, 0o755);
}

/** Runs a command as npm runs a script: in the system's shell, with the installed programs. */
export function sh(command: string) {
  const PATH = path.resolve('node_modules/.bin') + path.delimiter + process.env.PATH;
  const env = { ...ENV, PATH };
  const { status, stdout, stderr } = spawnSync(command, {
    shell: true,
    encoding: 'utf8',
    cwd: process.cwd(),
    env,
  });
  return { status, stdout, stderr };
}

export async function finish(files: Files, version?: Version) {
  makeProject({ ...SHOP, ...files }, version);
  const result = await plan({ finish: true });
  expect(obstaclesIn(result)).toEqual([]);
  await apply(result);
  return result;
}

export function expectBuilds(command: string, bundle = 'dist/shop.js') {
  expect(sh(command)).toMatchObject({ status: 0 });
  expect(sh(`node ${bundle}`).stdout).toBe('5\n');
}

export function expectChecks(command: string) {
  fs.appendFileSync('src/item.ts', 'export const wrong: number = "a";\n');
  expect(sh(command).status).not.toBe(0);
}
