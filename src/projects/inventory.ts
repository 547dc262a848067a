// Loads every project once, and notes how each one sees each directive.
import { append } from '../collections';
import { isAtLeast, type LoadedFile, type Overlay, type Program } from '../compiler/compiler';
import { Compilers } from '../compiler/select';
import type { Directive } from '../directives/parse';
import { asCompilerReads, type Decoded } from '../edits/encoding';
import { MigrationError } from '../errors';
import { ancestors, contains, dirname, resolveWritten, shown } from '../paths';
import { readTextOrEmpty } from '../workspace/read';
import type { Source } from '../workspace/scan';
import type { Workspace } from '../workspace/workspace';
import { findConfigs } from './configs';
import { describeProject, guarded } from './describe';
import type { Project, ProjectConfig, Use } from './project';

export interface LoadOptions {
  workspace: Workspace;
  /** The files whose directives may be converted. */
  sources: Source[];
  namedConfigs: string[];
  /** The config that `--init` creates. */
  unsaved: Map<string, Decoded>;
  typescript: string | undefined;
  /** Called before each long step, and waited for, so that a signal or a redraw gets its turn. */
  step: (message: string) => Promise<void>;
}

const INVALID_OPTION_VALUE = 6046;

/** Pairs a file's directives with the references that the compiler found in it. */
function usesIn(source: Source, file: LoadedFile, project: Project): [Directive, Use][] {
  const unclaimed = new Map<string, LoadedFile['references']>();
  for (const reference of file.references) {
    append(unclaimed, `${reference.kind} ${reference.value}`, reference);
  }
  return source.directives.map((directive) => {
    const { flaw, kind, value } = directive;
    const mayBeLive = !flaw || (flaw === 'unclosed' && isAtLeast(project.compiler.version, 7));
    const key = `${kind} ${asCompilerReads({ text: value, encoding: source.encoding })}`;
    return [directive, { project, file, reference: mayBeLive ? unclaimed.get(key)?.shift() : undefined }];
  });
}

export class Inventory {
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
    for (const [path, content] of [...this.sources, ...options.unsaved]) {
      this.overlay.set(path, asCompilerReads(content));
    }
  }

  async loadAll(): Promise<void> {
    const { workspace, namedConfigs, unsaved, step } = this.options;
    const { configs, broken } = findConfigs(workspace, namedConfigs, unsaved, this.compilers.baseOf);
    const folders = new Set(
      [...configs.map(({ config }) => config.path), ...broken.map(({ path }) => path)].map(dirname),
    );
    const nearest = new Set(
      [...this.sources.keys()].map((file) => ancestors(dirname(file)).find((folder) => folders.has(folder))),
    );
    const excuse = (path: string, error: unknown, bears: boolean): void => {
      if (!(error instanceof MigrationError) || (bears && !workspace.isLeftAlone(path))) throw error;
      const because = bears ? '--ignore names it' : 'No directive depends on it';
      if (contains(workspace.target, path)) {
        this.warnings.add(`${error.message} ${because}, so it was skipped.`);
      }
    };
    for (const { path, error } of broken) {
      excuse(path, error, nearest.has(dirname(path)) || this.namesSources(path));
    }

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
      for (const [directive, use] of source ? usesIn(source, file, project) : []) {
        append(this.uses, directive, use);
      }
    }
  }

  private describe(base: ProjectConfig, program: Program): Project {
    const { workspace, unsaved } = this.options;
    const project = describeProject(base, program, workspace, unsaved.has(base.config.path));
    this.loaded.set(base.config.path, project);
    return project;
  }
}
