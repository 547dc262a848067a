// The form that each directive takes for now. It yields to the order of files, and to the proof.
import type { Conversion } from '../draft/conversion';
import type { Draft, Drafter, DraftOptions } from '../draft/draft';
import type { Candidates } from './candidates';
import { bearingOnOrder, breakingOrder, type Rejections } from './order-holds';

export class Choices {
  private readonly heldForOrder = new Set<Candidates>();
  private readonly disproved = new Set<Candidates>();

  constructor(
    private readonly candidates: Candidates[],
    private readonly drafter: Drafter,
  ) {}

  /** The fullest draft that holds the order. What was held for it may be free once the rest has found its form. */
  draft(options: DraftOptions): Draft {
    let draft = this.draftInOrder(new Set(), options);
    for (let before = -1; draft.conversions.length > before;) {
      const held = [...this.heldForOrder].filter((one) => !one.current && !this.disproved.has(one));
      if (!held.length) break;
      for (const one of held) one.restart();
      before = draft.conversions.length;
      draft = this.draftInOrder(new Set(draft.conversions), options);
    }
    return draft;
  }

  disprove(rejections: Rejections): void {
    for (const one of this.reject(rejections)) this.disproved.add(one);
  }

  /** Moves the directives of these conversions on to their next forms. */
  private reject(rejections: Rejections): Candidates[] {
    const rejected: Candidates[] = [];
    for (const one of this.candidates) {
      const keep = one.current && rejections.get(one.current);
      if (!keep) continue;
      one.reject(keep);
      rejected.push(one);
    }
    return rejected;
  }

  private draftInOrder(settled: Set<Conversion>, options: DraftOptions): Draft {
    for (;;) {
      const conversions = this.candidates.flatMap(({ current }) => current ?? []);
      if (options.anySubset && this.reject(bearingOnOrder(conversions)).length) continue;
      const draft = this.drafter.draft(conversions, options);
      const held = this.reject(breakingOrder(draft, settled, this.drafter, options));
      if (!held.length) return draft;
      for (const one of held) this.heldForOrder.add(one);
    }
  }
}
