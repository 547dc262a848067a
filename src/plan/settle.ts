// Drafts and proves until a draft holds. What fails is narrowed down to the conversions at fault; their
// directives try their next form, or stay.
import { groupBy, reachable } from '../collections';
import type { Change } from '../edits/change';
import { MigrationError } from '../errors';
import { shown } from '../paths';
import type { Candidates } from './candidates';
import { byProject, type Draft, type Drafter, type DraftOptions } from './draft';
import { successorsIn } from './load-graph';
import type { Conversion, Keep, OrderRule, Project } from './model';
import { blameForOrder } from './order-blame';
import { describeSwap, type Difference, type Prover } from './proof';

export interface Settled {
  draft: Draft;
  proved: Project[];
}

export interface SettleOptions extends DraftOptions {
  /** Set where any subset of the source edits may end up applied, so that none may bear on the order. */
  anySubset: boolean;
  step: (message: string) => Promise<void>;
}

// Halving stops after this many loads of one project, and the directives still in doubt stay.
const HALVING_LOADS = 32;

const packageOf = (file: string): string | undefined => /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];

function keepFor(
  project: Project,
  difference: string,
  step = 'Leave it, or mark it with a triple-slash-keep comment.',
): Keep {
  return (
    project.frozen ?? {
      reason: 'changes-program',
      message: `Without it, in ${shown(project.config.path)}, ${difference}. ${step}`,
    }
  );
}

export class Settler {
  private readonly rejected = new Map<Conversion, Keep>();

  constructor(
    private readonly candidates: Candidates[],
    private readonly drafter: Drafter,
    private readonly prover: Prover,
    private readonly options: SettleOptions,
  ) {}

  async settle(): Promise<Settled> {
    for (;;) {
      const conversions = this.advance();
      if (this.options.anySubset) this.rejectOrderBearing(conversions);
      if (this.rejected.size) continue;
      const draft = this.drafter.draft(conversions, this.options);
      if (this.rejectMisordered(draft)) continue;
      const proved = this.prover.affectedBy(draft.changes);
      let holds = true;
      // Last loaded first: its files are still parsed.
      for (const project of proved.toReversed()) {
        await this.options.step(`Proving ${shown(project.config.path)}`);
        const difference = this.differenceIn(project, draft);
        if (!difference) continue;
        holds = false;
        await this.narrow(project, draft, difference);
        break;
      }
      if (holds) return { draft, proved };
    }
  }

  /** Moves each rejected directive on to its next form, and returns what is proposed now. */
  private advance(): Conversion[] {
    for (const one of this.candidates) {
      const keep = one.current && this.rejected.get(one.current);
      if (keep) one.reject(keep);
    }
    this.rejected.clear();
    return this.candidates.flatMap(({ current }) => current ?? []);
  }

  private reject(conversions: Conversion[], keep: Keep): void {
    for (const conversion of conversions)
      if (!this.rejected.has(conversion)) this.rejected.set(conversion, keep);
  }

  private differenceIn(project: Project, { changes }: Draft): Difference | undefined {
    const configsAlone = (): Change[] => changes.filter(({ path }) => path.endsWith('.json'));
    return (
      this.prover.compare(project, changes) ??
      (this.options.anySubset ? this.prover.compare(project, configsAlone()) : undefined)
    );
  }

  private rejectOrderBearing(conversions: Conversion[]): void {
    for (const [project, own] of byProject(conversions)) {
      // A package's own files load in one order however the package is reached.
      const rules = project.orderRules.filter(
        ({ first, second }) => !packageOf(first) || packageOf(first) !== packageOf(second),
      );
      if (!rules.length) continue;
      const successors = successorsIn(project.program, new Map());
      const edges = [...project.program.files.keys()].flatMap((from) =>
        successors(from).map((to) => ({ from, to })),
      );
      const incoming = groupBy(edges, ({ to }) => to);
      const leadToRules = reachable(
        rules.flatMap(({ first, second }) => [first, second]),
        (file) => incoming.get(file)?.map(({ from }) => from) ?? [],
      );
      const bearing = own.filter(({ uses }) =>
        uses.some((use) => use.project === project && leadToRules.has(use.reference?.target ?? '')),
      );
      const message = `The order of files matters in ${shown(project.config.path)}, which cannot be held one file at a time. Run the triple-slash-codemod command instead.`;
      this.reject(bearing, { reason: 'changes-program', message });
    }
  }

