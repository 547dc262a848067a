import { read, readJson, VERSIONS } from '../support/folder';
import { migrate, outcomes } from '../support/migrate';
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
} from '../support/samples';

const alone = { transforms: ['remove-redundant'] };

test.each(VERSIONS)('deletes what the config loads or the file imports, on %s', async (version) => {
  const plan = await migrate(
    {
      ...dependency('listed', 'LISTED'),
      ...dependency('imported', 'IMPORTED', 'module'),
      'tsconfig.json': tsconfig({}, { types: ['listed'], lib: ['es2015'] }),
      'flags.d.ts': FLAGS,
      'main.ts':
        toPath('flags.d.ts') +
        toTypes('listed') +
        toTypes('imported') +
        toLib('es2015.promise') +
        'import "imported";\n' +
        USES_FLAGS,
    },
    version,
    alone,
  );
  expect(read('main.ts')).toBe('import "imported";\n' + USES_FLAGS);
  expect(plan.changes).toHaveLength(1);
});

test('leaves a directive that the config needs', async () => {
  expect(outcomes(await migrate(simpleProject, '5.9', alone))).toEqual(['not-selected']);
});

test('does not take automatic inclusion for a listing, as it ends with 6.0', async () => {
  const files = {
    ...dependency('@types/host', 'HOST'),
    'tsconfig.json': tsconfig({}, { types: undefined }),
    'main.ts': toTypes('host') + 'HOST;\n',
  };
  expect(outcomes(await migrate(files))).toEqual(['types-to-tsconfig']);
  expect(readJson('tsconfig.json').compilerOptions.types).toEqual(['host']);
});

test('alone, leaves only the directives that give a bundle its order', async () => {
  const plan = await migrate(
    {
      'tsconfig.json': bundleConfig(),
      'a.ts': toPath('b.ts') + 'var a;\n',
      'b.ts': 'var b;\n',
      'c.ts': toPath('a.ts') + 'var c;\n',
    },
    '5.9',
    alone,
  );
  expect(outcomes(plan)).toEqual(['not-selected', 'remove-redundant']);
  expect(plan.directives[0].message).toContain('Select path-to-files');
});
