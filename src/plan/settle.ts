// Drafts and proves until a draft holds. What fails is narrowed down to the conversions at fault; their
// directives try their next form, or stay.
import { groupBy } from '../collections';
import { MigrationError } from '../errors';
import { isSourceFile } from '../file-kinds';
import { shown } from '../paths';
import type { Candidates } from './candidates';
import type { Draft, Drafter, DraftOptions } from './draft';
import type { Conversion, Project } from './model';
import { bearingOnOrder, breakingOrder, keepFor, type Rejections } from './order-holds';
import type { Difference, Prover } from './proof';

export interface Settled {
  draft: Draft;
  proved: Project[];
}

export interface SettleOptions extends DraftOptions {
  step: (message: string) => Promise<void>;
}

// Halving stops after this many loads of one project, and the directives still in doubt stay.
const HALVING_LOADS = 32;

export class Settler {
  private readonly heldForOrder = new Set<Candidates>();
  private readonly disproved = new Set<Candidates>();

  constructor(
    private readonly candidates: Candidates[],
    private readonly drafter: Drafter,
    private readonly prover: Prover,
    private readonly options: SettleOptions,
  ) {}

  async settle(): Promise<Settled> {
    for (;;) {
      const draft = this.fullestDraft();
      const proved = this.prover.affectedBy(draft.changes);
      const failure = await this.firstFailure(proved, draft);
      if (!failure) return { draft, proved };
      for (const one of this.reject(await this.narrow(draft, ...failure))) this.disproved.add(one);
    }
  }

  /** Moves the directives of these conversions on to their next forms. */
  private reject(rejections: Rejections): Candidates[] {
    return this.candidates.filter((one) => {
      const keep = one.current && rejections.get(one.current);
      if (keep) one.reject(keep);
      return keep;
    });
  }

  /** What was held for the order may be free once the rest has found its form, so it gets another try. */
  private fullestDraft(): Draft {
    let draft = this.draftInOrder(new Set());
    for (let before = -1; draft.conversions.length > before;) {
      const held = [...this.heldForOrder].filter((one) => !one.current && !this.disproved.has(one));
      if (!held.length) break;
      for (const one of held) one.restart();
      before = draft.conversions.length;
      draft = this.draftInOrder(new Set(draft.conversions));
    }
    return draft;
  }

  private draftInOrder(settled: Set<Conversion>): Draft {
    for (;;) {
      const conversions = this.candidates.flatMap(({ current }) => current ?? []);
      if (this.options.anySubset && this.reject(bearingOnOrder(conversions)).length) continue;
      const draft = this.drafter.draft(conversions, this.options);
      const held = this.reject(breakingOrder(draft, settled, this.drafter, this.options));
      if (!held.length) return draft;
      for (const one of held) this.heldForOrder.add(one);
    }
  }

  private async firstFailure(projects: Project[], draft: Draft): Promise<[Project, Difference] | undefined> {
    // Last loaded first: its files are still parsed.
    for (const project of projects.toReversed()) {
      await this.options.step(`Proving ${shown(project.config.path)}`);
      const difference = this.differenceIn(project, draft);
      if (difference) return [project, difference];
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

  /** Finds the conversions at fault; or none, where sparing the deleted files is enough. */
  private async narrow(draft: Draft, project: Project, difference: Difference): Promise<Rejections> {
    if (difference.file && draft.emptied.has(difference.file)) {
      this.options.spared.add(difference.file);
      return new Map();
    }
    const inFile = draft.conversions.filter(({ source }) => source.path === difference.file);
    if (inFile.length) return new Map(inFile.map((one) => [one, keepFor(project, difference.message)]));

    const deleted = draft.changes.filter(({ action }) => action === 'delete').map(({ path }) => path);
    const sparing = { ...this.options, spared: new Set([...this.options.spared, ...deleted]) };
    const differenceWith = (some: Conversion[]): Difference | undefined =>
      this.differenceIn(project, this.drafter.draft(some, sparing));
    const remaining = deleted.length ? differenceWith(draft.conversions) : difference;
    if (!remaining) {
      const loaded = deleted.filter((path) => project.program.files.has(path));
      for (const path of loaded.length ? loaded : deleted) this.options.spared.add(path);
      return new Map();
    }
    const rejections = await this.halve(project, draft.conversions, remaining, differenceWith);
    if (rejections.size) return rejections;
    throw new MigrationError(
      `${shown(project.config.path)}: no migration can be proved, since ${difference.message}.`,
    );
  }

  private async halve(
    project: Project,
    conversions: Conversion[],
    difference: Difference,
    differenceWith: (some: Conversion[]) => Difference | undefined,
  ): Promise<Rejections> {
    const rejections: Rejections = new Map();
    let accepted = new Set<Conversion>();
    let loads = 0;
    const split = async (suspects: Conversion[][], failure: Difference): Promise<void> => {
      if (suspects.length < 2 || loads >= HALVING_LOADS) {
        for (const one of suspects.flat()) rejections.set(one, keepFor(project, failure.message));
        return;
      }
      for (const half of [suspects.slice(0, suspects.length >> 1), suspects.slice(suspects.length >> 1)]) {
        await this.options.step(`Narrowing down what ${shown(project.config.path)} needs`);
        const tried = new Set([...accepted, ...half.flat()]);
        const found = differenceWith(conversions.filter((one) => tried.has(one)));
        loads++;
        if (found) await split(half, found);
        else accepted = tried;
      }
    };
    // Directives with the same target and transform stand or fall together.
    const groups = groupBy(
      conversions,
      ({ transform, uses, directive }) =>
        `${transform.name} ${uses[0]?.reference?.target ?? directive.value}`,
    );
    await split([...groups.values()], difference);
    return rejections;
  }
}
