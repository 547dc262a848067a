// Finds the linters that look at a file.
import type { Changes } from '../changes/changes';
import { memoize } from '../collections';
import { isComponentFile } from '../file-kinds';
import { dirname } from '../paths';
import { declaredRange, findInstalled } from '../workspace/packages';
import { biome } from './biome';
import { ConfigFiles } from './config-files';
import { findFlatConfig, flatEslint } from './eslint-flat';
import { legacyEslint } from './eslint-legacy';
import type { Linting } from './linting';
import { oxlint } from './oxlint';

const VUE_PLUGIN = 'eslint-plugin-vue';

function eslint(file: string, configs: ConfigFiles): Linting | undefined {
  if (isComponentFile(file)) {
    // The parsers for Svelte and Astro give the rule no comments before the first token.
    const folder = dirname(file);
    const hasPlugin =
      declaredRange(configs.changes.packagesAround(folder), VUE_PLUGIN) ?? findInstalled(VUE_PLUGIN, folder);
    if (!file.endsWith('.vue') || !hasPlugin) return undefined;
  }
  const [named] = configs.namedBy('eslint', ['-c', '--config'], file);
  const isLegacy = named && /eslintrc|\.(json|ya?ml)$/.test(named.file);
  const flat = isLegacy ? undefined : (findFlatConfig(file, configs) ?? named);
  return flat ? flatEslint(file, configs, flat) : legacyEslint(file, configs, named);
}

export class Linters {
  readonly configs: ConfigFiles;

  /** ESLint comes first, since oxlint heeds its comments too. */
  readonly of = memoize((file: string): Linting[] =>
    [eslint(file, this.configs), oxlint(file, this.configs), biome(file, this.configs)].flatMap(
      (linting) => linting ?? [],
    ),
  );

  constructor(changes: Changes) {
    this.configs = new ConfigFiles(changes);
  }
}
