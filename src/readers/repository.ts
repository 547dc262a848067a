// The files of a repository, as the tools need to look them up.
import picomatch from 'picomatch';
import type { Changes } from '../changes/changes';
import type { ConfigFile } from '../changes/config-file';
import { inheritedFields } from '../changes/config-options';
import { compareText, memoize, once, unique } from '../collections';
import { configOfProject, isDeclarationFile, isSourceFile } from '../file-kinds';
import {
  ancestors,
  basename,
  dirname,
  isInNodeModules,
  isRelativeSpecifier,
  pathBelow,
  realPath,
  resolve,
  resolveWritten,
} from '../paths';
import { readScript, type Script } from '../syntax/script';
import { type Fields, isKnown, lineFinder, SHELL_STARS, textOf, UNKNOWN } from '../syntax/values';
import { typesFileFor } from '../workspace/follow';
import { caseCorrector } from '../workspace/letter-case';
import { declaredRange, findInstalled, linkedModule, type Package } from '../workspace/packages';
import type { Workspace } from '../workspace/workspace';
import { scriptPathOf } from './component-scripts';
import type { Reader, Search, Site } from './reader';

/** The script that joins converted modules in a Gulp stream. It counts as a plugin, and is not looked into. */
export const JOINING_STAGE = /\/bundle[\w-]*\.cjs/;

