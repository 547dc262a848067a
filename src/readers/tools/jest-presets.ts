// Jest's settings, with what presets and shared configs put into them.
import { resolveWritten } from '../../paths';
import { findInstalled, readPackage } from '../../workspace/packages';
import type { Repository } from '../repository';
import {
  chainOf,
  type Fields,
  fieldsOf,
  isFields,
  isKnown,
  listOf,
  Unevaluated,
  UNKNOWN,
} from '../../syntax/values';

const SPEC_CONFIG = { tsconfig: '<rootDir>/tsconfig.spec.json' };

const transforming = (transformer: string, options?: unknown): Fields => ({
  transform: { '^.+\\.m?tsx?$': [transformer, options] },
});

/** By how a preset or an import is named. They are known without being installed. */
const PRESETS: [RegExp, (options: unknown) => Fields][] = [
  [/(^|\/)ts-jest($|[/.])/, (options) => transforming('ts-jest', options)],
  [
    /(^|\/)jest-preset-angular($|[/.])/,
    (options) => ({ ...transforming('jest-preset-angular', options), globals: { 'ts-jest': SPEC_CONFIG } }),
  ],
  [/^@(nx|nrwl)\/jest\/preset/, () => transforming('ts-jest', SPEC_CONFIG)],
];

const DEEPEST = 8;

/** Reads settings, and remembers the files that they take from. */
export class JestSettings {
  readonly bases = new Set<string>();

  constructor(private readonly repository: Repository) {}

  /** What can't be worked out stays under the key `UNKNOWN`, as in any spread. */
  read(value: unknown, folder: string, depth = 0): Fields {
    const found = this.resolved(value, folder);
    if (found === undefined) return {};
    if (!isFields(found) || depth > DEEPEST) return { [UNKNOWN]: found };
    const { [UNKNOWN]: spread, ...own } = found;
    const settings = { ...this.read(spread, folder, depth + 1), ...own };
    return own.transform ? { ...settings, transform: this.read(own.transform, folder, depth + 1) } : settings;
  }

  /** Jest merges `transform`, `globals` and the setup files with the preset's, and the first transform that matches wins. */
  withPreset({ preset: name, ...own }: Fields, root: string): Fields {
    if (!name) return own;
    const preset = this.read((isKnown(name) && this.presetNamed(name, root)) || UNKNOWN, root);
    const [ours, theirs] = [own, preset].map(({ globals }) => fieldsOf(globals)['ts-jest']);
    return {
      ...preset,
      ...own,
      transform: { ...fieldsOf(own.transform), ...fieldsOf(preset.transform), ...fieldsOf(own.transform) },
      globals: {
        ...this.read(own.globals, root),
        'ts-jest': { ...this.read(theirs, root), ...this.read(ours, root) },
      },
      setupFiles: listOf([preset.setupFiles, own.setupFiles]),
      setupFilesAfterEnv: listOf([preset.setupFilesAfterEnv, own.setupFilesAfterEnv]),
    };
  }

  private presetNamed(name: string, root: string): unknown {
    const known = PRESETS.find(([pattern]) => pattern.test(name));
    if (known) return known[1](undefined);
    const path = name.replace('<rootDir>', root);
    const isPath = /^(\.|\/|[a-z]:)/i.test(path);
    const base = isPath ? resolveWritten(root, path) : this.inPackage(path, root);
    return base && this.exportedBy([`${base}/jest-preset`, base]);
  }

  private resolved(value: unknown, folder: string): unknown {
    if (!(value instanceof Unevaluated)) return value;
    const [start = value, ...steps] = chainOf(value).toReversed();
    const known = PRESETS.find(([pattern]) => pattern.test(start.name));
    if (known) {
      const preset = known[1](steps.find(({ args }) => args.length)?.args[0]);
      return value.name.endsWith('.transform') ? preset.transform : preset;
    }
    // Next.js adds its own transform, and leaves the rest as it is.
    if (start.name.startsWith('next/jest')) {
      return steps.findLast(({ args }) => args.length)?.args[0] ?? value;
    }
    const base = value.name.includes('()') ? undefined : this.inPackage(start.name, folder);
    const members = value.name.slice(start.name.length).split('.').filter(Boolean);
    return members.reduce((held, key) => fieldsOf(held)[key], base && this.exportedBy([base])) ?? value;
  }

  /** The path that a specifier leads to, in a package of the repository or an installed one. */
  private inPackage(specifier: string, folder: string): string | undefined {
    const [, name, rest = ''] = /^((?:@[\w.-]+\/)?\w[\w.-]*)(\/.*)?$/.exec(specifier) ?? [];
    if (!name) return undefined;
    const found =
      this.repository.packages().find(({ manifest }) => manifest.name === name) ??
      findInstalled(name, folder);
    if (!found) return undefined;
    const mapped = fieldsOf(found.manifest.exports)[`.${rest}`];
    return isKnown(mapped) ? resolveWritten(found.folder, mapped) : found.folder + rest;
  }

  private exportedBy(paths: string[]): unknown {
    const file = paths
      .flatMap((path) => {
        const main = readPackage(path, this.repository.textOf)?.manifest.main;
        return [path, resolveWritten(path, isKnown(main) ? main : 'index')];
      })
      .flatMap((path) => ['', '.json', '.js', '.cjs', '.mjs', '.ts'].map((end) => path + end))
      .find(this.repository.exists);
    if (file) this.bases.add(file);
    return file && this.repository.scriptAt(file)?.exported;
  }
}
