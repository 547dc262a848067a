// Walks a loaded program along the edges that the compiler itself resolved.
import { reachable } from '../collections';
import type { LoadedFile, Program } from '../compiler/compiler';
import { basename, shown } from '../paths';

export type Edges = (file: LoadedFile) => (string | undefined)[];

export const allEdges: Edges = ({ references, imports }) => [
  ...references.map(({ target }) => target),
  ...imports,
];

/** A build reads a referenced project's declarations. Whatever it can do without there, it may have to. */
export const builtEdges: Edges = (file) => (file.isFromReference ? [] : allEdges(file));

export const readsReferences = ({ files }: Program): boolean =>
  [...files.values()].some(({ isFromReference }) => isFromReference);

export const nameOf = ({ path, isLib }: LoadedFile): string => (isLib ? basename(path) : shown(path));

export function reachedFrom(starts: (string | undefined)[], { files }: Program, edges: Edges): Set<string> {
  const loaded = (paths: (string | undefined)[]): LoadedFile[] =>
    paths.flatMap((path) => files.get(path ?? '') ?? []);
  return new Set([...reachable(loaded(starts), (file) => loaded(edges(file)))].map(({ path }) => path));
}

/** In the order in which the compiler takes them. */
export const startsOf = (
  { referencedRoots, typesEntries, configLibs }: Program,
  roots: string[],
): (string | undefined)[] => [
  ...referencedRoots,
  ...roots,
  ...typesEntries.map(({ file }) => file),
  ...configLibs,
];

export const builtFrom = (program: Program): Set<string> =>
  reachedFrom(startsOf(program, program.rootFiles), program, builtEdges);
