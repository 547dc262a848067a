import { spawnSync } from 'node:child_process';
import { groupBy, memoize } from '../collections';
import { MigrationError } from '../errors';
import { dirname, shown } from '../paths';
import { gitRoot } from '../workspace/packages';

const MOST_NAMED = 5;

/** Tracked files that differ from the last commit. Where git is missing or fails, none are known. */
function editedFiles(root: string): Set<string> {
  // A repository's own settings can name a program for `git status` to start, which is not wanted here.
  const command = [
    '--no-optional-locks',
    '-c',
    'core.fsmonitor=false',
    'status',
    '--porcelain',
    '-z',
    '--no-renames',
    '--untracked-files=no',
    '--ignore-submodules',
  ];
  const { status, stdout } = spawnSync('git', command, { cwd: root, encoding: 'utf8', maxBuffer: Infinity });
  return new Set(status === 0 ? stdout.split('\0').map((line) => `${root}/${line.slice(3)}`) : []);
}

/** A sentence that names those of the files that have uncommitted edits, if any do. */
export function describeUncommitted(files: string[]): string | undefined {
  const rootOf = memoize(gitRoot);
  const dirty = [...groupBy(files, (file) => rootOf(dirname(file)))].flatMap(([root, inRepository]) => {
    const edited = root === undefined ? undefined : editedFiles(root);
    return inRepository.filter((file) => edited?.has(file));
  });
  if (!dirty.length) return undefined;
  const more = dirty.length > MOST_NAMED ? ` and ${dirty.length - MOST_NAMED} more` : '';
  return `${dirty.slice(0, MOST_NAMED).map(shown).join(', ')}${more} ${dirty.length > 1 ? 'have' : 'has'} uncommitted changes.`;
}

/** Keeps a migration apart from the user's own work in progress, so that git can undo either. */
export function assertCommitted(files: string[]): void {
  const dirty = describeUncommitted(files);
  if (dirty)
    throw new MigrationError(`${dirty} Commit or stash them, or pass --allow-dirty. Nothing was changed.`);
}
