// The proof is handed wrong plans, and must reject each.
import fs from 'node:fs';
import { planMigration } from '../src';
import { Changes } from '../src/changes/changes';
import { Compilers } from '../src/compiler/select';
import { Inventory } from '../src/projects/inventory';
import { Programs } from '../src/projects/programs';
import { Programs } from '../src/projects/programs';
import { Prover } from '../src/proof/prover';
import { prepareReaders } from '../src/readers';
import { scan } from '../src/workspace/scan';
import { openWorkspace } from '../src/workspace/workspace';
import { type Files, makeFolder, read, type Version, VERSIONS } from './support/folder';
import { migrate, outcomes } from './support/migrate';
import {
  bundleConfig,
  dependency,
  simpleProject,
  toLib,
  toPath,
  toTypes,
  tsconfig,
  USES_FLAGS,
} from './support/samples';

async function verdictOn(
  files: Files,
  edits: Record<string, string | object | null>,
  version: Version,
  depth: 'structure' | 'full' = 'structure',
) {
  const root = makeFolder(files, version);
  const workspace = openWorkspace(root, []);
  const scanned = scan(workspace);
  await prepareReaders();
  const projects = new Inventory({
    changes: Changes.none(workspace, scanned),
    scanned,
    sites: scanned.flatMap((source) => source.directives.map((directive) => ({ source, directive }))),
    namedConfigs: [],
    compilers: new Compilers(workspace, undefined),
    programs: new Programs(false),
    step: async () => {},
  });
  await projects.loadAll();
  const changes = projects.changes.with(
    Object.entries(edits).map(([name, content]) => [
      `${root}/${name}`,
      content === null || typeof content === 'string' ? content : JSON.stringify(content),
    ]),
  );
  const prover = new Prover(projects, depth, async () => {});
  try {
    const [readings] = prover.affectedBy(changes);
    return (await prover.compare(readings, changes))?.difference.message ?? 'accepted';
  } finally {
    projects.compilers.close();
  }
}

const rightPlan = {
  'src/main.ts': USES_FLAGS,
  'tsconfig.json': tsconfig({ files: ['types/flags.d.ts'], include: ['src'] }),
};

