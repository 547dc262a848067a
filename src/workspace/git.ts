import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { dirname } from '../paths';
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

/** The files that are committed although an ignore rule matches them. None where git cannot tell. */
export function committedThoughIgnored(root: string): string[] {
  if (gitRoot(root) !== root) return [];
  const { status, stdout } = runGit(root, ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard']);
  return status === 0
    ? stdout
        .split('\0')
        .filter(Boolean)
        .map((file) => `${root}/${file}`)
    : [];
}
