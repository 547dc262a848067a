// One config entry serves readers that load other files than `tsc -p`, or meet them in another order.
import path from 'node:path';
import { applyPlan, planMigration } from '../src';
import { type Files, linkTo, makeFolder, read, REPOSITORY, VERSIONS } from './support/folder';
import { outcomes } from './support/migrate';
import { run } from './support/process';
import { tsc } from './support/tsc';
import { toLib, toPath, toTypes, tsconfig } from './support/samples';

const installed = (name: string) => path.join(REPOSITORY, 'node_modules', name);

const HOSTS = {
  'node_modules/@types/server/index.d.ts':
    'declare function later(): "server";\ndeclare function atob(text: string): 1;\ndeclare const PORT: 1;\n',
  'node_modules/@types/web/index.d.ts': 'declare function later(): "web";\n',
};

/** The outcomes, once `build` has given the same before and after. */
async function migrateAround(build: () => unknown) {
  const before = build();
  const plan = await planMigration();
  await applyPlan(plan);
  expect(build()).toEqual(before);
  return outcomes(plan);
}

describe.each(VERSIONS.filter((version) => version !== '4.9'))('tsc -b on %s', (version) => {
  const composite = (types: string[], rest = {}) =>
    tsconfig(rest, { noEmit: false, composite: true, outDir: 'dist', rootDir: '.', types });

  function migrateApp(types: string[], libTypes: string[], app: Files) {
    makeFolder(
      {
        ...HOSTS,
        '.gitignore': 'dist\n',
        'lib/tsconfig.json': composite(libTypes),
        'lib/index.ts': `${toTypes('server')}export const port: number = PORT;\n`,
        'app/tsconfig.json': composite(types, { references: [{ path: '../lib' }] }),
        'app/a.ts': 'export { port } from "../lib";\n',
        ...app,
      },
      version,
    );
    return migrateAround(() => {
      const { stdout } = tsc(version, '-b', 'app', '--force');
      expect(stdout).toBe('');
      return read('app/dist/b.d.ts');
    });
  }

  test('gains no overload of a function that it calls', async () => {
    expect(await migrateApp(['web'], [], { 'app/b.ts': 'export const b = later();\n' })).toEqual([
      'changes-program',
    ]);
  });

  test('may gain one that it does not', async () => {
    expect(await migrateApp(['web'], [], { 'app/b.ts': 'export const b = 1;\n' })).toEqual([
      'types-to-tsconfig',
    ]);
  });

  test('keeps the order that only the build has', async () => {
    const app = { 'app/b.ts': `${toTypes('web')}export const b = later();\n` };
    expect((await migrateApp(['server'], ['server'], app))[0]).toBe('changes-program');
  });
});

test.each([
  ['export const a = atob("");', 'changes-program'],
  ['export const a = () => void atob("");', 'types-to-tsconfig'],
])(
  'tsup, whose entry is %s, lets the type checker judge an overload that it would gain',
  async (entry, outcome) => {
    makeFolder({
      ...HOSTS,
      'package.json': { private: true, scripts: { build: 'tsup src/index.ts --dts-only' } },
      'tsconfig.json': tsconfig({ include: ['src'] }, { lib: ['es5', 'webworker'], noEmit: false }),
      'src/cli.ts': `${toTypes('server')}export const port = PORT;\n`,
      'src/index.ts': `${entry}\n`,
    });
    const build = () => {
      expect(run(installed('tsup/dist/cli-default.js'), ['src/index.ts', '--dts-only']).status).toBe(0);
      return read('dist/index.d.ts');
    };
    expect(await migrateAround(build)).toEqual([outcome]);
  },
);

test('ts-node keeps the order that each entry gives', async () => {
  const script = (first: string, second: string, winner: string) =>
    `${toPath(`${first}.d.ts`)}${toPath(`${second}.d.ts`)}export const read = (bus: Bus): "${winner}" => bus.on();\n`;
  makeFolder({
    'package.json': { private: true, devDependencies: { 'ts-node': '*' } },
    'node_modules/ts-node': linkTo(installed('ts-node')),
    'tsconfig.json': tsconfig({ include: ['src'] }),
    'src/a.ts': script('../x', '../y', 'y'),
    'src/b.ts': script('../y', '../x', 'x'),
    'x.d.ts': 'interface Bus { on(): "x" }\n',
    'y.d.ts': 'interface Bus { on(): "y" }\n',
  });
  const start = () => {
    for (const entry of ['src/a.ts', 'src/b.ts']) {
      expect(run(installed('ts-node/dist/bin.js'), [entry])).toMatchObject({ status: 0, stderr: '' });
    }
  };
  expect(await migrateAround(start)).toContain('changes-program');
});

test.each([
  ['Request', 'changes-program'],
  ['Order', 'lib-to-tsconfig'],
])('where API Extractor would gain the DOM beside a class %s, the outcome is %s', async (name, outcome) => {
  makeFolder({
    'package.json': { private: true },
    'api-extractor.json': { mainEntryPointFilePath: '<projectFolder>/lib/index.d.ts' },
    'tsconfig.json': tsconfig({ include: ['src'] }),
    'src/index.ts': `export class ${name} {}\n`,
    'src/page.ts': `${toLib('dom')}export const title: string = document.title;\n`,
  });
  expect(outcomes(await planMigration())).toEqual([outcome]);
});