const isGlob = (written: string): boolean => /[*?{]|[@+!]\(/.test(written) || written.includes(UNKNOWN);

/** What isn't known of a path may be anything: at its start, any folder. */
const asGlob = (written: string): string =>
  written
    .replace(new RegExp(`^${UNKNOWN}(/)?`), (_, slash) => (slash ? '**/' : '**/*'))
    .replaceAll(UNKNOWN, '*');

/** The order in which a tool lists the matches of a glob, where that is not by character codes. */
export type GlobOrder = (a: string, b: string) => number;

export class Repository {
  readonly workspace: Workspace;
  readonly changes: Changes;
  readonly configs: ConfigFile[];
  readonly readConfig: Search['readConfig'];
  private readonly scripts = new Map<string, Script | undefined>();
  private readonly correctCase = caseCorrector();

  /** `conditionsHold` is the answer to each condition in a build script that only running it would settle. */
  constructor(
    { changes, configs, readConfig }: Search,
    private readonly conditionsHold: boolean,
  ) {
    this.workspace = changes.workspace;
    this.changes = changes;
    this.configs = configs;
    this.readConfig = readConfig;
  }

  readonly files = once(() => this.changes.files().toSorted(compareText));

  /** Whether the file is the repository's own, and not built or installed. */
  readonly holds = (file: string): boolean => this.fileSet().has(file);

  private readonly fileSet = once(() => new Set(this.files()));

  readonly filesIn = memoize((folder: string) => {
    const prefix = folder.replace(/\/?$/, '/');
    return this.files().filter((file) => file.startsWith(prefix));
  });

  readonly textOf = memoize((file: string) => this.changes.textOf(file));

  readonly exists = (file: string): boolean => this.changes.exists(file);

  /** All readers of one kind of component share its stand-ins. */
  readonly componentsOf = memoize((extension: string) => {
    const components = this.files().filter((file) => file.endsWith(extension));
    return { components, standIns: new Map(components.map((file) => [scriptPathOf(file, this), file])) };
  });

  readonly packages = once(() =>
    this.named(/\/package\.json$/i).flatMap((file) => this.packageAround(dirname(file)) ?? []),
  );

  /** The build files whose path from the root, with a slash in front, matches. */
  named(pattern: RegExp): string[] {
    const { root, isLeftAlone } = this.workspace;
    return this.files().filter((file) => pattern.test(pathBelow(root, file)) && !isLeftAlone(file));
  }

  /** Where a path in a build file leads. One that was written on Windows or macOS may be in any letter case. */
  locate(folder: string, written: string): string {
    return this.correctCase(resolveWritten(folder, written));
  }

  packageAround(folder: string): Package | undefined {
    return this.changes.packagesAround(folder)[0];
  }

  scriptAt(file: string): Script | undefined {
    if (!this.scripts.has(file)) {
      // Files that import each other see nothing of the one that is still being read.
      this.scripts.set(file, undefined);
      const load = (specifier: string): unknown => {
        const path = isRelativeSpecifier(specifier) ? specifier : linkedModule(specifier, file);
        const imported = path && this.moduleAt(this.locate(dirname(file), path));
        const isStage =
          imported && JOINING_STAGE.test(imported) && this.textOf(imported).includes('function bundled(');
        return imported && !isStage ? this.scriptAt(imported)?.exported : undefined;
      };
      this.scripts.set(file, readScript(file, this.textOf(file), load, this.conditionsHold));
    }
    return this.scripts.get(file);
  }

  /** Whether one of the scripts that were read has such a condition. */
  hasBranches(): boolean {
    return [...this.scripts.values()].some((script) => script?.hasBranches);
  }

  /** The file that Node or a build tool would load for the path. */
  moduleAt(path: string): string | undefined {
    const found = ['', '.js', '.json', '.ts', '.cjs', '.mjs', '/index.js']
      .map((end) => path + end)
      .find(this.exists);
    return found && !isInNodeModules(found) ? found : undefined;
  }

  private matching(written: string, folder: string): string[] {
    if (written.includes(SHELL_STARS)) {
      const shallow = this.matching(written.replaceAll(SHELL_STARS, '*'), folder);
      return shallow.length ? shallow : this.matching(written.replaceAll(SHELL_STARS, '**'), folder);
    }
    const { base, glob } = picomatch.scan(asGlob(written.replaceAll('\\', '/')));
    const start = this.locate(folder, base || '.');
    if (!glob || glob.length > 1000) return [];
    const matched = (nocase: boolean): string[] => {
      const matches = picomatch(glob, { nocase });
      return this.filesIn(start).filter((file) => matches(pathBelow(start, file).slice(1)));
    };
    const exact = matched(false);
    return exact.length ? exact : matched(true);
  }

  /** The sources that paths and globs name, in their order. One that starts with `!` takes files out again. */
  sources(patterns: string[], folder: string, order?: GlobOrder): string[] {
    let found: string[] = [];
    for (const pattern of patterns.filter((one) => one.replaceAll(UNKNOWN, ''))) {
      const written = pattern.replace(/^!/, '');
      const path = this.locate(folder, written);
      const files = isGlob(written)
        ? this.matching(written, folder)
        : [
            isSourceFile(path) && this.exists(path)
              ? realPath(path)
              : (typesFileFor(path, this.exists) ?? []),
          ].flat();
      const named = new Set((order ? files.toSorted(order) : files).filter(isSourceFile));
      found = written === pattern ? [...found, ...named] : found.filter((file) => !named.has(file));
    }
    return unique(found);
  }

  /** The same, as the root files of one program. */
  roots(
    patterns: string[],
    folder: string,
    order?: GlobOrder,
  ): Pick<Reader, 'isGlobbed'> & { entries: string[] } {
    const entries = this.sources(patterns, folder, order);
    const emitted = new Set(entries.filter((file) => !isDeclarationFile(file)));
    const choosesSeveral = (pattern: string): boolean =>
      this.sources([pattern], folder).filter((file) => emitted.has(file)).length > 1;
    return { entries, isGlobbed: patterns.filter(isGlob).some(choosesSeveral) || undefined };
  }

  /** The configs that a path to a config or to its folder names. */
  configsAt(written: unknown, folder: string): string[] {
    if (typeof written !== 'string' || written === UNKNOWN) return [];
    if (isGlob(written)) return this.matching(configOfProject(written), folder);
    const path = this.locate(folder, written);
    const found = [path, this.correctCase(configOfProject(path))].find(this.exists);
    return found && !isInNodeModules(found) ? [resolve(realPath(dirname(found)), basename(found))] : [];
  }

  /** The config that a tool is given, or else the one that it finds by looking upwards from `start`. */
  configFor(given: unknown, folder: string, start = folder): string | undefined {
    if (isKnown(given)) return this.configsAt(given, folder)[0];
    return ancestors(start, this.workspace.root)
      .map((at) => this.locate(at, 'tsconfig.json'))
      .find(this.exists);
  }

  /** An object at the top of a config, such as `ts-node`, with what the config's bases put there. */
  inherited(path: string | undefined, key: string): Fields {
    const config = path && this.readConfig(path);
    return config ? inheritedFields(config, key) : {};
  }

  /** Where a package around the folder asks for `name`. */
  siteOfDependency(name: string, folder: string): Site | undefined {
    const dependent = this.changes
      .packagesAround(folder)
      .find((one) => declaredRange([one], name) !== undefined);
    if (!dependent) return undefined;
    const file = `${dependent.folder}/package.json`;
    const text = this.textOf(file);
    return { file, folder, line: lineFinder(text)(text.lastIndexOf(`"${name}"`)) };
  }

  /** Whether the installed version, or else the lowest that is asked for, has reached `major.minor`. */
  isAtLeast(name: string, folder: string, major: number, minor = 0): boolean {
    const version =
      findInstalled(name, folder)?.manifest.version ??
      declaredRange(this.changes.packagesAround(folder), name);
    const [, first, second] = /(\d+)(?:\.(\d+))?/.exec(textOf(version)) ?? [];
    // `^10` and `10.x` install the newest of that major version.
    return Number(first) > major || (Number(first) === major && Number(second ?? minor) >= minor);
  }
}
