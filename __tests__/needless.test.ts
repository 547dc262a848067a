import { applyPlan, planMigration } from '../src';
import { makeFolder, readJson } from './support/folder';
import { migrate, outcomes } from './support/migrate';
import { dependency, toTypes, tsconfig } from './support/samples';

const typed = (name: string, text: string) => ({
  ...dependency(name, 'unused'),
  [`node_modules/${name}/index.d.ts`]: text,
});

test.each([
  ['/^0/.test("0");', false],
  ['const rule = { test: "test" };\nrule?.test;', false],
  ['interface Rule { test?: 1 }\nif (typeof globalThis !== "undefined") /0/.test("");', false],
  ['test;', true],
  ['[...test];', true],
  ['({ test });', true],
  ['CLOCK ? test : 0;', true],
  ['globalThis.test;', true],
  ['globalThis["test"];', true],
  ['const { test: run } = globalThis;', true],
  ['import { root } from "./root";\nroot.test;', true],
  ['"".shout();', true],
])('whether %j uses a package that came along is %s', async (code, isUsed) => {
  makeFolder({
    ...dependency('clock', 'CLOCK'),
    ...typed('@types/runner', 'declare var test: string[];\ninterface String { shout(): string }\n'),
    'tsconfig.json': tsconfig({}, { types: undefined }),
    'a.ts': `${toTypes('clock')}${code}\n`,
    'root.ts': code.includes('root') ? 'export const root = globalThis;\n' : '',
  });
  await applyPlan(await planMigration());
  expect(readJson('tsconfig.json').compilerOptions.types).toEqual(isUsed ? ['clock', 'runner'] : ['clock']);
});

test.each([
  ['expect("pending");', ['browser', 'host']],
  ['expect(pending);', ['browser', 'host', 'unit']],
])('a new config for a folder names a rival only for what it alone has: %s', async (code, types) => {
  makeFolder({
    ...typed(
      'browser',
      'declare var expect: (value: unknown) => "browser";\ninterface Suite { pending(): void }\n',
    ),
    ...typed('@types/unit', 'declare function expect(value: unknown): "unit";\ndeclare const pending: 1;\n'),
    ...dependency('@types/host', 'HOST'),
    'package.json': {
      private: true,
      devDependencies: { browser: '1', '@types/unit': '1', '@types/host': '1' },
    },
    'e2e/home.ts': `${toTypes('browser')}${code}\n`,
  });
  await applyPlan(await planMigration({ init: ['e2e'] }));
  expect(readJson('e2e/tsconfig.json').compilerOptions.types).toEqual(types);
});

test.each([
  ['interface Chain { login(): void }', 'types-to-tsconfig'],
  ['interface Chain<Subject> { login(): Subject }', 'types-to-tsconfig'],
  ['interface Chain<Subject = any> { login(): Subject }', 'types-to-tsconfig'],
  ['const retries: number', 'changes-program'],
])("a namespace with %j, beside a package's variable of its name: %s", async (addition, outcome) => {
  const plan = await migrate({
    ...typed(
      'browser',
      'declare namespace Browser { interface Chain<Subject = any> { get(): Subject } }\ndeclare const Browser: Browser.Chain;\n',
    ),
    'tsconfig.json': tsconfig(),
    'commands.ts': `${toTypes('browser')}declare namespace Browser { ${addition} }\n`,
  });
  expect(outcomes(plan)).toEqual([outcome]);
});
