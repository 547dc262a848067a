import { parse } from 'jsonc-parser';
import { applyPlan, planMigration, type PlanOptions } from '../../src';
import { type Files, makeFolder, read, tree } from '../support/folder';
import { cli, outcomes } from '../support/migrate';
import { dependency, FLAGS, toLib, toPath, toTypes, tsconfig, USES_FLAGS } from '../support/samples';

const NAME = 'deno-to-config';
const DOM = toLib('dom');
const NO_DEFAULT_LIB = '/// <reference no-default-lib="true" />\n';
const CODE = 'export {};\n';
const DEFAULTS = ['deno.window', 'deno.unstable'];
const onJsr = { name: '@shop/kit', version: '1.0.0', exports: './mod.ts' };
const running = (check: string, rest = {}) => ({
  'package.json': { private: true, scripts: { check }, ...rest },
});
const optionsIn = (config = 'deno.json') => parse(read(config)).compilerOptions;

async function convert(files: Files, more: PlanOptions = {}) {
  makeFolder(files);
  const options = { transforms: [NAME], ...more };
  const plan = await planMigration(options);
  await applyPlan(plan);
  expect((await planMigration(options)).changes).toEqual([]);
  return plan;
}

test('each kind goes to its list, and what Deno loads anyway needs no entry', async () => {
  const header = [NO_DEFAULT_LIB, DOM, toLib('esnext'), toLib('deno.ns'), toPath('../flags.d.ts')];
  const plan = await convert({
    'deno.json': { imports: { env: './env.d.ts' } },
    'env.d.ts': '',
    'flags.d.ts': FLAGS,
    'src/a.ts': [...header, toTypes('env'), toTypes('npm:@types/node'), '\n', USES_FLAGS].join(''),
  });
  expect(optionsIn()).toEqual({
    lib: [...DEFAULTS, 'dom'],
    types: ['./flags.d.ts', 'env', 'npm:@types/node'],
  });
  expect(read('src/a.ts')).toBe(USES_FLAGS);
  expect(plan.directives[1]).toMatchObject({ transform: NAME, message: '"dom" joins "lib" in deno.json.' });
});

test('on JSR the directives that it refuses go, and those that consumers need stay', async () => {
  const files = {
    'deno.json': onJsr,
    'flags.d.ts': FLAGS,
    'mod.ts': DOM + toTypes('./flags.d.ts') + USES_FLAGS,
  };
  expect((await convert(files, { transforms: ['default'] })).directives[0].message).toContain('--finish');
  expect(outcomes(await convert(files))).toEqual([NAME, 'published']);
});

test('the built command converts a package on JSR', async () => {
  makeFolder({ 'deno.json': onJsr, 'mod.ts': DOM + CODE });
  expect((await cli('--finish', '--write')).status).toBe(0);
  expect(read('mod.ts')).toBe(CODE);
});

test("a JavaScript file's own types become a comment, with or without a config", async () => {
  await convert({
    'kit.d.ts': 'export declare const a: number;\n',
    'kit.js': `// Kit\n// deno-lint-ignore triple-slash-reference\n${toTypes('./kit.d.ts')}\nexport const a = 1;\n`,
  });
  expect(read('kit.js')).toBe('// Kit\n// @ts-self-types="./kit.d.ts"\n\nexport const a = 1;\n');
});

test('the config keeps its comments, and the layout of deno fmt', async () => {
  const config = (lib: string) =>
    `{\n\t// Tabs\n\t"fmt": { "useTabs": true, "lineWidth": 50 },\n\t"exclude": [\n\t\t"out"\n\t],\n\t"compilerOptions": {\n\t\t"lib": ${lib}\n\t}\n}\n`;
  await convert({
    'deno.jsonc': config('["deno.window", "dom"]'),
    'a.ts': DOM + toLib('dom.asynciterable') + CODE,
  });
  expect(read('deno.jsonc')).toBe(
    config('[\n\t\t\t"deno.window",\n\t\t\t"dom",\n\t\t\t"dom.asynciterable"\n\t\t]'),
  );
});

test("in a workspace the member gets the entry on top of the root's list, and so does one that imports it", async () => {
  await convert({
    'deno.json': { workspace: ['./packages/*'], compilerOptions: { lib: ['deno.window'] } },
    'packages/kit/deno.json': onJsr,
    'packages/kit/mod.ts': DOM + CODE,
    'packages/app/deno.json': {},
    'packages/app/main.ts': 'import "@shop/kit";\n',
    'packages/other/deno.json': {},
    'packages/other/main.ts': CODE,
  });
  const lib = ['deno.window', 'dom'];
  expect(
    ['.', 'packages/kit', 'packages/app', 'packages/other'].map((at) => optionsIn(`${at}/deno.json`)),
  ).toEqual([{ lib: ['deno.window'] }, { lib }, { lib }, undefined]);
});

test('a command takes the config that it names, and its files may lie outside', async () => {
  await convert({
    ...running('deno check -c ci/deno.json src/a.ts'),
    'ci/deno.json': {},
    'src/a.ts': DOM + CODE,
  });
  expect(optionsIn('ci/deno.json').lib).toContain('dom');
});

