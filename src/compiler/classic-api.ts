// Loads the code of a classic compiler. A monorepo may hold dozens of copies of one version, and the bundled compiler may
// be another. Equal copies run as one, which is loaded and warmed up once. Each keeps its own libs.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import type ts from 'typescript';
import { dirname, realPath, resolve } from '../paths';

export type TypeScript = typeof ts;

// A smaller file passes on another package, which may be a different one for each copy.
const SMALLEST_COMPILER_BYTES = 1_000_000;

const load = createRequire(__filename);
const originals = [realPath(resolve(load.resolve('typescript')))];

const sizeOf = (file: string): number => fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0;

function originalOf(file: string): string | undefined {
  const size = sizeOf(file);
  if (size < SMALLEST_COMPILER_BYTES || originals.includes(file)) return undefined;
  const original = originals.find(
    (one) => sizeOf(one) === size && fs.readFileSync(one).equals(fs.readFileSync(file)),
  );
  if (!original) originals.push(file);
  return original;
}

/** `folder` is the compiler's package. */
export function loadClassic(folder: string): { typescript: TypeScript; libFolder: string } {
  const file = realPath(`${folder}/lib/typescript.js`);
  const original = originalOf(file);
  const typescript = load(original ?? file) as TypeScript;
  return { typescript, libFolder: dirname(original ? file : resolve(typescript.getDefaultLibFilePath({}))) };
}
