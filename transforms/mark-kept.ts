import type * as MarkingModule from '../src/lint/marking';
import type { EditAnswer, EditRequest, EditTransform, KeptDirective } from '../src/plan/transform';
import type { KeepReason } from '../src/projects/keep';

// None names a file, which could go stale, or reads like the header of a generated file.
const REASONS: Record<Exclude<KeepReason, 'keep-comment' | 'unresolved' | 'not-selected'>, string> = {
  preserve: 'consumers get it with the declarations',
  published: 'consumers of the package read this file',
  generated: 'a fresh clone lacks its target',
  'no-project': 'no tsconfig loads this file',
  'outside-scope': 'a project in another folder needs it',
  'used-without-config': 'a tool reads this file without the tsconfig',
  'wide-edit': 'a tsconfig entry would reach too far',
  deno: 'Deno reads this file',
  component: "the framework's checker reads this file",
  inactive: 'the compiler may read it as a comment',
  unsupported: 'no tsconfig setting does the same',
  'changes-program': 'the program would change without it',
};

function propose({ changes, kept }: EditRequest): EditAnswer {
  // The user can still fix these, by installing, generating or selecting.
  const staying = kept.filter(({ keep }) => keep.reason !== 'unresolved' && keep.reason !== 'not-selected');
  if (!staying.length) return { proposals: [] };
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- every run loads this file, and a check must start fast
  const { Marking } = require('../src/lint/marking') as typeof MarkingModule;
  const marking = new Marking<KeptDirective>(changes);
  const certain = staying.filter(marking.isCertain);
  // A mere comment need not stay, and a keep comment would hide it from remove-dead.
  const goesUnmarked = (site: KeptDirective): boolean =>
    marking.isGenerated(site) || (site.keep.reason === 'inactive' && !marking.complaintsAbout(site).length);
  const marked = staying.filter((site) => !goesUnmarked(site));
  return {
    proposals: [
      ...marking.comments(
        marked,
        ({ keep }) => (REASONS as Partial<Record<KeepReason, string>>)[keep.reason],
      ),
      ...marking.excuses(staying),
    ],
    excused: certain.filter((site) => goesUnmarked(site) && !marking.complaintsAbout(site).length),
    warnings: [...marking.warnings],
  };
}

export const markKept: EditTransform = {
  name: 'mark-kept',
  description: 'marks what must stay with its reason, and silences the lint rule there',
  byDefault: false,
  finishes: true,
  form: 'edits',
  turn: 'after',
  propose,
};
