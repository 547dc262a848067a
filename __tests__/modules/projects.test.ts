// Configs, and projects that share files.
import { makeFolder, readJson, VERSIONS } from '../support/folder';
import { tsc } from '../support/tsc';
import { bundleConfig, toPath, tsconfig } from '../support/samples';
import { bundle, oldBundle, runScripts } from './builds';
import { convert, LOG, obstaclesIn, refuse, scripts } from './convert';
import { apply, plan } from './plan';

const LIB = {
  'lib/shape.ts':
    'namespace Geo {\n  export class Shape { static unit(): Shape { return new Square(); } }\n  log("shape");\n}\n',
  'lib/square.ts': `${toPath('shape.ts')}namespace Geo {\n  export class Square extends Shape { side = 1; }\n}\n`,
};
const probe = 'Geo.Shape.unit()';

const CLEAN = { status: 0, stdout: '' };

test.each(VERSIONS)('the config that TypeScript %s gets builds there, and on 7', async (version) => {
  await convert(scripts(LIB), { version, probe });
  expect([tsc(version), tsc('7.1')]).toEqual([CLEAN, CLEAN]);
  expect(readJson('tsconfig.json')).toMatchObject({
    compilerOptions: { module: 'esnext', outDir: 'out/app', rootDir: 'lib' },
    files: ['log.d.ts', 'lib/main.ts'],
  });
});

test('an ES5 project with no lists gets a target and files that 7 accepts', async () => {
  const { warnings } = await convert(
    {
      ...LIB,
      'lib/pair.ts': `${toPath('../.typings/log.d.ts')}var [first] = [1, 2];\n`,
      '.typings/log.d.ts': LOG['log.d.ts'],
      'tsconfig.json': { compilerOptions: { out: 'app.js', types: [], downlevelIteration: true } },
    },
    { probe },
  );
  expect(readJson('tsconfig.json')).toMatchObject({
    files: ['.typings/log.d.ts', 'lib/main.ts'],
    include: ['**/*'],
  });
  expect(tsc('7.1', '--noEmit')).toEqual(CLEAN);
  expect(warnings).toEqual([expect.stringContaining('is now ES2015')]);
});

test('a base config is edited only where no other project relies on it', async () => {
  const files = {
    ...LOG,
    ...LIB,
    'tsconfig.base.json': bundleConfig(),
    'tsconfig.json': { extends: './tsconfig.base.json', files: ['log.d.ts', 'lib/square.ts'] },
  };
  await convert(files, { probe });
  expect(readJson('tsconfig.base.json').compilerOptions).not.toHaveProperty('outFile');

  const other = {
    'other/a.d.ts': '',
    'other/tsconfig.json': { extends: '../tsconfig.base.json', files: ['a.d.ts'] },
  };
  await convert({ ...files, ...other }, { probe });
  expect(readJson('tsconfig.base.json')).toEqual(bundleConfig());
  expect(tsc('5.9')).toEqual(CLEAN);
});

test('a config that extends a converted one compiles what it did', async () => {
  await convert({
    ...scripts(LIB),
    'tools/run.ts': 'import other = require("./other");\nexport = other;\n',
    'tools/other.ts': 'export const a = 1;\n',
    'tools/tsconfig.json': {
      extends: '../tsconfig.json',
      compilerOptions: { module: 'commonjs', outFile: null, noEmit: true },
      files: ['run.ts'],
    },
  });
  expect(tsc('5.9', '-p', 'tools')).toEqual(CLEAN);
});

test('two apps share a library, and each has its own names', async () => {
  const app = (name: string) => ({
    [`${name}/app.ts`]: `${toPath('../lib/square.ts')}namespace Geo {\n  export interface Options { ${name}: 1 }\n  export function start(options: Options) { return "${name}"; }\n}\nvar app = Geo.start({ ${name}: 1 });\n`,
    [`${name}/first.ts`]: `log("${name}");\n`,
    [`${name}/tsconfig.json`]: bundleConfig({ files: ['../log.d.ts', 'first.ts', 'app.ts'] }),
  });
  const { files } = await convert(
    { ...LOG, ...LIB, ...app('one'), ...app('two') },
    { configs: ['one/tsconfig.json', 'two/tsconfig.json'], probe: `[app, ${probe}]` },
  );
  expect(files['lib/shape.ts']).toContain('from "./shared-load-order.js"');
});

test("the tests of a library import the library's order", async () => {
  const { files } = await convert(
    {
      ...scripts(LIB),
      'test/a.ts': `${toPath('../lib/square.ts')}namespace Geo.Tests {\n  log(new Square());\n}\n`,
      'test/tsconfig.json': bundleConfig({ files: ['../log.d.ts', 'a.ts'] }),
    },
    { configs: ['tsconfig.json', 'test/tsconfig.json'], probe },
  );
  expect(files['test/load-order.ts']).toContain('import "../lib/load-order.js";\nimport "./a.js";');
});

