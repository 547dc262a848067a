import { read, readJson, VERSIONS } from '../support/folder';
import { migrate, outcomes } from '../support/migrate';
import { dependency, FLAGS, simpleProject, toPath, tsconfig, USES_FLAGS } from '../support/samples';

const alone = { transforms: ['path-to-files'] };

describe.each(VERSIONS)('on %s', (version) => {
  test('lists the target', async () => {
    await migrate(simpleProject, version, alone);
    expect(readJson('tsconfig.json')).toMatchObject({ files: ['types/flags.d.ts'], include: ['src'] });
    expect(read('src/main.ts')).toBe(USES_FLAGS);
  });

  test('writes out the implicit include that a new list would switch off', async () => {
    await migrate({ ...simpleProject, 'tsconfig.json': tsconfig({ exclude: ['types'] }) }, version);
    expect(readJson('tsconfig.json')).toMatchObject({ files: ['types/flags.d.ts'], include: ['**/*'] });
  });

  test("names a package for its own types, and lists a package's other files", async () => {
    const files = {
      ...dependency('@types/acme__host', 'HOST'),
      'node_modules/closed/package.json': { name: 'closed', types: 'index.d.ts' },
      'node_modules/closed/extra.ts': 'declare const EXTRA: 1;\n',
      'tsconfig.json': tsconfig(),
      'main.ts':
        toPath('node_modules/@types/acme__host/index.d.ts') +
        toPath('node_modules/closed/extra.ts') +
        'HOST + EXTRA;\n',
    };
    await migrate(files, version);
    expect(readJson('tsconfig.json')).toMatchObject({
      compilerOptions: { types: ['@acme/host'] },
      files: ['node_modules/closed/extra.ts'],
    });
  });

  test('reads every spelling that the compiler does', async () => {
    const targets = Object.fromEntries(
      ['a', 'b', 'c', 'sub/d', 'e'].map((name, index) => [`${name}.d.ts`, `type T${index} = 1;\n`]),
    );
    const header = `///<reference path='a.d.ts'/>\n/// <REFERENCE PATH="b.d.ts" />;\n/// <reference path="c" />\n\t/// <reference path = "sub\\d.d.ts" /> for the chart\n/* why */ /// <reference path="e.d.ts" />\n`;
    await migrate(
      { ...targets, 'tsconfig.json': tsconfig({ files: ['./main.ts'] }), 'main.ts': header + 'export {};\n' },
      version,
    );
    expect(read('main.ts')).toBe('\t// for the chart\n/* why */\nexport {};\n');
    expect(readJson('tsconfig.json').files).toEqual([
      './a.d.ts',
      './b.d.ts',
      './c.d.ts',
      './sub/d.d.ts',
      './e.d.ts',
      './main.ts',
    ]);
  });

  test('is not stopped by errors that were there before', async () => {
    const plan = await migrate(
      {
        ...simpleProject,
        'src/broken.ts': toPath('../types/flags.d.ts') + 'export const text: string = DEBUG; let = = ;\n',
      },
      version,
      { verify: 'full' },
    );
    expect(outcomes(plan)).toEqual(['path-to-files', 'path-to-files']);
  });
});

test('lists an included target where ts-node, which skips "include", is a dependency', async () => {
  await migrate({
    'package.json': { private: true, devDependencies: { 'ts-node': '10' } },
    'tsconfig.json': tsconfig(),
    'flags.d.ts': FLAGS,
    'main.ts': toPath('flags.d.ts') + USES_FLAGS,
  });
  expect(readJson('tsconfig.json').files).toEqual(['flags.d.ts']);
});
