// TypeScript 7.1 and later, through the API of the native compiler, which runs as a child process.
import type { Overlay } from '../changes/changes';
import { memoize, once, reachable } from '../collections';
import { MigrationError } from '../errors';
import { configOfProject, isDeclarationFile } from '../file-kinds';
import { dirname, isFile, shown } from '../paths';
import { typesNamesOf } from './automatic-types';
import {
  fileNames,
  holdsDefaultLibs,
  type CompilerOptions,
  resolutionModeOf,
  settingsOf,
  typesEntryOrigin,
} from './common';
import type { Build, Compiler, DeclarationPlace, Problem, Program, Resolver } from './compiler';
import { meaningOf, type NamedSymbol } from './meaning';
import type {
  NativeApi,
  NativeConfig,
  NativeDiagnostic,
  NativeModules,
  NativeProgram,
  NativeProject,
  NativeSnapshot,
} from './native-api';
import { NativeOutlines } from './native-outlines';
import { NativeView } from './native-view';
import { statementsOf } from './syntax';

const problemOf = ({ fileName = '', pos = 0, code, text }: NativeDiagnostic): Problem => ({
  file: fileName,
  start: pos,
  code,
  message: text,
});

function problemsOf(program: NativeProgram, only?: string[]): Problem[] {
  const ofFiles = [...program.getSyntacticDiagnostics(only), ...program.getSemanticDiagnostics(only)];
  return (
    only ? ofFiles : [...program.getProgramDiagnostics(), ...ofFiles, ...program.getGlobalDiagnostics()]
  ).map(problemOf);
}

function outputOf(program: NativeProgram): Map<string, string> {
  const sources = program.getSourceFileNames().filter((name) => !isDeclarationFile(name));
  if (!sources.length) return new Map();
  const outputs = [program.getJavaScriptEmit(sources), program.getDeclarationEmit(sources)];
  return new Map(
    outputs.flatMap(({ outputFiles }) => [...outputFiles]).map(([name, { text }]) => [name, text]),
  );
}

export class NativeCompiler implements Compiler {
  private readonly api: NativeApi;
  private readonly names = fileNames();
  /** Names under which files were loaded through links. The compiler's overlay doesn't follow those. */
  private readonly aliases = new Set<string>();
  private readonly libFileName = memoize(
    (name: string) => this.api.parseCommandLine(['--lib', name]).options.lib?.[0],
  );
  private readonly parseConfig = memoize((config: string) => this.api.parseConfigFile(config));
  private readonly outlines: NativeOutlines;
  /** While it is open, the compiler keeps its parsed files for the next one. */
  private lastSnapshot: NativeSnapshot | undefined;

  constructor(
    readonly version: string,
    private readonly modules: NativeModules,
  ) {
    this.api = new modules.API({ cwd: process.cwd() });
    this.outlines = new NativeOutlines(modules.SyntaxKind);
  }

  load(config: string, overlay: Overlay): Program {
    const laid = this.withAliases(config, overlay);
    return this.withProject(config, this.withHeads(config, laid), ({ program, parsedCommandLine }) => {
      const { fileNames: roots, options, errors } = parsedCommandLine;
      const { api, names, outlines, libFileName } = this;
      const referenced = reachable(this.referencedBy(parsedCommandLine), (one) => this.referencedBy(one));
      const view = new NativeView(
        { api, names, outlines, libFileName },
        {
          program,
          options,
          overlay: laid,
          referenced: new Set([...referenced].flatMap((one) => one.fileNames)),
        },
      );
      const files = view.files();
      outlines.trim(new Set(view.loadedNames));
      for (const name of view.loadedNames) {
        if (names.canonical(name) !== names.real(name)) this.aliases.add(name);
      }
      const resolver = this.createResolver(config, options);
      const defaultLibs = [...files.values()].find((file) => file.isLib && holdsDefaultLibs(file.path));
      return {
        files,
        rootFiles: roots.map((file) => view.loaded(file) ?? file),
        referencedRoots: [],
        typesEntries: typesNamesOf(config, options, (name) => Boolean(view.loaded(resolver.types(name)))).map(
          (name) => ({ name, file: view.loaded(resolver.types(name)) }),
        ),
        configLibs: options.lib?.map((file) => view.libFile(file)) ?? [defaultLibs?.path],
        settings: settingsOf(options),
        configErrors: errors.map(problemOf),
        resolver,
      };
    });
  }

