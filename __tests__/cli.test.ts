import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { makeFolder, readJson, REPOSITORY, tree } from './support/folder';
import { CLI, cli, spawnCli } from './support/migrate';
import { ENV, run } from './support/process';
import { simpleProject, toLib, toPath } from './support/samples';

const withKept = { ...simpleProject, 'next-env.d.ts': toLib('dom') };

test.each(fs.readdirSync(path.join(REPOSITORY, '__testfixtures__/projects')))(
  'the fixture %s migrates to its expected bytes',
  async (name) => {
    const fixture = path.join(REPOSITORY, '__testfixtures__/projects', name);
    fs.cpSync(path.join(fixture, 'input'), makeFolder({}), { recursive: true });
    expect((await cli('--write', '--verify', 'full')).status).toBe(0);
    expect(tree()).toEqual(tree(path.join(fixture, 'output')));
  },
);

test('off a terminal, no mode is a dry run: the patch on standard output and the summary on standard error', async () => {
  makeFolder(withKept);
  const before = tree();
  const { status, stdout, stderr } = spawnCli();
  expect(await cli('-d')).toMatchObject({ status, stdout, stderr });
  expect([status, tree()]).toEqual([0, before]);
  expect(stdout).toMatch(/^diff --git a\/src\/main\.ts/);
  expect(stderr).toMatch(
    /Would convert 1 directive in 1 file[^]*Proved with TypeScript 5\.9[^]*Kept 1 directive\n {2}generated \(1\)[^]*Nothing was written/,
  );
});

test('--check fails until --write has run, and --strict on what is kept', async () => {
  makeFolder(withKept);
  expect(await cli('--check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('src/main.ts:1  path="../types/flags.d.ts"  path-to-files'),
  });
  expect(await cli('-w')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Converted 1 directive[^]*Done: 2 files changed/),
  });
  const migrated = tree();
  expect([
    (await cli('--check')).status,
    (await cli('--write')).status,
    (await cli('--check', '--strict')).status,
    tree(),
  ]).toEqual([0, 0, 1, migrated]);
});

test('--strict passes a keep comment', async () => {
  makeFolder({ ...simpleProject, 'src/main.ts': `// triple-slash-keep\n${toPath('../types/flags.d.ts')}` });
  expect((await cli('--check', '--strict')).status).toBe(0);
});

test('a check with nothing to convert loads no compiler, parser or prompt', () => {
  makeFolder({
    'tsconfig.json': {},
    'next-env.d.ts': toLib('dom'),
    'list.cjs': 'process.on("exit", () => console.error(Object.keys(require.cache).join()));',
  });
  const { status, stderr } = run(CLI, ['--check'], {}, ['--require', './list.cjs']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('commander')]);
  expect(stderr).not.toMatch(/node_modules.(typescript|jscodeshift|recast|inquirer|proper-lockfile)/);
});

test('--help, --version and --list answer without a project', async () => {
  makeFolder({}, null);
  expect(await cli('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Exit codes') });
  expect(spawnCli('--version').stdout).toBe(`${readJson(path.join(REPOSITORY, 'package.json')).version}\n`);
  expect((await cli('--list')).stdout).toMatch(/^remove-redundant +on [^]*\nremove-dead +off /);
  expect(await cli('--check')).toMatchObject({ status: 0, stdout: 'No triple-slash directives found.\n' });
});

test.each([
  [['--wirte'], /unknown option '--wirte' \(Did you mean --write\?\)/],
  [['--check', '--write'], /cannot be used with/],
  [['-t', 'path-to-file'], /no transform "path-to-file"/],
  [['--verify', 'deep'], /structure, full/],
  [['nowhere'], /nowhere: no such folder/],
  [['tsconfig.json'], /is a file/],
  [['-p', 'gone.json'], /--project gone\.json: no such config/],
  [['--typescript', 'src'], /no TypeScript package there/],
])('%j is a usage error', async (args, message) => {
  makeFolder(simpleProject);
  expect(await cli(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('FORCE_COLOR colours the summary but never the patch, and NO_COLOR wins', () => {
  makeFolder(simpleProject);
  const isColoured = (env: object) =>
    Object.values((({ stdout, stderr }) => ({ stdout, stderr }))(run(CLI, [], env))).map((text) =>
      text.includes('\x1b['),
    );
  expect(isColoured({ CI: 'true' })).toEqual([false, false]);
  expect(isColoured({ FORCE_COLOR: '1' })).toEqual([false, true]);
  expect(isColoured({ FORCE_COLOR: '1', NO_COLOR: '1' })).toEqual([false, false]);
});

describe('a long report', () => {
  function start() {
    makeFolder({ 'next-env.d.ts': toLib('dom').repeat(5000) });
    const child = spawn(process.execPath, [CLI, '--check', '--reporter', 'json'], { env: ENV });
    return { child, closed: once(child, 'close'), errors: child.stderr.toArray() };
  }

  test('comes whole through a slow pipe', async () => {
    const { child, closed } = start();
    let text = '';
    for await (const chunk of child.stdout) text += await setTimeout(20, chunk);
    expect([JSON.parse(text).directives.length, (await closed)[0]]).toEqual([5000, 0]);
  });

  test('ends quietly at a closed pipe', async () => {
    const { child, closed, errors } = start();
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await closed)[0], (await errors).join('')]).toEqual([
      0,
      expect.not.stringMatching(/EPIPE|Error/),
    ]);
  });
});
