import { shown } from '../src/paths';
import type * as Pinning from '../src/plan/pinning-types';
import type { EditTransform } from '../src/plan/transform';
import { configWithUnpinnedTypes } from '../src/projects/unpinned-types';

// It edits no source, so it has no default export for the jscodeshift runner.
export const pinTypes: EditTransform = {
  name: 'pin-types',
  description: 'write out the "types" list that TypeScript 6 and 7 need',
  byDefault: false,
  form: 'edits',
  turn: 'after',
  offer(changes) {
    const config = configWithUnpinnedTypes(changes);
    return (
      config &&
      `${shown(config)} has no "types" list, and from TypeScript 6 on no @types package loads without one. To write it, run with -t pin-types.`
    );
  },
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a check of a migrated folder must start fast
  propose: (request) => (require('../src/plan/pinning-types') as typeof Pinning).proposeTypesLists(request),
};