test('projects that disagree on the order of shared files both stay', async () => {
  const files = {
    'a.ts': 'function a() { return b(); }\n',
    'b.ts': 'function b() { return 1; }\n',
    'c.ts': 'log(1);\n',
  };
  const obstacles = await refuse({
    ...scripts(files),
    'tsconfig.test.json': bundleConfig({ files: ['log.d.ts', 'a.ts', 'b.ts'].reverse() }),
  });
  expect(obstacles).toEqual(
    Array(2).fill(expect.stringMatching(/^tsconfig\.json:\d+ .*Load a\.ts directly after b\.ts/)),
  );
});

test('a project that references another goes on using its bundle', async () => {
  makeFolder({
    'lib/log.d.ts': LOG['log.d.ts'],
    ...LIB,
    'lib/tsconfig.json': bundleConfig({ include: ['*.ts'] }, { composite: true }),
    'app/app.ts':
      'namespace Geo {\n  export class Tile extends Square {}\n  export const tile: Shape = new Tile();\n}\n',
    'app/tsconfig.json': bundleConfig({ files: ['app.ts'], references: [{ path: '../lib' }] }),
  });
  const old = oldBundle('lib/tsconfig.json');
  const result = await plan();
  expect(obstaclesIn(result)).toEqual([]);
  await apply(result);
  const bundles = ['lib', 'app'].map((name) => bundle(`${name}/tsconfig.json`, `${name}/main.ts`));
  expect(runScripts(bundles, { probe: 'Geo.tile instanceof Geo.Shape' }, old)).toMatchObject({
    result: 'true',
    logged: ['"shape"'],
  });
  expect(tsc('5.9', '-b', 'app')).toEqual(CLEAN);
});

test('modules beside the scripts keep the globals that they use', async () => {
  const view = 'export const square: Geo.Shape = new Geo.Square();\n';
  const { files, warnings } = await convert(
    scripts({ ...LIB, 'view.ts': toPath('lib/square.ts') + view }, { module: 'amd' }),
    { configs: [] },
  );
  expect(files['view.ts']).toBe(view);
  expect(tsc('7.1')).toEqual(CLEAN);
  expect(warnings).toEqual([expect.stringContaining('view.ts: these were modules already')]);
});

test('namespaces without outFile are converted, and a project of modules is not listed', async () => {
  const { modules, warnings } = await convert(
    {
      ...LOG,
      ...LIB,
      'tsconfig.json': tsconfig({ include: ['log.d.ts', 'lib'] }),
      'web/a.ts': 'export {};\n',
      'web/b.ts': 'var b;\n',
      'web/tsconfig.json': tsconfig(),
    },
    { configs: [] },
  );
  expect(modules.map(({ outcome }) => outcome)).toEqual(['converted']);
  expect(warnings).toEqual([expect.stringContaining('was no outFile')]);
});

test('a shared file hands on the namespace with what each project adds to it', async () => {
  const files = {
    'core.ts':
      'namespace Kit {\n  export const core = 1;\n}\ndeclare const module: any;\nmodule.exports = Kit;\n',
    'plugin.ts': 'namespace Kit {\n  export const plugin = 2;\n}\n',
  };
  const { result } = await convert(
    { ...scripts(files), 'tsconfig.core.json': bundleConfig({ files: ['core.ts'] }) },
    {
      configs: ['tsconfig.json', 'tsconfig.core.json'],
      setup: 'var module = {}',
      probe: '[module.exports === Kit, module.exports]',
    },
  );
  expect(result).toEqual([true, { core: 1, plugin: 2 }]);
});

test('a project that takes only some files of another', async () => {
  const pair = (name: string) => ({
    [`${name}1.ts`]: `const ${name} = () => ${name}Later;\n`,
    [`${name}2.ts`]: `const ${name}Later = "${name}";\n`,
  });
  await convert(
    {
      ...scripts({ ...pair('a'), 'between.ts': 'log(1);\n', ...pair('b') }),
      'tsconfig.part.json': bundleConfig({ files: ['a1.ts', 'a2.ts', 'b1.ts', 'b2.ts'] }),
    },
    { configs: ['tsconfig.json', 'tsconfig.part.json'], probe: '[a(), b()]' },
  );
});

test('the strictness that TypeScript 6 has by default counts', async () => {
  const { files } = await convert(
    scripts(
      {
        'a.ts': 'namespace A {\n  export let list: number[] | undefined;\n}\n',
        'b.ts': 'A.list = [];\nA.list.push(1);\n',
      },
      { ignoreDeprecations: '6.0' },
    ),
    { version: '6.0', probe: 'A.list' },
  );
  expect(files['b.ts']).toContain('setList([]);\nlist!.push(1);');
});

test('it builds on the edits of the other transforms', async () => {
  makeFolder({
    ...LOG,
    ...LIB,
    'lib/all.ts': toPath('../log.d.ts') + toPath('square.ts'),
    'tsconfig.json': bundleConfig({ include: ['lib'] }),
  });
  const old = oldBundle('tsconfig.json');
  const result = await plan({ transforms: ['default', 'namespaces-to-modules'] });
  expect(obstaclesIn(result)).toEqual([]);
  await apply(result);
  const [was, is] = [old.code, bundle('tsconfig.json', 'lib/main.ts')].map((code) =>
    runScripts([code], { probe }, old),
  );
  expect(is).toEqual(was);
  expect(tsc('5.9')).toEqual(CLEAN);
});
