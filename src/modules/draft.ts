// The new sources of a group of projects, before their configs are edited and anything is proved.
import { append } from '../collections';
import type { ts } from '../compiler/bundled';
import { applyEdits, type TextEdit } from '../edits/text-edits';
import type { Workspace } from '../workspace/workspace';
import type { Move } from './ambient-modules';
import { analyse } from './analysis';
import { PathDirectives } from './directives';
import { freezer } from './editable';
import { type Created, createFiles } from './layout/created';
import { Layout } from './layout/layout';
import type { NewFiles } from './layout/new-files';
import type { ModulesObstacle } from './outcome';
import { rewriteOther, rewriteScript } from './rewrite';
import type { Texts } from './texts';
import { obstacleAt, type Unit } from './unit';

export interface DraftInput {
  units: Unit[];
  moves: Map<string, Move>;
  texts: Texts;
  workspace: Workspace;
  newFiles: NewFiles;
}

export interface Draft {
  /** The files as they are now. */
  texts: Texts;
  layout: Layout;
  directives: PathDirectives;
  edits: Map<string, TextEdit[]>;
  /** The texts that the edits give. */
  sources: Map<string, string>;
  created: Created;
  whyReadOnly: (file: string) => string | undefined;
  obstacles: ModulesObstacle[];
  warnings: string[];
}

export function draftModules({ units, moves, texts, workspace, newFiles }: DraftInput): Draft {
  const analysis = analyse(units);
  const { obstacles } = analysis;
  const warnings: string[] = [];
  const directives = new PathDirectives(units);
  directives.checkMissing(obstacles, warnings);
  const layout = new Layout(analysis, newFiles);
  const whyReadOnly = freezer(workspace, texts);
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
    const readOnly = whyReadOnly(file.fileName);
    if (readOnly) obstacles.push(obstacleAt(file, 0, `This file would have to change, but ${readOnly}`));
    const isLegacy = texts.decoded(file.fileName)?.encoding === 'latin1';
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
    const own = whyReadOnly(file.fileName) ? [] : rewriteOther(file, layout, directives.goes);
    if (own.length) record(file, own);
  }
  const created = createFiles(layout);
  for (const [file, script] of analysis.scripts) {
    const move = moves.get(file.fileName);
    if (!move) continue;
    created.texts.set(move.path, move.text);
    for (const unit of script.units) append(created.declarations, unit, move.path);
  }
  return { texts, layout, directives, edits, sources, created, whyReadOnly, obstacles, warnings };
}
