// A program is loaded once, but a build with references, or a tool that starts from any one file, meets its files in
// another order. No type checker can be asked about those, so declarations that differ in their text must not swap.
import { groupBy, reachable, sameItems } from '../collections';
import type { LoadedFile, Program } from '../compiler/compiler';
import { LoadModel, predecessorsIn } from '../order/load-model';
import { homeOf } from '../projects/globals';
import { isOwn } from '../projects/project';
import { allEdges, builtEdges, type Edges, readsReferences, startsOf } from './edges';
import { harmfulSwap, type Swap } from './swaps';
import type { Trial } from './trial';

/** The files that declare a name which another package, or another file of the project, does too. */
function contestedIn({ files }: Program): Set<string> {
  const declared = [...files.values()].flatMap((file) => {
    const home = homeOf(file);
    return file.declarations
      .filter(({ kind }) => kind !== 'namespace')
      .map(({ name, pattern }) => ({ path: file.path, home, name: pattern ? '*' : name }));
  });
  const shared = [...groupBy(declared, ({ name }) => name).values()].filter((same) =>
    same.some(({ home }) => home !== same[0]?.home),
  );
  return new Set(shared.flat().map(({ path }) => path));
}

/** Gives the order in which some roots lead to the `contested` files. */
function orderFinder(program: Program, edges: Edges, contested: Set<string>): (roots: string[]) => string[] {
  const next = (path: string): string[] => {
    const file = program.files.get(path);
    return file ? edges(file).flatMap((target) => target ?? []) : [];
  };
  const predecessors = predecessorsIn(program, next);
  const leading = reachable(contested, (file) => predecessors.get(file) ?? []);
  return (roots) =>
    new LoadModel((file) => next(file).filter((one) => leading.has(one)))
      .load(startsOf(program, roots).filter((file) => file && leading.has(file)))
      .order.filter((file) => contested.has(file));
}

export function swapInOtherOrder({ project, after, givenRoots }: Trial): Swap | undefined {
  const before = project.program;
  const isEachAlone = project.reader?.isEachAlone;
  if (!isEachAlone && !readsReferences(after)) return undefined;
  const contested = contestedIn(after);
  if (!contested.size) return undefined;

  const edges = isEachAlone ? allEdges : builtEdges;
  const [was, now] = [orderFinder(before, edges, contested), orderFinder(after, edges, contested)];
  const inOrder = (paths: string[]): Pick<Program, 'files'> => ({
    files: new Map(
      paths.flatMap((path): [string, LoadedFile][] => {
        const file = after.files.get(path);
        return file ? [[path, file]] : [];
      }),
    ),
  });
  const judged = new Set<string>();
  const swapFrom = (oldRoots: string[], newRoots: string[]): Swap | undefined => {
    const [old, current] = [was(oldRoots), now(newRoots)];
    if (sameItems(old, current)) return undefined;
    const key = JSON.stringify([old, current]);
    if (judged.has(key)) return undefined;
    judged.add(key);
    return harmfulSwap(inOrder(old), inOrder(current), false);
  };
  if (!isEachAlone) return swapFrom(before.rootFiles, after.rootFiles);
  for (const file of before.files.values()) {
    if (!isOwn(file) || !file.isEmitted || !file.references.length) continue;
    const swap = swapFrom([...project.givenRoots, file.path], [...givenRoots, file.path]);
    if (swap) return swap;
  }
  return undefined;
}
