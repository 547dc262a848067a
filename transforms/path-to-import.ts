import type { LiveTransform } from '../src/plan/transform';
import { forJscodeshift } from '../src/runner/jscodeshift';
import { proposeImport, specifiersByPath } from './shared/imports';

export const pathToImport: LiveTransform = {
  name: 'path-to-import',
  description: 'use an erased import for a path',
  byDefault: true,
  form: 'import',
  kinds: ['path'],
  propose: (site, uses) => proposeImport(site, uses, specifiersByPath(site, uses)),
};

export default forJscodeshift(__filename);
