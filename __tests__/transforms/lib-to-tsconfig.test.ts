import { planMigration } from '../../src';
import { makeFolder, readJson, VERSIONS } from '../support/folder';
import { migrate, outcomes } from '../support/migrate';
import { toLib, tsconfig } from '../support/samples';

const libs = () => readJson('tsconfig.json').compilerOptions.lib;

describe.each(VERSIONS)('on %s', (version) => {
  test('adds only the libs that no other brings along', async () => {
    await migrate(
      {
        'tsconfig.json': tsconfig(),
        'main.ts': toLib('es2015.promise') + toLib('ES2016') + 'Promise.resolve([1].includes(1));\n',
      },
      version,
      { transforms: ['lib-to-tsconfig'] },
    );
    expect(libs()).toEqual(['es5', 'ES2016']);
  });

  test("restates the target's default libs in a new list", async () => {
    await migrate(
      {
        'tsconfig.json': tsconfig({}, { lib: undefined }),
        'main.ts': toLib('es2019.string') + 'document.title.trimEnd();\n',
      },
      version,
    );
    expect(libs()).toEqual(expect.arrayContaining(['es2017', 'dom', 'scripthost', 'es2019.string']));
  });
});

test('keeps one where no-default-lib makes the config ignore its libs', async () => {
  const plan = await migrate({
    'tsconfig.json': tsconfig(),
    'main.ts': '/// <reference no-default-lib="true" />\n' + toLib('es5') + 'isNaN(1);\n',
  });
  expect(outcomes(plan)).toEqual(['unsupported', 'changes-program']);
  expect(plan.directives[1].message).toContain('no-default-lib');
});

test('keeps one where the default libs depend on a compiler that is not known', async () => {
  makeFolder({ 'tsconfig.json': {}, 'main.ts': toLib('es2019.string') }, null);
  expect((await planMigration()).directives).toMatchObject([
    { reason: 'changes-program', message: expect.stringContaining('Set "target"') },
  ]);
});
