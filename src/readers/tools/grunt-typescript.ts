// grunt-typescript compiles each target's files, and its `references`. It reads no config.
import { adviseConfig } from '../advice';
import { withCompilerOptions } from '../compiler-option-names';
import { assumingLeast, notUnderstood } from '../known-options';
import { listingRemedy } from '../listing-remedy';
import { compilerOptions } from '../options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { textsOf } from '../../syntax/values';
import { writtenAs } from '../../syntax/written';
import type { Tool } from '../tool';
import {
  GRUNT_FILE_KEYS,
  GRUNT_HINT,
  gruntFilesOf,
  gruntOrder,
  type GruntTarget,
  gruntTargets,
} from './grunt-tasks';

// As of 0.8.
const TARGET = { modelled: '', harmless: GRUNT_FILE_KEYS };
const OPTIONS = withCompilerOptions({
  modelled: 'references',
  harmless: 'basePath base_path comments generateTsConfig ignoreError keepDirectoryHierarchy watch',
});

function readersOf({ site, target, options }: GruntTarget, repository: Repository): Reader[] {
  const doubt = notUnderstood(target, TARGET) ?? notUnderstood(options, OPTIONS);
  return gruntFilesOf(target).flatMap(([outFile = options.outFile ?? options.out, written]) => {
    const reader: Reader = {
      ...site,
      tool: 'grunt-typescript',
      rootsFromConfig: 'none',
      ...repository.roots(
        [...written, ...textsOf(options.references)],
        site.folder,
        gruntOrder(site.folder, repository),
      ),
      remedy: listingRemedy(target.cwd ? undefined : writtenAs(target)?.property('src'), site.folder),
      options: compilerOptions({ ...options, out: undefined, outFile }, site.folder),
    };
    return reader.entries.length ? assumingLeast(adviseConfig(reader, repository), doubt) : [];
  });
}

export const gruntTypescript: Tool = {
  hint: GRUNT_HINT,
  inScript: (script, folder, repository) =>
    gruntTargets('typescript', script, folder).flatMap((target) => readersOf(target, repository)),
};
