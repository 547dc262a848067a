import { memoize } from '../collections';
import { contains, realPath, relative, resolve } from '../paths';
import type { Plan, PlannedDirective } from '../plan/plan';
import { gitRoot } from '../workspace/packages';

/** What a reporter is told. */
export interface Run {
  plan: Plan;
  /** `write` only once the write has succeeded. */
  mode: 'dry-run' | 'check' | 'write';
  strict: boolean;
  /** This tool's version. */
  version: string;
  /** The user's commands that passed before the write and after it. */
  verifiedWith?: string[];
}

/** Whether `--check` fails on the directive. */
export function failsCheck({ outcome, reason }: PlannedDirective, strict: boolean): boolean {
  return outcome === 'converted' || (strict && reason !== 'keep-comment');
}

/** How loudly a CI reporter should mark the directive; `undefined` for one that has just been converted. */
export function severityOf(
  directive: PlannedDirective,
  { mode, strict }: Run,
): 'error' | 'warning' | 'note' | undefined {
  if (mode === 'write' && directive.outcome === 'converted') return undefined;
  if (!failsCheck(directive, strict)) return 'note';
  return mode === 'check' ? 'error' : 'warning';
}

export function describeDirective({ kind, value }: PlannedDirective): string {
  return `${kind}="${value}"`;
}

/** Gives paths from the working folder. */
export function pathNamer(): (path: string) => string {
  const cwd = realPath(resolve('.'));
  return memoize((path) => relative(cwd, path));
}

/** `git apply` reads paths from the top of the repository, or outside one from the folder it runs in. */
export function patchRoot({ target }: Plan): string {
  const cwd = realPath(resolve('.'));
  const root = gitRoot(cwd) ?? cwd;
  return contains(root, target) ? root : (gitRoot(target) ?? target);
}
