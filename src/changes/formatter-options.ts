// Finds the options that Prettier and Biome would use for a file, under each tool's own names.
import type * as EditorConfig from 'editorconfig';
import picomatch from 'picomatch';
import { ancestors, basename, dirname, isFile, relative } from '../paths';
import { type Fields, fieldsOf, listOf } from '../syntax/values';
import { matcherFor } from '../workspace/globs';
import { gitRoot, readPackage } from '../workspace/packages';
import { readSettings, resolveSettings } from './settings-file';

const SCRIPT_EXTENSIONS = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'];
// In Prettier's order of precedence.
const PRETTIER_FILES = [
  ...['', '.json', '.yml', '.yaml', '.json5'].map((extension) => `.prettierrc${extension}`),
  ...SCRIPT_EXTENSIONS.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
  '.prettierrc.toml',
];
const BIOME_FILES = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'];

const globsIn = (value: unknown): string[] =>
  listOf(value).filter((glob): glob is string => typeof glob === 'string' && glob !== '');

/** Later layers win, where they have a value. */
const merged = (layers: unknown[]): Fields =>
  Object.fromEntries(
    layers.flatMap((layer) => Object.entries(fieldsOf(layer))).filter(([, value]) => value !== undefined),
  );

function editorConfigFor(file: string): Fields {
  const root = gitRoot(dirname(file));
  if (!ancestors(dirname(file), root).some((folder) => isFile(`${folder}/.editorconfig`))) return {};
  try {
    // It takes a while to load, and many projects have no such file.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return (require('editorconfig') as typeof EditorConfig).parseSync(file, { root, unset: true });
  } catch {
    return {};
  }
}

function prettierSettingsAt(folder: string): unknown {
  const inYaml = (): unknown =>
    isFile(`${folder}/package.yaml`) && fieldsOf(readSettings(`${folder}/package.yaml`)).prettier;
  const inPackage = readPackage(folder)?.manifest.prettier || inYaml();
  const file = inPackage
    ? `${folder}/package.json`
    : PRETTIER_FILES.map((name) => `${folder}/${name}`).find(isFile);
  if (!file) return undefined;
  const settings = inPackage || readSettings(file);
  return (typeof settings === 'string' ? readSettings(resolveSettings(settings, file)) : settings) ?? {};
}

/** Whether a folder around the file has settings for Prettier, or a package that depends on it. */
export function isPrettierSetUp(file: string): boolean {
  return ancestors(dirname(file)).some((folder) => {
    const { dependencies, devDependencies } = readPackage(folder)?.manifest ?? {};
    const isDeclared = [dependencies, devDependencies].some((names) => 'prettier' in fieldsOf(names));
    return isDeclared || prettierSettingsAt(folder) !== undefined;
  });
}

export function prettierOptionsFor(file: string): Fields {
  const { indent_style, indent_size, tab_width, max_line_length, end_of_line, quote_type } =
    editorConfigFor(file);
  const fromEditor = {
    useTabs: indent_style === 'tab' || (indent_style !== 'space' && indent_size === 'tab'),
    tabWidth: indent_style === 'space' && typeof indent_size === 'number' ? indent_size : tab_width,
    printWidth: max_line_length === 'off' ? Infinity : max_line_length,
    endOfLine: end_of_line,
    singleQuote: quote_type === 'single',
  };
  for (const folder of ancestors(dirname(file))) {
    const settings = prettierSettingsAt(folder);
    if (settings === undefined) continue;
    const matches = (globs: unknown): boolean =>
      globsIn(globs).some((glob) =>
        picomatch.isMatch(glob.includes('/') ? relative(folder, file) : basename(file), glob, { dot: true }),
      );
    const overrides = listOf(fieldsOf(settings).overrides)
      .map(fieldsOf)
      .filter(({ files, excludeFiles }) => matches(files) && !matches(excludeFiles));
    return merged([fromEditor, settings, ...overrides.map(({ options }) => options)]);
  }
  return fromEditor;
}

/** Biome 2 has `includes`, where the last glob that matches decides. Biome 1 has `include` and `ignore`. */
export function isInBiomeGlobs(route: string, { includes, include, ignore }: Fields): boolean {
  const anywhere = (glob: string): string[] => [glob, `**/${glob}`, `**/${glob}/**`];
  const globs = includes
    ? globsIn(includes)
    : [
        ...globsIn(include ?? '**').flatMap(anywhere),
        ...globsIn(ignore)
          .flatMap(anywhere)
          .map((glob) => `!${glob}`),
      ];
  const last = globs.findLast((glob) => matcherFor(glob.replace(/^!+(?=.)/, ''))(route));
  return last !== undefined && !last.startsWith('!');
}

export interface BiomeSettings {
  /** The nearest config. */
  config: string;
  /** Its settings, behind those of its bases. */
  chain: Fields[];
  /** Those that apply to the file. */
  overrides: Fields[];
}

/** `read` gives what a config holds. */
export function biomeSettingsFor(
  file: string,
  read: (config: string) => unknown = readSettings,
): BiomeSettings | undefined {
  const found = ancestors(dirname(file)).flatMap(
    (folder) => BIOME_FILES.map((name) => `${folder}/${name}`).find(isFile) ?? [],
  );
  const [nearest] = found;
  if (!nearest) return undefined;
  const withBases = (path: string, trail: string[]): { settings: Fields; folder: string }[] => {
    const settings = fieldsOf(trail.includes(path) ? undefined : read(path));
    const bases = globsIn(settings.extends).flatMap((name) => {
      if (name === '//') {
        return withBases(found.find((one) => fieldsOf(read(one)).root !== false && one !== path) ?? path, [
          ...trail,
          path,
        ]);
      }
      const base = resolveSettings(`./${name}`, path) ?? resolveSettings(name, path);
      // The globs of a base count from the file that extends it.
      return { settings: fieldsOf(base && read(base)), folder: dirname(path) };
    });
    return [...bases, { settings, folder: dirname(path) }];
  };
  const chain = withBases(nearest, []);
  const overrides = chain.flatMap(({ settings, folder }) =>
    listOf(settings.overrides)
      .map(fieldsOf)
      .filter((override) => isInBiomeGlobs(relative(folder, file), override)),
  );
  return { config: nearest, chain: chain.map(({ settings }) => settings), overrides };
}

/** `undefined` where Biome is not set up, or leaves the file's formatting to another tool. */
export function biomeOptionsFor(file: string, language: 'json' | 'javascript'): Fields | undefined {
  const { chain, overrides = [] } = biomeSettingsFor(file) ?? {};
  if (!chain) return undefined;
  const layersOf = (sections: Fields[]): unknown[] => [
    ...sections.map(({ formatter }) => formatter),
    ...sections.map((section) => fieldsOf(section[language]).formatter),
  ];
  const options = merged([...layersOf(chain), ...overrides.flatMap((one) => layersOf([one]))]);
  if (options.enabled === false) return undefined;
  const { indent_style, indent_size, end_of_line } = options.useEditorconfig
    ? editorConfigFor(file)
    : ({} as Fields);
  return merged([{ indentStyle: indent_style, indentWidth: indent_size, lineEnding: end_of_line }, options]);
}
