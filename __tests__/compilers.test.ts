import { planMigration } from '../src';
import { ClassicCompiler } from '../src/compiler/classic';
import { loadClassic } from '../src/compiler/classic-api';
import { compilerFolder, linkTo, makeFolder, read, VERSIONS } from './support/folder';
import { outcomes } from './support/migrate';
import { dependency, simpleProject, toPath, tsconfig } from './support/samples';

const declaring = (typescript: string) => ({
  ...simpleProject,
  'package.json': { private: true, devDependencies: { typescript } },
});
const provedWith = (version: string, bundled = false) => [
  { typescript: expect.stringMatching(`^${version}`), bundled },
];

test.each(VERSIONS)(
  "the project's own %s gives the proof, or the one that --typescript names",
  async (version) => {
    makeFolder(simpleProject, version);
    expect((await planMigration()).projects).toMatchObject(provedWith(version));
    expect((await planMigration({ typescript: 'bundled' })).projects).toMatchObject(provedWith('5.9', true));
    makeFolder(simpleProject, null);
    expect((await planMigration({ typescript: compilerFolder(version) })).projects).toMatchObject(
      provedWith(version),
    );
  },
);

test('each package has its own compiler', async () => {
  makeFolder(
    {
      ...simpleProject,
      'old/tsconfig.json': tsconfig({ include: ['../src'] }),
      'old/node_modules/typescript': linkTo(compilerFolder('4.9')),
    },
    '7.1',
  );
  expect((await planMigration()).projects).toMatchObject([...provedWith('4.9'), ...provedWith('7.1')]);
});

test('the bundled compiler stands in for an older one, and minds what that would emit', async () => {
  makeFolder(
    {
      ...declaring('~4.2.0'),
      'tsconfig.json': tsconfig({ include: ['src'] }, { declaration: true, noEmit: false }),
    },
    null,
  );
  const plan = await planMigration();
  expect([outcomes(plan), plan.warnings]).toEqual([['preserve'], [expect.stringContaining('not installed')]]);
});

test.each([
  [
    'a newer compiler that is not installed',
    declaring('^6.0.0'),
    null,
    /asks for TypeScript \^6\.0\.0.*Install the dependencies/,
  ],
  [
    'a newer one in a pnpm catalog',
    { ...declaring('catalog:'), 'pnpm-workspace.yaml': 'catalog:\n  typescript: ^7.1.0\n' },
    null,
    /Install the dependencies/,
  ],
  [
    'a setting that the bundled compiler lacks',
    { ...simpleProject, 'tsconfig.json': tsconfig({}, { target: 'es2025' }) },
    null,
    /does not know one of its settings/,
  ],
  [
    "a base in Plug'n'Play's archives",
    { ...simpleProject, 'tsconfig.json': { extends: 'preset' }, '.pnp.cjs': '' },
    null,
    /Plug'n'Play/,
  ],
  ['7.0', simpleProject, '7.0', /7\.0\.\d+ .*Upgrade to 7\.1/],
  [
    "Yarn Plug'n'Play",
    { ...declaring('^5.0.0'), '.pnp.cjs': 'throw new Error("ran");' },
    null,
    /Plug'n'Play.*yarn triple-slash-codemod/,
  ],
] as const)('%s stops the run with a next step', async (_, files, version, message) => {
  makeFolder(files, version);
  await expect(planMigration()).rejects.toThrow(message);
});

test('an unusable compiler is only a warning where its project loads no directive', async () => {
  makeFolder({
    ...simpleProject,
    'docs/tsconfig.json': tsconfig(),
    'docs/a.ts': '',
    'docs/node_modules/typescript': linkTo(compilerFolder('7.0')),
  });
  const plan = await planMigration();
  expect([outcomes(plan), plan.warnings]).toEqual([
    ['path-to-files'],
    [expect.stringContaining('docs/tsconfig.json')],
  ]);
});

test('a compiler before 3.8 gets no "import type"', async () => {
  makeFolder(
    {
      'package.json': { private: true, devDependencies: { typescript: '^2.9.2' } },
      'tsconfig.json': tsconfig({ include: ['src'] }),
      'env.d.ts': 'export {};\ndeclare global { var count: number }\n',
      'src/main.ts': `${toPath('../env.d.ts')}export const seen = count;\n`,
    },
    null,
  );
  expect(outcomes(await planMigration({ prefer: 'import' }))).toEqual(['path-to-files']);
});

test.each([
  [{}, 'changes-program'],
  [{ files: ['a.ts'] }, 'path-to-files'],
])('version 1, which has no "include", with the config %j gives %s', async (config, outcome) => {
  makeFolder(
    {
      'package.json': { private: true, devDependencies: { typescript: '1.8.10' } },
      'tsconfig.json': { compilerOptions: { outFile: 'all.js' }, ...config },
      'a.ts': `${toPath('b.ts')}var a = b;\n`,
      'b.ts': 'var b = 1;\n',
    },
    null,
  );
  expect(outcomes(await planMigration())).toEqual([outcome]);
});

test('an old compiler that emits declarations gets no "types" entry that it would hand on', async () => {
  makeFolder(
    {
      ...dependency('engine', 'ENGINE'),
      'package.json': { private: true, devDependencies: { typescript: '2.3.4' } },
      'tsconfig.json': tsconfig({ include: ['src'] }, { noEmit: false, declaration: true }),
      'src/all.d.ts': `${toPath('../node_modules/engine/index.d.ts')}declare const OWN: 1;\n`,
      'src/main.ts': 'var engine: typeof ENGINE;\n',
    },
    null,
  );
  const { changes } = await planMigration();
  expect(JSON.parse(changes.find(({ path }) => path.endsWith('tsconfig.json'))!.after!)).toMatchObject({
    compilerOptions: { types: [] },
    files: ['node_modules/engine/index.d.ts'],
  });
});

test('a copy of a loaded compiler keeps its own libs, and a patched one its own code', () => {
  const code = read(`${compilerFolder('5.9')}/lib/typescript.js`);
  const root = makeFolder(
    {
      'tsconfig.json': tsconfig({ files: ['a.ts'] }),
      'a.ts': 'IN_COPY; IN_PATCHED;\n',
      'copy/lib/typescript.js': code,
      'copy/lib/lib.es5.d.ts': 'declare var IN_COPY: 1;',
      'patched/lib/typescript.js': code.replace(`"Cannot find name '{0}'."`, `"Cannot see  name '{0}'."`),
      'patched/lib/lib.es5.d.ts': 'declare var IN_PATCHED: 1;',
    },
    null,
  );
  const errorsWith = (name: string) =>
    new ClassicCompiler(`${root}/${name}`)
      .check(`${root}/tsconfig.json`, new Map(), [`${root}/a.ts`])
      .map(({ message }) => message);
  expect(errorsWith('copy')).toEqual(["Cannot find name 'IN_PATCHED'."]);
  expect(errorsWith('patched')).toEqual(["Cannot see  name 'IN_COPY'."]);
  expect(loadClassic(`${root}/copy`).typescript).toBe(loadClassic(compilerFolder('5.9')).typescript);
});
