// Gives each command the range of its words, and finds those that are written once and run several ways.
import { groupBy } from '../../collections';
import type { Command } from '../tool';

function withRange<Call extends Command>(call: Call): Call {
  const { site, places = [] } = call;
  const own = places.flatMap((place) => (place?.file === site.file ? place : []));
  const [first, last] = [own[0], own.at(-1)];
  return first && last ? { ...call, site: { ...site, range: { start: first.start, end: last.end } } } : call;
}

export function withRanges<Call extends Command>(calls: Call[]): Call[] {
  const placed = calls.map(withRange);
  const textOf = ({ site }: Command): string => `${site.file}:${site.range?.start}`;
  const byText = groupBy(placed, textOf);
  const runOf = ({ args, site }: Command): string => [site.folder, ...args].join('\0');
  return placed.map((call) =>
    call.site.range && byText.get(textOf(call))?.some((other) => runOf(other) !== runOf(call))
      ? { ...call, isShared: true }
      : call,
  );
}
