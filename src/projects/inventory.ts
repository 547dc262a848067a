// Loads every project and every reader once, and notes how each one sees each directive.
import type { Changes } from '../changes/changes';
import { type ConfigFile, MissingBaseError } from '../changes/config-file';
import { append, reachable } from '../collections';
import type { Program } from '../compiler/compiler';
import type { CompilerChoice, Compilers } from '../compiler/select';
import type { Directive } from '../directives/parse';
import { MigrationError } from '../errors';
import { dirname, isInNodeModules, shown } from '../paths';
import type { Reader } from '../readers/reader';
import { follower } from '../workspace/follow';
import type { Source } from '../workspace/scan';
import { findConfigs, type FoundConfigs, whyTooOld } from './configs';
import { EditorConfigs } from './editor-configs';
import { guarded } from './guarded';
import type { Init } from './init';
import type { Keep } from './keep';
import { editorReader, keepsForEditor, looseFiles } from './loose-files';
import type { Programs } from './programs';
import { type Project, type ProjectConfig, readerName, type DirectiveSite, type Use } from './project';
import { Readings } from './readings';
import { onePerProgram } from './stand-in';
import { Unloadable } from './unloadable';
import { referencesFor } from './uses';

export interface LoadOptions {
  /** The files to load, with the configs of `--init`. */
  changes: Changes;
  /** Every file that holds a directive. */
  scanned: Source[];
  /** The directives that may be converted. */
  sites: DirectiveSite[];
  namedConfigs: string[];
  init?: Init;
  /** Puts others in the place of the readers that are found. */
  readersFor?: (found: Reader[]) => Reader[];
  compilers: Compilers;
  programs: Programs;
  /** Called before each long step, and waited for, so that a signal or a redraw gets its turn. */
  step: (message: string) => Promise<void>;
}

const INVALID_OPTION_VALUE = 6046;

export class Inventory {
  /** Every config that could be read, whether or not it loads a directive. */
  readonly configs: ProjectConfig[] = [];
  readonly readers: Reader[] = [];
  readonly uses = new Map<Directive, Use[]>();
  readonly warnings = new Set<string>();
  readonly changes: Changes;
  /** For each file that a config loads, one such config. */
  readonly inProjects = new Map<string, string>();
  /** The files that a project which is not ready may load, each with the reason to keep its directives. */
  waiting = new Map<string, Keep>();
  /** The configs that an editor finds. */
  readonly foundByEditor = new Set<string>();
  readonly compilers: Compilers;
  readonly programs: Programs;
  /** For each config, `tsc -p` and then its other readers. Only for those that load a source, or that a proof asked for. */
  private readonly loaded = new Map<ConfigFile, Project[]>();
  private readonly sources: Map<string, Source>;
  private readonly readings: Readings;
  private readonly follow: (file: string) => string[];

  constructor(private readonly options: LoadOptions) {
    this.changes = options.changes;
    this.compilers = options.compilers;
    this.programs = options.programs;
    this.follow = follower(this.changes);
    this.sources = new Map(options.sites.map(({ source }) => [source.path, source]));
    this.readings = new Readings(this.changes, options.sites, this.readers);
  }

  async loadAll(): Promise<void> {
    const { changes, namedConfigs, init, readersFor, step } = this.options;
    const { workspace } = changes;
    const { configs, broken, readers } = findConfigs(changes, namedConfigs, this.compilers.baseOf);
    this.readers.push(
      ...(readersFor?.(readers) ?? readers).map((reader) => init?.takeOver(reader) ?? reader),
    );
    const paths = [...configs.map(({ config }) => config.path), ...broken.map(({ path }) => path)];
    const unloadable = new Unloadable(workspace, [...this.sources.keys()], paths);
    for (const { path, error } of broken) {
      if (error instanceof MissingBaseError && configs.length) {
        unloadable.wait(path, error, await this.ownFilesWithoutBase(path));
      } else unloadable.excuse(path, error);
    }
    this.waiting = unloadable.waiting;

    const editor = new EditorConfigs(
      configs.map(({ config }) => config),
      namedConfigs,
      changes,
    );
    for (const [index, found] of configs.entries()) {
      await step(`Loading ${shown(found.config.path)} (${index + 1} of ${configs.length})`);
      await this.loadConfig(found, unloadable, editor);
    }
    for (const warning of unloadable.warnings) this.warnings.add(warning);
    const usable = new Set(this.configs.map(({ config }) => config.path));
    const bare = this.readers
      .filter(({ config }) => !config || !(usable.has(config) || workspace.isLeftAlone(config)))
      .map((reader) => ({ ...reader, config: undefined }));
    for (const reader of onePerProgram(bare)) if (this.mayReachSource(reader)) await this.loadBare(reader);
    await this.loadLooseFiles(editor);
  }

  /** `tsc -p` and the other readers of a config, as they load before the migration. */
  readingsOf(base: ProjectConfig): Project[] {
    return this.loaded.get(base.config) ?? this.describe(base, this.programs.load(base, this.changes));
  }

  /** Each config's readings, and each reader without a config, that load one of `files`. Those are among the sources. */
  loadingAny(files: Set<string>): Project[][] {
    return [...this.loaded.values()].filter((readings) =>
      readings.some(({ program }) => [...program.files.values()].some(({ realPath }) => files.has(realPath))),
    );
  }

