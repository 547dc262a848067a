// Tools that load a project differently from the compiler.
import fs from 'node:fs';
import { isSourceFile } from '../file-kinds';
import type { ConfigFile } from './config-file';
import { asRecord, declaredRange, type Package } from './packages';
import { readTextOrEmpty } from './read';

/** ts-node reads `files`, but not `include` unless it is told to. */
export function ignoresInclude(config: ConfigFile, packages: Package[]): boolean {
  return declaredRange(packages, 'ts-node') !== undefined && !asRecord(config.json['ts-node']).files;
}

/** Whether ts-loader is told to drop listed `.ts` files that the bundle doesn't import. */
export function dropsListedSources({ folder }: Package): boolean {
  return fs
    .readdirSync(folder)
    .filter((name) => name.includes('webpack') && isSourceFile(name))
    .some((name) => /onlyCompileBundledFiles["']?\s*:\s*true/.test(readTextOrEmpty(`${folder}/${name}`)));
}
