// What a run says of the transforms that it was not asked for.
import type { Planned, Transform } from './transform';

function finishOffer(unselected: Transform[], { directives }: Planned): string | undefined {
  const finishing = unselected.filter(({ finishes }) => finishes);
  const reasons = new Set(finishing.flatMap(({ takesUp = [] }) => takesUp));
  const kept = directives.flatMap(({ reason }) =>
    reason && !/^(keep-comment|not-selected|unresolved)$/.test(reason) ? reason : [],
  );
  const open = kept.filter((reason) => reasons.has(reason)).length;
  if (!finishing.length || !kept.length) return undefined;
  return open
    ? `With --finish, up to ${open} of those kept can go by edits of build files and configs, and what must stay is marked for the linter.`
    : 'With --finish, what must stay is marked for the linter, and --check --strict accepts it.';
}

export const offersOf = (unselected: Transform[], planned: Planned): string[] =>
  [...unselected.map(({ offer }) => offer?.(planned.changes)), finishOffer(unselected, planned)].flatMap(
    (offer) => offer ?? [],
  );
