// Files that need other libs than the config around them gives: workers, and whatever says `no-default-lib`.
import { groupBy, unique } from '../collections';
import type { KeptDirective } from '../plan/transform';
import type { Inventory } from '../projects/inventory';
import { copiesDirectives, type Project } from '../projects/project';
import type { Source } from '../workspace/scan';
import { nameForLibs, needsOwnLibs } from './libs';
import type { IsTaken, Task } from './split';
import { WorkerSplit } from './worker-split';

export function workerTasks(kept: KeptDirective[], { uses }: Inventory, isTaken: IsTaken): Task[] {
  const holdersOf = ({ directives }: Source): Project[] =>
    unique(
      directives
        .flatMap((one) => uses.get(one) ?? [])
        .flatMap(({ project, file }) => (project.reader || file.isFromReference ? [] : project)),
    );
  const mayMove = ({ source }: KeptDirective): boolean =>
    needsOwnLibs(source) && holdersOf(source).length > 0 && !holdersOf(source).some(copiesDirectives);
  const keyOf = ({ source }: KeptDirective): string =>
    JSON.stringify([nameForLibs([source]), ...holdersOf(source).map(({ config }) => config.path)]);
  return [...groupBy(kept.filter(mayMove), keyOf).values()].map((directives) => {
    const sources = unique(directives.map(({ source }) => source));
    const holders = unique(sources.flatMap(holdersOf)).map(({ config }) => config);
    return {
      files: sources.map(({ path }) => path),
      directives,
      ways: (survey) => new WorkerSplit(sources, holders, survey, isTaken).ways(),
    };
  });
}