  /** Narrows by cause, on the model, wherever no layout holds the order. */
  private rejectMisordered({ layouts, conversions }: Draft): boolean {
    const misordered = [...layouts.values()].filter(({ layout }) => layout.broken.length);
    for (const { project, layout } of misordered) {
      const own = byProject(conversions.filter((one) => !this.rejected.has(one))).get(project) ?? [];
      const layOut = (some: Conversion[]): ReturnType<Drafter['layOut']> =>
        this.drafter.layOut(project, some, this.options);
      const broken = this.rejected.size ? layOut(own).broken : layout.broken;
      const [rule] = broken;
      if (!rule) continue;
      const culprits = blameForOrder(this.drafter.finderFor(project), own, broken, layOut);
      this.reject(culprits, this.keepForOrder(project, rule, own));
    }
    return this.rejected.size > 0;
  }

  private keepForOrder(project: Project, rule: OrderRule, conversions: Conversion[]): Keep {
    const pinningHelps =
      !project.frozen &&
      !this.options.mayPinFiles &&
      !this.drafter.layOut(project, conversions, { ...this.options, mayPinFiles: true }).broken.length;
    if (pinningHelps)
      return {
        reason: 'not-selected',
        message: `It holds the order of files in ${shown(project.config.path)}. Select path-to-files to move that order into "files".`,
      };
    return keepFor(
      project,
      describeSwap(rule),
      'No config entry gives that order. Leave it, or remove what makes the order matter.',
    );
  }

  private async narrow(project: Project, draft: Draft, difference: Difference): Promise<void> {
    const inFile = draft.conversions.filter(({ source }) => source.path === difference.file);
    if (inFile.length) return this.reject(inFile, keepFor(project, difference.message));

    const deleted = draft.changes.filter(({ action }) => action === 'delete').map(({ path }) => path);
    const sparing = { ...this.options, spared: new Set([...this.options.spared, ...deleted]) };
    const differenceWith = (some: Conversion[]): Difference | undefined =>
      this.differenceIn(project, this.drafter.draft(some, sparing));
    if (deleted.length && !differenceWith(draft.conversions)) {
      const loaded = deleted.filter((path) => project.program.files.has(path));
      for (const path of loaded.length ? loaded : deleted) this.options.spared.add(path);
      return;
    }

    // Directives with the same target and transform stand or fall together.
    const groups = [
      ...groupBy(
        draft.conversions,
        ({ transform, uses, directive }) =>
          `${transform.name} ${uses[0]?.reference?.target ?? directive.value}`,
      ).values(),
    ];
    let accepted: Conversion[] = [];
    let loads = 0;
    const halve = async (suspects: Conversion[][], known?: Difference): Promise<void> => {
      if (!suspects.length) return;
      await this.options.step(`Narrowing down what ${shown(project.config.path)} needs`);
      const tried = new Set([...accepted, ...suspects.flat()]);
      const found = known ?? (loads++, differenceWith(draft.conversions.filter((one) => tried.has(one))));
      if (!found) {
        accepted = [...tried];
      } else if (suspects.length === 1 || loads >= HALVING_LOADS) {
        this.reject(suspects.flat(), keepFor(project, found.message));
      } else {
        await halve(suspects.slice(0, suspects.length >> 1));
        await halve(suspects.slice(suspects.length >> 1));
      }
    };
    await halve(groups, difference);
    if (!this.rejected.size)
      throw new MigrationError(
        `${shown(project.config.path)}: no migration can be proved, since ${difference.message}.`,
      );
  }
}
