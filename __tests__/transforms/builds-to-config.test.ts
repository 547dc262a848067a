import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { applyPlan, planMigration } from '../../src';
import {
  type Files,
  makeFolder,
  onPosix,
  read,
  readJson,
  tree,
  type Version,
  VERSIONS,
} from '../support/folder';
import { outcomes } from '../support/migrate';
import { ENV } from '../support/process';
import { tscCommand } from '../support/tsc';

const CLASSES = {
  'src/kettle.ts': '/// <reference path="vessel.ts" />\nclass Kettle extends Vessel {}\n',
  'src/vessel.ts': 'class Vessel {}\n',
};
const scripts = (all: object) => ({ 'package.json': { private: true, scripts: all } });
const SELECTED = { transforms: ['default', 'builds-to-config'] };

async function finish(files: Files, version: Version | null = '5.9') {
  makeFolder({ ...CLASSES, ...files }, version);
  const plan = await planMigration(SELECTED);
  await applyPlan(plan);
  expect((await planMigration(SELECTED)).changes).toEqual([]);
  return plan;
}

/** Runs build.sh with the real compiler, and gives what it wrote, without the directives. */
function built(version: Version) {
  const tsc = `tsc() { ${tscCommand(version)} "$@"; }`;
  fs.rmSync('dist', { recursive: true, force: true });
  execFileSync('bash', ['-ec', `${tsc}; . ./build.sh`], { env: ENV });
  return Object.entries(tree('dist')).map(([name, text]) => [name, text.replace(/^\/\/\/ <.*\n/gm, '')]);
}

async function expectSameBuild(files: Files, version: Version = '5.9') {
  makeFolder({ ...CLASSES, ...files, '.gitignore': 'dist\n' }, version);
  const before = built(version);
  const plan = await planMigration(SELECTED);
  await applyPlan(plan);
  expect(plan.directives.filter(({ outcome }) => outcome === 'kept')).toEqual([]);
  expect(built(version)).toEqual(before);
}

const FAST = '--lib es5 --skipLibCheck';

test('a line that names every file gets a config too, which is named after its script', async () => {
  const plan = await finish({
    'tools/a.ts': '/// <reference path="b.ts" />\n',
    'tools/b.ts': 'var b;\n',
    'package.json': JSON.stringify(
      { scripts: { lint: 'tsc --noEmit src/*.ts', tools: 'tsc --noEmit tools/*.ts' } },
      null,
      2,
    ),
  });
  expect(outcomes(plan)).toEqual(['remove-redundant', 'remove-redundant']);
  expect(readJson('package.json').scripts.lint).toBe('tsc --noEmit -p tsconfig.lint.json');
});

describe('the real compiler writes the same', () => {
  onPosix.each(VERSIONS)('into an output folder, on %s', (version) =>
    expectSameBuild({ 'build.sh': `tsc src/kettle.ts ${FAST} --outDir dist --strict\n` }, version),
  );

  onPosix('for two bundles that share a file', async () => {
    await expectSameBuild({
      'src/jug.ts': '/// <reference path="kettle.ts" />\nclass Jug extends Kettle {}\n',
      'build.sh': `tsc ${FAST} src/kettle.ts --outFile dist/app.js\ntsc ${FAST} src/jug.ts --outFile dist/jug.js\n`,
    });
    expect(readJson('tsconfig.json')).toEqual({
      files: [],
      references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.jug.json' }],
    });
  });

  onPosix('for a glob that is joined, which still takes in new files', async () => {
    await expectSameBuild({
      'src/a/first.ts': 'var first;\n',
      'src/zed.ts': 'var zed;\n',
      'build.sh': `tsc ${FAST} src/a/*.ts src/{kettle,zed}.ts src/*.ts --outFile dist/app.js\n`,
    });
    expect(readJson('tsconfig.json').include).toEqual(['src/a/*.ts', 'src/*.ts']);
  });

  onPosix('in a folder whose name a shell would read', async () => {
    await expectSameBuild({
      'tsconfig.json': { include: ['src'] },
      'src/kettle.ts': '',
      "it's $HOME/a b.ts": '/// <reference path="c.ts" />\nvar a = c;\n',
      "it's $HOME/c.ts": 'var c = 1;\n',
      'build.sh': `tsc ${FAST} "it's \\$HOME/a b.ts" --outFile dist/app.js\n`,
    });
    expect(readJson("it's $HOME/tsconfig.json").files).toEqual(['c.ts', 'a b.ts']);
  });
});

