// Reads lint configs, and those that they import or extend, as they would be after the changes. None is run.
import type { Changes } from '../changes/changes';
import { resolveSettings } from '../changes/settings-file';
import { memoize } from '../collections';
import { dirname, isRelativeSpecifier, resolve } from '../paths';
import { readScript } from '../syntax/script';
import { fieldsOf, textsOf, Unevaluated } from '../syntax/values';
import { linkedModule } from '../workspace/packages';
import { SHARED_CONFIGS, SILENT_PACKAGE } from './shared-configs';

/** Stands for a config that is missing or can't be parsed. Its name is the path or the package. */
export class Unread extends Unevaluated {}

/** A file that an option in a package's scripts names. */
export interface NamedFile {
  file: string;
  folder: string;
}

const EXTENSIONS = ['', '.js', '.ts', '.mjs', '.mts', '.cjs', '.json', '/index.js', '/index.ts'];

export class ConfigFiles {
  private readonly values = new Map<string, unknown>();

  private readonly exists = memoize((file: string) => this.changes.exists(file));

  constructor(readonly changes: Changes) {}

  read(file: string): unknown {
    if (!this.values.has(file)) {
      // Configs that import each other add nothing the second time.
      this.values.set(file, {});
      const text = this.changes.textOf(file);
      const script = readScript(file, text, (specifier) => this.imported(specifier, file).value);
      const isBlank = this.changes.exists(file) && !text.trim();
      this.values.set(file, script || isBlank ? (script?.exported ?? {}) : new Unread(file));
    }
    return this.values.get(file);
  }

  /** The value is `undefined` for a package that is no config. */
  imported(specifier: string, from: string): { value: unknown; file: string } {
    const known = SHARED_CONFIGS.get(specifier.replace(/\.js$/, ''));
    if (known || SILENT_PACKAGE.test(specifier)) return { value: known, file: from };
    const isPath = isRelativeSpecifier(specifier) || resolve(specifier) === specifier;
    const own = isPath ? resolve(dirname(from), specifier) : linkedModule(specifier, from);
    const isConfig = isPath || /config|^gts\b/.test(specifier);
    if (!own && !isConfig) return { value: undefined, file: from };
    const file =
      (own && EXTENSIONS.map((extension) => own + extension).find(this.changes.exists)) ??
      resolveSettings(specifier, from);
    return file ? { value: this.read(file), file } : { value: new Unread(specifier), file: from };
  }

  /** The first of the names that exists in the folder. */
  find(folder: string, names: string[]): string | undefined {
    return names.map((name) => `${folder}/${name}`).find(this.exists);
  }

  /** The files that the scripts of the packages around `file` hand to a program by one of `flags`, nearest first. */
  namedBy(program: string, flags: string[], file: string): NamedFile[] {
    const option = new RegExp(
      `(?:^|[\\s/])${program}(?=\\s)[^&|;]*?\\s(?:${flags.join('|')})[\\s=]+(?:"([^"]+)"|'([^']+)'|([^\\s&|;]+))`,
      'g',
    );
    return this.changes.packagesAround(dirname(file)).flatMap(({ folder, manifest }) =>
      textsOf(fieldsOf(manifest.scripts))
        .flatMap((script) => [...script.matchAll(option)])
        .map(([, double, single, bare]) => ({
          file: resolve(folder, double ?? single ?? bare ?? ''),
          folder,
        }))
        .filter((named) => this.changes.exists(named.file)),
    );
  }
}
