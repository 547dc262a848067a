// How package scripts call the compiler counts as much as what the configs say.
import { planMigration } from '../src';
import { makeFolder, readJson } from './support/folder';
import { migrate, outcomes } from './support/migrate';
import { simpleProject, toLib, toPath, tsconfig } from './support/samples';

const scripted = (build: string) => ({ 'package.json': { private: true, scripts: { build } } });

test.each(['tsc -p build.json', 'tsc -b tools build.json'])(
  '%s makes a config of any name a project, even one that looks like a base',
  async (script) => {
    await migrate({
      ...scripted(script),
      'build.json': tsconfig(),
      'tsconfig.json': { extends: './build.json' },
      'a.ts': toLib('es2015') + 'var a;\n',
    });
    expect(readJson('build.json').compilerOptions.lib).toEqual(['es5', 'es2015']);
  },
);

test('--outFile makes the order matter', async () => {
  await migrate({
    ...scripted('tsc --outFile app.js'),
    'tsconfig.json': tsconfig(),
    'a.ts': toPath('z.ts') + 'var a;\n',
    'z.ts': 'var z;\n',
  });
  expect(readJson('tsconfig.json').files).toEqual(['z.ts']);
});

test('--declaration hands directives to consumers before 5.5', async () => {
  makeFolder({ ...simpleProject, ...scripted('tsc -p . --declaration --noEmit false') }, '4.9');
  expect(outcomes(await planMigration())).toEqual(['preserve']);
});

test("a sibling package's script counts too", async () => {
  makeFolder({ ...simpleProject, 'tools/package.json': scripted('tsc ../src/main.ts')['package.json'] });
  expect(outcomes(await planMigration())).toEqual(['used-without-config']);
});