test('a command without a config gets one, which starts no lock file', async () => {
  await convert({ 'check.sh': 'deno check src/a.ts\n', 'src/a.ts': DOM + CODE });
  expect(parse(read('deno.json'))).toEqual({ compilerOptions: { lib: [...DEFAULTS, 'dom'] }, lock: false });
});

describe('where a tsconfig loads the file too', () => {
  const files = { 'tsconfig.json': tsconfig({ include: ['mod.ts'] }), 'mod.ts': DOM + CODE };

  test('both configs get the entry', async () => {
    const plan = await convert({
      ...files,
      ...running('deno check mod.ts'),
      'deno.json': { compilerOptions: {} },
    });
    expect([optionsIn().lib, optionsIn('tsconfig.json').lib]).toEqual([
      [...DEFAULTS, 'dom'],
      ['es5', 'dom'],
    ]);
    expect(plan.projects).toHaveLength(1);
  });

  test.each<Files>([
    { 'deno.json': onJsr },
    { 'jsr.json': onJsr },
    { 'deno.json': {}, ...running('deno check', { devDependencies: { deno: '2.9.6' } }) },
  ])('only the tsconfig does if Deno reads it: %j', async (more) => {
    const plan = await convert({ ...files, ...more });
    expect(plan.changes.map(({ path }) => path.split('/').at(-1))).toEqual(['mod.ts', 'tsconfig.json']);
  });

  test("another project further down adds nothing to Deno's config", async () => {
    await convert({
      ...dependency('kit', 'KIT', 'script', 'web/'),
      'deno.json': {},
      'web/tsconfig.json': tsconfig(),
      'web/a.ts': toTypes('kit') + CODE,
    });
    expect([optionsIn(), optionsIn('web/tsconfig.json').types]).toEqual([undefined, ['kit']]);
  });
});

describe('a worker', () => {
  const files = { 'deno.json': {}, 'worker.ts': NO_DEFAULT_LIB + toLib('deno.worker') + CODE };

  test.each<[string, Files, PlanOptions?]>([
    ['is all there is', { 'worker_test.ts': 'import "./worker.ts";\n' }],
    ['JSR publishes', { 'deno.json': { ...onJsr, exports: './worker.ts' }, 'main.ts': CODE }],
    ['--allow-wide lets in', { 'main.ts': CODE }, { allowWide: true }],
  ])('that %s converts', async (_, more, options = {}) => {
    expect(outcomes(await convert({ ...files, ...more }, options))).toEqual([NAME, NAME]);
    expect(optionsIn().lib).toEqual([...DEFAULTS, 'deno.worker']);
  });

  test.each<[Files, RegExp]>([
    [{ 'main.ts': CODE }, /globals of a worker to main.ts/],
    [{ 'page.ts': DOM + CODE }, /libs of a page and of a worker/],
  ])('stays beside %j', async (more, message) => {
    const plan = await convert({ ...files, ...more });
    expect(plan.changes).toEqual([]);
    expect(plan.directives.at(-1)?.message).toMatch(message);
  });
});

test.each<[string, Files, RegExp]>([
  ['the config is broken', { 'deno.json': '{ "a": }' }, /deno.json:1: not valid JSON/],
  ['its list is none', { 'deno.json': { compilerOptions: { lib: 'dom' } } }, /"lib" must be a list/],
  [
    'a command skips the config',
    { 'deno.json': {}, ...running('deno check --no-config mod.ts') },
    /--no-config/,
  ],
  ['nothing shows which config counts', { 'mod.ts': toLib('deno.unstable') + CODE }, /Add a deno.json/],
  [
    'a new config would take in another project',
    { ...running('deno check mod.ts'), 'web/tsconfig.json': {} },
    /other projects too/,
  ],
  [
    'options of its own would hide a tsconfig from Deno',
    { 'deno.json': {}, 'tsconfig.json': tsconfig({ include: ['src'] }), 'src/a.ts': CODE },
    /may take options from tsconfig.json/,
  ],
  [
    'npm ships the source too',
    { 'deno.json': onJsr, 'package.json': { name: 'kit', exports: './mod.ts' } },
    /package.json ships/,
  ],
  ['its target is missing', { 'deno.json': {}, 'mod.ts': toTypes('absent') + CODE }, /Install or correct/],
  [
    'importers would see other types',
    {
      'deno.json': {},
      'mod.ts': 'import "./a.js";\n',
      'a.js': toTypes('./a.d.ts') + USES_FLAGS,
      'a.d.ts': FLAGS,
    },
    /importers would see other types/,
  ],
  [
    'two targets clash',
    {
      'deno.json': {},
      'mod.ts': toTypes('./mod.d.ts'),
      'mod.d.ts': FLAGS,
      'a.ts': toTypes('./a.d.ts'),
      'a.d.ts': FLAGS.replace('boolean', 'string'),
    },
    /both declare DEBUG/,
  ],
])('it stays where %s', async (_, files, message) => {
  makeFolder({ 'mod.ts': DOM + CODE, ...files });
  const before = tree();
  const plan = await planMigration({ transforms: [NAME] });
  await applyPlan(plan);
  expect(tree()).toEqual(before);
  expect(plan.directives[0].message).toMatch(message);
});
