// Converts one group of projects, whole or not at all: analyse, lay out, rewrite, prove.
import { compareText } from '../collections';
import { BundledPrograms, type ts } from '../compiler/bundled';
import { applyEdits, type TextEdit } from '../edits/text-edits';
import { shown } from '../paths';
import type { ConfigFile } from '../workspace/config-file';
import { chainOf } from '../workspace/config-lists';
import { bundlerCommand, warningsFor } from './advice';
import { analyse } from './analysis';
import { PathDirectives } from './directives';
import { freezer } from './editable';
import { openUnit } from './groups';
import { convertConfigs, hasOldTarget, OLD_TARGETS, type OldTarget } from './layout/configs';
import { type Created, createFiles } from './layout/created';
import { Layout } from './layout/layout';
import type { NewFiles } from './layout/new-files';
import type { ModulesObstacle, ModulesOutcome } from './outcome';
import { prove } from './proof';
import { offsetsFor } from './proof/comparison';
import type { ModulesProject, ModulesRequest } from './request';
import { rewriteOther, rewriteScript } from './rewrite';
import type { Texts } from './texts';
import { obstacleAt, type Unit } from './unit';

export interface Conversion {
  outcomes: ModulesOutcome[];
  /** With the group's edits if it was converted, and otherwise as it was. */
  texts: Texts;
  warnings: string[];
}

interface Draft {
  texts: Texts;
  changed: string[];
  faults: ModulesObstacle[];
  oldTarget: OldTarget;
}

/** What strict mode or a module's grammar rejects. Such an error is no consequence of another obstacle. */
const isSyntaxError = (code: number): boolean => code < 2000 || code === 18012;

function inOrder(obstacles: ModulesObstacle[]): ModulesObstacle[] {
  const distinct = new Map(
    obstacles.map(({ path, line, message }) => [`${path}:${line} ${message}`, { path, line, message }]),
  );
  return [...distinct.values()].sort((a, b) => compareText(a.path, b.path) || a.line - b.line);
}

export class Converter {
  private readonly programs = new BundledPrograms();
  private readonly whyFrozen: (file: string) => string | undefined;
  private readonly obstacles: ModulesObstacle[] = [];
  private readonly edits = new Map<string, TextEdit[]>();
  private readonly sources = new Map<string, string>();

  constructor(
    private readonly request: ModulesRequest,
    private readonly group: ModulesProject[],
    private readonly texts: Texts,
    private readonly newFiles: NewFiles,
  ) {
    this.whyFrozen = freezer(request.workspace, texts);
  }

  async run(): Promise<Conversion> {
    const { request, group, texts, obstacles } = this;
    const { step, workspace, declined } = request;
    const name = shown(group[0]?.config.path ?? '');
    await step(`Reading the namespaces of ${name}`);
    const units = group.map((project) => openUnit(project, this.programs, texts));
    const listed = units.filter(({ scripts }) => scripts.length);
    const kept = (found: ModulesObstacle[]): Conversion => ({
      outcomes: listed.map(({ project }) => ({
        config: project.config.path,
        outcome: 'kept',
        files: [],
        obstacles: inOrder(found),
      })),
      texts,
      warnings: [],
    });
    if (!listed.length || group.some(({ config }) => declined.has(config.path))) return kept([]);
    const analysis = analyse(units);

    await step(`Rewriting ${name} as modules`);
    const warnings: string[] = [];
    const directives = new PathDirectives(units);
    directives.checkMissing(obstacles, warnings);
    const layout = new Layout(analysis, this.newFiles);
    this.rewrite(layout, directives);
    const created = createFiles(layout);
    obstacles.push(...analysis.obstacles);

    await step(`Proving that the modules of ${name} do what the bundle did`);
    const [boldest, ...others] = OLD_TARGETS;
    let draft = this.attempt(units, created, directives, boldest);
    for (const oldTarget of units.some(hasOldTarget) ? others : []) {
      if (!draft.faults.length || obstacles.length) break;
      const next = this.attempt(units, created, directives, oldTarget);
      if (next.faults.length < draft.faults.length) draft = next;
    }
    if (obstacles.length || draft.faults.length) return kept([...obstacles, ...draft.faults]);

    const files = [...draft.changed].sort(compareText);
    return {
      outcomes: listed.map((unit) => {
        const entry = created.entries.get(unit) ?? '';
        return {
          config: unit.project.config.path,
          outcome: 'converted',
          entry,
          command: bundlerCommand(unit, entry, layout, workspace),
          files,
          obstacles: [],
        };
      }),
      texts: draft.texts,
      warnings: [...warnings, ...warningsFor(layout, workspace, draft.texts, draft.oldTarget !== 'kept')],
    };
  }

  private rewrite(layout: Layout, { goes }: PathDirectives): void {
    const { scripts, units } = layout.analysis;
    const record = (file: ts.SourceFile, edits: TextEdit[]): void => {
      this.edits.set(file.fileName, edits);
      this.sources.set(file.fileName, applyEdits(file.text, edits));
    };
    for (const [file, script] of scripts) {
      const frozen = this.whyFrozen(file.fileName);
      if (frozen) this.obstacles.push(obstacleAt(file, 0, `This file would have to change, but ${frozen}`));
      record(
        file,
        rewriteScript(script, layout, goes, this.texts.decoded(file.fileName)?.encoding === 'latin1'),
      );
    }
    for (const file of new Set(units.flatMap(({ others }) => others))) {
      const edits = this.whyFrozen(file.fileName) ? [] : rewriteOther(file, layout, goes);
      if (edits.length) record(file, edits);
    }
  }

  private isOurs(base: ConfigFile): boolean {
    const users = this.request.projects.filter(({ config }) =>
      chainOf(config).some(({ path }) => path === base.path),
    );
    return !this.whyFrozen(base.path) && users.every((one) => this.group.includes(one));
  }

  private attempt(units: Unit[], created: Created, directives: PathDirectives, oldTarget: OldTarget): Draft {
    const configs = convertConfigs(units, {
      created,
      orphansOf: (unit) => directives.orphansOf(unit),
      isOurs: (base) => this.isOurs(base),
      read: this.texts.read,
      oldTarget,
    });
    for (const { config, frozen } of this.group) {
      if (frozen && configs.has(config.path)) {
        this.obstacles.push({ path: config.path, line: 1, message: frozen });
      }
    }
    const changed = new Map([...this.sources, ...created.texts, ...configs]);
    const texts = this.texts.with(changed);
    const judge = { before: this.texts.overlay(), after: texts.overlay() };
    const offsetsIn = offsetsFor(this.edits);
    const known = new Set(this.obstacles.map(({ path, line }) => `${path}:${line}`));
    const faults = units.flatMap((unit) => {
      const { project, program: before, scripts } = unit;
      const config = project.config.path;
      const after = this.programs.open(config, texts.read, texts.created);
      const shared = new Set(units.flatMap((other) => (other === unit ? [] : other.scripts)));
      const comparison = {
        config,
        before,
        after,
        scripts,
        shared,
        entry: created.entries.get(unit),
        offsetsIn,
      };
      const { errors, names, order, surface } = prove(comparison, { ...judge, compiler: project.compiler });
      // Beside a known obstacle the draft is bound to be wrong, and most of its faults would only repeat that.
      if (known.size) {
        return errors.filter(({ code, path, line }) => isSyntaxError(code) && !known.has(`${path}:${line}`));
      }
      return [...errors, ...names, ...order, ...surface];
    });
    return { texts, changed: [...changed.keys()], faults, oldTarget };
  }
}
