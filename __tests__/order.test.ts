import { planMigration } from '../src';
import { makeFolder, readJson, VERSIONS } from './support/folder';
import { migrate, outcomes } from './support/migrate';
import { bundleConfig, toPath, toTypes, tsconfig } from './support/samples';

const KEEP = '// triple-slash-keep\n';
const listed = () => readJson('tsconfig.json').files;

describe.each(['4.9', '5.9', '6.0'] as const)('a bundle on %s', (version) => {
  const options = version === '6.0' ? { ignoreDeprecations: '6.0' } : {};

  test('lists no more files than its order needs', async () => {
    await migrate(
      {
        'tsconfig.json': bundleConfig({}, options),
        'a.ts': toPath('b.ts') + 'class A extends B {}\n',
        'b.ts': 'class B {}\n',
        'c.ts': 'class C extends A {}\n',
      },
      version,
    );
    expect(readJson('tsconfig.json')).toMatchObject({ files: ['b.ts'], include: ['**/*'] });
  });

  test('is flattened through a cycle', async () => {
    await migrate(
      {
        'tsconfig.json': bundleConfig({ files: ['a.ts'] }, options),
        'a.ts': toPath('b.ts') + 'var a;\n',
        'b.ts': toPath('a.ts') + toPath('c.ts') + 'var b;\n',
        'c.ts': 'var c;\n',
      },
      version,
    );
    expect(listed()).toEqual(['c.ts', 'b.ts', 'a.ts']);
  });
});

test('the older "out" holds the order as outFile does', async () => {
  makeFolder({
    'tsconfig.json': tsconfig({ files: ['a.ts', 'b.ts'] }, { out: 'app.js' }),
    'a.ts': toPath('b.ts') + 'var a;\n',
    'b.ts': 'var b;\n',
  });
  expect(JSON.parse((await planMigration()).changes.at(-1)!.after!).files).toEqual(['b.ts', 'a.ts']);
});

test('a directive that stays in a cycle holds back only the one that closes it', async () => {
  const plan = await migrate({
    'tsconfig.json': bundleConfig({ files: ['a.ts'] }),
    'a.ts': toPath('first.ts') + toPath('b.ts') + 'var a;\n',
    'b.ts': KEEP + toPath('a.ts') + 'var b;\n',
    'first.ts': 'var first;\n',
  });
  expect(outcomes(plan)).toEqual(['path-to-files', 'changes-program', 'keep-comment']);
  expect(plan.directives[1].message).toContain('a.ts would load before b.ts, and both go into one bundle');
});

test('one directive that stays holds the order for two projects', async () => {
  const plan = await migrate({
    'node_modules/one/index.d.ts': 'declare function pick(): 1;\n',
    'tsconfig.json': { files: [], references: [{ path: 'tsconfig.a.json' }, { path: 'tsconfig.b.json' }] },
    'tsconfig.a.json': tsconfig({ files: ['a.ts', 'b.ts', 'own.d.ts'] }),
    'tsconfig.b.json': tsconfig({ files: ['b.ts', 'own.d.ts'] }),
    'own.d.ts': 'declare function pick(): 2;\n',
    'a.ts': toTypes('one') + 'var a = pick();\n',
    'b.ts': toTypes('one') + 'var b = pick();\n',
  });
  expect(outcomes(plan)).toEqual(['types-to-tsconfig', 'changes-program']);
});

