import { isRelativeSpecifier } from '../src/paths';
import type { LiveTransform } from '../src/plan/transform';
import { forJscodeshift } from '../src/runner/jscodeshift';
import { proposeImport, specifiersByPath } from './shared/imports';

export const typesToImport: LiveTransform = {
  name: 'types-to-import',
  description: 'use an erased import for types',
  byDefault: true,
  form: 'import',
  kinds: ['types'],
  propose(site, uses) {
    const name = uses[0]?.reference.value ?? site.directive.value;
    // The compiler refuses an import that spells out "@types/".
    const specifiers = isRelativeSpecifier(name)
      ? specifiersByPath(site, uses)
      : [name.replace(/^@types\//, '')];
    return proposeImport(site, uses, specifiers);
  },
};

export default forJscodeshift(__filename);
