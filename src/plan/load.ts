// Loads every project once, and notes how each one sees each directive.
import { append, reachable } from '../collections';
import { isAtLeast, type LoadedFile, type Overlay, type Program } from '../compiler/compiler';
import { Compilers } from '../compiler/select';
import type { Directive } from '../directives/parse';
import { asCompilerReads, type Decoded } from '../edits/encoding';
import { causeOf, MigrationError } from '../errors';
import { ancestors, contains, dirname, realPath, resolveWritten, shown } from '../paths';
import { effectiveList, entryPath } from '../workspace/config-lists';
import { dropsListedSources, ignoresInclude } from '../workspace/loaders';
import { dependenciesOf, findInstalled } from '../workspace/packages';
import { readTextOrEmpty } from '../workspace/read';
import type { Source } from '../workspace/scan';
import type { Workspace } from '../workspace/workspace';
import { findConfigs } from './configs';
import type { Project, ProjectConfig, Use } from './model';
import { bundleRules, declarationRules, rivalValues } from './order-rules';

export interface LoadOptions {
  workspace: Workspace;
  /** The files whose directives may be converted. */
  sources: Source[];
  namedConfigs: string[];
  /** The config that `--init` creates. Its files may be concatenated by anything, so their order is held. */
  unsaved: Map<string, Decoded>;
  typescript: string | undefined;
  /** Called before each long step, and waited for, so that a signal or a redraw gets its turn. */
  step: (message: string) => Promise<void>;
}

const INVALID_OPTION_VALUE = 6046;

/** Runs the compiler, and words a crash in it as a problem of the project. */
export function guarded<Result>({ config, compiler }: ProjectConfig, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (error instanceof MigrationError) throw error;
    const cause = /call stack/i.test(causeOf(error))
      ? 'its references, imports or code nest too deep for the compiler. Shorten the longest chain, or list its files in "files", deepest first'
      : causeOf(error).split('\n')[0];
    throw new MigrationError(
      `${shown(config.path)}: TypeScript ${compiler.version} cannot load it: ${cause}.`,
    );
  }
}

/** Pairs a file's directives with the references that the compiler found in it. */
function usesIn(source: Source, file: LoadedFile, project: Project): [Directive, Use][] {
  const unclaimed = new Map<string, LoadedFile['references']>();
  for (const reference of file.references)
    append(unclaimed, `${reference.kind} ${reference.value}`, reference);
  return source.directives.map((directive) => {
    const { flaw, kind, value } = directive;
    const mayBeLive = !flaw || (flaw === 'unclosed' && isAtLeast(project.compiler.version, 7));
    const key = `${kind} ${asCompilerReads({ text: value, encoding: source.encoding })}`;
    return [directive, { project, file, reference: mayBeLive ? unclaimed.get(key)?.shift() : undefined }];
  });
}

export class Projects {
  /** Every project that could be read, whether or not it loads a directive. */
  readonly configs: ProjectConfig[] = [];
  readonly uses = new Map<Directive, Use[]>();
  readonly warnings = new Set<string>();
  /** The sources as they were scanned, so that every load sees the same text. */
  readonly overlay: Overlay = new Map();
  /** The projects that load one of the sources, and those that a proof has asked for since. */
  private readonly loaded = new Map<string, Project>();
  private readonly compilers: Compilers;
  private readonly sources: Map<string, Source>;

  constructor(private readonly options: LoadOptions) {
    this.compilers = new Compilers(options.workspace, options.typescript);
    this.sources = new Map(options.sources.map((source) => [source.path, source]));
    for (const [path, content] of [...this.sources, ...options.unsaved])
      this.overlay.set(path, asCompilerReads(content));
  }

  async loadAll(): Promise<void> {
    const { workspace, namedConfigs, unsaved, step } = this.options;
    const { configs, broken } = findConfigs(workspace, namedConfigs, unsaved);
    const folders = new Set(
      [...configs.map(({ config }) => config.path), ...broken.map(({ path }) => path)].map(dirname),
    );
    const nearest = new Set(
      [...this.sources.keys()].map((file) => ancestors(dirname(file)).find((folder) => folders.has(folder))),
    );
    const excuse = (path: string, error: unknown, bears: boolean): void => {
      if (!(error instanceof MigrationError) || (bears && !workspace.isLeftAlone(path))) throw error;
      if (contains(workspace.target, path))
        this.warnings.add(`${error.message} No directive depends on it, so it was skipped.`);
    };
    for (const { path, error } of broken)
      excuse(path, error, nearest.has(dirname(path)) || this.namesSources(path));

    for (const [index, { config, frozen }] of configs.entries()) {
      await step(`Loading ${shown(config.path)} (${index + 1} of ${configs.length})`);
      let unusable: unknown;
      // A project whose compiler can't be used only matters if it loads a directive. Any compiler can tell that.
      const choice = await this.compilers.forConfig(config.path).catch((error: unknown) => {
        if (this.options.typescript !== undefined || nearest.has(dirname(config.path))) throw error;
        unusable = error;
        return this.compilers.bundled(undefined);
      });
      const project = { ...choice, config, frozen };
      let program: Program;
      try {
        program = guarded(project, () => project.compiler.load(config.path, this.overlay));
      } catch (error) {
        excuse(config.path, error, nearest.has(dirname(config.path)) || this.namesSources(config.path));
        continue;
      }
      const bears = [...program.files.values()].some(({ realPath }) => this.sources.has(realPath));
      if (unusable) excuse(config.path, unusable, bears);
      else this.configs.push(project);
      if (bears && !unusable) this.record(this.describe(project, program));
    }
  }

