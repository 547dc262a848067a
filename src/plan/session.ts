// One scan and one load of a folder, from which any number of selections can be planned.
import { setImmediate } from 'node:timers/promises';
import { Changes } from '../changes/changes';
import { once, unique } from '../collections';
import type { Directive } from '../directives/parse';
import type { Keep } from '../projects/keep';
import type { DirectiveSite } from '../projects/project';
import { resolveCompiler, resolveEntries, resolveProject, resolveTarget } from '../workspace/named-paths';
import { scan } from '../workspace/scan';
import { scriptProjectsIn } from '../workspace/script-projects';
import { assertNoUnfinishedRun } from '../workspace/unfinished-run';
import { openWorkspace, type Workspace } from '../workspace/workspace';
import { mayConvert, notSelected } from './candidates';
import { KeepRules } from './keep-rules';
import type { Plan, PlannedDirective } from './plan';
import type { Transform } from './transform';
import type * as PlannerModule from './planner';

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
  /** Whether to make the edits that would be kept as `wide-edit`. */
  allowWide?: boolean;
  /** Files whose directives stay, each with the reason to give. */
  declined?: Map<string, string>;
  /** Configs whose projects are not to become modules. */
  declinedProjects?: string[];
}

function planned(
  { source, directive: { line, kind, value } }: DirectiveSite,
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
  readonly sites: DirectiveSite[];
  private readonly workspace: Workspace;
  private readonly unchanged: Changes;
  private readonly namedConfigs: string[];
  private readonly initEntries: string[];
  private readonly keepRules: KeepRules;
  /** The directives that stay whatever a compiler says. */
  private readonly kept = once(async () => {
    const kept = new Map<Directive, Keep>();
    for (const site of this.sites) {
      const keep = await this.keepRules.reasonFor(site);
      if (keep) kept.set(site.directive, keep);
    }
    return kept;
  });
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
    const scanned = scan(this.workspace);
    this.unchanged = Changes.none(this.workspace, scanned);
    this.keepRules = new KeepRules(this.unchanged);
    this.sites = scanned.flatMap((source) => source.directives.map((directive) => ({ source, directive })));
  }

  async plan(selection: Selection): Promise<Plan> {
    const [plan, changes] = await this.planDirectives(selection);
    const transform = selection.transforms.find((one) => one.form === 'project');
    if (!transform) return plan;
    return (await this.load()).convertWholeProjects(
      plan,
      changes,
      transform,
      new Set(selection.declinedProjects),
    );
  }

  private async planDirectives({
    transforms,
    allowWide = false,
    declined,
  }: Selection): Promise<[Plan, Changes]> {
    const kept = await this.kept();
    const isOpen = (site: DirectiveSite): boolean =>
      !kept.has(site.directive) && !declined?.has(site.source.path);
    // Whether `no-default-lib` does anything is for the compiler's version to say.
    const sites = this.sites.filter(
      (site) => isOpen(site) && (mayConvert(site, transforms) || site.directive.kind === 'no-default-lib'),
    );
    const needsCompiler = sites.length > 0 || this.initEntries.length > 0;
    const solution = needsCompiler
      ? await (await this.load()).solve(sites, this.inTryingOrder(transforms), allowWide)
      : undefined;
    const verdictFor = (site: DirectiveSite): PlannerModule.Verdict => {
      const message = declined?.get(site.source.path);
      const verdict = kept.get(site.directive) ?? solution?.verdicts.get(site.directive);
      return (
        verdict ??
        (message && !site.directive.flaw
          ? { reason: 'not-selected', message }
          : notSelected(site, this.catalogue))
      );
    };
    const changes = solution?.changes ?? this.unchanged;
    const plan: Plan = {
      target: this.workspace.target,
      directives: this.sites.map((site) => planned(site, verdictFor(site))),
      changes: changes.since(),
      projects: solution?.projects ?? [],
      readers: [
        ...(solution?.readers ?? []),
        ...[...this.keepRules.consumers].map(({ file }) => ({
          tool: 'consumers of the package',
          path: file,
          line: 1,
        })),
      ],
      explanations: solution?.explanations ?? {},
      modules: [],
      scriptProjects: unique([...scriptProjectsIn(this.workspace), ...(solution?.scriptProjects ?? [])]),
      warnings: solution?.warnings ?? [],
      reliesOn: solution?.reliesOn ?? {},
    };
    return [plan, changes];
  }

  /** How many directives the transform could take if it came first. */
  async reachOf(transform: Transform): Promise<number> {
    const kept = await this.kept();
    const sites = this.sites.filter((site) => !kept.has(site.directive) && mayConvert(site, [transform]));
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

  private async load(): Promise<PlannerModule.Planner> {
    const kept = await this.kept();
    // A check of a migrated folder needs none of that code, and must start fast.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { Planner } = require('./planner') as typeof PlannerModule;
    const { typescript, verify = 'structure', anySubset = false, onProgress } = this.options;
    this.planner ??= Planner.load({
      changes: this.unchanged,
      scanned: unique(this.sites.map(({ source }) => source)),
      sites: this.sites.filter(({ directive }) => !kept.has(directive)),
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
