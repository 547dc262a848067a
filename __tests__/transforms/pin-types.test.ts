import { applyPlan, planMigration } from '../../src';
import { type Files, makeFolder, readJson, type Version } from '../support/folder';
import { cli, migrate, outcomes } from '../support/migrate';
import { observe } from '../support/observe';
import { dependency, toTypes, tsconfig } from '../support/samples';

const transforms = ['pin-types'];
const unpinned = (rest: object = { include: ['src'] }) =>
  tsconfig(rest, { types: undefined, module: 'nodenext' });
const declaring = (...names: string[]) => ({
  private: true,
  devDependencies: Object.fromEntries(names.map((name) => [`@types/${name}`, '1'])),
});
const typesIn = (config: string) => readJson(config).compilerOptions?.types;

const shop: Files = {
  ...dependency('@types/clock', 'CLOCK'),
  ...dependency('@types/stray', 'STRAY'),
  ...dependency('@types/used', 'USED'),
  ...dependency('@types/plain', 'PLAIN'),
  'node_modules/@types/plain/index.d.ts': 'export {};\n',
  'package.json': declaring('clock', 'plain'),
  'tsconfig.json': unpinned(),
  'src/a.ts': 'export const now = CLOCK + USED;\n',
};

async function pin(files: Files, version: Version, names = transforms) {
  makeFolder(files, version);
  const plan = await planMigration({ transforms: names });
  await applyPlan(plan);
  expect((await planMigration({ transforms: names })).changes).toEqual([]);
  return plan;
}

test.each<Version>(['4.9', '5.9', '6.0', '7.1'])(
  'under %s the list names what is declared or used, and 6 and 7 then find no error',
  async (version) => {
    const plan = await pin(shop, version);
    expect(typesIn('tsconfig.json')).toEqual(['clock', 'used']);
    expect(plan.projects).toMatchObject([{ typescript: expect.stringContaining(version) }]);
    expect([observe('tsconfig.json', '6.0').errors, observe('tsconfig.json', '7.1').errors]).toEqual([
      [],
      [],
    ]);
  },
);

test('each package of a monorepo gets its own list, and neither the base nor the solution gets one', async () => {
  const own = { extends: '../base.json', include: ['*.ts'] };
  const plan = await migrate(
    {
      ...dependency('@types/clock', 'CLOCK'),
      ...dependency('@types/page', 'PAGE', 'script', 'web/'),
      'package.json': declaring('clock'),
      'tsconfig.json': { files: [], references: [{ path: 'api' }, { path: 'web' }] },
      'base.json': tsconfig({}, { types: undefined, composite: true, noEmit: false }),
      'api/tsconfig.json': own,
      'api/a.ts': 'export const a = CLOCK;\n',
      'web/package.json': declaring('page'),
      'web/tsconfig.json': own,
      'web/a.ts': 'export const a = PAGE;\n',
    },
    '5.9',
    { transforms },
  );
  expect(plan.changes).toHaveLength(2);
  expect(['api/tsconfig.json', 'web/tsconfig.json'].map(typesIn)).toEqual([['clock'], ['page', 'clock']]);
});

test.each<Version>(['5.9', '6.0'])(
  'under %s a child restates the list only if it needs another',
  async (version) => {
    await pin(
      {
        ...shop,
        'tsconfig.build.json': { extends: './tsconfig.json', exclude: ['src/b.ts'] },
        'tsconfig.test.json': { extends: './tsconfig.json', include: ['test'] },
        'test/a.ts': 'export const a = STRAY;\n',
      },
      version,
    );
    expect(['tsconfig.build.json', 'tsconfig.test.json'].map(typesIn)).toEqual([
      undefined,
      ['clock', 'stray'],
    ]);
  },
);

test('a base keeps automatic inclusion where a child that may not change needs it', async () => {
  makeFolder({
    ...shop,
    'tsconfig.test.json': { extends: './tsconfig.json', include: ['test'] },
    'test/a.ts': 'export const a = STRAY;\n',
  });
  const plan = await planMigration({ transforms, ignore: ['tsconfig.test.json'] });
  expect(plan.changes).toEqual([]);
  expect(plan.warnings.join()).toMatch(/no list in tsconfig.json: .*stray\/index.d.ts would no longer load/);
});

test('what only a component uses is named', async () => {
  await pin(
    {
      ...dependency('@types/used', 'USED'),
      'package.json': { private: true, scripts: { check: 'vue-tsc' } },
      'tsconfig.json': unpinned(),
      'src/App.vue': '<script setup lang="ts">\nconst a = USED;\n</script>\n',
    },
    '5.9',
  );
  expect(typesIn('tsconfig.json')).toEqual(['used']);
});

describe('with directives', () => {
  const files = {
    ...shop,
    ...dependency('kit', 'KIT'),
    'src/b.ts': `${toTypes('kit')}export const b = KIT;\n`,
  };

  test('alone it leaves them', async () => {
    expect(outcomes(await pin(files, '5.9'))).toEqual(['not-selected']);
    expect(typesIn('tsconfig.json')).toEqual(['clock', 'used']);
  });

  test.each<Version>(['5.9', '6.0'])('under %s one list serves both', async (version) => {
    await pin(files, version, ['default', 'pin-types']);
    expect(typesIn('tsconfig.json')).toEqual(['kit', 'clock', 'used']);
  });
});

test.each<[string, Version, Files, RegExp]>([
  ['a list of its own', '5.9', { 'tsconfig.json': tsconfig() }, /^pin-types has nothing to do/],
  [
    'no need of one',
    '5.9',
    { 'package.json': declaring(), 'src/a.ts': 'export {};\n' },
    /^pin-types has nothing to do/,
  ],
  ['a package to install', '5.9', { 'package.json': declaring('absent') }, /@types\/absent is not installed/],
  ['a broken config', '5.9', { 'tsconfig.json': '{' }, /tsconfig.json:1: not valid JSON/],
  [
    'globals that clash with the packages',
    '6.0',
    { 'src/a.ts': 'declare global { const CLOCK: 1 }\nexport {};\n' },
    /fewer errors without the @types packages/,
  ],
])('a project with %s stays as it is', async (_, version, files, note) => {
  makeFolder({ ...shop, ...files }, version);
  const { changes, warnings } = await planMigration({ transforms });
  expect(changes).toEqual([]);
  expect(warnings.join()).toMatch(note);
});

test('a check passes and offers it until it has run, and --finish does not select it', async () => {
  makeFolder(shop);
  expect((await planMigration({ finish: true })).changes).toEqual([]);
  expect(await cli('--check')).toMatchObject({ status: 0, stdout: expect.stringMatching(/-t\s+pin-types/) });
  expect((await cli('-t', 'pin-types', '--write')).status).toBe(0);
  expect((await planMigration()).offers).toEqual([]);
});

test.each<[string, Files]>([
  [
    'a base has the list',
    { 'tsconfig.json': { extends: 'house' }, 'node_modules/house/tsconfig.json': tsconfig() },
  ],
  ['no declared package has globals', { 'package.json': declaring('plain') }],
  ['the config only references others', { 'tsconfig.json': { files: [] } }],
])('it is not offered where %s', async (_, files) => {
  makeFolder({ ...shop, ...files });
  expect((await planMigration()).offers).toEqual([]);
});