describe.each(VERSIONS)('on %s', (version) => {
  test('a right plan is accepted, at both depths', async () => {
    expect(await verdictOn(simpleProject, rightPlan, version)).toBe('accepted');
    expect(await verdictOn(simpleProject, rightPlan, version, 'full')).toBe('accepted');
  });

  test('a lost file', async () => {
    expect(await verdictOn(simpleProject, { 'src/main.ts': USES_FLAGS }, version)).toBe(
      'types/flags.d.ts would no longer load',
    );
  });

  test('a lost lib', async () => {
    expect(
      await verdictOn({ 'tsconfig.json': tsconfig(), 'a.ts': toLib('es2015.core') }, { 'a.ts': '' }, version),
    ).toMatch(/lib\.es2015\.core\.d\.ts would no longer load/);
  });

  test('an extra file', async () => {
    expect(
      await verdictOn({ ...simpleProject, 'extra.ts': '' }, { 'tsconfig.json': tsconfig() }, version),
    ).toBe('extra.ts would load as well');
  });

  test('swapped overloads', async () => {
    const files = {
      'tsconfig.json': tsconfig(),
      'a.d.ts': toPath('b.d.ts') + 'declare namespace N { function f(): 1 }',
      'b.d.ts': 'declare namespace N { function f(): 2 }',
    };
    expect(await verdictOn(files, { 'a.d.ts': 'declare namespace N { function f(): 1 }' }, version)).toBe(
      'a.d.ts would load before b.d.ts, and both declare N.f, differently',
    );
  });

  test('a script turned module', async () => {
    const files = {
      ...dependency('host', 'HOST', 'module'),
      'tsconfig.json': tsconfig(),
      'a.ts': toTypes('host') + 'var a;\n',
    };
    expect(await verdictOn(files, { 'a.ts': 'import type {} from "host";\nvar a;\n' }, version)).toBe(
      'a.ts would turn from a script into a module',
    );
  });

  test.each([
    ['changed code', 'export const verbose = !DEBUG;\n'],
    ['an import that runs', `import "../types/flags";\n${USES_FLAGS}`],
    ['code hidden by an open comment', `export {}; /*\n${USES_FLAGS}`],
  ])('%s', async (_, text) => {
    expect(await verdictOn(simpleProject, { ...rightPlan, 'src/main.ts': text }, version)).toBe(
      'src/main.ts would have other code',
    );
  });

  test('a deleted file that is still named or imported', async () => {
    const files = {
      'tsconfig.json': tsconfig({ files: ['hub.d.ts', 'a.ts'] }),
      'hub.d.ts': toLib('es5'),
      'a.ts': 'var a;\n',
    };
    expect(await verdictOn(files, { 'hub.d.ts': null }, version)).toBe(
      'its config would name hub.d.ts, which does not load',
    );
    const importing = { ...files, 'tsconfig.json': tsconfig(), 'a.ts': 'import "./hub";\n' };
    expect(await verdictOn(importing, { 'hub.d.ts': null }, version)).toBe('a.ts would lose an import');
  });

  test('a new error or other output, by the full proof', async () => {
    const files = {
      'tsconfig.json': tsconfig(),
      'a.ts': '// @ts-nocheck\n' + toLib('es5') + 'export const a: string = 1, b = () => 2 ** 2;\n',
    };
    expect(
      await verdictOn(files, { 'a.ts': 'export const a: string = 1, b = () => 2 ** 2;\n' }, version, 'full'),
    ).toMatch(/new error in a\.ts \(TS2322/);
    expect(
      await verdictOn(files, { 'tsconfig.json': tsconfig({}, { target: 'es2015' }) }, version, 'full'),
    ).toBe('the emitted a.js would differ');
  });
});

test.each(['4.9', '5.9', '6.0'] as const)('a swapped bundle, on %s', async (version) => {
  const files = { 'tsconfig.json': bundleConfig(), 'a.ts': toPath('b.ts') + 'var a;\n', 'b.ts': 'var b;\n' };
  expect(await verdictOn(files, { 'a.ts': 'var a;\n' }, version)).toBe(
    'a.ts would load before b.ts, and both go into one bundle',
  );
});

test('a failing plan is narrowed to the directive at fault', async () => {
  // Listing shadow.ts makes "include" pass over shadow.d.ts, which the planner's model doesn't foresee.
  const files: Files = {
    'tsconfig.json': tsconfig({ include: ['src', 'lib/*.d.ts'] }),
    'lib/shadow.ts': 'var shadow;\n',
    'lib/shadow.d.ts': 'type Shadow = 1;\n',
  };
  for (let index = 0; index < 40; index++) {
    files[`types/t${index}.d.ts`] = `type T${index} = 1;\n`;
    files[`src/s${index}.ts`] =
      toPath(index === 27 ? '../lib/shadow.ts' : `../types/t${index}.d.ts`) + 'export {};\n';
  }
  const plan = await migrate(files);
  expect(plan.directives.filter(({ reason }) => reason)).toMatchObject([
    {
      value: '../lib/shadow.ts',
      reason: 'changes-program',
      message: expect.stringContaining('lib/shadow.d.ts would no longer load'),
    },
  ]);
  expect(outcomes(plan).filter((outcome) => outcome === 'path-to-files')).toHaveLength(39);
});

test('planning writes nothing', async () => {
  makeFolder(simpleProject);
  await planMigration({ verify: 'full' });
  expect(fs.readdirSync('.').sort()).toEqual(['node_modules', 'src', 'tsconfig.json', 'types']);
  expect(read('src/main.ts')).toBe(simpleProject['src/main.ts']);
});
