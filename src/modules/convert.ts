// Converts one group of projects, whole or not at all: analyse, lay out, rewrite, prove.
import type { Changes } from '../changes/changes';
import { compareText, unique } from '../collections';
import { BundledPrograms } from '../compiler/bundled';
import { isAtLeast } from '../compiler/compiler';
import { shown } from '../paths';
import { bundlerCommand, warningsFor } from './advice';
import { moveAmbientModules } from './ambient-modules';
import { type Attempt, attempt } from './attempt';
import { completeBuilds, withBuilds } from './build';
import { outputsOf } from './build/build';
import { type ModulesDraft, draftModules } from './draft';
import { formatDraft, whyUnformatted } from './formatting';
import { alreadyModules, openUnit } from './groups';
import { hasOldTarget, OLD_TARGETS } from './layout/configs';
import type { NewFiles } from './layout/new-files';
import type { ModulesObstacle, ModulesOutcome } from './outcome';
import type { ModulesProject, ModulesRequest } from './request';

export interface GroupConversion {
  outcomes: ModulesOutcome[];
  /** With the group's edits if it was converted, and otherwise as it was. */
  changes: Changes;
  warnings: string[];
}

function inOrder(obstacles: ModulesObstacle[]): ModulesObstacle[] {
  const distinct = new Map(
    obstacles.map(({ path, line, message }) => [`${path}:${line} ${message}`, { path, line, message }]),
  );
  return [...distinct.values()].sort((a, b) => compareText(a.path, b.path) || a.line - b.line);
}

/** The first that has no faults, or else the one with the fewest. */
function bestAttempt(draft: ModulesDraft, request: ModulesRequest, programs: BundledPrograms): Attempt {
  const [boldest, ...others] = OLD_TARGETS;
  const hasChoice = !draft.obstacles.length && draft.layout.analysis.units.some(hasOldTarget);
  let best = attempt(draft, request, programs, boldest);
  for (const oldTarget of hasChoice ? others : []) {
    if (!best.faults.length) break;
    const next = attempt(draft, request, programs, oldTarget);
    if (next.faults.length < best.faults.length) best = next;
  }
  return best;
}

export async function convertGroup(
  request: ModulesRequest,
  group: ModulesProject[],
  changes: Changes,
  newFiles: NewFiles,
): Promise<GroupConversion> {
  const { step, declined } = request;
  const { workspace } = changes;
  const name = shown(group[0]?.config.path ?? '');
  await step(`Reading the namespaces of ${name}`);
  const programs = new BundledPrograms((path) =>
    group.some(({ config, compiler }) => config.path === path && isAtLeast(compiler.version, 6)),
  );
  let units = group.map((project) => openUnit(project, programs, changes));
  const configs = units.filter(({ scripts }) => scripts.length).map(({ project }) => project.config.path);
  const kept = (obstacles: ModulesObstacle[]): GroupConversion => ({
    outcomes: configs.map((config) => ({
      config,
      outcome: 'kept',
      files: [],
      obstacles: inOrder(obstacles),
    })),
    changes,
    warnings: [],
  });
  if (!configs.length) {
    const warnings = units.flatMap(({ project, others, program }) =>
      alreadyModules(
        project,
        others
          .filter((file) => !program.isSourceFileFromExternalLibrary(file))
          .map(({ fileName }) => fileName),
        changes,
      ),
    );
    return { ...kept([]), warnings };
  }
  if (group.some(({ config }) => declined.has(config.path))) return kept([]);

  await step(`Rewriting ${name} as modules`);
  for (const { outFile } of units) if (outFile) newFiles.reserve(outFile);
  const moves = moveAmbientModules(new Set(units.flatMap(({ scripts }) => scripts)), newFiles);
  if (moves.size) {
    const moved = changes.with(
      new Map(
        [...moves].flatMap(([script, { path, text, blanked }]) => [
          [script, blanked],
          [path, text],
        ]),
      ),
    );
    const rootsOf = ({ scripts }: (typeof units)[number]): string[] =>
      scripts.flatMap(({ fileName }) => moves.get(fileName)?.path ?? []);
    units = units.map((unit) => openUnit(unit.project, programs, moved, rootsOf(unit)));
  }
  const readers = request.builds?.readersIn(changes);
  if (readers) units = withBuilds(units, readers, changes);
  const draft = draftModules({ units, moves, changes, newFiles });

  const formatting = await formatDraft(draft, request);

  await step(`Proving that the modules of ${name} do what the bundle did`);
  let best = bestAttempt({ ...draft, formatted: formatting.texts }, request, programs);
  // A plugin may sort the imports, and a new line break may take a line from under its @ts-ignore.
  if (best.faults.length && formatting.texts.size) {
    formatting.notes = best.faults.slice(0, 1).map(whyUnformatted);
    best = bestAttempt(draft, request, programs);
  }
  const { layout, created } = draft;
  const builds =
    request.builds &&
    readers &&
    completeBuilds({ layout, created, workspace, failing: best.failing }, best.changes, best.changed, {
      ...request.builds,
      readers,
    });
  const obstacles = [...draft.obstacles, ...best.faults, ...(builds?.obstacles ?? [])];
  if (obstacles.length) return kept(obstacles);
  const result = builds ? await formatting.withFormatted(builds.scripts, builds.changes) : best.changes;
  const files = unique([
    ...best.changed,
    ...result.since(best.changes).map(({ path }) => path),
    ...(builds?.files ?? []),
  ]).sort(compareText);
  return {
    outcomes: [...draft.created.entries].map(([unit, entry]) => {
      const { command = bundlerCommand(unit, entry, layout, workspace), build } =
        builds?.outcomes.get(unit) ?? {};
      const config = unit.project.config.path;
      return {
        config,
        outcome: 'converted',
        entry,
        command,
        build,
        outputs: outputsOf(unit),
        files,
        obstacles: [],
      };
    }),
    changes: result,
    warnings: [
      ...draft.warnings,
      ...formatting.notes,
      ...warningsFor(layout, workspace, result, best.oldTarget !== 'kept'),
      ...(builds?.warnings ?? []),
    ],
  };
}
