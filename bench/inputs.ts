// Projects to measure, generated so that they are the same on every machine.
import fs from 'node:fs';
import path from 'node:path';

export const TYPESCRIPT = path.dirname(require.resolve('typescript/package.json'));
export const NATIVE_TYPESCRIPT = path.dirname(require.resolve('ts7/package.json'));

const OPTIONS = { target: 'es2020', lib: ['es2020'], types: [], strict: true, skipLibCheck: true };
const MODULE_OPTIONS = { ...OPTIONS, module: 'esnext', moduleResolution: 'bundler', noEmit: true };
const FOLDERS = 40;
const METHODS = 20;

const reference = (target: string): string => `/// <reference path="${target}" />\n`;

function write(root: string, name: string, content: string | object): void {
  fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  fs.writeFileSync(
    path.join(root, name),
    typeof content === 'string' ? content : JSON.stringify(content, null, 2),
  );
}

function installCompiler(root: string, compiler = TYPESCRIPT): void {
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.symlinkSync(compiler, path.join(root, 'node_modules/typescript'), 'junction');
}

function classText(index: number, base = ''): string {
  const method = (_: unknown, at: number): string =>
    `  total${index}_${at}(prices: number[]): number {\n    return prices.filter((price) => price > ${at}).length * RATE;\n  }\n`;
  return `export class Part${index}${base} {\n${Array.from({ length: METHODS }, method).join('')}}\n`;
}

/** One bundle, in which each file refers to a hub, to its base class and to one more file. */
export function writeBundle(root: string, count: number, hasDirectives: boolean): void {
  const nameOf = (index: number): string => `area${index % FOLDERS}/part${index}.ts`;
  write(root, 'tsconfig.json', {
    compilerOptions: { ...OPTIONS, module: 'none', outFile: 'app.js' },
    include: ['src'],
  });
  write(root, 'types/rate.d.ts', 'declare const RATE: number;\n');
  if (hasDirectives) write(root, 'types/hub.d.ts', reference('rate.d.ts'));
  else write(root, 'next-env.d.ts', '/// <reference types="next" />\n');
  for (let index = 0; index < count; index++) {
    const [base, other] = [Math.floor(index / 2), Math.floor(index / 5)];
    const targets = [
      '../../types/hub.d.ts',
      ...(index ? [base, other] : []).map((needed) => `../${nameOf(needed)}`),
    ];
    const header = hasDirectives ? targets.map(reference).join('') : '';
    write(
      root,
      `src/${nameOf(index)}`,
      `${header}namespace Shop {\n${classText(index, index ? ` extends Part${base}` : '')}}\n`,
    );
  }
  installCompiler(root);
}

/** ES modules in one project. Every fiftieth has a directive. */
export function writeApp(root: string, count: number, compiler: string): void {
  const nameOf = (index: number): string => `area${index % FOLDERS}/part${index}`;
  write(root, 'tsconfig.json', { compilerOptions: MODULE_OPTIONS, include: ['src'] });
  write(root, 'types/rate.d.ts', 'declare const RATE: number;\n');
  for (let index = 0; index < count; index++) {
    const base = index >> 1;
    const header =
      (index % 50 ? '' : reference('../../types/rate.d.ts')) +
      (index ? `import { Part${base} } from '../${nameOf(base)}';\n` : '');
    write(root, `src/${nameOf(index)}.ts`, header + classText(index, index ? ` extends Part${base}` : ''));
  }
  installCompiler(root, compiler);
}

/** For an app: scripts that start the compiler in other ways than `tsc -p`. */
export function writeReaders(root: string): void {
  write(root, 'package.json', {
    private: true,
    scripts: {
      build: 'tsc -b',
      types: 'tsc --noEmit false --declaration --outDir out',
      start: 'ts-node src/area1/part1.ts',
      bundle: 'tsup src/area2/part2.ts --dts',
    },
  });
}

/** For an app: work for three transforms of `--finish`, which a plain run leaves. */
export function writeUnfinished(root: string): void {
  write(root, 'package.json', {
    private: true,
    scripts: { check: 'tsc', page: 'tsc --target es2020 page/main.ts --outFile out/page.js' },
  });
  write(root, 'tsconfig.json', {
    compilerOptions: { ...MODULE_OPTIONS, lib: ['es2020', 'dom'] },
    include: ['src'],
  });
  write(root, '.eslintrc.json', { extends: 'plugin:@typescript-eslint/recommended' });
  write(root, 'page/base.ts', 'class Base {}\n');
  write(root, 'page/main.ts', `${reference('base.ts')}class Main extends Base {}\n`);
  write(root, 'src/workers/sum.ts', '/// <reference lib="webworker" />\nimportScripts("sum.js");\n');
  write(root, 'src/kept.ts', '/// <reference path="../types/rate.d.ts" preserve="true" />\nexport {};\n');
}

/** Packages of modules. Every tenth has directives. */
export function writeWorkspace(root: string, packages: number, filesEach: number): void {
  write(root, 'package.json', { private: true, workspaces: ['packages/*'] });
  for (let at = 0; at < packages; at++) {
    const folder = path.join(root, `packages/p${at}`);
    write(folder, 'tsconfig.json', {
      compilerOptions: { ...OPTIONS, lib: ['es2020', 'dom'], module: 'commonjs' },
      include: ['src'],
    });
    write(folder, 'rate.d.ts', 'declare const RATE: number;\n');
    for (let index = 0; index < filesEach; index++) {
      const header =
        (at % 10 ? '' : reference('../rate.d.ts')) + (index ? `import './part${index >> 1}';\n` : '');
      write(folder, `src/part${index}.ts`, header + classText(index));
    }
  }
  installCompiler(root);
}
