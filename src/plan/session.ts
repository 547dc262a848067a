// One scan and one load of a folder, from which any number of selections can be planned.
import { setImmediate } from 'node:timers/promises';
import { compareText, unique } from '../collections';
import type { Directive } from '../directives/parse';
import type { Keep } from '../projects/keep';
import type { Site } from '../projects/project';
import { resolveCompiler, resolveEntries, resolveProject, resolveTarget } from '../workspace/named-paths';
import { scan } from '../workspace/scan';
import { assertNoUnfinishedRun } from '../workspace/unfinished-run';
import { openWorkspace, type Workspace } from '../workspace/workspace';
import { mayConvert, notSelected } from './candidates';
import { KeepRules } from './keep-rules';
import type { Plan, PlannedDirective } from './plan';
import type * as PlannerModule from './planner';
import type { Transform } from './transform';

export interface SessionOptions {
  folder?: string;
  prefer?: 'tsconfig' | 'import';
  projects?: string[];
  ignore?: string[];
  init?: string[];
  verify?: 'structure' | 'full';
  typescript?: string;
  /** For the jscodeshift runner, which may apply any subset of the source edits. */
  anySubset?: boolean;
  onProgress?: (message: string) => void;
}

export interface Selection {
  transforms: Transform[];
  /** Files whose directives stay, each with the reason to give. */
  declined?: Map<string, string>;
}

function planned(
  { source, directive: { line, kind, value } }: Site,
  verdict: PlannerModule.Verdict,
): PlannedDirective {
  const { path } = source;
  return 'reason' in verdict
    ? { path, line, kind, value, outcome: 'kept', reason: verdict.reason, message: verdict.message }
    : {
        path,
        line,
        kind,
        value,
        outcome: 'converted',
        transform: verdict.transform,
        message: verdict.message,
      };
}

export class Session {
  readonly sites: Site[];
  private readonly workspace: Workspace;
  private readonly namedConfigs: string[];
  private readonly initEntries: string[];
  private readonly keepRules: KeepRules;
  private readonly kept = new Map<Directive, Keep>();
  private planner: Promise<PlannerModule.Planner> | undefined;

  /** `catalogue` holds every transform, in the order in which they are tried. */
  constructor(
    private readonly catalogue: Transform[],
    private readonly options: SessionOptions,
  ) {
    const target = resolveTarget(options.folder);
    this.namedConfigs = (options.projects ?? []).map((written) => resolveProject(written, target));
    this.initEntries = resolveEntries(options.init ?? [], target);
    if (options.typescript !== undefined && options.typescript !== 'bundled') {
      resolveCompiler(options.typescript);
    }
    this.workspace = openWorkspace(target, options.ignore ?? []);
    assertNoUnfinishedRun(this.workspace);
    this.keepRules = new KeepRules(this.workspace, this.initEntries);
    this.sites = scan(this.workspace).flatMap((source) =>
      source.directives.map((directive) => ({ source, directive })),
    );
    for (const site of this.sites) {
      const keep = this.keepRules.reasonFor(site);
      if (keep) this.kept.set(site.directive, keep);
    }
  }

  async plan({ transforms, declined }: Selection): Promise<Plan> {
    const isOpen = (site: Site): boolean =>
      !this.kept.has(site.directive) && !declined?.has(site.source.path);
    // Whether `no-default-lib` does anything is for the compiler's version to say.
    const sites = this.sites.filter(
      (site) => isOpen(site) && (mayConvert(site, transforms) || site.directive.kind === 'no-default-lib'),
    );
    const needsCompiler = sites.length > 0 || this.initEntries.length > 0;
    const solution = needsCompiler
      ? await (await this.load()).solve(sites, this.inTryingOrder(transforms))
      : undefined;
    const verdictFor = (site: Site): PlannerModule.Verdict => {
      const message = declined?.get(site.source.path);
      const verdict = this.kept.get(site.directive) ?? solution?.verdicts.get(site.directive);
      return (
        verdict ??
        (message && !site.directive.flaw
          ? { reason: 'not-selected', message }
          : notSelected(site, this.catalogue))
      );
    };
    const scripts = unique(this.keepRules.scriptsReplacedByInit()).map(
      (script) =>
        `Change ${script} to "tsc -p ." and keep its other flags: without the directives, naming the entry alone no longer loads the rest.`,
    );
    return {
      target: this.workspace.target,
      directives: this.sites.map((site) => planned(site, verdictFor(site))),
      changes: (solution?.changes ?? []).sort((a, b) => compareText(a.path, b.path)),
      projects: solution?.projects ?? [],
      warnings: [...scripts, ...(solution?.warnings ?? [])],
      reliesOn: solution?.reliesOn ?? {},
    };
  }

  /** How many directives the transform could take if it came first. */
  async reachOf(transform: Transform): Promise<number> {
    const sites = this.sites.filter(
      (site) => !this.kept.has(site.directive) && mayConvert(site, [transform]),
    );
    const planner = sites.length ? await this.load() : undefined;
    return sites.filter((site) => planner?.candidatesFor(site, [transform])?.current).length;
  }

  async close(): Promise<void> {
    (await this.planner?.catch(() => undefined))?.close();
  }

  private inTryingOrder(transforms: Transform[]): Transform[] {
    const forms =
      this.options.prefer === 'import'
        ? ['removal', 'import', 'tsconfig']
        : ['removal', 'tsconfig', 'import'];
    return transforms.toSorted((a, b) => forms.indexOf(a.form) - forms.indexOf(b.form));
  }

  private load(): Promise<PlannerModule.Planner> {
    // A check of a migrated folder needs none of that code, and must start fast.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { Planner } = require('./planner') as typeof PlannerModule;
    const { typescript, verify = 'structure', anySubset = false, onProgress } = this.options;
    this.planner ??= Planner.load({
      workspace: this.workspace,
      sources: unique(
        this.sites.filter(({ directive }) => !this.kept.has(directive)).map(({ source }) => source),
      ),
      namedConfigs: this.namedConfigs,
      initEntries: this.initEntries,
      catalogue: this.catalogue,
      typescript,
      verify,
      anySubset,
      step(message) {
        onProgress?.(message);
        return setImmediate();
      },
    });
    return this.planner;
  }
}
