// The editor is a reader too. Each case opens a file in tsserver's real session, before and after.
import { applyPlan, planMigration } from '../src';
import { errorsInEditor } from './support/editor';
import { type Files, lay, makeFolder } from './support/folder';
import { outcomes } from './support/migrate';
import {
  bundleConfig,
  dependency,
  FLAGS,
  simpleProject,
  toLib,
  toPath,
  toTypes,
  tsconfig,
  USES_FLAGS,
} from './support/samples';

async function migrateWithOpen(file: string, files: Files = {}) {
  if (Object.keys(files).length) makeFolder({ ...dependency('runner', 'RUNNER'), ...files });
  const plan = await planMigration();
  await applyPlan(plan);
  expect(errorsInEditor(file)).toEqual([]);
  return plan;
}

test('the editor reports a directive that is simply deleted', async () => {
  makeFolder(simpleProject);
  expect(errorsInEditor('src/main.ts')).toEqual([]);
  lay('.', { 'src/main.ts': USES_FLAGS });
  expect(errorsInEditor('src/main.ts')).toEqual(["Cannot find name 'DEBUG'."]);
});

test('a chain that a loose file relies on stays, until that file gets a config', async () => {
  const plan = await migrateWithOpen('e2e/home.js', {
    'tsconfig.json': tsconfig({ include: ['support'] }),
    'support/all.d.ts': `${toTypes('runner')}declare const HELPER: 1;\n`,
    'e2e/home.js': `// @ts-check\n${toPath('../support/all.d.ts')}RUNNER + HELPER;\n`,
  });
  expect(outcomes(plan)).toEqual(['no-project', 'used-without-config']);
  expect(plan.directives[1].message).toMatch(/e2e\/home\.js.*--init e2e$/);
  const second = await planMigration({ init: ['e2e'] });
  await applyPlan(second);
  expect([outcomes(second), errorsInEditor('e2e/home.js')]).toEqual([
    ['path-to-files', 'types-to-tsconfig'],
    [],
  ]);
});

test('a config that the editor never finds does not free a directive, until one references it', async () => {
  const plan = await migrateWithOpen('src/a.ts', {
    'config/app.tsconfig.json': tsconfig({ include: ['../src'] }),
    'src/a.ts': `${toTypes('runner')}${toLib('es2015')}export const all = new Set([RUNNER]);\n`,
  });
  expect(outcomes(plan)).toEqual(['used-without-config', 'lib-to-tsconfig']);
  const [, name, text] = /create (\S+) with: (.*)/.exec(plan.directives[0].message)!;
  lay('.', { [name]: text });
  expect(outcomes(await migrateWithOpen('src/a.ts'))).toEqual(['types-to-tsconfig']);
});

describe('files that two projects share, outside both', () => {
  const files = {
    'a/tsconfig.json': bundleConfig({ files: ['../base/a.ts'] }),
    'b/tsconfig.json': bundleConfig({ files: ['../base/b.ts'] }),
    'base/a.ts': `${toPath('flags.d.ts')}var a = DEBUG;\n`,
    'base/b.ts': `${toPath('flags.d.ts')}var b = DEBUG;\n`,
    'base/flags.d.ts': FLAGS,
  };
  const adviceOf = async (more: Files) =>
    (await migrateWithOpen('base/b.ts', { ...files, ...more })).directives.at(-1)!.message;

  test('get one config that leads the editor to both', async () => {
    const [, name, text] = /create (\S+) with: (.*)/.exec(await adviceOf({}))!;
    lay('.', { [name]: text });
    expect(outcomes(await migrateWithOpen('base/b.ts'))).toEqual(['path-to-files', 'path-to-files']);
  });

  test('or the reference that such a config lacks', async () => {
    const solution = { files: [], references: [{ path: 'a' }] };
    const [, added] = /"references" in tsconfig.json: (.*)/.exec(
      await adviceOf({ 'tsconfig.json': solution }),
    )!;
    lay('.', { 'tsconfig.json': { files: [], references: [...solution.references, JSON.parse(added)] } });
    expect(outcomes(await migrateWithOpen('base/b.ts'))).toEqual(['path-to-files']);
  });
});

test('examples beside a bundle are led to their own config, and not into the bundle', async () => {
  const plan = await migrateWithOpen('examples/demo.ts', {
    'tsconfig.json': bundleConfig({ include: ['src'] }),
    'tsconfig.examples.json': tsconfig({ include: ['examples'] }),
    'src/flags.d.ts': FLAGS,
    'examples/demo.ts': `${toPath('../src/flags.d.ts')}var demo = DEBUG;\n`,
  });
  const [, name, text] = /create (\S+) with: (.*)/.exec(plan.directives[0].message)!;
  lay('.', { [name]: text });
  expect(outcomes(await migrateWithOpen('examples/demo.ts'))).toEqual(['path-to-files']);
});

test.each([
  ['verbose', 'path-to-files'],
  ['DEBUG', 'used-without-config'],
])(
  "a loose file that imports a module and uses %s leaves that module's directive to %s",
  async (name, outcome) => {
    const files = {
      ...simpleProject,
      'tools/run.ts': `import { verbose } from "../src/main";\nexport const seen = [verbose, ${name}];\n`,
    };
    expect(outcomes(await migrateWithOpen('tools/run.ts', files))).toEqual([outcome]);
  },
);

test.each([
  ['a member of a built-in', toPath('env.d.ts'), 'import.meta.env'],
  ['a method of a newer lib', toLib('es2023.array'), '[1].toSorted()'],
])('a loose file keeps the directive of its import for %s', async (_, directive, use) => {
  const plan = await migrateWithOpen('tools/run.ts', {
    'tsconfig.json': tsconfig({ include: ['src'] }, { module: 'preserve' }),
    'src/env.d.ts': 'interface ImportMeta { env: 1 }\n',
    'src/main.ts': `${directive}export {};\n`,
    'tools/run.ts': `import {} from "../src/main";\nexport const seen = ${use};\n`,
  });
  expect(outcomes(plan)).toEqual(['used-without-config']);
});

test("a piece that a bundle's config has dropped holds nothing back, and gets a note", async () => {
  makeFolder({
    'tsconfig.json': bundleConfig({ files: ['b.ts'] }),
    'flags.d.ts': FLAGS,
    'b.ts': `${toPath('flags.d.ts')}namespace App { export var b = DEBUG; }\n`,
    'old.ts': `${toPath('b.ts')}namespace App { b; }\n`,
  });
  const plan = await planMigration();
  expect([outcomes(plan), plan.warnings]).toEqual([
    ['path-to-files', 'no-project'],
    [expect.stringContaining('old.ts')],
  ]);
});

test.each([
  ['export {};\n', ['remove-redundant', 'path-to-import']],
  [USES_FLAGS, ['used-without-config', 'path-to-import']],
])('a loose file that refers to a module, and holds %j, is done in one run', async (code, expected) => {
  const plan = await migrateWithOpen('src/loose.ts', {
    'tsconfig.json': tsconfig({ files: ['src/flags.d.ts', 'src/held.ts'] }),
    'tsconfig.all.json': tsconfig({ include: ['src'] }),
    'src/flags.d.ts': FLAGS,
    'src/held.ts': `${toPath('flags.d.ts')}export {};\n`,
    'src/loose.ts': `${toPath('held.ts')}${code}export const a = 1;\n`,
  });
  expect([outcomes(plan), (await planMigration()).changes]).toEqual([expected, []]);
});
