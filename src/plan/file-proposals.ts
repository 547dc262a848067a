// Takes the edits that a transform proposes to any files, as far as those files may change.
import type { Changes } from '../changes/changes';
import { ConfigEditor } from '../changes/config-editor';
import { whyReadOnly } from '../changes/read-only';
import { append, unique } from '../collections';
import type { FileEdit } from '../edits/text-edits';
import { shown } from '../paths';
import { convertedBy, counterpartsAmong, type FoundDirective, identityOf } from './matching';
import type { FurtherEdit, PlannedDirective } from './plan';
import type { Selection, Stage } from './stage';
import type { EditRequest, FileProposal, Planned } from './transform';

/** A proposal with the name of its transform. */
export interface NamedProposal extends FileProposal {
  transform: string;
}

export const filesOf = ({ explanations }: FileProposal): string[] => Object.keys(explanations);

const overlap = (a: FileEdit, b: FileEdit): boolean =>
  a.file === b.file && a.start < b.end && b.start < a.end;

/** Those whose files may change, and whose ranges no earlier one takes. `warn` is told of the others. */
export function permitted(
  proposals: NamedProposal[],
  changes: Changes,
  warn: (warning: string) => void,
): NamedProposal[] {
  const taken = new Map<string, FileEdit[]>();
  return proposals.filter((proposal) => {
    const { transform, edits = [] } = proposal;
    const [problem] = filesOf(proposal).flatMap((file) => {
      const isTaken = edits.some((edit) => taken.get(file)?.some((other) => overlap(edit, other)));
      const cause = whyReadOnly(file, changes)?.problem ?? (isTaken && 'another edit takes the same place');
      return cause ? `${transform} leaves ${shown(file)} alone: ${cause}.` : [];
    });
    if (problem) warn(problem);
    else for (const edit of edits) append(taken, edit.file, edit);
    return !problem;
  });
}

export function withProposals(changes: Changes, proposals: FileProposal[]): Changes {
  const editor = new ConfigEditor(changes.withEdits(proposals.flatMap(({ edits = [] }) => edits)));
  for (const { configure } of proposals) configure?.(editor);
  return editor.changes;
}

/** Adds the proposals to what the plan says of itself. `countOf` gives the number of directives that one serves. */
export function withAccountOf(
  planned: Planned,
  proposals: NamedProposal[],
  countOf: (proposal: NamedProposal) => number,
): Planned {
  const explanations = { ...planned.explanations };
  for (const [file, sentences] of proposals.flatMap((one) => Object.entries(one.explanations))) {
    if (sentences.length) explanations[file] = unique([...(explanations[file] ?? []), ...sentences]);
  }
  const further = proposals.map((one): FurtherEdit => ({
    transform: one.transform,
    files: filesOf(one),
    directives: countOf(one),
  }));
  return { ...planned, explanations, furtherEdits: [...(planned.furtherEdits ?? []), ...further] };
}

/** `directives` tells which of the stage's stay, and why. It may hold others that are gone from its texts. */
export function requestFor(stage: Stage, directives: PlannedDirective[], selection: Selection): EditRequest {
  const isWhole = directives.length === stage.sites.length;
  const verdictOf = counterpartsAmong(
    directives.filter(({ outcome }) => isWhole || outcome === 'kept'),
    (one) => one,
  );
  const kept = stage.sites.flatMap((site) => {
    const { reason, message = '' } = verdictOf(identityOf(site)) ?? {};
    return reason ? { ...site, keep: { reason, message } } : [];
  });
  return {
    changes: stage.changes,
    kept,
    selected: selection.transforms,
    allowWide: selection.allowWide ?? false,
    isDeclined: (file) => selection.declined?.has(file) ?? false,
    load: stage.load,
    loadWith: (changes) => stage.on(changes).load(),
    convert: (sites, readersFor) => stage.convert({ sites, readersFor }, selection),
  };
}

/** The outcome of a directive that one of the proposals took out of its file. */
export function goneWith(directive: FoundDirective, proposals: NamedProposal[]): PlannedDirective {
  const proposal = proposals.findLast(({ explanations }) => directive.path in explanations);
  return convertedBy(
    directive,
    proposal?.transform ?? '',
    proposal?.explanations[directive.path]?.join(' ') ?? '',
  );
}
