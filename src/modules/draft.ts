// The new sources of a group of projects, before their configs are edited and anything is proved.
import type { Changes } from '../changes/changes';
import { whyReadOnly } from '../changes/read-only';
import { append } from '../collections';
import type { ts } from '../compiler/bundled';
import { applyEdits, type TextEdit } from '../edits/text-edits';
import { realPath, shown } from '../paths';
import type { Move } from './ambient-modules';
import { analyse } from './analysis';
import { PathDirectives } from './directives';
import { createFiles } from './layout/create';
import type { Created } from './layout/created';
import { ModulesLayout } from './layout/layout';
import type { NewFiles } from './layout/new-files';
import type { ModulesObstacle } from './outcome';
import { rewriteOther, rewriteScript } from './rewrite';
import { obstacleAt, type Unit } from './unit';

export interface DraftInput {
  units: Unit[];
  moves: Map<string, Move>;
  changes: Changes;
  newFiles: NewFiles;
}

export interface ModulesDraft {
  /** The files as they are now. */
  changes: Changes;
  layout: ModulesLayout;
  directives: PathDirectives;
  edits: Map<string, TextEdit[]>;
  /** The texts that the edits give. */
  sources: Map<string, string>;
  created: Created;
  /** The texts of sources and new files that the project's formatter has changed once more. */
  formatted?: Map<string, string>;
  obstacles: ModulesObstacle[];
  warnings: string[];
}

/** Why the file must stay as it is, and what to do about that. */
function whyUnchangeable(file: string, changes: Changes): string | undefined {
  const { cause, problem } = whyReadOnly(file, changes) ?? {};
  const leaveOut = 'take it out of the project and load it before the bundle';
  if (cause === 'dependency' || cause === 'submodule') {
    return `${problem}. Copy it into the project, or ${leaveOut}.`;
  }
  if (cause === 'outside') return `${problem}. Run on a folder that holds it too.`;
  if (realPath(file) !== file) {
    return `it is reached through a link. Name it by its real path, ${shown(realPath(file))}.`;
  }
  if (cause === 'ignored') return `${problem}. Drop that pattern, or ${leaveOut}.`;
  return (
    cause &&
    `${problem}, so an edit may be lost. Commit it as an ordinary source for this run and adapt its generator, or ${leaveOut}.`
  );
}

export function draftModules({ units, moves, changes, newFiles }: DraftInput): ModulesDraft {
  const analysis = analyse(units);
  const { obstacles } = analysis;
  const warnings: string[] = [];
  const directives = new PathDirectives(units);
  directives.checkMissing(obstacles, warnings);
  const layout = new ModulesLayout(analysis, newFiles);
  const edits = new Map<string, TextEdit[]>();
  const sources = new Map<string, string>();
  const record = (file: ts.SourceFile, own: TextEdit[]): void => {
    const { fileName, text } = file;
    const clash = own.find(({ start }, at) => start < (own[at - 1]?.end ?? 0));
    if (clash) {
      obstacles.push(
        obstacleAt(
          file,
          clash.start,
          'Two of the edits that this code needs overlap. Split it into simpler statements.',
        ),
      );
      return;
    }
    edits.set(fileName, own);
    sources.set(fileName, applyEdits(text, own));
  };

  for (const [file, script] of analysis.scripts) {
    const readOnly = whyUnchangeable(file.fileName, changes);
    if (readOnly) obstacles.push(obstacleAt(file, 0, `This file would have to change, but ${readOnly}`));
    const isLegacy = changes.decoded(file.fileName)?.encoding === 'latin1';
    record(
      file,
      rewriteScript(script, layout, {
        goes: directives.goes,
        isLegacy,
        moved: moves.get(file.fileName)?.ranges ?? [],
      }),
    );
  }
  for (const file of new Set(units.flatMap(({ others }) => others))) {
    const own = whyUnchangeable(file.fileName, changes) ? [] : rewriteOther(file, layout, directives.goes);
    if (own.length) record(file, own);
  }
  const created = createFiles(layout);
  for (const [file, script] of analysis.scripts) {
    const move = moves.get(file.fileName);
    if (!move) continue;
    created.texts.set(move.path, move.text);
    for (const unit of script.units) append(created.declarations, unit, move.path);
  }
  return { changes, layout, directives, edits, sources, created, obstacles, warnings };
}
