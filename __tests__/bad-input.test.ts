import fs from 'node:fs';
import path from 'node:path';
import { planMigration } from '../src';
import { MAX_EXTENDS_DEPTH, MAX_FILE_BYTES, MAX_JSON_DEPTH } from '../src/limits';
import { pathsOn } from '../src/paths';
import { caseCorrector } from '../src/workspace/letter-case';
import { type Files, makeFolder, onPosix, tree } from './support/folder';
import { CLI, cli, outcomes } from './support/migrate';
import { run } from './support/process';
import { simpleProject, toPath, tsconfig } from './support/samples';

const chain = (length: number, entry: (index: number) => [string, Files[string]]) =>
  Object.fromEntries(Array.from({ length }, (_, index) => entry(index)));

async function expectRefusal(message: RegExp, result?: Awaited<ReturnType<typeof cli>>) {
  result ??= await cli('--write');
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).toMatch(/^Error: [^\n]+\n$/);
}

test.each([
  ['broken JSON', { 'tsconfig.json': '{\n  "include": ["src"\n' }, /tsconfig\.json:3: not valid JSON/],
  [
    'a config that is no object',
    { 'tsconfig.json': '[]' },
    /tsconfig\.json: a config must hold one JSON object/,
  ],
  [
    'a list that is none',
    { 'tsconfig.json': { files: 'src/main.ts' } },
    /tsconfig\.json: "files" must be a list/,
  ],
  [
    'a missing base',
    { 'tsconfig.json': { extends: './gone' } },
    /tsconfig\.json: extends "\.\/gone", which was not found/,
  ],
  [
    'a base in a missing package',
    { 'tsconfig.json': { extends: '@scope/preset' } },
    /not found\. Install the dependencies/,
  ],
  [
    'a broken base',
    { 'tsconfig.json': { extends: './base' }, 'base.json': '{,}' },
    /base\.json:1: not valid JSON/,
  ],
  [
    'a circle of bases',
    { 'tsconfig.json': { extends: './a' }, 'a.json': { extends: './tsconfig' } },
    /circular: tsconfig\.json -> a\.json -> tsconfig\.json/,
  ],
  [
    'a broken config elsewhere that reaches for the sources',
    { 'tools/tsconfig.json': '{ "include": ["../src"' },
    /tools\/tsconfig\.json:1/,
  ],
  [
    'deep JSON',
    { 'tsconfig.json': `{"a":${'['.repeat(100_000)}` },
    new RegExp(`limit of ${MAX_JSON_DEPTH} levels`),
  ],
  [
    'too many bases',
    {
      'tsconfig.json': { extends: './0' },
      ...chain(MAX_EXTENDS_DEPTH + 1, (at) => [`${at}.json`, { extends: `./${at + 1}` }]),
    },
    /limit of 100 configs/,
  ],
  [
    'a reference chain too deep for the compiler',
    {
      'tsconfig.json': tsconfig({ files: ['0.ts'] }),
      ...chain(5000, (at) => [`${at}.ts`, toPath(`${at + 1}.ts`)]),
    },
    /tsconfig\.json: TypeScript 5\.9\.\d+ cannot load it: .*too deep/,
  ],
])('%s gives one message and writes nothing', async (_, files, message) => {
  makeFolder({ ...simpleProject, ...files });
  const before = tree();
  await expectRefusal(message);
  expect(tree()).toEqual(before);
});

test('a file past the size limit is refused, unless it is ignored', async () => {
  makeFolder({ ...simpleProject, 'huge.js': 'var a;\n'.repeat(1000) });
  fs.truncateSync('huge.js', MAX_FILE_BYTES + 1);
  await expectRefusal(/huge\.js: .*limit of 64 MiB.*--ignore/);
  expect((await cli('--write', '--ignore', 'huge.js')).status).toBe(0);
});

onPosix('an unreadable file is named', async () => {
  const root = makeFolder(simpleProject);
  fs.chmodSync(root, 0o755);
  fs.chmodSync('src/main.ts', 0o000);
  const asNobody = ['--require', path.join(__dirname, 'support/as-nobody.cjs')];
  await expectRefusal(
    /src\/main\.ts: cannot be read: permission denied/,
    run(CLI, ['--check'], {}, asNobody),
  );
});

test('a broken config with no bearing on a directive is only a warning', async () => {
  makeFolder({ ...simpleProject, 'test/fixtures/bad/tsconfig.json': '{ nope' });
  const plan = await planMigration();
  expect([outcomes(plan), plan.warnings]).toEqual([
    ['path-to-files'],
    [expect.stringContaining('test/fixtures/bad/tsconfig.json:1')],
  ]);
});

test.each(['5.9', '7.1'] as const)('a video named .ts is skipped, on %s', async (version) => {
  const packet = Buffer.concat([Buffer.from([0x47, 0x40, 0, 0x10]), Buffer.from(`\n${toPath('x.ts')}`)], 188);
  makeFolder({ ...simpleProject, 'src/clip.ts': Buffer.concat(Array(2000).fill(packet)) }, version);
  expect(outcomes(await planMigration())).toEqual(['path-to-files']);
});

test('Windows paths get forward slashes, and compare without case', () => {
  const { resolve, relative, contains, ancestors } = pathsOn(path.win32);
  expect(resolve('C:\\Repo\\src', '..\\types\\a.d.ts')).toBe('C:/Repo/types/a.d.ts');
  expect(relative('c:/repo/src', 'C:/Repo/types/a.d.ts')).toBe('../types/a.d.ts');
  expect(
    ['c:/REPO/a.ts', 'C:/Repo2/a.ts', 'D:/Repo/a.ts', 'C:/Repo/..a.ts'].map((file) =>
      contains('C:/Repo', file),
    ),
  ).toEqual([true, false, false, true]);
  expect(ancestors('C:/Repo/src')).toEqual(['C:/Repo/src', 'C:/Repo', 'C:/']);
  expect(ancestors('//server/share/repo')).toEqual(['//server/share/repo', '//server/share/']);
});

test('a path gets the letter case that the disk has', () => {
  const root = makeFolder({ 'Types/Flags.d.ts': '' });
  expect([`${root}/TYPES/flags.D.TS`, `${root}/types/absent.ts`].map(caseCorrector())).toEqual([
    `${root}/Types/Flags.d.ts`,
    `${root}/Types/absent.ts`,
  ]);
});

test('a directive in other letter case converts exactly where the file system finds its target', async () => {
  makeFolder({ ...simpleProject, 'src/main.ts': toPath('../TYPES/Flags.d.ts') + 'export {};\n' });
  const { directives } = await planMigration();
  expect(directives[0].message).toContain(
    fs.existsSync('TYPES') ? '"types/flags.d.ts" joins "files"' : 'on disk is types/flags.d.ts',
  );
});

test.each([
  '{ "private": true, "scripts": { "build": "tsc src/main.ts", }, }',
  '// The shop\n{ "private": true, "scripts": { "build": "tsc src/main.ts" } }',
])('the scripts of a package.json that is no strict JSON still count: %s', async (manifest) => {
  makeFolder({ ...simpleProject, 'package.json': manifest });
  expect((await planMigration()).directives.map(({ reason }) => reason)).toEqual(['used-without-config']);
});