describe.each(VERSIONS)('merged declarations on %s', (version) => {
  test('keep their order where they differ', async () => {
    await migrate(
      {
        'tsconfig.json': tsconfig(),
        'a.d.ts': toPath('b.d.ts') + 'interface Store { load(): 1 }\n',
        'b.d.ts': 'interface Store { load(): 2 }\n',
        'use.ts': 'declare const store: Store;\nexport const value = store.load();\n',
      },
      version,
    );
    expect(listed()).toEqual(['b.d.ts']);
  });

  test('keep their order where a UMD global would be hidden by a namespace', async () => {
    const files = {
      'node_modules/view/index.d.ts': 'export interface Node {}\nexport as namespace View;\n',
      'tsconfig.json': tsconfig({ include: ['src'] }),
      'extra.d.ts': 'declare namespace View { interface Extra {} }\n',
      'src/a.ts': 'import "view";\nexport let node: View.Node;\n',
      'src/b.ts': toPath('../extra.d.ts') + 'export {};\n',
    };
    await migrate(files, version);
    expect(listed()).toEqual(['src/a.ts', 'extra.d.ts']);
  });

  test('may move where they only merge or repeat', async () => {
    await migrate(
      {
        'tsconfig.json': tsconfig(),
        'a.d.ts': toPath('b.d.ts') + 'interface Store { size: number; a: 1 }\n',
        'b.d.ts': 'interface Store {\n  /** How many. */\n  size:number, b: 2 }\n',
      },
      version,
    );
    expect(listed()).toBeUndefined();
  });

  test('keep a types directive whose wildcard module must win', async () => {
    const files = {
      'node_modules/assets/index.d.ts':
        'declare module "*.icon.svg" { const icon: 1; export default icon }\n',
      'tsconfig.json': tsconfig(),
      'env.d.ts': toTypes('assets') + 'declare module "*.svg" { const url: string; export default url }\n',
      'main.ts': 'import icon from "./a.icon.svg";\nexport const shown = icon;\n',
    };
    expect(outcomes(await migrate(files, version))).toEqual(['changes-program']);
  });

  test('order the "types" list', async () => {
    const files = {
      'node_modules/one/index.d.ts': 'declare function suite(): 1;\n',
      'node_modules/two/index.d.ts': 'declare function suite(): 2;\n',
      'tsconfig.json': tsconfig({}, { types: ['one'] }),
      'main.ts': toTypes('two') + 'export const result = suite();\n',
    };
    await migrate(files, version);
    expect(readJson('tsconfig.json').compilerOptions.types).toEqual(['two', 'one']);
  });
});

describe.each(VERSIONS)('two files that declare one name, on %s', (version) => {
  const own = (from: string, member: string) =>
    `import { User } from "./${from}";\ndeclare global { interface Visit { ${member} } }\n`;

  test.each([
    ['a variable and a namespace', 'declare namespace atlas { class Sheet {} }', 'declare var atlas: any;'],
    ['a shorthand and a typed module', 'declare module "chart";', 'declare module "chart" { const size: 1 }'],
    ['the same words for other types', own('guest', 'user: User'), own('staff', 'user: User')],
    ['one key in two spellings', 'interface Bus { on(): 1 }', 'interface Bus { ["on"](): 2 }'],
    ['an interface and a type', 'interface Size { a: 1 }', 'type Size = 2;'],
    [
      'two bases with one member',
      'interface A { id: 1 }\ninterface Both extends A {}',
      'interface B { id: 2 }\ninterface Both extends B {}',
    ],
    ['other defaults for a type parameter', 'interface Box<T = 1> { a: T }', 'interface Box<T = 2> { b: T }'],
    [
      'a static member and an export',
      'declare class Kit { static size: 1 }',
      'declare namespace Kit { const size: 2 }',
    ],
    [
      'two assigned exports',
      'declare module "m" { const a: 1; export = a }',
      'declare module "m" { const b: 2; export = b }',
    ],
    [
      'two ways to one module',
      'export {};\ndeclare module "./guest" { interface User { is(): 1 } }',
      'export {};\ndeclare module "./barrel" { interface User { is(): 2 } }',
    ],
  ])('keep their order as %s', async (_, early, late) => {
    await migrate(
      {
        'tsconfig.json': tsconfig(),
        'a.d.ts': toPath('b.d.ts') + late,
        'b.d.ts': early,
        'barrel.ts': 'export * from "./guest";\n',
        'guest.ts': 'export interface User { id: string }\n',
        'staff.ts': 'export interface User { role: string }\n',
      },
      version,
    );
    expect(listed()).toEqual(['b.d.ts']);
  });

  test('may move where the type checker finds the same words to mean the same', async () => {
    const merged = 'interface Env {}\ninterface Meta { readonly env: Env; get(): Env }\n';
    await migrate(
      { 'tsconfig.json': tsconfig(), 'a.d.ts': toPath('b.d.ts') + merged, 'b.d.ts': merged },
      version,
    );
    expect(listed()).toBeUndefined();
  });
});
