import type { LiveTransform } from '../src/plan/transform';
import { forJscodeshift } from '../src/runner/jscodeshift';
import { proposeListing } from './shared/entries';

export const pathToFiles: LiveTransform = {
  name: 'path-to-files',
  description: 'move a path directive to "files" in the config',
  byDefault: true,
  form: 'tsconfig',
  kinds: ['path'],
  pinsOrder: true,
  propose: (_site, uses) => proposeListing(uses),
};

export default forJscodeshift(__filename);
