import { proposeImport, specifiersByPath } from '../src/plan/imports';
import type { LiveTransform } from '../src/plan/model';
import { forJscodeshift } from '../src/runner/jscodeshift';

export const pathToImport: LiveTransform = {
  name: 'path-to-import',
  description: 'turn a path directive into an import that is erased',
  byDefault: true,
  form: 'import',
  kinds: ['path'],
  propose: (site, uses) => proposeImport(site, uses, specifiersByPath(site, uses)),
};

export default forJscodeshift(__filename);
