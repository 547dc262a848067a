// What a run says of the transforms that it was not asked for.
import type { PlannedDirective } from './plan';
import type { Planned, Transform } from './transform';

/** The kept directives that `--finish` would convert or mark. */
export const leftForFinish = (directives: PlannedDirective[]): PlannedDirective[] =>
  directives.filter(({ reason }) => reason && !/^(keep-comment|not-selected|unresolved)$/.test(reason));

function finishOffer(unselected: Transform[], { directives }: Planned): string | undefined {
  const finishing = unselected.filter(({ finishes }) => finishes);
  const reasons = new Set(finishing.flatMap(({ takesUp = [] }) => takesUp));
  const left = leftForFinish(directives);
  const open = left.filter(({ reason }) => reason && reasons.has(reason)).length;
  if (!finishing.length || !left.length) return undefined;
  return open
    ? `Add --finish to edit build files and configs too. That may convert ${open} more, and marks what must stay.`
    : 'Add --finish to deal with the kept directives. It marks those that must stay, so that your linter and --finish --check --strict pass.';
}

export const offersOf = (unselected: Transform[], planned: Planned): string[] =>
  [...unselected.map(({ offer }) => offer?.(planned.changes)), finishOffer(unselected, planned)].flatMap(
    (offer) => offer ?? [],
  );
