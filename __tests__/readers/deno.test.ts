import { planMigration } from '../../src';
import { type Files, makeFolder } from '../support/folder';
import { outcomes } from '../support/migrate';
import { FLAGS, toLib, toPath, toTypes, tsconfig, USES_FLAGS } from '../support/samples';
import { ALL, installed, scripted, testReaders } from './support';

const LISTED = { 'tsconfig.json': tsconfig({ include: ['src'] }) };
const running = (line: string, rest: Files = {}) => ({ ...LISTED, ...scripted(line), ...rest });
const blind = (subcommand: string, entries: string) =>
  `${`deno ${subcommand}`.trim()}: none of tsconfig.json ${entries} lib=es5 types= allowJs=true`;
const CURRENT = installed('deno', '2.9.6');

testReaders([
  ['check with a file', running('deno check src/a.ts'), blind('check', 'src/a.ts')],
  ['check with none', running('deno check'), blind('check', ALL)],
  ['check with files that are not known', running('deno check $FILES'), blind('check', ALL)],
  ['run hands on later words', running('deno run -A src/a.ts --no-check src/b.ts'), blind('run', 'src/a.ts')],
  ['a file alone is run', running('deno -A src/a.ts'), blind('run', 'src/a.ts')],
  [
    'test picks by name',
    running('deno test --filter x', { 'src/a_test.ts': '' }),
    blind('test', 'src/a_test.ts'),
  ],
  ['what checks nothing', running('deno fmt src/a.ts && deno test --no-check src/a.ts && deno run npm:vite')],
  [
    'an import map and a types comment lead on',
    running('deno check --import-map map.json src/a.ts', {
      'map.json': { imports: { '~/': './src/deep/' } },
      'src/a.ts': 'import "~/c.ts";',
      'src/deep/c.ts': '// @ts-self-types="../b.ts"',
    }),
    blind('check', 'src/a.ts src/deep/c.ts src/b.ts'),
  ],
  [
    'a new Deno reads the config',
    running('deno check src/a.ts', CURRENT),
    'deno check: files of tsconfig.json src/a.ts',
  ],
  [
    'an old one does not',
    running('deno check src/a.ts', installed('deno', '2.2.15')),
    blind('check', 'src/a.ts'),
  ],
  ['nor with --no-config', running('deno check --no-config src/a.ts', CURRENT), blind('check', 'src/a.ts')],
  [
    'a flag that is not known',
    running('deno check --novel src/a.ts', CURRENT),
    'deno check: none of tsconfig.json src/a.ts (its option `--novel`)',
  ],
  [
    'what a config and its tasks reach outside its folder',
    {
      ...LISTED,
      'edge/deno.jsonc': '// Edge\n{ "tasks": { "c": "deno check ../src/b.ts" } }',
      'edge/m.ts': 'import "../src/a.ts";',
    },
    blind('check', 'src/b.ts'),
    blind('', 'edge/m.ts src/a.ts'),
  ],
]);

const USER = toPath('flags.d.ts') + USES_FLAGS;
const KETTLE = `${toTypes('./kettle.d.ts')}export const litres = 2;\n`;
const JSR = { name: '@shop/kit', exports: './src/a.ts' };
const NO_LIB = { 'tsconfig.json': tsconfig({ include: ['src'] }, { lib: undefined }) };

const CASES: [string, Files, ...string[]][] = [
  [
    'a checked file',
    { ...scripted('deno check src/a.ts'), 'src/a.ts': USER, 'src/b.ts': USER },
    'used-without-config',
    'remove-redundant',
  ],
  [
    'a file that a new Deno checks',
    { ...scripted('deno check src/a.ts'), ...CURRENT, 'src/a.ts': USER },
    'path-to-files',
  ],
  [
    "a new lib list, which would replace Deno's",
    {
      ...NO_LIB,
      ...scripted('deno check src/a.ts'),
      'src/a.ts': 'export {};',
      'src/b.ts': toLib('es2020.string'),
    },
    'used-without-config',
  ],
  [
    'the same with the --no-config that is advised',
    {
      ...NO_LIB,
      ...scripted('deno check --no-config src/a.ts'),
      'src/a.ts': 'export {};',
      'src/b.ts': toLib('es2020.string'),
    },
    'lib-to-tsconfig',
  ],
  [
    'a target whose imports Deno would fail on',
    {
      ...scripted('deno check src/a.ts'),
      'src/a.ts': 'export {};',
      'src/b.ts': toPath('../types/more.d.ts'),
      'types/more.d.ts': 'declare const A: typeof import("../src/a");',
    },
    'used-without-config',
  ],
  [
    'a module, whose import would lack its extension',
    {
      ...scripted('deno check src/a.ts'),
      'src/a.ts': `${toPath('more.d.ts')}export {};`,
      'src/more.d.ts': 'export {};',
    },
    'used-without-config',
  ],
  ['a shebang', { 'src/a.ts': `#!/usr/bin/env -S deno run\n${USER}` }, 'deno'],
  ["a lib of Deno's", { 'src/a.ts': toLib('deno.ns') + USER }, 'deno', 'deno'],
  ['a types comment', { 'src/a.ts': `${USER}// @deno-types="./k.d.ts"\nimport "./k.js";` }, 'deno'],
  [
    'what such a file imports',
    { 'main.ts': 'import "jsr:@std/fs";\nimport "./src/a.ts";', 'src/a.ts': USER },
    'used-without-config',
  ],
  [
    "a JavaScript file's own types, and what they need",
    {
      'src/kettle.js': KETTLE,
      'src/kettle.d.ts': `${toLib('es2020.string')}export const litres: 2;`,
    },
    'used-without-config',
    'deno',
  ],
  [
    'globals for a JavaScript file',
    { 'src/kettle.js': KETTLE, 'src/kettle.d.ts': 'declare global {}\nexport {};' },
    'remove-redundant',
  ],
  [
    'own types that a comment gives too, as advised',
    {
      'src/kettle.js': `// @ts-self-types="./kettle.d.ts"\n${KETTLE}`,
      'src/kettle.d.ts': 'export const litres: 2;',
    },
    'remove-redundant',
  ],
  [
    'what JSR exports lead to',
    { 'jsr.json': JSR, 'src/a.ts': 'import "./b.ts";', 'src/b.ts': USER, 'src/c.ts': USER },
    'published',
    'remove-redundant',
  ],
  ['a package in a deno.json', { 'deno.json': JSR, 'src/a.ts': USER, 'src/b.ts': USER }, 'published', 'deno'],
  [
    'one that is not published',
    { 'jsr.json': { ...JSR, publish: false }, 'src/a.ts': USER },
    'remove-redundant',
  ],
  [
    'what is uploaded, while the export is not built',
    {
      'jsr.jsonc': {
        ...JSR,
        exports: './mod.ts',
        publish: { include: ['src'], exclude: ['src/*.ts', '!src/a.ts'] },
      },
      'src/a.ts': USER,
      'src/b.ts': USER,
    },
    'published',
    'remove-redundant',
  ],
];

test.each(CASES.map(([name, files, ...expected]) => ({ name, files, expected })))(
  '$name',
  async ({ files, expected }) => {
    makeFolder({
      'tsconfig.json': tsconfig({ include: ['src'] }, { allowJs: true }),
      'src/flags.d.ts': FLAGS,
      ...files,
    });
    expect(outcomes(await planMigration({}))).toEqual(expected);
  },
);
