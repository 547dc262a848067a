// Load, draft, prove, retreat: all planning that needs a compiler.
// The session loads this module only when something may convert.
import { memoize, once, sameItems, unique } from '../collections';
import type { Directive } from '../directives/parse';
import type { Conversion } from '../draft/conversion';
import { type Draft, Drafter, type DraftOptions } from '../draft/draft';
import { isComponentFile } from '../file-kinds';
import { Inventory, type LoadOptions } from '../projects/inventory';
import type { Keep } from '../projects/keep';
import { orphanAdvice } from '../projects/orphans';
import { type DirectiveSite, type Project, projectName, readsWholeConfig } from '../projects/project';
import { type Fault, Prover } from '../proof/prover';
import { prepareReaders } from '../readers';
import type { Reader } from '../readers/reader';
import { Candidates } from './candidates';
import { Choices } from './choices';
import { explanationsOf } from './explanations';
import { keyOfEntry, Obstacles } from './obstacles';
import { reliedOn } from './relied-on';
import { type Failure, retreatFrom } from './retreat';
import {
  isLive,
  type Planned,
  type ProjectTransform,
  type Solution,
  type Transform,
  type Verdict,
} from './transform';
import { convertWholeProjects, joinedFileFor } from './whole-projects';
import {
  conversionWording,
  coveredReaders,
  layoutNotes,
  misspeltPreserveNotes,
  provedProjects,
} from './wording';

export { Compilers } from '../compiler/select';
export { Programs } from '../projects/programs';

/** One state of the files, and its directives. */
export type PlannerInput = Pick<LoadOptions, 'changes' | 'scanned' | 'sites' | 'readersFor'>;

export interface SolverOptions extends LoadOptions {
  catalogue: Transform[];
  verify: 'structure' | 'full';
  anySubset: boolean;
  finish: boolean;
}

const UNCHECKED_COMPONENT: Keep = {
  reason: 'component',
  message:
    'No checker loads this component, so nothing can be proved. Add vue-tsc or @astrojs/check to package.json, and the file to "include" in the config, then run again.',
};

const withStillLoading = (files: string[], options: DraftOptions): DraftOptions => ({
  ...options,
  stillLoading: new Set([...options.stillLoading, ...files]),
});

const joinsScripts = ({ config, reader, readOnly, program }: Project, readers: Reader[]): boolean =>
  (program.settings.bundles || joinedFileFor(config.path, readers) !== undefined) &&
  !reader &&
  !readOnly &&
  [...program.files.values()].some(({ isEmitted, isModule }) => isEmitted && !isModule);

export class Planner {
  private readonly obstacles = memoize(
    (allowWide: boolean) => new Obstacles(this.options.changes.workspace, allowWide),
  );
  readonly inventory: Inventory;
  private readonly drafter: Drafter;
  readonly prover: Prover;

  private constructor(private readonly options: SolverOptions) {
    this.inventory = new Inventory(options);
    this.drafter = new Drafter(this.inventory);
    this.prover = new Prover(this.inventory, options.verify, options.step);
  }

  static async load(options: SolverOptions): Promise<Planner> {
    await prepareReaders();
    const planner = new Planner(options);
    await planner.inventory.loadAll();
    return planner;
  }

  /** The ways in which `transforms` could convert the directive, if a project loads it. */
  candidatesFor(
    site: DirectiveSite,
    transforms: Transform[],
    obstacles = this.obstacles(false),
  ): Candidates | undefined {
    const { uses: usesOf, waiting } = this.inventory;
    const uses = usesOf.get(site.directive);
    if (waiting.has(site.source.path) || !uses?.some(({ project }) => readsWholeConfig(project))) {
      return undefined;
    }
    return new Candidates(site, uses, transforms, this.options.catalogue, obstacles);
  }

