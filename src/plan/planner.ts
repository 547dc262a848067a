// Load, draft, prove, retreat: all planning that needs a compiler.
// The session loads this module only when something may convert.
import { unique } from '../collections';
import type { Directive } from '../directives/parse';
import type { Conversion } from '../draft/conversion';
import { type Draft, Drafter, type DraftOptions } from '../draft/draft';
import { isSourceFile } from '../file-kinds';
import { shown } from '../paths';
import { initialConfig, likelyEntries } from '../projects/init';
import { Inventory, type LoadOptions } from '../projects/inventory';
import type { Keep } from '../projects/keep';
import type { Project, Site } from '../projects/project';
import { type Difference, Prover } from '../proof/prover';
import { Candidates } from './candidates';
import { Choices } from './choices';
import type { Plan } from './plan';
import { reliedOn } from './relied-on';
import { type Failure, retreatFrom } from './retreat';
import { isLive, type Transform } from './transform';
import { conversionWording, layoutNotes, misspeltPreserveNotes } from './wording';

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

const sparing = (files: string[], options: DraftOptions): DraftOptions => ({
  ...options,
  spared: new Set([...options.spared, ...files]),
});

export class Planner {
  private readonly inventory: Inventory;
  private readonly drafter: Drafter;
  private readonly prover: Prover;

  private constructor(private readonly options: SolverOptions) {
    const unsaved = initialConfig(options.initEntries, options.workspace.target);
    this.inventory = new Inventory({ ...options, unsaved });
    this.drafter = new Drafter(options.workspace, this.inventory, new Set(unsaved.keys()));
    this.prover = new Prover(this.inventory, options.verify);
  }

  static async load(options: SolverOptions): Promise<Planner> {
    const planner = new Planner(options);
    try {
      await planner.inventory.loadAll();
    } catch (error) {
      planner.close();
      throw error;
    }
    return planner;
  }

  /** The ways in which `transforms` could convert the directive, if a project loads it. */
  candidatesFor(site: Site, transforms: Transform[]): Candidates | undefined {
    const uses = this.inventory.uses.get(site.directive);
    return uses && new Candidates(site, uses, transforms, this.options.catalogue);
  }

  /** `transforms` are in the order in which they are tried. */
  async solve(sites: Site[], transforms: Transform[]): Promise<Solution> {
    const { anySubset, initEntries, verify } = this.options;
    const candidates = sites.flatMap((site) => this.candidatesFor(site, transforms) ?? []);
    const pinner = transforms.filter(isLive).find(({ pinsOrder }) => pinsOrder);
    const remover = anySubset ? undefined : transforms.find((transform) => transform.form === 'file');
    const { draft, proved } = await this.provedDraft(new Choices(candidates, this.drafter), {
      mayDelete: remover?.mayDelete ?? (() => false),
      mayPinFiles: Boolean(pinner),
      spared: new Set(initEntries),
      anySubset,
    });

    const wording = conversionWording(draft, pinner);
    const verdicts = this.orphanVerdicts(
      sites.filter(({ directive }) => !this.inventory.uses.has(directive)),
    );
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
        ...this.inventory.warnings,
        ...layoutNotes(draft),
        ...misspeltPreserveNotes(draft),
        ...draft.notes,
      ],
      reliesOn: reliedOn(draft, proved),
    };
  }

  close(): void {
    this.inventory.close();
  }

  private async provedDraft(
    choices: Choices,
    first: DraftOptions,
  ): Promise<{ draft: Draft; proved: Project[] }> {
    for (let options = first; ;) {
      const draft = choices.draft(options);
      const proved = this.prover.affectedBy(draft.changes);
      const failure = await this.firstFailure(proved, draft, options);
      if (!failure) return { draft, proved };
      const retreat = await retreatFrom(failure);
      if (retreat.kind === 'reject') choices.disprove(retreat.rejections);
      else if (retreat.kind === 'hold') this.drafter.finderFor(retreat.project).hold(retreat.rule);
      else options = sparing(retreat.files, options);
    }
  }

  private async firstFailure(
    projects: Project[],
    draft: Draft,
    options: DraftOptions,
  ): Promise<Failure | undefined> {
    const { step } = this.options;
    const deleted = draft.changes.filter(({ action }) => action === 'delete').map(({ path }) => path);
    // Last loaded first: its files are still parsed.
    for (const project of projects.toReversed()) {
      await step(`Proving ${shown(project.config.path)}`);
      const difference = this.differenceIn(project, draft);
      if (!difference) continue;
      const differenceWith = async (some: Conversion[]): Promise<Difference | undefined> => {
        await step(`Narrowing down what ${shown(project.config.path)} needs`);
        return this.differenceIn(project, this.drafter.draft(some, sparing(deleted, options)));
      };
      return { draft, project, difference, differenceWith };
    }
    return undefined;
  }

  private differenceIn(project: Project, { changes }: Draft): Difference | undefined {
    const difference = this.prover.compare(project, changes);
    if (difference || !this.options.anySubset) return difference;
    return this.prover.compare(
      project,
      changes.filter(({ path }) => !isSourceFile(path)),
    );
  }

  private orphanVerdicts(orphans: Site[]): Map<Directive, Verdict> {
    const entries = likelyEntries(unique(orphans.map(({ source }) => source)))
      .map(shown)
      .join(', ');
    const step = this.inventory.configs.length
      ? 'Add it to a project, name its config with --project, or create'
      : 'Create';
    const keep: Keep = {
      reason: 'no-project',
      message: `No config loads the file. ${step} one with --init ENTRY (likely entries: ${entries}).`,
    };
    return new Map(orphans.map(({ directive }) => [directive, keep]));
  }
}
