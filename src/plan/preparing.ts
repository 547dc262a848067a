// The edits that clear the way for directives which would stay. Each is proved, and made only if it frees one.
import { unique, uniqueBy } from '../collections';
import type { ModulesOutcome } from '../modules/outcome';
import { listed, shown } from '../paths';
import type { Keep } from '../projects/keep';
import { FINISH_ADVICE } from '../projects/project';
import {
  filesOf,
  goneWith,
  type NamedProposal,
  permitted,
  requestFor,
  withAccountOf,
  withProposals,
} from './file-proposals';
import { counterpartsAmong, identityOf, keyOfDirective } from './matching';
import type { PlannedDirective } from './plan';
import type { Selection, Stage } from './stage';
import type { EditTransform, Planned } from './transform';

interface Round {
  stage: Stage;
  made: NamedProposal[];
}

const keyOf = ({ transform, explanations }: NamedProposal): string =>
  JSON.stringify([transform, explanations]);

/** The edit has been tried by now, and a warning says what stood in its way. */
const withoutOffer = (directive: PlannedDirective): PlannedDirective => ({
  ...directive,
  message: directive.message.replace(FINISH_ADVICE, ''),
});

interface Tally {
  freedBy: (proposal: NamedProposal) => string[];
  /** Each directive counts for the first proposal that frees it. */
  countOf: (proposal: NamedProposal) => number;
}

function tally(made: NamedProposal[], planned: Planned): Tally {
  const converted = new Set(
    planned.directives.filter(({ outcome }) => outcome === 'converted').map(keyOfDirective),
  );
  const freedBy = ({ directives }: NamedProposal): string[] =>
    unique(directives.map((site) => keyOfDirective(identityOf(site))).filter((key) => converted.has(key)));
  const first = new Map<string, NamedProposal>();
  for (const one of made.toReversed()) for (const key of freedBy(one)) first.set(key, one);
  return { freedBy, countOf: (one) => freedBy(one).filter((key) => first.get(key) === one).length };
}

export class Preparations {
  private readonly givenUp = new Set<string>();
  private readonly warnings = new Set<string>();
  /** For the directives whose edit is not made, the reason that tells more than the one they had. */
  private readonly keeps = new Map<string, Keep>();
  /** The projects that could not become modules. Without the edit, they are not even seen as projects. */
  private readonly obstructed: ModulesOutcome[] = [];

  constructor(
    private readonly start: Stage,
    private readonly selection: Selection,
  ) {}

  /** `convert` plans the directives of the prepared files. The result has those of the first stage. */
  async plan(
    transforms: EditTransform[],
    convert: (stage: Stage, made: NamedProposal[]) => Promise<Planned>,
  ): Promise<Planned> {
    for (;;) {
      let round: Round = { stage: this.start, made: [] };
      for (const transform of transforms) round = await this.prepare(transform, round);
      const planned = this.asFound(await convert(round.stage, round.made), round.made);
      const { freedBy, countOf } = tally(round.made, planned);
      const outcomeOf = ({ project }: NamedProposal): ModulesOutcome | undefined =>
        planned.modules?.find(({ config }) => config === project);
      const idle = round.made.filter(
        (one) =>
          (!freedBy(one).length && outcomeOf(one)?.outcome !== 'converted') || this.addsProject(one, planned),
      );
      this.obstructed.push(...idle.flatMap((one) => outcomeOf(one) ?? []));
      const modules = uniqueBy([...this.obstructed, ...(planned.modules ?? [])], ({ config }) => config);
      if (!idle.length) {
        return withAccountOf(
          {
            ...planned,
            modules,
            directives: planned.directives.map(withoutOffer),
            warnings: [...planned.warnings, ...this.warnings],
          },
          round.made,
          countOf,
        );
      }
      for (const one of idle) this.giveUp(one, planned.directives);
    }
  }

  /** A config that is made only for the sake of directives must not make its files modules, or hold up those that share them. */
  private addsProject(proposal: NamedProposal, { modules = [] }: Planned): boolean {
    const created = filesOf(proposal).filter((file) => !this.start.changes.exists(file));
    return !proposal.project && modules.some(({ config }) => created.includes(config));
  }

  /** A directive that would stay even after the edit gets no advice to make it. */
  private giveUp(proposal: NamedProposal, outcomes: PlannedDirective[]): void {
    this.givenUp.add(keyOf(proposal));
    const own = new Set(proposal.directives.map((site) => keyOfDirective(identityOf(site))));
    const edited = listed(filesOf(proposal));
    for (const { reason, message, ...directive } of outcomes) {
      const key = keyOfDirective(directive);
      if (reason && own.has(key) && !this.keeps.has(key)) {
        this.keeps.set(key, { reason, message: `It would stay even with an edit of ${edited}. ${message}` });
      }
    }
  }

  private async prepare(transform: EditTransform, { stage, made }: Round): Promise<Round> {
    const { directives } = await stage.plan(this.selection);
    const answer = await transform.propose(requestFor(stage, directives, this.selection));
    for (const warning of answer.warnings ?? []) this.warnings.add(warning);
    const wanted = answer.proposals
      .map((proposal) => ({ ...proposal, transform: transform.name }))
      .filter((one) => !this.givenUp.has(keyOf(one)) && !this.isDeclined(one));
    let proposals = permitted(wanted, stage.changes, (warning) => this.warnings.add(warning));
    while (proposals.length) {
      const next = stage.on(withProposals(stage.changes, proposals));
      const { inventory } = await next.load();
      const proved = proposals.filter((one) => {
        const fault = one.faultIn?.(inventory);
        if (fault) this.warnings.add(fault);
        return !fault;
      });
      if (proved.length === proposals.length) return { stage: next, made: [...made, ...proved] };
      proposals = proved;
    }
    return { stage, made };
  }

  private isDeclined(proposal: NamedProposal): boolean {
    const file = filesOf(proposal).find((one) => this.selection.declined?.has(one));
    for (const site of file ? proposal.directives : []) {
      const message = `It needs an edit of ${shown(file ?? '')}, which was skipped in the review. Run again to make it.`;
      this.keeps.set(keyOfDirective(identityOf(site)), { reason: 'not-selected', message });
    }
    return file !== undefined;
  }

  /** With the directives as the run found them, on their old lines. One that is missing went with a proposal. */
  private asFound(planned: Planned, made: NamedProposal[]): Planned {
    if (!made.length && !this.keeps.size) return planned;
    const counterpartOf = counterpartsAmong(planned.directives, (one) => one);
    const directives = this.start.sites.map((site): PlannedDirective => {
      const found = { ...identityOf(site), line: site.directive.line };
      const later = counterpartOf(found);
      if (!later) return goneWith(found, made);
      return { ...later, ...found, ...(later.outcome === 'kept' && this.keeps.get(keyOfDirective(found))) };
    });
    return { ...planned, directives };
  }
}
