import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { causeOf } from '../errors';
import { dirname, isFile, realPath, shown } from '../paths';
import { pathsInIndex } from './git-index';
import { gitRoot } from './packages';

/** Asks git something in a folder. The result has an `error` where git is not installed. */
export function runGit(
  folder: string,
  command: string[],
  { input, env }: { input?: Buffer; env?: Record<string, string> } = {},
): SpawnSyncReturns<string> {
  // A repository can name a program for git to start, or on Windows hold a git.exe. Neither is wanted.
  return spawnSync('git', ['-C', folder, '--no-optional-locks', '-c', 'core.fsmonitor=false', ...command], {
    cwd: dirname(process.execPath),
    env: { ...process.env, LC_ALL: 'C', ...env },
    input,
    maxBuffer: Infinity,
    encoding: 'utf8',
  });
}

/** The index may spell a name in another case or Unicode form than the disk does. Links are left out. */
function asOnDisk(file: string): string[] {
  const real = realPath(file);
  return real.normalize().toLowerCase() === file.normalize().toLowerCase() ? [real] : [];
}

/** The files that are committed although an ignore rule matches them. Without git, all that are committed. */
export function committedThoughIgnored(root: string, warnings: string[]): string[] {
  if (gitRoot(root) !== root) return [];
  const inRoot = (paths: string[]): string[] => paths.filter(Boolean).map((path) => `${root}/${path}`);
  const { status, stdout } = runGit(root, ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard']);
  if (status === 0) return inRoot(stdout.split('\0'));
  try {
    return inRoot(pathsInIndex(root)).filter(isFile).flatMap(asOnDisk);
  } catch (error) {
    warnings.push(
      `${shown(`${root}/.git`)}: git did not answer, and its index cannot be read: ${causeOf(error)}. ` +
        'A config or build file that is committed although .gitignore matches it was not seen. Name such a config with --project.',
    );
    return [];
  }
}
