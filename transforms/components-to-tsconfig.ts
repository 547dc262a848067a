import type { LiveTransform } from '../src/plan/transform';
import { libToTsconfig } from './lib-to-tsconfig';
import { pathToFiles } from './path-to-files';
import { removeRedundant } from './remove-redundant';
import { needingEntry } from './shared/entries';
import { typesToTsconfig } from './types-to-tsconfig';

const BY_KIND: Record<string, LiveTransform> = {
  path: pathToFiles,
  types: typesToTsconfig,
  lib: libToTsconfig,
};

// The jscodeshift runner reads no components, so this transform has no default export.
export const componentsToTsconfig: LiveTransform = {
  name: 'components-to-tsconfig',
  description: 'move a directive in a Vue or Astro script to the config',
  byDefault: false,
  finishes: true,
  takesUp: ['component'],
  form: 'tsconfig',
  kinds: ['path', 'types', 'lib'],
  pinsOrder: true,
  propose(site, uses) {
    const toEntry = needingEntry(uses).length ? BY_KIND[site.directive.kind] : undefined;
    return (toEntry ?? removeRedundant).propose(site, uses);
  },
};
