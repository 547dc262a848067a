// Files that the editor opens alone, for lack of a config: specs, tool scripts, and workers that a config excludes.
import { groupBy, reachable, unique } from '../collections';
import { isDeclarationFile } from '../file-kinds';
import { CommittedOutput } from '../lint/committed-output';
import { ConfigFiles } from '../lint/config-files';
import { ancestors, basename, commonFolder, contains, dirname, relative, shown } from '../paths';
import type { KeptDirective } from '../plan/transform';
import type { Inventory } from '../projects/inventory';
import { EDITOR } from '../projects/loose-files';
import { entriesOf, freeFolderTest } from '../projects/orphans';
import { follower } from '../workspace/follow';
import { needsOwnLibs } from './libs';
import { isSpec, type Loose, LooseSplit, namesFor } from './loose-split';
import { isServed, placesBehind, placesBehindNewSolution } from './places';
import type { IsTaken, Task } from './split';

/** Code that is data to a test or a generator, where a config would become part of that data. */
const SAMPLES = /(^|\/)_*((test-?)?fixtures?|templates?|snapshots|vendor)_*\//i;

/** Files that are to share a config. `folder` is set where they can have one to themselves. */
interface Group {
  members: Loose[];
  folder?: string;
}

const pathsOf = (members: Loose[]): string[] => members.map(({ path }) => path);
const hasOwnLibs = ({ source }: Loose): boolean => Boolean(source && needsOwnLibs(source));

/** Subfolders whose files ask for nothing in common, as those of two test runners do, get a config each. */
function groupsBelow(widest: string, members: Loose[]): Group[] {
  const paths = pathsOf(members);
  const common = commonFolder(paths) ?? widest;
  const conventional = ancestors(common, widest).find((folder) => basename(folder) === 'cypress');
  if (conventional) return [{ members, folder: conventional }];
  const parts = [...groupBy(members, ({ path }) => `${common}/${relative(common, path).split('/')[0]}`)];
  const asked = parts.flatMap(([, part]) =>
    unique(part.flatMap(({ directives }) => directives.map(({ value }) => value))),
  );
  const areApart =
    parts.every(([folder]) => !paths.includes(folder)) && unique(asked).length === asked.length;
  return areApart
    ? parts.flatMap(([folder, part]) => groupsBelow(folder, part))
    : [{ members, folder: common }];
}

function groupsOf(orphans: Loose[], { inProjects, changes }: Inventory): Group[] {
  const { target } = changes.workspace;
  const isFree = freeFolderTest(inProjects.keys(), target);
  const holds = (folder: string, names: string[]): boolean =>
    names.some((name) => changes.exists(`${folder}/${name}.json`));
  const widestFree = ({ path }: Loose): string | undefined => {
    const above = ancestors(dirname(path), target);
    const free = above.slice(
      0,
      above.findIndex((at) => at === target || !isFree(at) || holds(at, ['package'])),
    );
    return free.some(isServed) ? undefined : free.at(-1);
  };
  const inFolders = [...groupBy(orphans, widestFree)]
    .flatMap(([widest, near]) => (widest ? groupsBelow(widest, near) : []))
    .filter(({ members }) => unique(members.map(hasOwnLibs)).length === 1);

  const placed = new Set(inFolders.flatMap(({ members }) => members));
  const keyOf = (one: Loose): string => {
    const home = ancestors(dirname(one.path), target).find((at) =>
      holds(at, ['package', 'tsconfig', 'jsconfig']),
    );
    return [home, ...namesFor(one)].join();
  };
  const others = groupBy(
    orphans.filter((one) => !placed.has(one)),
    keyOf,
  );
  return [...inFolders, ...[...others.values()].map((members) => ({ members }))];
}

