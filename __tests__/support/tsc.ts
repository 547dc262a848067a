// The real `tsc` of each version, started in the quickest way that it has.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type ts from 'typescript';
import { compilerFolder, type Version } from './folder';
import { ENV } from './process';

const nativePackage = `@typescript/typescript-${process.platform}-${process.arch}/package.json`;
/** The program that TypeScript 7's `tsc` script starts. */
const NATIVE_TSC = path.join(
  createRequire(`${fs.realpathSync(compilerFolder('7.1'))}/package.json`).resolve(nativePackage),
  '../lib/tsc',
);

const wordsFor = (version: Version) =>
  version === '7.1' ? [NATIVE_TSC] : [process.execPath, path.join(compilerFolder(version), 'bin/tsc')];

/** For a shell. */
export const tscCommand = (version: Version) =>
  wordsFor(version)
    .map((word) => `"${word}"`)
    .join(' ');

/** From 5 on, the API holds the function that the command consists of. */
type Compiler = typeof ts & {
  executeCommandLine?: (system: ts.System, onProgram: () => void, args: string[]) => void;
};

export const classicCompiler = (version: Version): Compiler =>
  createRequire(__filename)(`${compilerFolder(version)}/lib/typescript.js`);

export function tsc(version: Version, ...args: string[]) {
  const compiler = version === '7.1' ? undefined : classicCompiler(version);
  if (!compiler?.executeCommandLine) {
    const [program, ...first] = wordsFor(version);
    const { status, stdout } = spawnSync(program, [...first, ...args], { encoding: 'utf8', env: ENV });
    return { status, stdout };
  }
  const outcome = { status: null as number | null, stdout: '' };
  const system: ts.System = {
    ...compiler.sys,
    getCurrentDirectory: () => process.cwd(),
    writeOutputIsTTY: () => false,
    write: (text) => void (outcome.stdout += text),
    exit: (code = 0) => void (outcome.status ??= code),
  };
  compiler.executeCommandLine(system, () => {}, args);
  return outcome;
}
