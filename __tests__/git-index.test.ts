import fs from 'node:fs';
import { pathsInIndex } from '../src/workspace/git-index';
import { commitAll, git, lay, makeFolder, readJson } from './support/folder';
import { cliWith } from './support/migrate';
import { FLAGS, toPath, tsconfig, USES_FLAGS } from './support/samples';

// Names of every length modulo eight, and one so long that version 4 needs two bytes to drop it.
const NAMES = [
  ...Array.from({ length: 8 }, (_, at) => `src/${'a'.repeat(at + 1)}`),
  `src/${'l'.repeat(140)}`,
  'src/größe.ts',
  'z',
];

function repositoryWith(...initFlags: string[]) {
  const root = makeFolder(Object.fromEntries(NAMES.map((name) => [name, name])), null);
  git('init', '-q', ...initFlags);
  git('add', '-A');
  git('commit', '-qm', 'Start');
  return root;
}

describe.each(['sha1', 'sha256'])('with %s', (format) => {
  test.each([
    [2, 'update-index --index-version 2'],
    [3, 'update-index --skip-worktree src/aa'],
    [4, 'update-index --index-version 4'],
    [2, 'update-index --split-index'],
  ])('reads version %i after git %s', (version, command) => {
    const root = repositoryWith(`--object-format=${format}`);
    git(...command.split(' '));
    lay(root, { added: '', z: 'changed' });
    git('add', 'added', 'z');
    expect(fs.readFileSync('.git/index').readUInt32BE(4)).toBe(version);
    expect(new Set(pathsInIndex(root))).toEqual(new Set([...NAMES, 'added']));
  });

  test("reads a linked worktree's own index", () => {
    const root = repositoryWith(`--object-format=${format}`);
    git('worktree', 'add', '-q', 'w');
    git('-C', 'w', 'rm', '-qr', 'src');
    expect(pathsInIndex(`${root}/w`)).toEqual(['z']);
  });
});

test('a new repository tracks nothing', () => {
  const root = makeFolder({}, null);
  git('init', '-q');
  expect(pathsInIndex(root)).toEqual([]);
});

test('an index that is cut off anywhere among its entries is refused', () => {
  const root = repositoryWith();
  const whole = fs.readFileSync('.git/index');
  for (let length = 0; length < whole.indexOf('TREE'); length += 7) {
    fs.writeFileSync('.git/index', whole.subarray(0, length));
    expect(() => pathsInIndex(root)).toThrow(/damaged|not known/);
  }
});

describe('without git on the PATH', () => {
  const migrateWithoutGit = () =>
    cliWith({ PATH: process.cwd(), Path: process.cwd() }, '--write', '--reporter', 'json');

  beforeEach(() => {
    makeFolder({
      '.gitignore': 'node_modules\nbuild\n',
      'tsconfig.json': tsconfig({ include: ['src'] }),
      'src/flags.d.ts': FLAGS,
      'src/a.ts': toPath('flags.d.ts') + USES_FLAGS,
      'build/tsconfig.json': tsconfig({ files: ['../src/a.ts'] }),
    });
    commitAll();
    git('add', '-f', 'build');
  });

  test('a committed config that .gitignore matches gets its entry', async () => {
    expect(await migrateWithoutGit()).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining('index'),
    });
    expect(readJson('build/tsconfig.json').files).toContain('../src/flags.d.ts');
  });

  test('an index that cannot be read gets a warning', async () => {
    fs.writeFileSync('.git/index', 'something else');
    expect((await migrateWithoutGit()).stderr).toContain(
      '.git: git did not answer, and its index cannot be read: its format is not known.',
    );
  });
});