  /** `transforms` are in the order in which they are tried. */
  async solve(sites: DirectiveSite[], transforms: Transform[], allowWide: boolean): Promise<Solution> {
    const { anySubset, verify } = this.options;
    const first = sites.flatMap(
      (site) => this.candidatesFor(site, transforms, this.obstacles(allowWide)) ?? [],
    );
    const pinner = transforms.filter(isLive).find(({ pinsOrder }) => pinsOrder);
    const remover = anySubset ? undefined : transforms.find((transform) => transform.form === 'file');
    const options: DraftOptions = {
      mayDelete: remover?.mayDelete ?? (() => false),
      mayPinFiles: Boolean(pinner),
      stillLoading: new Set(this.options.init?.entries),
      anySubset,
    };
    const firstResult = await this.provedDraft(new Choices(first, this.drafter), options);
    const candidates = this.freedBy(firstResult.draft, first, transforms, allowWide);
    const { draft, proved } = sameItems(candidates, first)
      ? firstResult
      : await this.provedDraft(new Choices(candidates, this.drafter), options);

    const wording = conversionWording(draft, pinner);
    const planned = new Set(candidates.map(({ site }) => site));
    const verdicts = this.verdictsWithoutProject(sites.filter((site) => !planned.has(site)));
    for (const one of candidates) {
      verdicts.set(one.site.directive, one.current ? wording(one.current) : one.keep);
    }
    return {
      verdicts,
      changes: draft.changes,
      projects: provedProjects(proved, verify),
      readers: coveredReaders(this.inventory, proved),
      explanations: explanationsOf(draft, this.inventory.configs),
      scriptProjects: proved
        .flat()
        .filter((project) => joinsScripts(project, this.inventory.readers))
        .map(({ config }) => config.path),
      warnings: [
        ...(this.options.init?.notes ?? []),
        ...this.inventory.warnings,
        ...layoutNotes(draft),
        ...misspeltPreserveNotes(draft),
        ...draft.notes,
      ],
      reliesOn: reliedOn(draft, proved.flat()),
    };
  }

  convertWholeProjects(
    plan: Planned,
    transform: ProjectTransform,
    declined: Set<string>,
    rewritesBuilds: boolean,
  ): Promise<Planned> {
    const { step, finish } = this.options;
    return convertWholeProjects(plan, transform, this.inventory, { step, finish, declined }, rewritesBuilds);
  }

  /** An entry that one directive may not ask for is no obstacle once another brings it. */
  private freedBy(
    draft: Draft,
    candidates: Candidates[],
    transforms: Transform[],
    allowWide: boolean,
  ): Candidates[] {
    const obstacles = once(() => {
      const granted = draft.conversions.flatMap(({ entries }) => entries.map(keyOfEntry));
      return new Obstacles(this.options.changes.workspace, allowWide, new Set(granted));
    });
    return candidates.map((one) => {
      const isBarred = !one.current && ['wide-edit', 'generated'].includes(one.keep.reason);
      const again = isBarred ? this.candidatesFor(one.site, transforms, obstacles()) : undefined;
      return again?.current ? again : one;
    });
  }

  private async provedDraft(
    choices: Choices,
    first: DraftOptions,
  ): Promise<{ draft: Draft; proved: Project[][] }> {
    for (let options = first; ;) {
      const draft = choices.draft(options);
      const proved = this.prover.affectedBy(draft.changes);
      const failure = await this.firstFailure(proved, draft, options);
      if (!failure) return { draft, proved };
      const retreat = await retreatFrom(failure);
      if (retreat.kind === 'reject') choices.disprove(retreat.rejections);
      else if (retreat.kind === 'hold') this.drafter.finderFor(retreat.project).hold(retreat.rule);
      else options = withStillLoading(retreat.files, options);
    }
  }

  private async firstFailure(
    affected: Project[][],
    draft: Draft,
    options: DraftOptions,
  ): Promise<Failure | undefined> {
    const { step } = this.options;
    const deleted = [...draft.deleted];
    // Last loaded first: its files are still parsed.
    for (const readings of affected.toReversed()) {
      const name = readings.slice(0, 1).map(projectName).join();
      await step(`Proving ${name}`);
      const fault = await this.faultIn(readings, draft);
      if (!fault) continue;
      const faultWith = async (some: Conversion[]): Promise<Fault | undefined> => {
        await step(`Narrowing down what ${name} needs`);
        return this.faultIn(readings, this.drafter.draft(some, withStillLoading(deleted, options)));
      };
      return { draft, fault, faultWith };
    }
    return undefined;
  }

  private async faultIn(readings: Project[], { changes, configs }: Draft): Promise<Fault | undefined> {
    const fault = await this.prover.compare(readings, changes);
    if (fault || !this.options.anySubset) return fault;
    return this.prover.compare(readings, configs.changes);
  }

  /** For directives that no config loads, or that one which cannot load yet may. */
  private verdictsWithoutProject(sites: DirectiveSite[]): Map<Directive, Verdict> {
    const { uses, waiting, inProjects } = this.inventory;
    const advice = orphanAdvice(
      unique(sites.map(({ source }) => source)).filter(({ path }) => !isComponentFile(path)),
      inProjects.keys(),
      this.options.changes.workspace,
    );
    const verdicts = new Map<Directive, Verdict>();
    for (const { source, directive } of sites) {
      const bare = uses.get(directive)?.find(({ project }) => !project.owner && !project.neededFiles);
      const orphaned: Keep = isComponentFile(source.path)
        ? UNCHECKED_COMPONENT
        : {
            reason: 'no-project',
            message: `No config loads the file. ${advice.get(source.path)}`,
          };
      verdicts.set(directive, waiting.get(source.path) ?? bare?.project.readOnly ?? orphaned);
    }
    return verdicts;
  }
}