  private async loadConfig(
    found: FoundConfigs['configs'][number],
    unloadable: Unloadable,
    editor: EditorConfigs,
  ): Promise<void> {
    const { path } = found.config;
    let unusable: unknown;
    // A project whose compiler can't be used only matters if it loads a directive. Any compiler can tell that.
    const choice = await this.compilers.forConfig(path).catch((error: unknown) => {
      if (this.compilers.requested !== undefined || unloadable.isNearestToSource(path)) throw error;
      unusable = error;
      return this.compilers.bundled(undefined);
    });
    const base = {
      ...choice,
      config: found.config,
      readOnly: found.readOnly ?? whyTooOld(found.config, choice),
    };
    let program: Program;
    try {
      program = this.programs.load(base, this.changes);
    } catch (error) {
      return unloadable.excuse(path, error);
    }
    this.note(path, program, editor);
    const bears = [...program.files.values()].some(({ realPath }) => this.sources.has(realPath));
    if (unusable) return unloadable.excuse(path, unusable, bears);
    this.configs.push(base);
    if (!bears && !this.readersOf(path).some((reader) => this.mayReachSource(reader))) return;
    for (const project of this.describe(base, program)) {
      if (project.reader?.standIns) this.note(path, project.program, editor);
      this.record(project);
    }
  }

  /** The compiler goes on without a missing base, and so still follows the aliases that the other bases set. */
  private async ownFilesWithoutBase(config: string): Promise<string[]> {
    const { compiler } = await this.compilerIn(dirname(config));
    const { files } = guarded({ config: { path: config }, compiler }, () =>
      compiler.load(config, this.changes.overlay()),
    );
    return [...files.values()].flatMap(({ realPath, isLib }) =>
      isLib || isInNodeModules(realPath) ? [] : realPath,
    );
  }

  private note(config: string, program: Program, editor: EditorConfigs): void {
    this.options.init?.assertTakesNothingFrom(config, program);
    editor.note(config, program);
    if (editor.finds(config)) this.foundByEditor.add(config);
    for (const { realPath, isLib } of program.files.values()) {
      if (!isLib) this.inProjects.set(realPath, config);
    }
  }

  /** A reader without a config, or with one that cannot be loaded. */
  private async loadBare(reader: Reader, needed?: (program: Program) => Map<string, Keep>): Promise<void> {
    await this.options.step(`Loading what ${readerName(reader)} reads`);
    const project = this.readings.bare(reader, await this.compilerIn(reader.folder), needed);
    this.loaded.set(project.config, [project]);
    this.record(project);
  }

  private async loadLooseFiles(editor: EditorConfigs): Promise<void> {
    const { scanned } = this.options;
    const { workspace } = this.changes;
    const repository = { workspace, scanned, editor, inProjects: this.inProjects };
    const { entries, notes } = looseFiles(
      repository,
      (file) => this.waiting.has(file),
      (file) => this.sources.has(file) && this.inProjects.has(file),
    );
    for (const note of notes) this.warnings.add(note);
    if (!entries.length) return;
    const { compiler } = await this.compilerIn(workspace.root);
    await this.loadBare(editorReader(entries, workspace.root, compiler.version), (program) =>
      keepsForEditor(program, entries, repository),
    );
  }

  compilerIn(folder: string): Promise<CompilerChoice> {
    return this.compilers.forConfig(`${folder}/tsconfig.json`).catch(() => this.compilers.bundled(undefined));
  }

  private readersOf(config: string): Reader[] {
    return this.readers.filter((reader) => reader.config === config);
  }

  /** Judges by the text, which spares most loads. */
  private mayReachSource({ entries, standIns }: Reader): boolean {
    if (standIns?.size) return true;
    return entries !== 'any' && [...reachable(entries, this.follow)].some((file) => this.sources.has(file));
  }

  private describe(base: ProjectConfig, program: Program): Project[] {
    const { path } = base.config;
    const readings = this.readings.of(
      { ...base, isNewForFolder: this.options.init?.isForFolder(path) },
      program,
      this.readersOf(path),
      this.options.init?.holdsOrder(path) ?? false,
    );
    this.loaded.set(base.config, readings);
    return readings;
  }

  private record(project: Project): void {
    const { reader, isBundled, program, compiler, neededFiles, warning } = project;
    const invalid =
      isBundled && !reader && program.configErrors.find(({ code }) => code === INVALID_OPTION_VALUE);
    if (invalid && this.compilers.requested === undefined) {
      throw new MigrationError(
        `${shown(project.config.path)}: the bundled TypeScript ${compiler.version} does not know one of its settings (${invalid.message.split(' must be')[0]}). ` +
          "Install the project's own compiler, or point --typescript at it.",
      );
    }
    if (warning) this.warnings.add(warning);
    for (const file of program.files.values()) {
      const source = this.sources.get(file.realPath);
      if (!source || (neededFiles && !neededFiles.has(file.path))) continue;
      const references = referencesFor(source, file, compiler.version);
      source.directives.forEach((directive, at) =>
        append(this.uses, directive, { project, file, reference: references[at] }),
      );
    }
  }
}
