// ng-packagr, which builds Angular libraries, puts the entry file in place of its config's root files.
import { ancestors, dirname } from '../../paths';
import { assumingLeast, notUnderstood } from '../known-options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { fieldsOf, textsOf } from '../../syntax/values';
import type { Tool } from '../tool';

// The keys of `lib`, as of 20, and those for the UMD bundles of older versions.
const LIB = {
  modelled: 'entryFile',
  harmless: 'amdId cssUrl flatModuleFile sass styleIncludePaths umdId umdModuleIds',
};

function readersOf(file: string, settings: unknown, repository: Repository): Reader[] {
  const folder = dirname(file);
  const { lib } = fieldsOf(settings);
  const entries = repository.sources(textsOf(fieldsOf(lib).entryFile ?? 'src/public_api.ts'), folder);
  if (!entries.length) return [];
  // The Angular CLI gives it this config, for secondary entry points too. By itself it uses one of its own.
  const [config] = ancestors(folder, repository.workspace.root).flatMap((at) =>
    repository.configsAt('tsconfig.lib.json', at),
  );
  const advice =
    'It reads no `files` or `include`. To convert it, have the target export what it declares, and import that.';
  return assumingLeast(
    { tool: 'ng-packagr', file, line: 1, folder, config, rootsFromConfig: 'none', entries, advice },
    notUnderstood(lib, LIB),
  );
}

export const ngPackagr: Tool = {
  inRepository: (repository) => [
    ...repository
      .named(/\/ng-package\.js(on)?$/)
      .flatMap((file) => readersOf(file, repository.scriptAt(file)?.exported, repository)),
    ...repository
      .packages()
      .filter(({ manifest }) => manifest.ngPackage)
      .flatMap(({ folder, manifest }) => readersOf(`${folder}/package.json`, manifest.ngPackage, repository)),
  ],
};
