import { append, reachable } from '../collections';

/** Splits the items into the sets that hang together through the things that they share, each in the given order. */
export function connected<Item>(items: Item[], thingsOf: (item: Item) => Iterable<unknown>): Item[][] {
  const holders = new Map<unknown, Item[]>();
  for (const item of items) for (const thing of thingsOf(item)) append(holders, thing, item);
  const neighbours = (item: Item): Item[] => [...thingsOf(item)].flatMap((thing) => holders.get(thing) ?? []);
  const placed = new Set<Item>();
  return items.flatMap((first) => {
    if (placed.has(first)) return [];
    const set = reachable([first], neighbours);
    for (const item of set) placed.add(item);
    return [items.filter((item) => set.has(item))];
  });
}
