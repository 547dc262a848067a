// ESLint's `eslint.config.js`: a list of entries, which helpers and presets put together.
import { ancestors, dirname, relative, resolve } from '../paths';
import { chainOf, type Fields, fieldsOf, isFields, isKnown, listOf, Unevaluated } from '../syntax/values';
import { matcherFor } from '../workspace/globs';
import { type ConfigFiles, type NamedFile, Unread } from './config-files';
import { type LegacyLayer, legacyLayers } from './eslint-legacy';
import { eslintVerdict, globsIn, type Linting, settingsIn } from './linting';

const FLAT_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);

interface FlatLayer extends LegacyLayer {
  /** The globs of an entry that has nothing else, and so takes files from all entries. */
  ignores?: string[];
}

/** The last glob that matches decides. `isFolder` lets a glob that ends in a slash match. */
function isExcluded(route: string, globs: string[], isFolder = false): boolean {
  const last = globs.findLast((glob) => {
    const plain = glob.replace(/^!/, '');
    return matcherFor(isFolder ? plain.replace(/\/$/, '') : plain)(route);
  });
  return last !== undefined && !last.startsWith('!');
}

/** Nothing brings back a file whose folder is ignored. */
function isIgnored(route: string, globs: string[]): boolean {
  const steps = route.split('/');
  return steps.some((_, at) => isExcluded(steps.slice(0, at + 1).join('/'), globs, at < steps.length - 1));
}

class FlatConfig {
  constructor(
    private readonly config: NamedFile,
    private readonly file: string,
    private readonly configs: ConfigFiles,
  ) {}

  layersOf(value: unknown): FlatLayer[] {
    return listOf(value).flatMap((one) => {
      if (one instanceof Unevaluated) return this.layersOfCalls(one);
      return isFields(one) ? this.layersOfEntry(one) : [];
    });
  }

  private layersOfEntry(entry: Fields): FlatLayer[] {
    const { files, ignores, basePath, rules, linterOptions, extends: bases } = entry;
    const base = isKnown(basePath) ? resolve(this.config.folder, basePath) : this.config.folder;
    const route = relative(base, this.file);
    if (route.startsWith('../')) return [];
    if (Object.keys(entry).every((key) => /^(ignores|name|basePath)$/.test(key))) {
      if (base === this.config.folder) return [{ ignores: globsIn(ignores) }];
      return isIgnored(route, globsIn(ignores)) ? [{ isIgnored: true }] : [];
    }
    const layers = [
      // `{ ...preset, files }` leaves a preset that is not known among the values.
      ...this.layersOf(Object.values(entry).filter((one) => chainOf(one).at(-1) instanceof Unread)),
      ...listOf(bases).flatMap((one) => this.layersOf(isKnown(one) ? this.preset(one) : one)),
      { rules, noInlineConfig: fieldsOf(linterOptions).noInlineConfig },
    ];
    if (isExcluded(route, globsIn(ignores))) return layers.filter((layer: FlatLayer) => layer.ignores);
    // The globs of an inner list must all match.
    const matches = (globs: unknown): boolean =>
      listOf(globs).every((glob) => isKnown(glob) && matcherFor(glob)(route));
    if (files === undefined || [files].flat().some(matches)) return layers;
    const mayMatch = !listOf(files).every(isKnown) && layers.some((layer) => settingsIn(layer).length);
    return mayMatch ? [{ unread: this.config.file }] : layers.filter((layer: FlatLayer) => layer.ignores);
  }

  /** `extends` may name a plugin's preset. */
  private preset(name: string): unknown {
    const [, preset] = /^(?:@typescript-eslint|ts|tseslint)\/(.+)/.exec(name) ?? [];
    const plugin = this.configs.imported('@typescript-eslint/eslint-plugin', this.config.file).value;
    return preset && fieldsOf(fieldsOf(plugin).configs)[preset];
  }

  /** A helper that is not known, such as `tseslint.config` or `withNuxt`, is taken to pass on the entries that it gets. */
  private layersOfCalls(value: Unevaluated): FlatLayer[] {
    const { name, args, of } = value;
    if (value instanceof Unread) return [{ unread: name }];
    if (name.endsWith('globalIgnores()')) return [{ ignores: globsIn(args[0]) }];
    if (/FlatCompat\(\)\.(extends|config)\(\)$/.test(name)) {
      const legacy = name.endsWith('.config()') ? args : { extends: args };
      return legacyLayers(legacy, relative(this.config.folder, this.file), [this.config.file], this.configs);
    }
    if (name.endsWith('.map()')) {
      return this.layersOfEntry({ ...fieldsOf(args.at(-1)), extends: args.length > 1 ? args[0] : of });
    }
    return [...this.layersOf(of), ...this.layersOf(args)];
  }
}

export function flatEslint(file: string, configs: ConfigFiles, config: NamedFile): Linting | undefined {
  const layers = new FlatConfig(config, file, configs).layersOf(configs.read(config.file));
  const ignores = layers.flatMap((layer) => layer.ignores ?? []);
  if (isIgnored(relative(config.folder, file), ignores) || layers.some((layer) => layer.isIgnored)) {
    return undefined;
  }
  return { ...eslintVerdict(layers), config: config.file, folder: config.folder, isFlat: true };
}

export function findFlatConfig(file: string, configs: ConfigFiles): NamedFile | undefined {
  return ancestors(dirname(file), configs.changes.workspace.root).flatMap((folder) => {
    const found = configs.find(folder, FLAT_NAMES);
    return found ? { file: found, folder } : [];
  })[0];
}
