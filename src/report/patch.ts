import { patchFor } from '../edits/patch';
import { shown } from '../paths';
import type { Plan } from '../plan/plan';
import { diffForReading } from './diff';
import { patchRoot } from './run';
import { type Colors, printable } from './text';

/** The exact patch, for `git apply`. */
export function patchReport(plan: Plan): string {
  const root = patchRoot(plan);
  return plan.changes.map((change) => patchFor(change, root)).join('');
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
