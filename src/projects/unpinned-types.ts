// Tells from a few texts, with no compiler, whether a project relies on the automatic inclusion of `@types` packages.
import type { Changes } from '../changes/changes';
import type * as ConfigFiles from '../changes/config-file';
import { listsInForce } from '../changes/config-lists';
import { memoize, once } from '../collections';
import { MigrationError } from '../errors';
import { isConfigName, isEditorConfigName } from '../file-kinds';
import { ancestors, basename, dirname, isFile } from '../paths';
import { isKnown } from '../syntax/values';
import { dependenciesOf, findInstalled } from '../workspace/packages';
import { readTextOrEmpty } from '../workspace/read';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most checks parse no config, and must start fast
const configFiles = (): typeof ConfigFiles => require('../changes/config-file') as typeof ConfigFiles;

/** Knows nothing of `exports`. A base that it misses costs only the offer. */
const baseByPath: ConfigFiles.BaseFinder = (specifier, config) =>
  ancestors(dirname(config))
    .flatMap((at) => ['', '.json', '/tsconfig.json'].map((end) => `${at}/node_modules/${specifier}${end}`))
    .find(isFile);

/** A module's globals come with any import of it, so they count only where there is nothing to import. */
function declaresGlobalTypes(folder: string, changes: Changes): boolean {
  const declared = changes.packagesAround(folder).flatMap((one) => Object.keys(dependenciesOf(one)));
  return declared.some((name) => {
    const installed = name.startsWith('@types/') && findInstalled(name, folder);
    if (!installed) return false;
    const entry = [installed.manifest.types].find(isKnown) || 'index.d.ts';
    const text = readTextOrEmpty(`${installed.folder}/${entry}`);
    if (!/^(import|export)\b/m.test(text)) return text !== '';
    return /^declare global\b/m.test(text) && !declared.includes(name.slice('@types/'.length));
  });
}

/** The first config in the target that has no `types` list, although its package declares global types. */
export function configWithUnpinnedTypes(changes: Changes): string | undefined {
  const { inTarget, isLeftAlone } = changes.workspace;
  const reader = once(() => configFiles().configReader(changes, baseByPath));
  const hasGlobalTypes = memoize((folder: string) => declaresGlobalTypes(folder, changes));
  const isUnpinned = (path: string): boolean => {
    try {
      const config = reader()(path);
      const { files = [], include = [], types } = listsInForce(config);
      const isProject = isEditorConfigName(basename(path)) || config.json.files || config.json.include;
      return Boolean(isProject) && !types && files.length + include.length > 0;
    } catch (error) {
      if (error instanceof MigrationError) return false;
      throw error;
    }
  };
  return inTarget.files.find(
    (path) =>
      path.endsWith('.json') &&
      isConfigName(basename(path)) &&
      !isLeftAlone(path) &&
      !/^\s*"types"\s*:\s*\[/m.test(changes.textOf(path)) &&
      hasGlobalTypes(dirname(path)) &&
      isUnpinned(path),
  );
}
