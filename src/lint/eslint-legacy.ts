// ESLint's `.eslintrc` files, which cascade from folder to folder.
import ignore from 'ignore';
import { ancestors, dirname, isRelativeSpecifier, relative } from '../paths';
import { chainOf, fieldsOf, listOf } from '../syntax/values';
import { type ConfigFiles, type NamedFile, Unread } from './config-files';
import { eslintVerdict, globsIn, type Layer, type Linting, matchesOverride } from './linting';

const NAMES = ['js', 'cjs', 'yaml', 'yml', 'json']
  .map((extension) => `.eslintrc.${extension}`)
  .concat('.eslintrc');

export interface LegacyLayer extends Layer {
  /** Whether its `ignorePatterns` leave the file out, or take it in again. */
  isIgnored?: boolean;
}

/** The package that `extends` means by a short name. */
function packageFor(name: string, prefix: 'eslint-config' | 'eslint-plugin'): string {
  const [, scope = '', rest = ''] = /^(@[^/]+)?\/?(.*)/.exec(name) ?? [];
  const full = rest.startsWith(prefix) ? rest : `${prefix}${rest && '-'}${rest}`;
  return scope ? `${scope}/${full}` : full;
}

function extended(name: string, from: string, configs: ConfigFiles): { value: unknown; file: string } {
  if (name.startsWith('eslint:')) return { value: undefined, file: from };
  const [, plugin, preset = ''] = /^plugin:((?:@[^/]+\/)?[^/]+)\/(.+)$/.exec(name) ?? [];
  if (!plugin) {
    const isPath = isRelativeSpecifier(name) || /^(\.|\/|\w:)/.test(name);
    return configs.imported(
      isPath ? name.replace(/^\.(?![./])/, './.') : packageFor(name, 'eslint-config'),
      from,
    );
  }
  const { value, file } = configs.imported(packageFor(plugin, 'eslint-plugin'), from);
  return { value: fieldsOf(fieldsOf(value).configs)[preset], file };
}

export function ignoredBy(patterns: string[], route: string): boolean | undefined {
  if (!patterns.length || route.startsWith('../')) return undefined;
  const { ignored, unignored } = ignore({ ignorecase: false }).add(patterns).test(route);
  return ignored || (unignored ? false : undefined);
}

export const linesOf = (text: string): string[] => text.split(/\r?\n/);

/** The parts of a config that apply at `route`. `trail` holds its file, then those that extend it. */
export function legacyLayers(
  config: unknown,
  route: string,
  trail: string[],
  configs: ConfigFiles,
): LegacyLayer[] {
  return listOf(config).flatMap((one) => {
    const origin = chainOf(one).at(-1);
    if (origin instanceof Unread) return { unread: origin.name };
    const { extends: bases, rules, overrides, ignorePatterns, noInlineConfig } = fieldsOf(one);
    return [
      ...globsIn(bases).flatMap((name) => {
        const { value, file } = extended(name, trail[0] ?? '', configs);
        return trail.indexOf(file) > 0 || trail.length > 20
          ? []
          : legacyLayers(value, route, [file, ...trail], configs);
      }),
      { rules, noInlineConfig, isIgnored: ignoredBy(globsIn(ignorePatterns), route) },
      ...listOf(overrides)
        .map(fieldsOf)
        .filter(
          ({ files, excludedFiles }) =>
            matchesOverride(route, files) && !matchesOverride(route, excludedFiles),
        )
        .flatMap((override) => legacyLayers(override, route, trail, configs)),
    ];
  });
}

function contentOf(file: string, configs: ConfigFiles): unknown {
  return file.endsWith('/package.json') ? fieldsOf(configs.read(file)).eslintConfig : configs.read(file);
}

/** `named` is the config that a script passes, which lies over those that ESLint finds. */
export function legacyEslint(file: string, configs: ConfigFiles, named?: NamedFile): Linting | undefined {
  const { workspace, textOf, packagesAround } = configs.changes;
  const folders = ancestors(dirname(file), workspace.root);
  const found = folders.flatMap((folder) => {
    const config = configs.find(folder, [...NAMES, 'package.json']);
    return config && contentOf(config, configs) ? { file: config, folder } : [];
  });
  const top = found.findIndex((one) => fieldsOf(contentOf(one.file, configs)).root === true);
  const cascade = [...(named ? [named] : []), ...found.slice(0, top + 1 || undefined)];
  const [nearest] = cascade;
  if (!nearest) return undefined;
  const layers = cascade
    .toReversed()
    .flatMap((one) =>
      legacyLayers(contentOf(one.file, configs), relative(one.folder, file), [one.file], configs),
    );
  const byIgnoreFiles = [
    ...folders.map((folder) => ignoredBy(linesOf(textOf(`${folder}/.eslintignore`)), relative(folder, file))),
    ...packagesAround(dirname(file)).map(({ folder, manifest }) =>
      ignoredBy(globsIn(manifest.eslintIgnore), relative(folder, file)),
    ),
  ];
  const isHidden = /(^|\/)\./.test(relative(nearest.folder, file));
  const verdicts = [isHidden, ...layers.map(({ isIgnored }) => isIgnored), ...byIgnoreFiles];
  if (verdicts.findLast((isIgnored) => isIgnored !== undefined)) return undefined;
  return { ...eslintVerdict(layers), config: nearest.file, folder: nearest.folder };
}
