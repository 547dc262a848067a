// The drivers read plain modules from their text, and remember the rest. Neither may change what a load says.
import fs from 'node:fs';
import { readPlainModule } from '../src/compiler/plain-module';
import { Compilers } from '../src/compiler/select';
import { openWorkspace } from '../src/workspace/workspace';
import { linkTo, makeFolder, read, REPOSITORY, VERSIONS } from './support/folder';
import { tsc } from './support/tsc';
import { toPath, tsconfig } from './support/samples';

const started: Compilers[] = [];
afterEach(() => started.splice(0).forEach((compilers) => compilers.close()));

/** Loads with a compiler that has seen nothing yet. */
async function loader(root: string) {
  const compilers = new Compilers(openWorkspace(root, []), undefined);
  started.push(compilers);
  const { compiler } = await compilers.forConfig(`${root}/tsconfig.json`);
  return (overlay: Record<string, string> = {}) =>
    compiler.load(`${root}/tsconfig.json`, new Map(Object.entries(overlay))).files;
}

const PLAIN = [
  'import a, { b, type c as d } from "./a.js";\nimport * as e from \'./b.js\'\nexport const f = import.meta.url;',
  '\ufeff#!/bin/node\n/* import "./b.js" */\nimport "./a.js" // import "./b.js"\r\n\r\nexport * as n from "./b.js";',
  'import type from "./a.js";import{from}from"./b.js";import "./a.js";import "./missing.js"',
  'export type { A } from "./b.js";\nexport {\n  a,\n} from "./a.js";\nconst list = Array.from(a);',
  'export default class {}',
];

const NOT_PLAIN = [
  'declare const exported: 1;',
  '// export {}\nconst text = `\nimport "./a.js";\n`;',
  'import a = B.c;',
  toPath('a.ts') + 'export {};',
  'import a = require("./a.js");',
  'import { /* } from "./b.js" */ a } from "./a.js";',
  'import "./\\u0061.js";',
  'import type { A } from "./a.js" with { "resolution-mode": "require" };',
  'export const a = 1;\nexport { b } from /* late */ "./b.js";',
  'export type A = typeof import /* . */ ("./a.js");',
  'export {};\ndeclare /* all */ global /* . */ { var a: 1 }',
  'export {};\ndeclare module\n"./a.js" { const more: 1 }',
  'export as namespace Umd\nimport a from "./a.js"',
  'export {};\nexport as /* . */ namespace Umd;',
];

test('only plain modules are read from their text', () => {
  expect([...PLAIN, ...NOT_PLAIN].filter((text) => readPlainModule('a.ts', text))).toEqual(PLAIN);
  expect(readPlainModule('a.js', 'export const a = require("./a");')).toBeUndefined();
});

test.each([
  ['7.1', 'nodenext', 'commonjs'],
  ['7.1', 'nodenext', 'module'],
  ['7.1', 'preserve', 'module'],
  ['5.9', 'nodenext', 'module'],
  ['4.9', 'commonjs', 'commonjs'],
] as const)('on %s, with %s in a %s package, text and tree tell the same', async (version, module, type) => {
  const samples = [...PLAIN, ...NOT_PLAIN].flatMap((text, at) => [
    [`s${at}.ts`, text],
    [`d${at}.d.ts`, text],
  ]);
  const files = {
    ...Object.fromEntries(samples),
    'package.json': { type },
    'tsconfig.json': tsconfig({}, { module }),
    'a.ts': 'export {};',
    'b.ts': 'export {};',
    'real.ts': 'import "inquirer";\nimport "yaml";\nimport "@typescript-eslint/types";',
    ...Object.fromEntries(
      ['inquirer', 'yaml', '@typescript-eslint/types'].map((name) => [
        `node_modules/${name}`,
        linkTo(`${REPOSITORY}/node_modules/${name}`),
      ]),
    ),
  };
  const root = makeFolder(files, version);
  const fromText = (await loader(root))();
  expect(fromText.get(`${root}/s0.ts`)?.imports).toEqual([`${root}/a.ts`, `${root}/b.ts`]);
  // A file in the overlay always goes by the compiler's tree.
  const sources = [...fromText.values()].filter(({ isLib }) => !isLib);
  const texts = sources.map(({ realPath }) => [realPath, read(realPath).replace(/^\ufeff/, '')]);
  expect(fromText).toEqual((await loader(root))(Object.fromEntries(texts)));
});

test.each(VERSIONS)(
  'on %s, a second load sees edits, settings and the disk as they are then',
  async (version) => {
    const root = makeFolder(
      { 'tsconfig.json': tsconfig({ files: ['a.ts'] }), 'a.ts': 'var a;', 'b.ts': 'var b;' },
      version,
    );
    const load = await loader(root);
    const a = (overlay = {}) => load(overlay).get(`${root}/a.ts`)!;
    expect(a()).toMatchObject({ isModule: false, references: [] });
    expect(a({ [`${root}/a.ts`]: toPath('b.ts') }).references).toMatchObject([{ target: `${root}/b.ts` }]);
    expect(a().references).toEqual([]);
    const forced = JSON.stringify(tsconfig({ files: ['a.ts'] }, { moduleDetection: 'force' }));
    expect(a({ [`${root}/tsconfig.json`]: forced }).isModule).toBe(true);
    expect(a().isModule).toBe(false);
    fs.writeFileSync('a.ts', 'var changed;');
    expect(a().declarations).toMatchObject([{ name: 'changed' }]);
  },
);

test('on 7.1, modules that are cut short load in the order in which tsc lists them', async () => {
  const names = ['b', 'Z', '_a', 'a/z', 'a/B', 'a.b', 'é', '10', '9', 'c/d/e'];
  const modules = names.map((name, at) => [
    `src/${name}.ts`,
    at % 3 ? 'import "fromAfar";\nexport const body = 1;' : `var script${at};`,
  ]);
  const root = makeFolder(
    {
      ...Object.fromEntries(modules),
      'tsconfig.json': tsconfig({ include: ['src'] }),
      'node_modules/fromAfar/index.d.ts': 'export {};',
    },
    '7.1',
  );
  const { stdout } = tsc('7.1', '--listFilesOnly');
  const listed = stdout.split(/\r?\n/).filter((file) => file.startsWith(root));
  expect(listed).toHaveLength(names.length + 1);
  const load = await loader(root);
  // The second load also cuts what the first has found.
  for (const files of [load(), load()]) {
    expect([...files.keys()].filter((file) => file.startsWith(root))).toEqual(listed);
  }
});
