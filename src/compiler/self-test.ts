// Any package can be installed as `typescript`, and a fork or a bridge may keep the API but not the internals that are
// read here. It would seem to load projects that have no directives. So each compiler first loads a known project.
import { causeOf } from '../errors';
import { basename } from '../paths';
import type { Compiler, Program } from './compiler';

const PREFIX = 'triple-slash-test';
const MAIN = `${PREFIX}-main.ts`;
const BY_PATH = `${PREFIX}-path.d.ts`;
const BY_TYPES = `${PREFIX}-types.d.ts`;
const IMPORTED = `${PREFIX}-module.d.ts`;
const CONFIG = `${PREFIX}.json`;

const FILES = {
  [CONFIG]: JSON.stringify({ compilerOptions: { lib: ['es2015.symbol'], types: [] }, files: [MAIN] }),
  [MAIN]: [
    `/// <reference path="./${BY_PATH}" />`,
    `/// <reference types="./${PREFIX}-types" />`,
    '/// <reference lib="es2015.proxy" />',
    `import "./${PREFIX}-module.js";`,
  ].join('\n'),
  [BY_PATH]: 'declare var known: 1;',
  [BY_TYPES]: '',
  [IMPORTED]: 'export {};',
};

function misreadingIn({ files }: Program): string | undefined {
  const named = new Map([...files.values()].map((file) => [basename(file.path), file]));
  const [main, script] = [named.get(MAIN), named.get(BY_PATH)];
  if (!main || !script) return 'which files it loads';
  const [path = '', types = '', lib] = main.references.map(({ target }) => target);
  if (basename(path) !== BY_PATH || basename(types) !== BY_TYPES || !lib) return 'where directives lead';
  if (main.imports.map(basename).join() !== IMPORTED) return 'where imports lead';
  if (!main.isModule || script.isModule) return 'which files are modules';
  return script.declarations[0]?.name === 'known' ? undefined : 'what files declare';
}

/** A program that makes many plans tests each compiler once. */
const passed = new Set<string>();

/** Why the compiler can't be relied on, if so. The project exists only in memory, in `folder`. */
export function flawOf(compiler: Compiler, folder: string): string | undefined {
  const installation = `${folder}@${compiler.version}`;
  if (passed.has(installation)) return undefined;
  const overlay = new Map(Object.entries(FILES).map(([name, text]) => [`${folder}/${name}`, text]));
  try {
    const misreading = misreadingIn(compiler.load(`${folder}/${CONFIG}`, overlay));
    if (!misreading) passed.add(installation);
    return misreading && `it does not tell ${misreading}`;
  } catch (error) {
    return `it fails on a small test project (${causeOf(error).split('\n')[0]})`;
  }
}