/** The files that keep a directive because the editor has no config for them, with those directives. */
function looseFilesOf(kept: KeptDirective[], inventory: Inventory): Map<string, KeptDirective[]> {
  const sitesIn = groupBy(kept, ({ source }) => source.path);
  // A build that names the file, and loads the target anyway, leaves only the editor in need of the directive.
  const isForEditorAlone = ({ keep, source, directive }: KeptDirective): boolean =>
    keep.reason === 'used-without-config' &&
    !inventory.inProjects.has(source.path) &&
    (inventory.uses.get(directive) ?? []).every(({ project, reference }) =>
      project.provided.has(reference?.target ?? ''),
    );
  const orphans = kept
    .filter((one) => one.keep.reason === 'no-project' || isForEditorAlone(one))
    .map(({ source }) => source.path);
  const editor = kept
    .flatMap(({ directive }) => inventory.uses.get(directive) ?? [])
    .find(({ project }) => project.reader?.tool === EDITOR)?.project.reader;
  const follow = follower();
  const isForEditor = ({ keep }: KeptDirective): boolean =>
    /^(no-project|used-without-config)$/.test(keep.reason);
  const reachedFrom = (file: string): KeptDirective[] =>
    [...reachable([file], follow)].flatMap((one) => sitesIn.get(one) ?? []).filter(isForEditor);
  const files = unique([...orphans, ...(Array.isArray(editor?.entries) ? editor.entries : [])]);
  return new Map(files.map((file) => [file, reachedFrom(file)] as const).filter(([, sites]) => sites.length));
}

/** For files that a config loads which the editor does not find. */
function waysToLink(holder: string, files: string[], isTaken: IsTaken): Task['ways'] {
  return (survey) => {
    const nearest = survey.configAt(survey.nearestConfig(commonFolder(files) ?? ''));
    const solutions = placesBehindNewSolution(files, holder, nearest, survey);
    const behind = nearest ? placesBehind(nearest, holder, survey, isTaken) : [];
    // A small config beside the files is plainer than a detour from the config that builds the others.
    const places = [...behind, ...solutions].toSorted(
      (a, b) => Number(a.isDetour ?? 0) - Number(b.isDetour ?? 0),
    );
    if (!places.length) {
      return [{ problem: `there is no tsconfig.json that could lead the editor to ${shown(holder)}` }];
    }
    return places.map(({ steps }) => ({ files, homes: [holder], left: [], steps }));
  };
}

export function looseTasks(kept: KeptDirective[], inventory: Inventory, isTaken: IsTaken): Task[] {
  const { inProjects, changes } = inventory;
  const { target, isLeftAlone } = changes.workspace;
  const served = looseFilesOf(kept, inventory);
  const sources = new Map(kept.map(({ source }) => [source.path, source]));
  const output = new CommittedOutput(new ConfigFiles(changes));
  const all = [...served.keys()]
    .filter((path) => contains(target, path) && !isLeftAlone(path) && !SAMPLES.test(relative(target, path)))
    .filter((path) => !output.has(path))
    .map((path): Loose => ({
      path,
      directives: sources.get(path)?.directives ?? [],
      source: sources.get(path),
    }));
  const taskFor = (members: Loose[], ways: Task['ways']): Task => ({
    files: pathsOf(members),
    directives: unique(members.flatMap(({ path }) => served.get(path) ?? [])),
    ways,
  });

  const orphans = all.filter(({ path }) => !inProjects.has(path));
  // Scripts that `path` directives join are a program that someone builds, by a line that was not found.
  // A spec that refers to the code under test is not.
  const joined = entriesOf(orphans.filter(({ path }) => !isSpec(path)));
  const groups = groupsOf(
    orphans.filter(({ path }) => !joined.has(path)),
    inventory,
  ).filter(({ members }) => !pathsOf(members).every(isDeclarationFile));
  const held = all.filter((one) => inProjects.has(one.path) && !hasOwnLibs(one));
  return [
    ...groups.map(({ members, folder }) =>
      taskFor(members, (survey) => new LooseSplit(members, folder, survey, isTaken).ways()),
    ),
    ...[...groupBy(held, ({ path }) => inProjects.get(path) ?? '')].map(([holder, members]) =>
      taskFor(members, waysToLink(holder, pathsOf(members), isTaken)),
    ),
  ];
}