  /** The project as it loads before the migration. */
  before(project: ProjectConfig): Project {
    const { path } = project.config;
    return (
      this.loaded.get(path) ??
      this.describe(
        project,
        guarded(project, () => project.compiler.load(path, this.overlay)),
      )
    );
  }

  /** Whether the project loads one of `files`, which are among the sources. */
  loadsAny({ config }: ProjectConfig, files: Set<string>): boolean {
    return [...(this.loaded.get(config.path)?.program.files.values() ?? [])].some(({ realPath }) =>
      files.has(realPath),
    );
  }

  close(): void {
    this.compilers.close();
  }

  /** Whether a config that can't be read seems to reach for a folder with directives. */
  private namesSources(path: string): boolean {
    const written = [
      ...readTextOrEmpty(path).matchAll(
        /(?<!"(?:extends|outDir|outFile|baseUrl|rootDir|path)"\s{0,9}:\s{0,9})"(\.\.\/[^"*\n]*)/g,
      ),
    ];
    const reached = written.map(([, route = '']) => resolveWritten(dirname(path), route));
    return reached.some((place) => [...this.sources.keys()].some((file) => contains(place, file)));
  }

  private record(project: Project): void {
    const invalid =
      project.isBundled && project.program.configErrors.find(({ code }) => code === INVALID_OPTION_VALUE);
    if (invalid && this.options.typescript === undefined) {
      throw new MigrationError(
        `${shown(project.config.path)}: the bundled TypeScript ${project.compiler.version} does not know one of its settings (${invalid.message.split(' must be')[0]}). ` +
          "Install the project's own compiler, or point --typescript at it.",
      );
    }
    if (project.warning) this.warnings.add(project.warning);
    for (const file of project.program.files.values()) {
      const source = this.sources.get(file.realPath);
      for (const [directive, use] of source ? usesIn(source, file, project) : [])
        append(this.uses, directive, use);
    }
  }

  private describe(base: ProjectConfig, loaded: Program): Project {
    const { config } = base;
    const folder = dirname(config.path);
    const packages = this.options.workspace.packagesAround(folder);
    for (const call of this.options.workspace
      .compilerCalls()
      .filter(({ configs }) => configs.includes(config.path))) {
      loaded.settings.bundles ||= call.bundles;
      loaded.settings.emitsDeclarations ||= call.emitsDeclarations;
    }
    const isOrdered = loaded.settings.bundles || this.options.unsaved.has(config.path);
    const declarations = declarationRules(loaded.files.values());
    const orderRules = [...(isOrdered ? bundleRules(loaded.files.values()) : []), ...declarations];
    const hasReferences = [...loaded.files.values()].some(({ isFromReference }) => isFromReference);
    const rivals = hasReferences
      ? [...rivalValues(loaded.files.values()), ...declarations.map(({ first, second }) => [first, second])]
      : [];
    // Declarations hold on to their files' texts, which nothing needs from here on.
    for (const file of loaded.files.values()) file.declarations = [];

    const asLoaded = (file: string): string => (loaded.files.has(file) ? file : realPath(file));
    const listedFiles = new Set(
      (effectiveList(config, 'files') ?? []).map((entry) => asLoaded(entryPath(config, entry))),
    );
    const libs = reachable(
      loaded.configLibs,
      (lib) => loaded.files.get(lib ?? '')?.references.map(({ target }) => target) ?? [],
    );
    const types = effectiveList(config, 'types') ? loaded.typesEntries.map(({ file }) => file) : [];
    const provided = [
      ...(ignoresInclude(config, packages) ? listedFiles : loaded.rootFiles),
      ...types,
      ...libs,
    ];
    const declared = packages.flatMap((one) => Object.keys(dependenciesOf(one)));
    const project: Project = {
      ...base,
      program: loaded,
      orderRules,
      rivals,
      listedFiles,
      provided: new Set(provided.filter((file) => file !== undefined)),
      dropsListedSources: packages.slice(0, 1).some(dropsListedSources),
      missingTypes: declared.filter((name) => name.startsWith('@types/') && !findInstalled(name, folder)),
    };
    this.loaded.set(config.path, project);
    return project;
  }
}