  check(config: string, overlay: Overlay, only?: string[]): Problem[] {
    return this.withProject(config, overlay, ({ program }) => problemsOf(program, only));
  }

  meanings(config: string, overlay: Overlay, places: DeclarationPlace[]): string[] {
    return this.withProject(config, overlay, ({ program, checker }) => {
      const meaning = memoize((symbol: NamedSymbol | undefined) => meaningOf(checker, symbol));
      return places.map(({ file, fromEnd }) => {
        const text = fromEnd ? program.getSourceFile(file)?.text : undefined;
        return meaning(text ? checker.getSymbolAtPosition(file, text.length - fromEnd) : undefined);
      });
    });
  }

  emit(config: string, overlay: Overlay): Map<string, string> {
    return this.withProject(config, overlay, ({ program }) => outputOf(program));
  }

  build(config: string, overlay: Overlay): Build {
    return this.withProject(config, overlay, ({ program }) => ({
      problems: problemsOf(program),
      output: outputOf(program),
    }));
  }

  statements(file: string, text: string): string[] {
    const retained = this.api.createSourceFile(file, text);
    try {
      return statementsOf(retained.sourceFile, this.modules.SyntaxKind);
    } finally {
      retained.dispose();
    }
  }

  close(): void {
    this.api.close();
  }

  /** Spares the compiler the bodies of plain modules. One that is not foreseen here is just parsed whole. */
  private withHeads(config: string, overlay: Overlay): Overlay {
    const heads = this.outlines.heads(isFile(config) ? this.parseConfig(config).fileNames : []);
    // A text in the place of a link would make it a file.
    return new Map([...heads.filter(([name]) => this.names.real(name) === name), ...overlay]);
  }

  /** The overlay, also under the names by which its files are linked. */
  private withAliases(config: string, overlay: Overlay): Overlay {
    const entries = new Map(overlay);
    for (const alias of [...this.aliases, config]) {
      const text = overlay.get(this.names.real(alias));
      if (text !== undefined) entries.set(alias, text);
    }
    return entries;
  }

  private withProject<Result>(
    config: string,
    overlay: Overlay,
    use: (project: NativeProject) => Result,
  ): Result {
    const entries = this.withAliases(config, overlay);
    const texts = [...entries].filter((entry): entry is [string, string] => entry[1] !== null);
    const removedPaths = [...entries].flatMap(([path, text]) => (text === null ? path : []));
    const snapshot = this.api.createSnapshot({
      openProjects: [config],
      fileSystem: this.modules.createFileSystemLayer(texts, { removedPaths }),
    });
    this.lastSnapshot?.dispose();
    this.lastSnapshot = snapshot;
    try {
      const [project] = snapshot.getProjects();
      if (!project) throw new MigrationError(`${shown(config)}: the compiler cannot read it.`);
      return use(project);
    } finally {
      this.api.clearSourceFileCache();
    }
  }

  private referencedBy({ projectReferences = [] }: NativeConfig): NativeConfig[] {
    return projectReferences
      .map(({ path }) => configOfProject(path))
      .filter(isFile)
      .map(this.parseConfig);
  }

  private createResolver(config: string, options: CompilerOptions): Resolver {
    const resolver = once(() => this.api.createModuleResolver(options));
    const named = (file: string | undefined): string | undefined => file && this.names.canonical(file);
    return {
      types: memoize((name) =>
        named(
          resolver().resolveTypeReferenceDirective(name, typesEntryOrigin(config))
            .resolvedTypeReferenceDirective?.resolvedFileName,
        ),
      ),
      module: (specifier, from) => {
        const mode = resolutionModeOf(from.format, settingsOf(options));
        return named(
          resolver().resolveModuleName(specifier, dirname(from.path), mode).resolvedModule?.resolvedFileName,
        );
      },
    };
  }
}
