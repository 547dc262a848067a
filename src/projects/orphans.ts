// Says what to do about files that no config loads. A command is only suggested where it would work.
import { compareText, groupBy, memoize, reachable, unique } from '../collections';
import { pathCandidates } from '../compiler/common';
import { isCompilable, isDeclarationFile, isJavaScriptFile } from '../file-kinds';
import { ancestors, commonFolder, dirname, isFile, shown } from '../paths';
import { shellWord } from '../shell-words';
import type { Source } from '../workspace/scan';
import type { Workspace } from '../workspace/workspace';
import { configIn, folderForEntry, isWorker } from './init';

type Orphan = Pick<Source, 'path' | 'directives'>;

// Finding what each file leads to takes time by the square of their number.
const MOST_TRIED_ENTRIES = 200;

/** For each file that is part of a program joined by `path` directives, the entry that leads to the most of it. */
export function entriesOf(orphans: Orphan[]): Map<string, string> {
  const known = new Set(orphans.map(({ path }) => path));
  const targets = new Map(
    orphans.map(({ path, directives }) => [
      path,
      directives
        .filter(({ kind, flaw }) => kind === 'path' && !flaw)
        .flatMap(
          ({ value }) => pathCandidates(path, value).find((file) => known.has(file) || isFile(file)) ?? [],
        ),
    ]),
  );
  const referenced = new Set([...targets.values()].flat());
  const countOf = (file: string): number => targets.get(file)?.length ?? 0;
  const ranked = [...known]
    .filter((file) => !isJavaScriptFile(file))
    .sort((a, b) => Number(referenced.has(a)) - Number(referenced.has(b)) || countOf(b) - countOf(a))
    .slice(0, MOST_TRIED_ENTRIES)
    .map((path) => ({ path, reach: reachable([path], (file) => targets.get(file) ?? []) }))
    .filter(({ path, reach }) => [...reach].some((file) => file !== path && isCompilable(file)))
    .sort(
      (a, b) =>
        Number(isDeclarationFile(a.path)) - Number(isDeclarationFile(b.path)) ||
        b.reach.size - a.reach.size ||
        countOf(b.path) - countOf(a.path) ||
        compareText(a.path, b.path),
    );
  // The best comes last, and so has the last word.
  return new Map(ranked.reverse().flatMap(({ path, reach }) => [...reach].map((file) => [file, path])));
}

export const WORKER_ADVICE =
  'A worker needs other libs than the files around it. Put "// triple-slash-keep" above each directive, or move it to a folder of its own and run again.';

const adviceByHand = ({ directives }: Orphan): string =>
  isWorker(directives)
    ? WORKER_ADVICE
    : 'Add it to "include" in a config, or move it to a folder of its own and run again.';

/** Tells the folders up to `top` in which a new config would come between no project and its files. */
export function freeFolderTest(inProjects: Iterable<string>, top: string): (folder: string) => boolean {
  const inUse = new Set(unique([...inProjects].map(dirname)).flatMap((folder) => ancestors(folder, top)));
  return memoize((folder: string) => !inUse.has(folder) && !configIn(folder));
}

/** For each file, a sentence on how to give it a config. `inProjects` are the files that some config loads. */
export function orphanAdvice(
  orphans: Orphan[],
  inProjects: Iterable<string>,
  { target }: Workspace,
): Map<string, string> {
  if (!orphans.length) return new Map();
  const isFree = freeFolderTest(inProjects, target);
  const entries = entriesOf(orphans);
  const widestFree = ({ path }: Orphan): string | undefined =>
    ancestors(dirname(path), target).findLast(
      (folder, index) => (folder !== target || !index) && isFree(folder),
    );

  const suggestions = new Map<Orphan, string | undefined>();
  for (const [widest, near] of groupBy(orphans, widestFree)) {
    const folder = widest && commonFolder(near.map(({ path }) => path));
    for (const source of near) {
      const entry = entries.get(source.path);
      const fits = entry && (!configIn(target) || isFree(folderForEntry(entry, target)));
      suggestions.set(source, fits ? entry : folder && !configIn(folder) ? folder : widest);
    }
  }
  return new Map(
    [...suggestions].map(([source, suggestion]) => {
      const step = suggestion
        ? `To create one, run again with: --init ${shellWord(shown(suggestion))}`
        : adviceByHand(source);
      return [source.path, step];
    }),
  );
}
