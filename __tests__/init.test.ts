import { applyPlan, planMigration } from '../src';
import { lay, makeFolder, read, readJson, VERSIONS } from './support/folder';
import { outcomes } from './support/migrate';
import { toPath } from './support/samples';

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
    message: expect.stringContaining('--init ENTRY (likely entries: js/_all.ts)'),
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
    [expect.stringContaining('"compile"'), expect.stringContaining('js/_all.ts is left blank')],
  ]);
});

test('--init refuses a missing entry, and never replaces a config', async () => {
  const root = makeFolder(legacy);
  await expect(planMigration({ init: ['nope.ts'] })).rejects.toThrow('--init nope.ts: no such');
  lay(root, { 'tsconfig.json': {} });
  await expect(planMigration({ init: ['js/_all.ts'] })).rejects.toThrow('tsconfig.json exists already');
});
