import type { EditTransform } from '../src/plan/transform';
import type { KeepReason } from '../src/projects/keep';
import type * as Splits from '../src/split';

// A run that keeps no such directive needs none of that code, and must start fast.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const splits = (): typeof Splits => require('../src/split') as typeof Splits;

/** The reasons that may come of a file having the wrong config, or none. */
const OF_A_CONFIG: KeepReason[] = [
  'no-project',
  'wide-edit',
  'unsupported',
  'changes-program',
  'used-without-config',
  'inactive',
];

export const splitConfig: EditTransform = {
  name: 'split-config',
  description: 'give workers, specs and tool scripts a config of their own',
  byDefault: false,
  finishes: true,
  takesUp: ['no-project', 'wide-edit'],
  form: 'edits',
  turn: 'before',
  async propose({ kept, load }) {
    const open = kept.filter(({ keep, directive }) => OF_A_CONFIG.includes(keep.reason) && !directive.flaw);
    return open.length ? splits().proposeSplits(open, (await load()).inventory) : { proposals: [] };
  },
};
