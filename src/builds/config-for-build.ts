// The config that stands in for a build's own list of files: one that is there already, or a new one.
import { ConfigEditor } from '../changes/config-editor';
import { configReader } from '../changes/config-file';
import { effectiveList } from '../changes/config-lists';
import { isAtLeast } from '../compiler/compiler';
import type { CompilerChoice } from '../compiler/select';
import { isDeclarationFile } from '../file-kinds';
import { basename, dirname, relative, shown } from '../paths';
import { guarded } from '../projects/guarded';
import type { Inventory } from '../projects/inventory';
import {
  allOptionsOf,
  differenceInFiles,
  differenceInOptions,
  type LoadedBuild,
  loadBuild,
  outputRootOf,
} from '../proof/rewritten-builds';
import { allOptionsIn, withPaths } from '../readers/options';
import type { Reader } from '../readers/reader';
import type { GivenConfig, WantedConfig } from '../readers/remedy';
import { type Fields, fieldsOf, listOf } from '../syntax/values';
import type { ConfigPlace } from './placement';
import { rootListsFor } from './root-lists';

/** Readers that start from the same files with the same options, and so can share a config. */
export interface SharedBuild extends CompilerChoice {
  readers: Reader[];
  first: Reader;
  /** With `output` only if they all agree on it. */
  wants: WantedConfig;
  loaded: LoadedBuild;
}

export interface ChosenConfig extends GivenConfig {
  /** For a new config: the files that it writes, each with the reason. */
  explanations: Record<string, string[]>;
  configure?: (editor: ConfigEditor) => void;
}

const readingAll = (reader: Reader, config: string): Reader => ({
  ...reader,
  config,
  rootsFromConfig: 'all',
  rootFilter: undefined,
  entries: [],
});

/** A glob also matches the declarations that git ignores, such as installed typings. The readers list none of those. */
export function withIgnoredDeclarations(
  reader: Reader,
  before: LoadedBuild,
  after: LoadedBuild,
  inventory: Inventory,
): (file: string) => boolean {
  const ignored = after.program.rootFiles.filter(
    (file) =>
      !before.program.files.has(file) &&
      isDeclarationFile(file) &&
      !inventory.changes.workspace.isListed(file),
  );
  if (!ignored.length) return () => false;
  const bare: Reader = { ...reader, config: undefined, rootsFromConfig: 'none', entries: ignored };
  const { files } = loadBuild(bare, undefined, before.compiler, inventory.changes).program;
  return (file) => files.has(file);
}

/** A config that loads the same files, and has no option that one of the builds would not have had. */
export function reusableConfig(build: SharedBuild, inventory: Inventory): ChosenConfig | undefined {
  const { readers, first, wants, loaded, compiler, builtWith } = build;
  const holds = (options: Fields, some: Fields = {}): boolean =>
    !differenceInOptions(options, { ...options, ...allOptionsIn(some, first.folder) });
  for (const base of inventory.configs) {
    const { config, readOnly } = base;
    if (first.config && config.path !== first.config) continue;
    const options = allOptionsOf(config);
    const changesAnOption = (reader: Reader): boolean =>
      Object.entries(options).some(
        ([name, value]) =>
          value !== null && !(name in (reader.config ? loaded.options : (reader.allOptions ?? {}))),
      );
    if (readOnly || whyTooOld(config.path, builtWith) || !holds(options, wants.options)) continue;
    if (readers.some(changesAnOption)) continue;
    const [own] = inventory.readingsOf(base);
    const after = loadBuild(readingAll(first, config.path), own, compiler, inventory.changes);
    const isSame =
      !differenceInFiles(loaded, after) &&
      outputRootOf(loaded, first.config) === outputRootOf(after, config.path);
    if (isSame) {
      const holdsOutput = wants.output !== undefined && holds(options, wants.output);
      return { path: config.path, holdsOutput, explanations: {} };
    }
  }
  return undefined;
}

function whyTooOld(config: string, version: string | undefined, hasGlobs = false): string | undefined {
  const lacks = (major: number, minor: number): boolean =>
    Boolean(version && !isAtLeast(version, major, minor));
  if (lacks(1, 5)) return `TypeScript ${version} reads no config`;
  if (lacks(1, 8) && basename(config) !== 'tsconfig.json') {
    return `TypeScript ${version} reads no config but a tsconfig.json`;
  }
  return lacks(2, 0) && hasGlobs ? `TypeScript ${version} takes no glob in a config` : undefined;
}

function addReference(editor: ConfigEditor, solution: string, path: string): void {
  const { references } = fieldsOf(JSON.parse(editor.changes.textOf(solution) || '{}'));
  editor.set(solution, ['files'], []);
  editor.set(solution, ['references'], [...listOf(references), { path: `./${basename(path)}` }]);
}

/** Tries the ways to list the files, and takes the first that loads as the build did. */
export function newConfig(
  build: SharedBuild,
  { path, solution }: ConfigPlace,
  inventory: Inventory,
): ChosenConfig | { problem: string } {
  const { first, wants, loaded, compiler, builtWith } = build;
  const home = dirname(path);
  const rootDir = outputRootOf(loaded, first.config);
  const movesOutput = rootDir !== outputRootOf(loaded, path);
  const options = Object.entries({ ...wants.options, ...wants.output, ...(movesOutput && { rootDir }) }).map(
    ([name, value]) => [name, withPaths(name, value, (one) => relative(home, one) || '.')] as const,
  );
  const base = inventory.configs.find(({ config }) => config.path === first.config)?.config;
  if (base && builtWith && !isAtLeast(builtWith, 2, 1)) {
    return { problem: `TypeScript ${builtWith} lets no config extend another` };
  }
  const cancelled = (['files', 'include', 'exclude'] as const).filter(
    (list) => base && effectiveList(base, list),
  );
  const entries = first.entries === 'any' ? [] : first.entries;
  let problem = '';
  for (const lists of rootListsFor(wants.roots, entries, first.folder, home)) {
    const tooOld = whyTooOld(path, builtWith, 'include' in lists);
    if (tooOld) return { problem: tooOld };
    const configure = (editor: ConfigEditor): void => {
      if (base) editor.set(path, ['extends'], `./${basename(base.path)}`);
      if (options.length) editor.set(path, ['compilerOptions'], Object.fromEntries(options));
      for (const [name, list] of Object.entries(lists)) editor.set(path, [name], list);
      for (const name of cancelled.filter((one) => !(one in lists))) editor.set(path, [name], []);
      if (solution) addReference(editor, solution, path);
    };
    const editor = new ConfigEditor(inventory.changes);
    configure(editor);
    const { changes } = editor;
    const config = configReader(changes, inventory.compilers.baseOf)(path);
    const program = guarded({ config, compiler }, () => compiler.load(path, changes.overlay()));
    const after = loadBuild(readingAll(first, path), { config, program }, compiler, changes);
    const difference = differenceInFiles(
      loaded,
      after,
      withIgnoredDeclarations(first, loaded, after, inventory),
    );
    if (!difference) {
      const explanations = {
        [path]: [`It holds the files and options that ${shown(first.file)} gave the compiler.`],
        ...(solution && { [solution]: ['It leads the editor to the config of each build.'] }),
      };
      return { path, holdsOutput: wants.output !== undefined, explanations, configure };
    }
    problem = `with a config, ${difference}`;
  }
  return { problem };
}
