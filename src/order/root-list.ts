// Searches for a `files` list that loads a project in its old order.
import { groupBy, once, reachable, unique } from '../collections';
import type { Program } from '../compiler/compiler';
import { isInNodeModules } from '../paths';
import { LoadModel, predecessorsIn, type Successors } from './load-model';
import type { OrderRule } from './rules';

// How many other roots are tried for one file.
const MOST_ENTRANCES = 200;

/** Other roots that lead to `file`: first those it was loaded through before, then any, nearest first. */
function entrances(
  file: string,
  asIs: LoadModel,
  predecessors: Map<string, string[]>,
  loader: LoadModel,
): string[] {
  const leading = reachable(
    [file],
    (one) => predecessors.get(one)?.filter((other) => !loader.has(other)) ?? [],
  );
  return unique([...asIs.ancestorsOf(file).filter((one) => leading.has(one)), ...leading]).slice(
    0,
    MOST_ENTRANCES,
  );
}

/**
 * Goes through the files in their old order, and lists for each one a root that loads it in turn.
 * That is the file itself, unless it is in a cycle that stays, which must be entered where it was before.
 */
export function rootsInOrder(
  program: Program,
  asIs: LoadModel,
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
  const loader = new LoadModel(successors).load(program.referencedRoots);
  const done = new Set(loader.order);
  const isDue = (file: string): boolean => (rulesOf.get(file) ?? []).every(({ first }) => done.has(first));
  /** Loads `root` if that brings `file`, and nothing before its turn. */
  const loadsInTurn = (root: string, file: string): boolean => {
    const length = loader.order.length;
    const brought = loader.load([root]).order.slice(length);
    for (const one of brought) {
      if (!isDue(one)) break;
      done.add(one);
    }
    if (loader.has(file) && brought.every((one) => done.has(one))) return true;
    for (const one of brought) done.delete(one);
    loader.rewind(length);
    return false;
  };

  const predecessors = once(() => predecessorsIn(program, successors));
  const roots = new Set<string>();
  const place = (file: string): boolean => {
    if (!loader.has(file)) {
      const fits = (root: string): boolean => isListable(root) && loadsInTurn(root, file);
      const root = fits(file) ? file : entrances(file, asIs, predecessors(), loader).find(fits);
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
