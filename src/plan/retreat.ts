// Finds what a draft must give up once the proof has failed.
import { groupBy } from '../collections';
import type { Conversion } from '../draft/conversion';
import type { Draft } from '../draft/draft';
import { MigrationError } from '../errors';
import type { OrderRule } from '../order/rules';
import { ownerOf, type Project, projectName, type Use } from '../projects/project';
import type { Fault } from '../proof/prover';
import { keepFor, type Rejections } from './order-holds';

/** What the next draft does differently. */
export type Retreat =
  /** These blank files go on loading. */
  | { kind: 'keep-loading'; files: string[] }
  /** The order of these two files must hold, although no rule foresaw it. */
  | { kind: 'hold'; project: Project; rule: OrderRule }
  /** These directives try their next form, or stay. */
  | { kind: 'reject'; rejections: Rejections };

export interface Failure {
  draft: Draft;
  fault: Fault;
  /** Drafts only these conversions, deleting no file, and proves that for the project. */
  faultWith: (some: Conversion[]) => Promise<Fault | undefined>;
}

// Halving stops after this many loads of one project, and the directives still in doubt stay.
const HALVING_LOADS = 32;

async function halve({ draft: { conversions }, fault, faultWith }: Failure): Promise<Rejections> {
  const rejections: Rejections = new Map();
  let accepted = new Set<Conversion>();
  let loads = 0;
  const split = async (suspects: Conversion[][], { project, difference }: Fault): Promise<void> => {
    if (suspects.length < 2 || loads >= HALVING_LOADS) {
      for (const one of suspects.flat()) rejections.set(one, keepFor(project, difference.message));
      return;
    }
    for (const half of [suspects.slice(0, suspects.length >> 1), suspects.slice(suspects.length >> 1)]) {
      const tried = new Set([...accepted, ...half.flat()]);
      const found = await faultWith(conversions.filter((one) => tried.has(one)));
      loads++;
      if (found) await split(half, found);
      else accepted = tried;
    }
  };
  // Directives of one project with the same target and transform stand or fall together.
  const isInvolved = ({ project }: Use): boolean => ownerOf(project) === ownerOf(fault.project);
  const groups = groupBy(
    conversions,
    ({ transform, uses, directive }) =>
      `${uses.some(isInvolved)} ${transform} ${uses[0]?.reference?.target ?? directive.value}`,
  );
  await split([...groups.values()], fault);
  return rejections;
}

export async function retreatFrom(failure: Failure): Promise<Retreat> {
  const { draft, fault, faultWith } = failure;
  const { project } = fault;
  const { file, message, swap } = fault.difference;
  const layout = draft.layouts.get(project.config);
  const isKnown = layout?.layout.rules.some(
    ({ first, second }) => first === swap?.first && second === swap.second,
  );
  if (swap && layout && !isKnown) return { kind: 'hold', project: layout.project, rule: swap };
  if (file && draft.emptied.has(file)) return { kind: 'keep-loading', files: [file] };
  const inFile = draft.conversions.filter(({ source }) => source.path === file);
  if (inFile.length) {
    return { kind: 'reject', rejections: new Map(inFile.map((one) => [one, keepFor(project, message)])) };
  }

  const deleted = [...draft.deleted];
  const remaining = deleted.length ? await faultWith(draft.conversions) : fault;
  if (!remaining) {
    const loaded = deleted.filter((path) => project.program.files.has(path));
    return { kind: 'keep-loading', files: loaded.length ? loaded : deleted };
  }
  const rejections = await halve({ ...failure, fault: remaining });
  if (rejections.size) return { kind: 'reject', rejections };
  throw new MigrationError(`${projectName(project)}: no migration can be proved, since ${message}.`);
}
