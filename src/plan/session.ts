// One scan of a folder, from which any number of selections can be planned.
import { setImmediate } from 'node:timers/promises';
import { Changes } from '../changes/changes';
import { resolveCompiler, resolveEntries, resolveProject, resolveTarget } from '../workspace/named-paths';
import { scan, type Source } from '../workspace/scan';
import { assertNoUnfinishedRun } from '../workspace/unfinished-run';
import { openWorkspace } from '../workspace/workspace';
import { KeepRules } from './keep-rules';
import { offersOf } from './offers';
import type { Plan } from './plan';
import { type Selection, Stage } from './stage';
import { isLive, type Planned, type Transform } from './transform';
import type * as StaleModule from '../lint/stale';
import type * as InitModule from '../projects/init';
import type * as PipelineModule from './pipeline';
import type * as PlannerModule from './planner';

export interface SessionOptions {
  folder?: string;
  prefer?: 'tsconfig' | 'import';
  projects?: string[];
  ignore?: string[];
  init?: string[];
  verify?: 'structure' | 'full';
  typescript?: string;
  /** Whether `--finish` was given. The transforms that it selects come with each selection. */
  finish?: boolean;
  /** For the jscodeshift runner, which may apply any subset of the source edits. */
  anySubset?: boolean;
  onProgress?: (message: string) => void;
}

/* eslint-disable @typescript-eslint/no-require-imports -- a check of a migrated folder needs none, and must start fast */
const plannerModule = (): typeof PlannerModule => require('./planner') as typeof PlannerModule;
const pipelineModule = (): typeof PipelineModule => require('./pipeline') as typeof PipelineModule;
const staleModule = (): typeof StaleModule => require('../lint/stale') as typeof StaleModule;
const initModule = (): typeof InitModule => require('../projects/init') as typeof InitModule;
/* eslint-enable @typescript-eslint/no-require-imports */

export class Session {
  readonly sources: Source[];
  private readonly unchanged: Changes;
  private readonly namedConfigs: string[];
  private readonly init: InitModule.Init | undefined;
  private readonly keepRules: KeepRules;
  private readonly firstStages = new Map<string, Stage>();
  private compilers: PlannerModule.Compilers | undefined;
  private programs: PlannerModule.Programs | undefined;

  /** `catalogue` holds every transform, in the order in which they are tried. */
  constructor(
    private readonly catalogue: Transform[],
    private readonly options: SessionOptions,
  ) {
    const target = resolveTarget(options.folder);
    this.namedConfigs = (options.projects ?? []).map((written) => resolveProject(written, target));
    const entries = resolveEntries(options.init ?? [], target);
    if (options.typescript !== undefined && options.typescript !== 'bundled') {
      resolveCompiler(options.typescript);
    }
    const workspace = openWorkspace(target, options.ignore ?? []);
    assertNoUnfinishedRun(workspace);
    this.sources = scan(workspace, options.finish);
    this.unchanged = Changes.none(workspace, this.sources);
    this.keepRules = new KeepRules(this.unchanged);
    this.init = entries.length ? new (initModule().Init)(entries, workspace) : undefined;
  }

  async plan(selection: Selection): Promise<Plan> {
    const stage = this.firstStage(selection.transforms);
    const usual = this.catalogue.filter(({ byDefault }) => byDefault);
    const converted = selection.transforms.some(({ form }) => form === 'edits')
      ? await pipelineModule().planInTurns(stage, selection, usual)
      : await stage.withWholeProjects(await stage.plan(selection), selection);
    const planned = this.withLintersContent(converted, selection);
    const { changes } = planned;
    const reliesOn = Object.entries(planned.reliesOn).filter(([path]) => !changes.has(path));
    const offers = offersOf(
      this.catalogue.filter((one) => !selection.transforms.includes(one)),
      planned,
    );
    return { ...planned, offers, changes: changes.since(), reliesOn: Object.fromEntries(reliesOn) };
  }

  /** How many directives the transform could take if it came first. */
  reachOf(transform: Transform): Promise<number> {
    return this.firstStage([transform]).reachOf(transform);
  }

  close(): void {
    this.compilers?.close();
  }

  private withLintersContent(planned: Planned, { declined }: Selection): Planned {
    if (!planned.changes.since().length) return planned;
    const { changes, explanations, warnings } = staleModule().withoutStaleSuppressions(
      planned.changes,
      (file) => {
        if (this.options.anySubset) return 'the runner may be given only some of the files';
        return declined?.has(file) ? 'it was skipped in the review' : undefined;
      },
    );
    return {
      ...planned,
      changes,
      explanations: { ...planned.explanations, ...explanations },
      warnings: [...planned.warnings, ...warnings],
    };
  }

  private firstStage(transforms: Transform[]): Stage {
    const takenUp = transforms
      .filter(isLive)
      .flatMap(({ takesUp = [] }) => takesUp)
      .filter((reason) => this.keepRules.mayApply(reason, this.sources));
    const stage =
      this.firstStages.get(takenUp.join()) ??
      new Stage(this.unchanged.with(this.init?.configs ?? []), this.sources, {
        catalogue: this.catalogue,
        keepRules: this.keepRules,
        takenUp,
        createsConfigs: Boolean(this.init),
        inTryingOrder: (some) => this.inTryingOrder(some),
        load: (input) => this.load(input),
      });
    this.firstStages.set(takenUp.join(), stage);
    return stage;
  }

  private inTryingOrder(transforms: Transform[]): Transform[] {
    const forms =
      this.options.prefer === 'import'
        ? ['removal', 'import', 'tsconfig']
        : ['removal', 'tsconfig', 'import'];
    return transforms.toSorted((a, b) => forms.indexOf(a.form) - forms.indexOf(b.form));
  }

  private load(input: PlannerModule.PlannerInput): Promise<PlannerModule.Planner> {
    const { Planner, Compilers, Programs } = plannerModule();
    const { typescript, verify = 'structure', anySubset = false, finish = false, onProgress } = this.options;
    this.compilers ??= new Compilers(this.unchanged.workspace, typescript);
    this.programs ??= new Programs(finish);
    return Planner.load({
      ...input,
      compilers: this.compilers,
      programs: this.programs,
      namedConfigs: this.namedConfigs,
      init: this.init,
      catalogue: this.catalogue,
      verify,
      anySubset,
      finish,
      step(message) {
        onProgress?.(message);
        return setImmediate();
      },
    });
  }
}
