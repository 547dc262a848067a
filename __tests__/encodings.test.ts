// Files as people save them give the same result as clean ones, by --write and by the patch alike.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { commitAll, type Files, git, makeFolder, onPosix, tree } from './support/folder';
import { cli, migrate } from './support/migrate';
import { FLAGS, simpleProject, toPath, USES_FLAGS } from './support/samples';

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
const SAVED_AS: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 LE': utf16,
  'UTF-16 BE': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'Windows-1252 behind a UTF-8 mark': (text) => Buffer.from(`\xef\xbb\xbf${text}`, 'latin1'),
  'lone CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'mixed line ends': (text) => Buffer.from(text.replace('\n', '\r\n')),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
};

const source = (header: string) => `// Søren\n${header}${USES_FLAGS}`;
const config = (files: string) =>
  `{\n\t// größer\n\t"compilerOptions": { "lib": ["es5"], "types": [], "skipLibCheck": true },\n${files}\t"include": ["my src"],\n}\n`;

const projectSavedAs = (save: (text: string) => Buffer): Files => ({
  'tsconfig.json': save(config('')),
  'types/flags.d.ts': FLAGS,
  'my src/hub 名.d.ts': save(toPath('../types/flags.d.ts')),
  'my src/naïve.ts': save(source(toPath('../types/flags.d.ts'))),
});

async function expectPatchToMatchWrite(folder = '.') {
  const root = process.cwd();
  process.chdir(folder);
  const { stdout: patch } = await cli('--dry-run');
  expect(
    spawnSync('git', ['-c', 'core.autocrlf=false', 'apply', '--whitespace=nowarn'], {
      input: patch,
      cwd: process.cwd(),
      encoding: 'utf8',
    }),
  ).toMatchObject({ status: 0, stderr: '' });
  const patched = tree(root);
  expect(git('status', '--porcelain')).not.toBe('');
  git('checkout', '.');
  git('clean', '-fd');
  expect((await cli('--write')).status).toBe(0);
  expect(patched).toEqual(tree(root));
  return patch;
}

describe.each(Object.entries(SAVED_AS))('%s', (_, save) => {
  test.each(['5.9', '7.1'] as const)('keeps every other byte, on %s', async (version) => {
    await migrate(projectSavedAs(save), version, { drops: /hub/ });
    expect(tree()).toEqual({
      'tsconfig.json': save(config('\t"files": ["types/flags.d.ts"],\n')).toString('latin1'),
      'types/flags.d.ts': FLAGS,
      'my src/naïve.ts': save(source('')).toString('latin1'),
    });
  });

  test('gives a patch with the same bytes as the write', async () => {
    makeFolder(projectSavedAs(save));
    commitAll();
    await expectPatchToMatchWrite();
  });
});

test('a path with non-ASCII letters reaches a config in a code page in the form that the compiler reads', async () => {
  const plan = await migrate({
    'tsconfig.json': Buffer.from(config(''), 'latin1'),
    'tÿpes/名.d.ts': FLAGS,
    'my src/a.ts': toPath('../tÿpes/名.d.ts') + USES_FLAGS,
  });
  expect(plan.directives[0].outcome).toBe('converted');
  expect(fs.readFileSync('tsconfig.json').includes('"tÿpes/名.d.ts"')).toBe(true);
});

test('the patch applies from a folder inside the repository', async () => {
  makeFolder(
    Object.fromEntries(Object.entries(simpleProject).map(([name, content]) => [`app/${name}`, content])),
  );
  commitAll();
  expect(await expectPatchToMatchWrite('app')).toContain('diff --git a/app/src/main.ts');
});

onPosix('the patch carries odd names and active text without showing either', async () => {
  const main = simpleProject['src/main.ts'];
  makeFolder({
    ...simpleProject,
    'src/a\n::error::"\x1b[2J.ts': main,
    'src/b.ts': `${main}/*\n::error::x ##[error] \x1b[2J */\n`,
    'src/hub.d.ts': toPath('main.ts'),
  });
  fs.chmodSync('src/hub.d.ts', 0o755);
  commitAll();
  const patch = await expectPatchToMatchWrite();
  expect(patch).not.toMatch(/^\s*::|##\[/m);
  expect(patch).not.toContain('\x1b');
});
