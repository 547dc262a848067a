import { applyPlan, planMigration } from '../src';
import { lay, makeFolder, read, readJson, tree, VERSIONS } from './support/folder';
import { cli, outcomes } from './support/migrate';
import { tsc } from './support/tsc';
import { dependency, toLib, toPath, toTypes, tsconfig } from './support/samples';

const legacy = {
  'js/_all.ts': toPath('view.ts') + toPath('app.ts'),
  'js/app.ts': toPath('_all.ts') + 'new View();\n',
  'js/model.ts': 'class Model {}\n',
  'js/view.ts': toPath('model.ts') + 'class View extends Model {}\n',
  'js/unused.ts': 'var unused;\n',
};

test('code without a config is offered --init, with its likely entry', async () => {
  makeFolder(legacy);
  const { directives, changes } = await planMigration();
  expect(changes).toEqual([]);
  expect(directives[0]).toMatchObject({
    reason: 'no-project',
    message: expect.stringContaining('run again with: --init js/_all.ts'),
  });
});

test.each(VERSIONS)('--init lists the same files in the same order, on %s', async (version) => {
  makeFolder(legacy, version);
  await applyPlan(await planMigration({ init: ['js/_all.ts'] }));
  expect(readJson('tsconfig.json')).toEqual({
    files: ['js/model.ts', 'js/view.ts', 'js/app.ts', 'js/_all.ts'],
  });
  expect(read('js/view.ts')).toBe('class View extends Model {}\n');
  expect((await planMigration({ init: ['js/_all.ts'] })).changes).toEqual([]);
});

test('--init takes over from the script that compiles its entry, and says so', async () => {
  makeFolder({
    ...legacy,
    'package.json': { private: true, scripts: { compile: 'tsc --outFile app.js js/_all.ts' } },
  });
  expect(new Set(outcomes(await planMigration()))).toEqual(new Set(['used-without-config']));
  const plan = await planMigration({ init: ['js/_all.ts'] });
  expect([plan.directives.filter(({ reason }) => reason), plan.warnings]).toEqual([
    [],
    [
      expect.stringContaining('package.json:4 to "tsc -p ."'),
      expect.stringContaining('js/_all.ts is left blank'),
    ],
  ]);
});

test('--init refuses a missing entry, and never replaces a config', async () => {
  const root = makeFolder(legacy);
  await expect(planMigration({ init: ['nope.ts'] })).rejects.toThrow('--init nope.ts: no such');
  lay(root, { 'tsconfig.json': {} });
  await expect(planMigration({ init: ['js/_all.ts'] })).rejects.toThrow('tsconfig.json exists already');
});

describe('the suggested command works when it is run', () => {
  const app = {
    'tsconfig.json': tsconfig({ include: ['src'] }),
    'src/main.ts': 'export {};\n',
    ...dependency('runner', 'RUNNER'),
  };
  const spec = `// @ts-check\n${toTypes('runner')}RUNNER;\n`;

  test.each([
    [
      'a folder of JavaScript specs',
      { ...app, 'my e2e/home.js': spec, 'my e2e/shop/cart.js': spec },
      'my e2e/jsconfig.json',
    ],
    ['a folder of TypeScript tools', { ...app, 'tools/seed/run.ts': spec }, 'tools/seed/tsconfig.json'],
    [
      'scripts that each declare the same name',
      { ...app, 'jobs/a.ts': `${spec}const task = 1;\n`, 'jobs/b.ts': `${spec}const task = 2;\n` },
      'jobs/tsconfig.json',
    ],
    [
      'a worker',
      {
        ...app,
        'src/worker/index.ts': `${toLib('webworker')}importScripts('a');\n`,
        'tsconfig.json': tsconfig({ files: ['src/main.ts'] }),
      },
      'src/worker/tsconfig.json',
    ],
    ['an old program beside a project', { ...app, ...legacy }, 'js/tsconfig.json'],
    ['an old program alone', legacy, 'tsconfig.json'],
    ['one script alone', { ...dependency('runner', 'RUNNER'), 'check.js': spec }, 'jsconfig.json'],
  ])('for %s', async (_, files, created) => {
    makeFolder(files);
    const [, flag, value] = /run again with: (--init) ['"]?(.*?)['"]?$/m.exec((await cli('--check')).stdout)!;
    expect((await cli('--write', flag, value)).status).toBe(0);
    expect(tree()).toHaveProperty([created]);
    expect(await cli('--strict', flag, value)).toMatchObject({
      status: 0,
      stdout: 'No triple-slash directives found.\n',
    });
    expect(tsc('5.9', '-p', created, '--noEmit', '--skipDefaultLibCheck')).toMatchObject({
      status: 0,
      stdout: '',
    });
  });

  test('and none is suggested where a config would come between a project and its files', async () => {
    makeFolder({
      ...app,
      'tsconfig.json': tsconfig({ include: ['src'], exclude: ['src/worker.ts'] }),
      'src/worker.ts': spec,
    });
    expect((await planMigration()).directives[0].message).not.toContain('--init');
    for (const entry of ['src', 'src/worker.ts']) {
      await expect(planMigration({ init: [entry] })).rejects.toThrow(
        'tsconfig.json exists already and holds src/main.ts',
      );
    }
  });
});
