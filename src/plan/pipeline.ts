// The order in which transforms have their turn: those that clear the way, the directives, whole projects, and the rest.
import { unique, uniqueBy } from '../collections';
import { mayConvert } from './candidates';
import {
  filesOf,
  goneWith,
  type NamedProposal,
  permitted,
  requestFor,
  withAccountOf,
  withProposals,
} from './file-proposals';
import { counterpartsAmong, identityOf } from './matching';
import { Preparations } from './preparing';
import type { Selection, Stage } from './stage';
import { type EditTransform, isLive, type Planned, type Transform } from './transform';

const editing = ({ transforms }: Selection, turn: EditTransform['turn']): EditTransform[] =>
  transforms.filter((one): one is EditTransform => one.form === 'edits' && one.turn === turn);

/** Converts only in the files that the proposals, or a transform of `--finish`, are for. The other directives keep any reason to stay. */
async function planForSakeOf(made: NamedProposal[], stage: Stage, selection: Selection): Promise<Planned> {
  const finishing = selection.transforms.filter(({ finishes }) => finishes);
  const sites = [
    // A project becomes modules whole or not at all.
    ...made.flatMap(({ directives, project }) => (project ? [] : directives)),
    ...stage.sites.filter((site) => mayConvert(site, finishing)),
  ];
  const takenUp = new Set(sites.map(({ source }) => source.path));
  const others = stage.sites.map(({ source }) => source.path).filter((path) => !takenUp.has(path));
  const message = 'To convert it, add "default" to the transforms after -t.';
  const declined = new Map([
    ...others.map((path) => [path, message] as const),
    ...(selection.declined ?? []),
  ]);
  const [all, some] = [await stage.plan(selection), await stage.plan({ ...selection, declined })];
  const directives = some.directives.map((one, at) =>
    one.outcome === 'kept' && all.directives[at]?.outcome === 'kept' ? all.directives[at] : one,
  );
  return { ...some, directives };
}

async function withEditsOf(
  transform: EditTransform,
  planned: Planned,
  start: Stage,
  selection: Selection,
): Promise<Planned> {
  const stage = start.on(planned.changes);
  const answer = await transform.propose(requestFor(stage, planned.directives, selection));
  const warnings = unique([...planned.warnings, ...(answer.warnings ?? [])]);
  const wanted = answer.proposals
    .filter((one) => !filesOf(one).some((file) => selection.declined?.has(file)))
    .map((one) => ({ ...one, transform: transform.name }));
  const made = permitted(wanted, planned.changes, (warning) => warnings.push(warning));
  const changes = withProposals(planned.changes, made);

  const remaining = counterpartsAmong(start.on(changes).sites, identityOf);
  const excused = counterpartsAmong(answer.excused ?? [], identityOf);
  const marked = counterpartsAmong(
    made.flatMap(({ directives }) => directives),
    identityOf,
  );
  const reworded = counterpartsAmong(
    made.length === answer.proposals.length ? (answer.messages ?? []) : [],
    identityOf,
  );
  const directives = planned.directives.map((one) => {
    if (one.outcome === 'converted') return one;
    const message = reworded(one)?.message;
    if (!remaining(one)) return { ...goneWith(one, made), ...(message && { message }) };
    if (message) return { ...one, message };
    if (marked(one)) return { ...one, marked: true };
    return excused(one) ? { ...one, excused: true } : one;
  });
  const { projects = [], readers = [] } = made.length ? answer : {};
  const proved = {
    projects: uniqueBy([...planned.projects, ...projects], ({ config }) => config),
    readers: uniqueBy([...(planned.readers ?? []), ...readers], (reader) => JSON.stringify(reader)),
  };
  return withAccountOf(
    { ...planned, ...proved, changes, directives, warnings },
    made,
    (one) => one.directives.length,
  );
}

/** `usual` are the transforms that are on by default. */
export async function planInTurns(start: Stage, given: Selection, usual: Transform[]): Promise<Planned> {
  // Selected alone, such a transform still needs the usual ones: to tell what stays, and to convert what it frees.
  const isAlone = !given.transforms.some((one) => isLive(one) && !one.finishes);
  const selection = isAlone ? { ...given, transforms: unique([...usual, ...given.transforms]) } : given;
  let planned = await new Preparations(start, selection).plan(
    editing(selection, 'before'),
    async (stage, made) =>
      stage.withWholeProjects(
        await (isAlone ? planForSakeOf(made, stage, selection) : stage.plan(selection)),
        selection,
      ),
  );
  // A keep comment would hold a directive even once the obstacle is out of the way.
  const isHeldUp = isAlone && planned.modules?.some(({ obstacles }) => obstacles.length);
  for (const transform of isHeldUp ? [] : editing(selection, 'after')) {
    planned = await withEditsOf(transform, planned, start, selection);
  }
  return planned;
}
