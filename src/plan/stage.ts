// The directives of one state of the files: the disk, or the disk with the edits of earlier transforms.
import type { Changes } from '../changes/changes';
import { memoize, once, unique } from '../collections';
import { type Directive, parseDirectives } from '../directives/parse';
import type { Keep, KeepReason } from '../projects/keep';
import type { DirectiveSite } from '../projects/project';
import type { Source } from '../workspace/scan';
import { scriptProjectsIn } from '../workspace/script-projects';
import { mayConvert, notSelected } from './candidates';
import type { KeepRules } from './keep-rules';
import type { PlannedDirective } from './plan';
import type { Planner, PlannerInput } from './planner';
import type { Planned, Solution, Transform, Verdict } from './transform';

export interface Selection {
  transforms: Transform[];
  /** Whether to make the edits that would be kept as `wide-edit`. */
  allowWide?: boolean;
  /** Files that must not change, each with the reason to give for the directives that stay. */
  declined?: Map<string, string>;
  /** Configs whose projects are not to become modules. */
  declinedProjects?: string[];
}

/** What all stages of a run share. */
export interface StageContext {
  catalogue: Transform[];
  keepRules: KeepRules;
  /** The keep rules that a selected transform stands in for. */
  takenUp: KeepReason[];
  /** Set where there is work although no directive may go. */
  createsConfigs: boolean;
  inTryingOrder: (transforms: Transform[]) => Transform[];
  load: (input: PlannerInput) => Promise<Planner>;
}

function planned(
  { source: { path }, directive: { line, kind, value } }: DirectiveSite,
  verdict: Verdict,
): PlannedDirective {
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

export class Stage {
  readonly sites: DirectiveSite[];

  readonly load = once(async (): Promise<Planner> => {
    const kept = await this.kept();
    const sites = this.sites.filter(({ directive }) => !kept.has(directive));
    return this.context.load({ changes: this.changes, scanned: this.sources, sites });
  });

  /** Its directives are in the order of `sites`. */
  readonly plan = memoize((selection: Selection) => this.solve(selection));

  /** The directives that stay whatever a compiler says. */
  private readonly kept = once(async () => {
    const { keepRules, takenUp } = this.context;
    const kept = new Map<Directive, Keep>();
    for (const site of this.sites) {
      const keep = await keepRules.reasonFor(site, takenUp);
      if (keep) kept.set(site.directive, keep);
    }
    return kept;
  });

  private readonly later = new Map<string, Stage>();

  constructor(
    readonly changes: Changes,
    private readonly sources: Source[],
    private readonly context: StageContext,
  ) {
    this.sites = sources.flatMap((source) => source.directives.map((directive) => ({ source, directive })));
  }

  /** The same run on other texts. Equal texts give the same stage, which is then loaded only once. */
  on(changes: Changes): Stage {
    const edited = new Map(changes.since(this.changes).map(({ path, after }) => [path, after]));
    const rescanned = (source: Source): Source | [] => {
      const text = edited.get(source.path);
      if (text === undefined) return source;
      const directives = parseDirectives(text ?? '', source.path);
      return text && directives.length ? { ...source, text, directives } : [];
    };
    if (!edited.size) return this;
    const key = JSON.stringify([...edited]);
    const stage = this.later.get(key) ?? new Stage(changes, this.sources.flatMap(rescanned), this.context);
    this.later.set(key, stage);
    return stage;
  }

  /** Gives a selected transform of whole projects its turn, on top of a plan of this stage. */
  async withWholeProjects(plan: Planned, { transforms, declinedProjects }: Selection): Promise<Planned> {
    const transform = transforms.find((one) => one.form === 'project');
    const rewritesBuilds = transforms.some((one) => one.form === 'edits' && one.rewritesBuilds);
    return transform
      ? (await this.load()).convertWholeProjects(plan, transform, new Set(declinedProjects), rewritesBuilds)
      : plan;
  }

  /** Only by removal and by entries, so that a source loses its directives and nothing else. */
  async convert(
    input: Pick<PlannerInput, 'sites' | 'readersFor'>,
    { transforms, allowWide = false }: Selection,
  ): Promise<Solution> {
    const planner = await this.context.load({ ...input, changes: this.changes, scanned: this.sources });
    const toEntries = transforms.filter(({ form }) => form === 'removal' || form === 'tsconfig');
    return planner.solve(input.sites, this.context.inTryingOrder(toEntries), allowWide);
  }

  /** How many directives the transform could take if it came first. */
  async reachOf(transform: Transform): Promise<number> {
    const kept = await this.kept();
    const sites = this.sites.filter((site) => !kept.has(site.directive) && mayConvert(site, [transform]));
    const planner = sites.length ? await this.load() : undefined;
    return sites.filter((site) => planner?.candidatesFor(site, [transform])?.current).length;
  }

  private async solve({ transforms, allowWide = false, declined }: Selection): Promise<Planned> {
    const { catalogue, keepRules, createsConfigs, inTryingOrder } = this.context;
    const { workspace } = this.changes;
    const kept = await this.kept();
    const isOpen = ({ source, directive }: DirectiveSite): boolean =>
      !kept.has(directive) && !declined?.has(source.path);
    // Whether `no-default-lib` does anything is for the compiler's version to say.
    const sites = this.sites.filter(
      (site) => isOpen(site) && (mayConvert(site, transforms) || site.directive.kind === 'no-default-lib'),
    );
    const planner = sites.length || createsConfigs ? await this.load() : undefined;
    const solution = await planner?.solve(sites, inTryingOrder(transforms), allowWide);
    const verdictFor = (site: DirectiveSite): Verdict => {
      const message = declined?.get(site.source.path);
      return (
        kept.get(site.directive) ??
        solution?.verdicts.get(site.directive) ??
        (message && !site.directive.flaw ? { reason: 'not-selected', message } : notSelected(site, catalogue))
      );
    };
    return {
      target: workspace.target,
      directives: this.sites.map((site) => planned(site, verdictFor(site))),
      changes: solution?.changes ?? this.changes,
      projects: solution?.projects ?? [],
      readers: [
        ...(solution?.readers ?? []),
        ...[...keepRules.consumers].map(({ file }) => ({
          tool: 'consumers of the package',
          path: file,
          line: 1,
        })),
      ],
      explanations: solution?.explanations ?? {},
      modules: [],
      scriptProjects: unique([...scriptProjectsIn(workspace), ...(solution?.scriptProjects ?? [])]),
      warnings: [...workspace.warnings, ...(solution?.warnings ?? [])],
      reliesOn: solution?.reliesOn ?? {},
    };
  }
}
