import type { Change } from '../edits/change';
import { patchFor } from '../edits/patch';
import { relative, shown } from '../paths';
import type { Plan } from '../plan/plan';
import { runGit } from '../workspace/git';
import { diffForReading } from './diff';
import { patchRoot } from './run';
import { type Colors, printable } from './text';

/** One file's part of the patch, with paths from `root`. */
export function patchOf(change: Change, root: string): string {
  return patchFor(change, root, (input) => {
    const command = ['hash-object', '--stdin', `--path=${relative(root, change.path)}`];
    // `git apply` converts whatever the index holds, so git is given one that does not exist.
    const env = { GIT_INDEX_FILE: `${root}/.triple-slash-codemod-no-index` };
    const { status, stdout } = runGit(root, command, { input, env });
    return status === 0 ? stdout.trim() : undefined;
  });
}

/** The exact patch, for `git apply`. */
export function patchReport(plan: Plan): string {
  const root = patchRoot(plan);
  return plan.changes.map((change) => patchOf(change, root)).join('');
}

/** The same changes, for reading at a terminal. */
export function readablePatch({ changes }: Plan, colors: Colors): string {
  return changes
    .map(
      (change) =>
        [
          colors.bold(`${change.action} ${printable(shown(change.path))}`),
          ...diffForReading(change, colors),
        ].join('\n') + '\n\n',
    )
    .join('');
}
