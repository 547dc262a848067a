// Where no layout holds the order, finds the few directives that must stay for one to exist.
import { groupBy, unique } from '../collections';
import type { LayoutFinder } from './layout';
import type { Conversion, OrderRule } from './model';

// How many files the model may visit while it looks for a smaller set. Small projects get an exhaustive search.
const SEARCH_BUDGET = 400_000;

/** The conversions whose directive is the one through which its target first loads, by target. */
function firstLoaders(finder: LayoutFinder, conversions: Conversion[]): Map<string, Conversion[]> {
  const { parents } = finder.asIs();
  const edges = conversions.flatMap((conversion) =>
    conversion.uses
      .filter(
        ({ project, file, reference }) =>
          project === finder.project && reference?.target && parents.get(reference.target) === file.path,
      )
      .filter(
        ({ file, reference }) =>
          file.references.find(({ target }) => target === reference?.target) === reference,
      )
      .map(({ reference }) => ({ target: reference?.target ?? '', conversion })),
  );
  return new Map(
    [...groupBy(edges, ({ target }) => target)].map(([target, found]) => [
      target,
      found.map(({ conversion }) => conversion),
    ]),
  );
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
export function minimise(
  held: Conversion[],
  holds: (held: Conversion[]) => boolean,
  cost: number,
): Conversion[] {
  let trials = SEARCH_BUDGET / cost;
  let fewest = held;
  for (let size = 1; size < fewest.length && trials > 0; size++) {
    const before = fewest;
    for (const released of subsetsOf(before, size)) {
      if (trials-- <= 0) break;
      const rest = fewest.filter((one) => !released.includes(one));
      if (rest.length < fewest.length && holds(rest)) fewest = rest;
    }
    if (fewest !== before) size = 0;
  }
  return fewest;
}

/** With all of `conversions` the project breaks `broken`. `brokenWith` says what it breaks if some are held back. */
export function blameForOrder(
  finder: LayoutFinder,
  conversions: Conversion[],
  broken: OrderRule[],
  brokenWith: (held: Conversion[]) => OrderRule[],
): Conversion[] {
  const asIs = finder.asIs();
  const loaders = firstLoaders(finder, conversions);
  const loadersOf = (files: Iterable<string>): Conversion[] =>
    [...files].flatMap((file) => loaders.get(file) ?? []);

  // Suspects, from the likeliest: the way to the files at odds, then every directive that first loads a file, then all.
  let held: Conversion[] = [];
  for (let [round, still] = [0, broken]; still.length && held.length < conversions.length; round++) {
    const atOdds = unique(still.flatMap(({ first, second }) => [first, second]));
    const onTheWay =
      round < 20 ? loadersOf(new Set(atOdds.flatMap((file) => [file, ...asIs.ancestorsOf(file)]))) : [];
    const { length } = held;
    held =
      [onTheWay, loadersOf(loaders.keys()), conversions]
        .map((more) => unique([...held, ...more]))
        .find((all) => all.length > length) ?? conversions;
    still = brokenWith(held);
  }
  return minimise(held, (fewer) => !brokenWith(fewer).length, asIs.order.length + conversions.length);
}
