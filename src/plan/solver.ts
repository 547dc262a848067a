// Everything in planning that needs a compiler. The session loads this module only when something may convert.
import { unique } from '../collections';
import type { Directive } from '../directives/parse';
import { shown } from '../paths';
import { Candidates, isLive } from './candidates';
import { Drafter } from './draft';
import { initialConfig, likelyEntries } from './init';
import { type LoadOptions, Projects } from './load';
import type { Keep, Site, Transform } from './model';
import { conversionWording, layoutNotes, misspeltPreserveNotes, reliedOn } from './outcome';
import type { Plan } from './plan';
import { Prover } from './proof';
import { Settler } from './settle';

export interface SolverOptions extends Omit<LoadOptions, 'unsaved'> {
  catalogue: Transform[];
  initEntries: string[];
  verify: 'structure' | 'full';
  anySubset: boolean;
}

export type Verdict = Keep | { transform: string; message: string };

export interface Solution extends Omit<Plan, 'target' | 'directives'> {
  verdicts: Map<Directive, Verdict>;
}

export class Solver {
  private readonly projects: Projects;
  private readonly drafter: Drafter;
  private readonly prover: Prover;

  private constructor(private readonly options: SolverOptions) {
    const unsaved = initialConfig(options.initEntries, options.workspace.target);
    this.projects = new Projects({ ...options, unsaved });
    this.drafter = new Drafter(options.workspace, this.projects, new Set(unsaved.keys()));
    this.prover = new Prover(this.projects, options.verify);
  }

  static async load(options: SolverOptions): Promise<Solver> {
    const solver = new Solver(options);
    try {
      await solver.projects.loadAll();
    } catch (error) {
      solver.close();
      throw error;
    }
    return solver;
  }

  /** The ways in which `transforms` could convert the directive, if a project loads it. */
  candidatesFor(site: Site, transforms: Transform[]): Candidates | undefined {
    const uses = this.projects.uses.get(site.directive);
    return uses && new Candidates(site, uses, transforms, this.options.catalogue);
  }

  /** `transforms` are in the order in which they are tried. */
  async solve(sites: Site[], transforms: Transform[]): Promise<Solution> {
    const { anySubset, step, initEntries, verify } = this.options;
    const candidates = sites.flatMap((site) => this.candidatesFor(site, transforms) ?? []);
    const pinner = transforms.filter(isLive).find(({ pinsOrder }) => pinsOrder);
    const { draft, proved } = await new Settler(candidates, this.drafter, this.prover, {
      remover: anySubset ? undefined : transforms.find((transform) => transform.form === 'file'),
      mayPinFiles: Boolean(pinner),
      spared: new Set(initEntries),
      anySubset,
      step,
    }).settle();

    const wording = conversionWording(draft, pinner);
    const verdicts = this.orphanVerdicts(sites.filter(({ directive }) => !this.projects.uses.has(directive)));
    for (const one of candidates) {
      verdicts.set(one.site.directive, one.current ? wording(one.current) : one.keep);
    }
    return {
      verdicts,
      changes: draft.changes,
      projects: proved.map(({ config, compiler, isBundled }) => ({
        config: config.path,
        typescript: compiler.version,
        bundled: isBundled,
        verified: verify,
      })),
      warnings: [
        ...this.projects.warnings,
        ...layoutNotes(draft),
        ...misspeltPreserveNotes(draft),
        ...draft.notes,
      ],
      reliesOn: reliedOn(draft, proved),
    };
  }

  close(): void {
    this.projects.close();
  }

  private orphanVerdicts(orphans: Site[]): Map<Directive, Verdict> {
    const entries = likelyEntries(unique(orphans.map(({ source }) => source)))
      .map(shown)
      .join(', ');
    const step = this.projects.configs.length
      ? 'Add it to a project, name its config with --project, or create'
      : 'Create';
    const keep: Keep = {
      reason: 'no-project',
      message: `No config loads the file. ${step} one with --init ENTRY (likely entries: ${entries}).`,
    };
    return new Map(orphans.map(({ directive }) => [directive, keep]));
  }
}
