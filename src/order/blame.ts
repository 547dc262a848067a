// Where no root list holds the order, finds the few directives that must stay for one to exist.
import { unique } from '../collections';
import type { LoadModel } from './load-model';
import type { OrderRule } from './rules';

// How many files the model may visit while it looks for a smaller set. Small projects get an exhaustive search.
const SEARCH_BUDGET = 400_000;

// After this many rounds of following the broken rules, wider circles of suspects are held.
const CLOSE_ROUNDS = 20;

/** Directives that might be held back, and what that does to a project. */
export interface Suspects<Item> {
  all: Item[];
  /** Those through which a file first loads, by that file. */
  firstLoaders: Map<string, Item[]>;
  /** The rules that are broken if only these are held back. */
  brokenWith: (held: Item[]) => OrderRule[];
}

function* subsetsOf<Item>(items: Item[], size: number, from = 0): Generator<Item[]> {
  if (!size) yield [];
  for (let at = from; size && at <= items.length - size; at++) {
    for (const rest of subsetsOf(items, size - 1, at + 1)) yield [...items.slice(at, at + 1), ...rest];
  }
}

/**
 * Gives back as many of `held` as can be: one at a time, then in larger groups, while the budget lasts.
 * `cost` is the number of files and directives that one trial visits.
 */
export function minimise<Item>(held: Item[], holds: (held: Item[]) => boolean, cost: number): Item[] {
  let trials = SEARCH_BUDGET / cost;
  const afterReleasing = (groupSize: number, items: Item[]): Item[] => {
    let fewest = items;
    for (const released of subsetsOf(items, groupSize)) {
      if (trials-- <= 0) break;
      const rest = fewest.filter((one) => !released.includes(one));
      if (rest.length < fewest.length && holds(rest)) fewest = rest;
    }
    return fewest;
  };

  let fewest = held;
  let groupSize = 1;
  while (groupSize < fewest.length && trials > 0) {
    const fewer = afterReleasing(groupSize, fewest);
    // Each release may free single ones again.
    groupSize = fewer.length < fewest.length ? 1 : groupSize + 1;
    fewest = fewer;
  }
  return fewest;
}

/** With none held back, the project breaks `broken`. `asIs` is how it loads now. */
export function blameForOrder<Item>(
  asIs: LoadModel,
  broken: OrderRule[],
  { all, firstLoaders, brokenWith }: Suspects<Item>,
): Item[] {
  const onTheWayTo = (rules: OrderRule[]): Item[] => {
    const atOdds = unique(rules.flatMap(({ first, second }) => [first, second]));
    const way = unique(atOdds.flatMap((file) => [file, ...asIs.ancestorsOf(file)]));
    return way.flatMap((file) => firstLoaders.get(file) ?? []);
  };

  const held = new Set<Item>();
  let stillBroken = broken;
  for (let round = 0; stillBroken.length && held.size < all.length; round++) {
    const likeliestFirst = [
      round < CLOSE_ROUNDS ? onTheWayTo(stillBroken) : [],
      [...firstLoaders.values()].flat(),
    ];
    const next = likeliestFirst.find((circle) => circle.some((one) => !held.has(one))) ?? all;
    for (const one of next) held.add(one);
    stillBroken = brokenWith([...held]);
  }
  return minimise([...held], (fewer) => !brokenWith(fewer).length, asIs.order.length + all.length);
}
