import { groupBy, memoize } from '../collections';
import { MigrationError } from '../errors';
import { dirname, listed, shown } from '../paths';
import { runGit } from '../workspace/git';
import { gitRoot } from '../workspace/packages';

/** Tracked files that differ from the last commit, in composed Unicode as git on macOS gives them. */
function editedFiles(root: string): Set<string> {
  const command = [
    'status',
    '--porcelain',
    '-z',
    '--no-renames',
    '--untracked-files=no',
    '--ignore-submodules',
  ];
  const { status, stdout, stderr, error } = runGit(root, command);
  if (error || stderr.includes('not a git repository')) return new Set();
  if (status !== 0) {
    throw new MigrationError(
      `${shown(root)}: git cannot tell which files have uncommitted changes (${stderr.split('\n')[0]}). Fix that, or pass --allow-dirty.`,
    );
  }
  return new Set(stdout.split('\0').map((line) => `${root}/${line.slice(3)}`.normalize()));
}

/** A sentence that names those of the files that have uncommitted edits, if any do. */
export function describeUncommitted(files: string[]): string | undefined {
  const rootOf = memoize(gitRoot);
  const dirty = [...groupBy(files, (file) => rootOf(dirname(file)))].flatMap(([root, inRepository]) => {
    const edited = root === undefined ? undefined : editedFiles(root);
    return inRepository.filter((file) => edited?.has(file.normalize()));
  });
  if (!dirty.length) return undefined;
  return `${listed(dirty)} ${dirty.length > 1 ? 'have' : 'has'} uncommitted changes.`;
}

/** Keeps a migration apart from the user's own work in progress, so that git can undo either. */
export function assertCommitted(files: string[]): void {
  const dirty = describeUncommitted(files);
  if (dirty) {
    throw new MigrationError(`${dirty} Commit or stash them, or pass --allow-dirty. Nothing was changed.`);
  }
}
