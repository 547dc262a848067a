import { makeFolder, read, readJson, VERSIONS } from '../support/folder';
import { planMigration } from '../../src';
import { migrate, outcomes } from '../support/migrate';
import { dependency, FLAGS, toTypes, tsconfig, USES_FLAGS } from '../support/samples';

const alone = { transforms: ['types-to-tsconfig'] };
const typesList = () => readJson('tsconfig.json').compilerOptions.types;

test.each(VERSIONS)('adds to an existing list, on %s', async (version) => {
  const files = {
    ...dependency('old', 'OLD'),
    ...dependency('host', 'HOST'),
    'tsconfig.json': tsconfig({}, { types: ['old'] }),
    'main.ts': toTypes('host') + 'OLD + HOST;\n',
  };
  await migrate(files, version, alone);
  expect(typesList()).toEqual(['old', 'host']);
  expect(read('main.ts')).toBe('OLD + HOST;\n');
});

describe('a new list', () => {
  const files = {
    ...dependency('host', 'HOST'),
    ...dependency('@types/suite', 'SUITE'),
    'node_modules/@types/passer/index.d.ts': toTypes('suite') + 'export {};\n',
    'node_modules/@types/quiet/index.d.ts': 'export declare const quiet: 1;\n',
    'package.json': {
      private: true,
      devDependencies: { '@types/suite': '1' },
    },
    'tsconfig.json': tsconfig({}, { types: undefined }),
    'main.ts': toTypes('host') + 'HOST;\n',
  };

  test.each(['4.9', '5.9'] as const)(
    'names the automatic packages that declare globals, on %s',
    async (version) => {
      const { warnings } = await migrate(files, version, { drops: /quiet|passer/ });
      expect(typesList()).toEqual(['host', 'suite']);
      expect(warnings.join()).toContain('automatic inclusion');
    },
  );

  test.each(['6.0', '7.1'] as const)('names nothing else, on %s', async (version) => {
    const { warnings } = await migrate(files, version);
    expect(typesList()).toEqual(['host']);
    expect(warnings).toEqual([]);
  });

  test('waits until the declared @types packages are installed', async () => {
    makeFolder({ ...files, 'package.json': { private: true, devDependencies: { '@types/absent': '1' } } });
    expect((await planMigration()).directives).toMatchObject([
      { reason: 'unresolved', message: expect.stringContaining('@types/absent') },
    ]);
  });
});

test.each(['6.0', '7.1'] as const)('leaves a "*" entry as it is, on %s', async (version) => {
  await migrate(
    {
      ...dependency('host', 'HOST'),
      ...dependency('@types/suite', 'SUITE'),
      'tsconfig.json': tsconfig({}, { types: ['*'] }),
      'main.ts': toTypes('host') + 'HOST + SUITE;\n',
    },
    version,
  );
  expect(typesList()).toEqual(['*', 'host']);
});

test.each(VERSIONS)('moves a relative one to "files", on %s', async (version) => {
  await migrate(
    {
      'tsconfig.json': tsconfig({ include: ['src'] }),
      'flags.d.ts': FLAGS,
      'src/main.ts': toTypes('../flags') + USES_FLAGS,
    },
    version,
    alone,
  );
  expect(readJson('tsconfig.json').files).toEqual(['flags.d.ts']);
});

test.each(VERSIONS)('keeps one whose name means another file from the config, on %s', async (version) => {
  const files = {
    ...dependency('host', 'OUTER'),
    'plugin/node_modules/host/index.d.ts': 'declare const INNER: 1;\n',
    'tsconfig.json': tsconfig(),
    'plugin/main.ts': toTypes('host') + 'INNER;\n',
  };
  const plan = await migrate(files, version);
  expect(outcomes(plan)).toEqual(['changes-program']);
  expect(plan.directives[0].message).toContain(
    'node_modules/host/index.d.ts, not plugin/node_modules/host/index.d.ts',
  );
});

test.each(VERSIONS)('keeps one whose resolution-mode no entry can express, on %s', async (version) => {
  const files = {
    'node_modules/two/package.json': {
      name: 'two',
      exports: { import: { types: './esm.d.mts' }, require: { types: './cjs.d.cts' } },
    },
    'node_modules/two/esm.d.mts': 'export {};\ndeclare global { const FROM_ESM: 1 }\n',
    'node_modules/two/cjs.d.cts': 'export {};\n',
    'tsconfig.json': tsconfig({}, { module: 'nodenext' }),
    'main.d.ts': toTypes('two', 'resolution-mode="import"') + 'declare const seen: typeof FROM_ESM;\n',
  };
  expect(outcomes(await migrate(files, version))).toEqual(['changes-program']);
});