test.each([
  [
    'build.sh',
    '# Builds it\nOUT=dist/app.js\nmkdir -p dist && tsc --removeComments \\\n  src/kettle.ts --outFile "$OUT" # done\n',
    '# Builds it\nOUT=dist/app.js\nmkdir -p dist && tsc --removeComments \\\n  -p . --outFile "$OUT" # done\n',
  ],
  [
    'Makefile',
    'FLAGS = --target es5\ndist/app.js: src/kettle.ts\n\t@tsc $(FLAGS) $< --outFile $@\n',
    'FLAGS = --target es5\ndist/app.js: src/kettle.ts\n\t@tsc $(FLAGS) -p . --outFile $@\n',
  ],
  [
    'build.cmd',
    '@echo off\r\ncall tsc src\\kettle.ts ^\r\n  --sourceMap --outFile dist\\app.js\r\n',
    '@echo off\r\ncall tsc -p . ^\r\n  --sourceMap\r\n',
  ],
  [
    'build.ps1',
    '\ufeff& tsc -t es5 .\\src\\kettle.ts --outFile dist/app.js # one file\r\n',
    '\ufeff& tsc -p . # one file\r\n',
  ],
  [
    '.github/workflows/ci.yml',
    'jobs:\n  build:\n    steps:\n      - run: npx tsc src/kettle.ts --noEmit\n',
    'jobs:\n  build:\n    steps:\n      - run: npx tsc -p . --noEmit\n',
  ],
  [
    'build.js',
    "require('child_process').spawnSync('tsc', ['src/kettle.ts', '--outDir', 'dist', '--strict']);\n",
    "require('child_process').spawnSync('tsc', ['-p', '.', '--strict']);\n",
  ],
])('changes the fewest words of %s', async (name, before, after) => {
  expect(outcomes(await finish({ [name]: before }))).toEqual(['path-to-files']);
  expect(read(name)).toBe(after);
});

test('lines with the same files share a config, and keep the outputs that differ', async () => {
  await finish(
    scripts({
      build: 'tsc -t es2017 src/kettle.ts --outFile dist/app.js',
      watch: 'tsc -w -t es2017 src/kettle.ts --outFile dist/app.js',
      dev: 'npm run build -- --sourceMap',
      check: 'tsc -t es2017 src/kettle.ts --noEmit',
    }),
  );
  expect(readJson('package.json').scripts).toEqual({
    build: 'tsc -p . --outFile dist/app.js',
    watch: 'tsc -w -p . --outFile dist/app.js',
    dev: 'npm run build -- --sourceMap',
    check: 'tsc -p . --noEmit',
  });
  expect(readJson('tsconfig.json')).toEqual({
    compilerOptions: { target: 'es2017' },
    files: ['src/vessel.ts', 'src/kettle.ts'],
  });
});

test('reuses a config that loads the same', async () => {
  const plan = await finish({
    ...scripts({ build: 'tsc --target ES6 src/kettle.ts --outFile dist/app.js' }),
    'tsconfig.json': { compilerOptions: { target: 'es2015' }, files: ['src/kettle.ts'] },
  });
  expect(plan.changes.map(({ action }) => action)).toEqual(['edit', 'edit', 'edit']);
  expect(readJson('package.json').scripts.build).toBe('tsc -p . --outFile dist/app.js');
});

test('does not reuse one with an option that the line lacks', async () => {
  await finish({
    ...scripts({ build: 'tsc src/kettle.ts --outFile dist/app.js' }),
    'tsconfig.json': { compilerOptions: { removeComments: true }, files: ['src/kettle.ts'] },
  });
  expect(readJson('package.json').scripts.build).toBe('tsc -p tsconfig.app.json');
});

test('leaves a build alone that keeps no directive', async () => {
  const plan = await finish({
    ...scripts({ build: 'tsc src/vessel.ts', check: 'tsc' }),
    'tsconfig.json': { include: ['src'] },
  });
  expect([outcomes(plan), plan.furtherEdits]).toEqual([['remove-redundant'], []]);
});

test('gives the reason that an edit of the build would leave', async () => {
  const plan = await finish(scripts({ build: 'tsc src/kettle.ts --declaration --outDir dist' }), '4.9');
  expect([plan.changes, outcomes(plan)]).toEqual([[], ['preserve']]);
});

test.each<[string, Files, Version | null, string]>([
  [
    'a variable holds both files and flags',
    { 'build.sh': 'ARGS="src/kettle.ts --strict"\ntsc $ARGS\n' },
    '5.9',
    'build.sh:2 is left alone, since `src/kettle.ts` comes from a variable that also holds words that must stay.',
  ],
  [
    'the compiler is too old',
    {
      'package.json': { private: true, devDependencies: { typescript: '1.4.1' } },
      'build.sh': 'tsc src/kettle.ts --out app.js\n',
    },
    null,
    'reads no config.',
  ],
  [
    'another script adds a file to the line',
    scripts({ build: 'tsc src/kettle.ts', all: 'npm run build -- src/vessel.ts' }),
    '5.9',
    'would not work as it does.',
  ],
  [
    'TypeScript 6 would refuse another line beside the new config',
    { 'other.ts': '', 'build.sh': 'tsc src/kettle.ts\ntsc other.ts\n' },
    '6.0',
    'build.sh:1 is left alone, since afterwards tsc (build.sh:2) would not work as it does.',
  ],
])('names the cause and changes nothing where %s', async (_, files, version, warning) => {
  const plan = await finish(files, version);
  expect([plan.changes, outcomes(plan)]).toEqual([[], ['used-without-config']]);
  expect(plan.warnings).toContainEqual(expect.stringContaining(warning));
});

onPosix('a build file keeps its run bit and its encoding', async () => {
  makeFolder({ ...CLASSES, 'build.sh': Buffer.from('#!/bin/sh\n# caf\xe9\ntsc src/kettle.ts\n', 'latin1') });
  fs.chmodSync('build.sh', 0o755);
  await applyPlan(await planMigration({ finish: true }));
  expect([tree()['build.sh'], fs.statSync('build.sh').mode & 0o777]).toEqual([
    '#!/bin/sh\n# caf\xe9\ntsc -p .\n',
    0o755,
  ]);
});
