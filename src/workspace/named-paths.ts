// Checks the paths that the user names. They count from the working folder, or else from the target.
import fs from 'node:fs';
import { MigrationError } from '../errors';
import { isSourceFile } from '../file-kinds';
import { basename, contains, dirname, isFile, isInNodeModules, realPath, resolve, shown } from '../paths';
import { caseCorrector, spelledAsOnDisk } from './letter-case';
import { type Package, readPackage } from './packages';

export function resolveTarget(folder = '.'): string {
  const target = realPath(resolve(folder));
  if (!fs.existsSync(target)) throw new MigrationError(`${folder}: no such folder.`);
  if (!fs.statSync(target).isDirectory()) {
    throw new MigrationError(
      `${folder} is a file. Give the folder to migrate, and name a config with --project.`,
    );
  }
  if (isInNodeModules(`${target}/`)) {
    throw new MigrationError(`${shown(target)} lies in node_modules, where nothing is ever edited.`);
  }
  return caseCorrector()(target);
}

export function resolveProject(written: string, target: string): string {
  const found = [resolve(written), resolve(target, written)]
    .flatMap((path) => [path, `${path}/tsconfig.json`])
    .find(isFile);
  if (!found) throw new MigrationError(`--project ${written}: no such config.`);
  const config = spelledAsOnDisk(found);
  if (basename(config) === 'package.json' || !/\.jsonc?$/.test(config)) {
    throw new MigrationError(`--project ${written}: not a tsconfig.`);
  }
  return config;
}

/** The sources and folders of `--init`. */
export function resolveEntries(written: string[], target: string): string[] {
  return written.map((entry) => {
    const found = [resolve(entry), resolve(target, entry)].find((path) => fs.existsSync(path));
    if (!found || (isFile(found) && !isSourceFile(found))) {
      throw new MigrationError(`--init ${entry}: no such folder, or TypeScript or JavaScript file.`);
    }
    if (!contains(target, realPath(found))) {
      throw new MigrationError(`--init ${entry}: it lies outside ${shown(target)}.`);
    }
    return realPath(found);
  });
}

export function resolveCompiler(requested: string): Package {
  const folder = realPath(resolve(requested));
  const isCompiler = (one: Package | undefined): boolean =>
    Boolean(one && ['bin/tsc', 'lib/typescript.js'].some((file) => isFile(`${one.folder}/${file}`)));
  const found = [folder, realPath(`${folder}/node_modules/typescript`), dirname(folder)]
    .map((one) => readPackage(one))
    .find(isCompiler);
  if (!found) {
    throw new MigrationError(
      `--typescript ${requested}: no TypeScript package there. Give its folder, such as node_modules/typescript, or "bundled".`,
    );
  }
  return found;
}
