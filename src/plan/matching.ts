// Follows directives from one text of their file to a later one, where they may stand on other lines or be gone.
import { groupBy } from '../collections';
import type { DirectiveSite } from '../projects/project';
import type { PlannedDirective } from './plan';

type Identity = Pick<PlannedDirective, 'path' | 'kind' | 'value'>;

export type FoundDirective = Identity & { line: number };

export const identityOf = ({ source: { path }, directive: { kind, value } }: DirectiveSite): Identity => ({
  path,
  kind,
  value,
});

export const keyOfDirective = ({ path, kind, value }: Identity): string => `${path}\0${kind} ${value}`;

/** Gives for a directive the next of `later` that says the same in the same file. Each is given once. */
export function counterpartsAmong<Item>(
  later: Item[],
  identify: (item: Item) => Identity,
): (directive: Identity) => Item | undefined {
  const waiting = groupBy(later, (item) => keyOfDirective(identify(item)));
  return (directive) => waiting.get(keyOfDirective(directive))?.shift();
}

export const convertedBy = (
  { path, line, kind, value }: FoundDirective,
  transform: string,
  message: string,
): PlannedDirective => ({ path, line, kind, value, outcome: 'converted', transform, message });
