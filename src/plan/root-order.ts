// Searches for a `files` list that loads a project in its old order.
import { append, groupBy, reachable, unique } from '../collections';
import type { Program } from '../compiler/compiler';
import { isInNodeModules } from '../paths';
import { Loader, type Successors } from './load-graph';
import type { OrderRule } from './model';

/** Other roots that may load `file`: its old ancestors, then the rest of the cycle it is in. */
function entrances(file: string, asIs: Loader, successors: Successors, loader: Loader): string[] {
  const ahead = reachable([file], (one) => successors(one).filter((next) => !loader.has(next)));
  const predecessors = new Map<string, string[]>();
  for (const one of ahead) for (const next of successors(one)) append(predecessors, next, one);
  const cycle = reachable([file], (one) => predecessors.get(one) ?? []);
  const ancestors = asIs.ancestorsOf(file);
  return unique([...ancestors.filter((one) => cycle.has(one)).reverse(), ...ancestors, ...cycle]).filter(
    (one) => !loader.has(one),
  );
}

/**
 * Goes through the files in their old order, and lists for each one a root that loads it in turn.
 * That is the file itself, unless it is in a cycle that stays, which must be entered where it was before.
 */
export function rootsInOrder(
  program: Program,
  asIs: Loader,
  successors: Successors,
  required: string[],
  rules: OrderRule[],
): string[] {
  const rulesOf = groupBy(rules, ({ second }) => second);
  const mustList = new Set(required);
  const isListable = (file: string): boolean => {
    const loaded = program.files.get(file);
    return (
      mustList.has(file) || Boolean(loaded && !loaded.isLib && !loaded.isExternal && !isInNodeModules(file))
    );
  };
  const loader = new Loader(successors).load(program.referencedRoots);
  const done = new Set(loader.order);
  const loadsInTurn = (root: string, file: string): boolean => {
    const length = loader.order.length;
    const brought = loader.load([root]).order.slice(length);
    const fits =
      loader.has(file) &&
      brought.every((one) => (rulesOf.get(one) ?? []).every(({ first }) => done.has(first)) && done.add(one));
    if (fits) return true;
    for (const one of brought) done.delete(one);
    loader.rewind(length);
    return false;
  };

  const roots = new Set<string>();
  const place = (file: string): boolean => {
    if (!loader.has(file)) {
      const fits = (root: string): boolean => isListable(root) && loadsInTurn(root, file);
      const root = fits(file) ? file : entrances(file, asIs, successors, loader).find(fits);
      if (root === undefined) return false;
      roots.add(root);
    }
    if (mustList.has(file)) roots.add(file);
    return true;
  };
  // A file that can't load yet waits, since a later one may clear the way.
  const wanted = new Set([...required, ...rules.flatMap(({ first, second }) => [first, second])]);
  let waiting = [...program.files.keys()].filter((file) => wanted.has(file));
  for (let before = Infinity; waiting.length && waiting.length < before;) {
    before = waiting.length;
    const stuck = new Set<string>();
    for (const file of waiting) {
      const isBlocked = rulesOf.get(file)?.some(({ first }) => stuck.has(first) && !done.has(first));
      if (isBlocked || !place(file)) stuck.add(file);
    }
    waiting = [...stuck];
  }
  return unique([...roots, ...required]);
}
