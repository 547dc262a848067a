import fs from 'node:fs';
import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { memoize } from '../collections';
import { MigrationError } from '../errors';
import { isDeclarationFile } from '../file-kinds';
import { ancestors, dirname, isFile, isInNodeModules, realPath, shown } from '../paths';
import { fieldsOf, textsOf } from '../syntax/values';
import { readTextOrEmpty } from './read';

export interface Package {
  folder: string;
  /** Whatever the package.json holds; nothing in it is trusted to have the usual type. */
  manifest: Record<string, unknown>;
}

const DEPENDENCY_FIELDS = ['devDependencies', 'dependencies', 'optionalDependencies', 'peerDependencies'];

export function readPackage(folder: string, read = readTextOrEmpty): Package | undefined {
  const file = `${folder}/package.json`;
  if (!isFile(file)) return undefined;
  const text = read(file);
  try {
    return { folder, manifest: fieldsOf(JSON.parse(text)) };
  } catch {
    // Bun takes comments and trailing commas, and the scripts of a broken file are still readers once it is mended.
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- few runs need it, and a check must start fast
    const { parse } = require('jsonc-parser') as typeof Jsonc;
    return { folder, manifest: fieldsOf(parse(text)) };
  }
}

/** Lists the packages that a folder lies in, nearest first, up to `root`. */
export function packageFinder(
  root: string,
  read: (folder: string) => Package | undefined = readPackage,
): (folder: string) => Package[] {
  const packageAt = memoize(read);
  return memoize((folder) => ancestors(folder, root).flatMap((at) => packageAt(at) ?? []));
}

export function dependenciesOf({ manifest }: Package): Record<string, unknown> {
  return Object.assign(
    {},
    ...DEPENDENCY_FIELDS.toReversed().map((field) => fieldsOf(manifest[field])),
  ) as Record<string, unknown>;
}

/** The version range that the nearest of the packages asks for. */
export function declaredRange(packages: Package[], name: string): string | undefined {
  return packages.map((one) => dependenciesOf(one)[name]).find((range) => typeof range === 'string');
}

/** The installed package that code in `folder` would get. Nothing of it is run. */
export function findInstalled(name: string, folder: string): Package | undefined {
  if (process.versions.pnp) {
    try {
      return readPackage(realPath(dirname(createRequire(`${folder}/`).resolve(`${name}/package.json`))));
    } catch {
      return undefined;
    }
  }
  const installed = ancestors(folder)
    .map((at) => `${at}/node_modules/${name}`)
    .find((at) => isFile(`${at}/package.json`));
  return installed ? readPackage(realPath(installed)) : undefined;
}

const MANAGER_BY_LOCKFILE = {
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'package-lock.json': 'npm',
};

function managerAt(folder: string): string | undefined {
  const declared = /^(npm|pnpm|yarn|bun)@/.exec(String(readPackage(folder)?.manifest.packageManager))?.[1];
  return declared ?? Object.entries(MANAGER_BY_LOCKFILE).find(([name]) => isFile(`${folder}/${name}`))?.[1];
}

/** The package manager that installs for the folder. */
export const managerOf = (folder: string, root: string): string =>
  ancestors(folder, root).map(managerAt).find(Boolean) ?? 'npm';

/** For when a dependency of the config is not found: it may be in Yarn's archives, which only Yarn can open. */
export function assertNoPlugAndPlay(config: string): void {
  const manifest = ancestors(dirname(config))
    .flatMap((at) => [`${at}/.pnp.cjs`, `${at}/.pnp.js`])
    .find(isFile);
  if (!manifest || process.versions.pnp) return;
  throw new MigrationError(
    `${shown(config)}: ${shown(manifest)} shows that Yarn Plug'n'Play holds the dependencies, which only Yarn's patched compiler can read. ` +
      'Add this tool to the project and run "yarn triple-slash-codemod", or install with "nodeLinker: node-modules".',
  );
}

export function gitRoot(folder: string): string | undefined {
  return ancestors(folder).find((at) => fs.existsSync(`${at}/.git`));
}

const hasAny =
  (names: string[]) =>
  (folder: string): boolean =>
    names.some((name) => isFile(`${folder}/${name}`));

export const isWorkspaceRoot = (folder: string): boolean =>
  hasAny(['pnpm-workspace.yaml', 'lerna.json', 'rush.json'])(folder) ||
  Boolean(readPackage(folder)?.manifest.workspaces);

/** The folder whose projects may load files of `target`: its repository, workspace or enclosing project. */
export function repositoryRoot(target: string): string {
  const above = ancestors(target);
  return (
    gitRoot(target) ??
    above.find(isWorkspaceRoot) ??
    above.find(hasAny(['package.json'])) ??
    above.findLast(hasAny(['tsconfig.json', 'jsconfig.json'])) ??
    target
  );
}

/** Where an import leads if it names a package of the workspace, as one that shares a config does. */
export function linkedModule(specifier: string, file: string): string | undefined {
  const [, name, inner = ''] = /^((?:@[\w.-]+\/)?[\w.-]+)(\/.*)?$/.exec(specifier) ?? [];
  const linked = name && findInstalled(name, dirname(file));
  if (!linked || isInNodeModules(linked.folder)) return undefined;
  const { exports: exported, main = 'index' } = linked.manifest;
  const targets = textsOf(fieldsOf(exported)[`.${inner}`] ?? (inner ? inner.slice(1) : (exported ?? main)));
  return `${linked.folder}/${targets.find((target) => !isDeclarationFile(target)) ?? 'index'}`;
}
