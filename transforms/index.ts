import { MigrationError } from '../src/errors';
import type { Transform } from '../src/plan/transform';
import { buildsToConfig } from './builds-to-config';
import { componentsToTsconfig } from './components-to-tsconfig';
import { denoToConfig } from './deno-to-config';
import { libToTsconfig } from './lib-to-tsconfig';
import { markKept } from './mark-kept';
import { namespacesToModules } from './namespaces-to-modules';
import { pathToFiles } from './path-to-files';
import { pathToImport } from './path-to-import';
import { pinTypes } from './pin-types';
import { removeDead } from './remove-dead';
import { removeEmptyFiles } from './remove-empty-files';
import { removeRedundant } from './remove-redundant';
import { splitConfig } from './split-config';
import { typesToImport } from './types-to-import';
import { typesToTsconfig } from './types-to-tsconfig';

export const catalogue: Transform[] = [
  removeRedundant,
  typesToTsconfig,
  pathToFiles,
  libToTsconfig,
  typesToImport,
  pathToImport,
  removeEmptyFiles,
  removeDead,
  namespacesToModules,
  buildsToConfig,
  splitConfig,
  componentsToTsconfig,
  denoToConfig,
  pinTypes,
  markKept,
];

/** The transforms of these names. `default` stands for those that are on by default, and `finish` adds those of `--finish`. */
export function selectTransforms(names: string[] = ['default'], finish = false): Transform[] {
  const unknown = names.find(
    (name) => name !== 'default' && !catalogue.some((transform) => transform.name === name),
  );
  if (unknown !== undefined) {
    throw new MigrationError(
      `There is no transform "${unknown}". Choose from: ${catalogue.map(({ name }) => name).join(', ')}, default.`,
    );
  }
  return catalogue.filter(
    ({ name, byDefault, finishes }) =>
      names.includes(name) || (finishes && finish) || (byDefault && names.includes('default')),
  );
}

export { default } from './default';
