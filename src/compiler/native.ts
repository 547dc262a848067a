// TypeScript 7.1 and later, through the API of the native compiler, which runs as a child process.
import { memoize, once, reachable } from '../collections';
import { parseDirectives } from '../directives/parse';
import { MigrationError } from '../errors';
import { configOfProject, isCompilable, isDeclarationFile } from '../file-kinds';
import { basename, dirname, isFile, isInNodeModules, shown } from '../paths';
import { readTextOrEmpty } from '../workspace/read';
import {
  fileNames,
  formatOf,
  holdsDefaultLibs,
  importsOf,
  type Options,
  pathCandidates,
  resolutionModeOf,
  settingsOf,
  typesEntryOrigin,
} from './common';
import type {
  Build,
  Compiler,
  LoadedFile,
  Overlay,
  Place,
  Problem,
  Program,
  Reference,
  Resolver,
} from './compiler';
import { declarationsOf } from './declarations';
import { meaningOf, type Named } from './meaning';
import type {
  NativeApi,
  NativeConfig,
  NativeDiagnostic,
  NativeFile,
  NativeModules,
  NativeProgram,
  NativeProject,
} from './native-api';
import { codeLengthOf, declaresNothingGlobal, statementsOf, type SyntaxNode } from './syntax';

interface Lookup {
  /** The root files of all referenced projects. */
  referenced: Set<string>;
  loaded: (file: string | undefined) => string | undefined;
  libFile: (fileName: string | undefined) => string | undefined;
}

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

/** Read from disk, for fetching the trees of the libs would take longer than all the rest. */
const libsNamedBy = (lib: string): string[] =>
  parseDirectives(readTextOrEmpty(lib)).flatMap(({ kind, value, flaw }) =>
    kind === 'lib' && !flaw ? value : [],
  );

export class NativeCompiler implements Compiler {
  private readonly api: NativeApi;
  private readonly names = fileNames();
  /** Names under which files were loaded through links. The compiler's overlay doesn't follow those. */
  private readonly aliases = new Set<string>();
  private readonly libFileName = memoize(
    (name: string) => this.api.parseCommandLine(['--lib', name]).options.lib?.[0],
  );
  private readonly parseConfig = memoize((config: string) => this.api.parseConfigFile(config));
  private readonly libsNamedBy = memoize(libsNamedBy);

  constructor(
    readonly version: string,
    private readonly modules: NativeModules,
  ) {
    this.api = new modules.API({ cwd: process.cwd() });
  }

  load(config: string, overlay: Overlay): Program {
    return this.withProject(config, overlay, ({ program, parsedCommandLine }) => {
      const { fileNames: roots, options, errors } = parsedCommandLine;
      const loadedNames = program.getSourceFileNames();
      const lookup = this.lookupIn(loadedNames, parsedCommandLine);
      const files = new Map(
        loadedNames
          .map((name) => this.describe(name, program, lookup, options))
          .map((file) => [file.path, file]),
      );
      const resolver = this.createResolver(config, options);
      const defaultLibs = [...files.values()].find((file) => file.isLib && holdsDefaultLibs(file.path));
      return {
        files,
        rootFiles: roots.map((file) => lookup.loaded(file) ?? file),
        referencedRoots: [],
        typesEntries: (options.types ?? [])
          .filter((name) => name !== '*')
          .map((name) => ({ name, file: lookup.loaded(resolver.types(name)) })),
        configLibs: options.lib?.map(lookup.libFile) ?? [defaultLibs?.path],
        settings: settingsOf(options),
        configErrors: errors.map(problemOf),
        resolver,
      };
    });
  }

  check(config: string, overlay: Overlay, only?: string[]): Problem[] {
    return this.withProject(config, overlay, ({ program }) => problemsOf(program, only));
  }

  meanings(config: string, overlay: Overlay, places: Place[]): string[] {
    return this.withProject(config, overlay, ({ program, checker }) => {
      const meaning = memoize((symbol: Named | undefined) => meaningOf(checker, symbol));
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

  private withProject<Result>(
    config: string,
    overlay: Overlay,
    use: (project: NativeProject) => Result,
  ): Result {
    const entries = new Map(overlay);
    for (const alias of [...this.aliases, config]) {
      const text = overlay.get(this.names.real(alias));
      if (text !== undefined) entries.set(alias, text);
    }
    const texts = [...entries].filter((entry): entry is [string, string] => entry[1] !== null);
    const removedPaths = [...entries].flatMap(([path, text]) => (text === null ? path : []));
    const snapshot = this.api.createSnapshot({
      openProjects: [config],
      fileSystem: this.modules.createFileSystemLayer(texts, { removedPaths }),
    });
    try {
      const [project] = snapshot.getProjects();
      if (!project) throw new MigrationError(`${shown(config)}: the compiler cannot read it.`);
      return use(project);
    } finally {
      snapshot.dispose();
      this.api.clearSourceFileCache();
    }
  }

  private referencedBy({ projectReferences = [] }: NativeConfig): NativeConfig[] {
    return projectReferences
      .map(({ path }) => configOfProject(path))
      .filter(isFile)
      .map(this.parseConfig);
  }

  private lookupIn(loadedNames: readonly string[], config: NativeConfig): Lookup {
    const { canonical } = this.names;
    const loaded = new Set(loadedNames.map(canonical));
    const libs = new Map<string, string>();
    for (const file of loaded) {
      // A package such as @typescript/lib-dom stands in for the lib of its name.
      const [, replaced, part = 'index'] =
        /\/node_modules\/@typescript\/lib-([^/]+)\/(.+)\.d\.ts$/.exec(file) ?? [];
      if (replaced) libs.set(`lib.${replaced}${part === 'index' ? '' : `.${part}`}.d.ts`, file);
      else if (basename(file).startsWith('lib.') && !libs.has(basename(file))) libs.set(basename(file), file);
    }
    const referenced = reachable(this.referencedBy(config), (one) => this.referencedBy(one));
    return {
      referenced: new Set([...referenced].flatMap(({ fileNames }) => fileNames)),
      loaded: (file) => (file !== undefined && loaded.has(canonical(file)) ? canonical(file) : undefined),
      libFile: (fileName) => libs.get(fileName ?? ''),
    };
  }

  private describe(name: string, program: NativeProgram, lookup: Lookup, options: Options): LoadedFile {
    const metadata = program.getSourceFileMetadata(name);
    const isLib = Boolean(metadata?.isDefaultLibrary) && basename(name).startsWith('lib.');
    const file = isLib ? undefined : program.getSourceFile(name);
    const [path, realPath] = [this.names.canonical(name), this.names.real(name)];
    if (path !== realPath) this.aliases.add(name);
    const libNames = isLib
      ? this.libsNamedBy(name)
      : (file?.libReferenceDirectives.map(({ fileName }) => fileName) ?? []);
    const libs = libNames.map((value): Reference => ({
      kind: 'lib',
      value,
      target: lookup.libFile(this.libFileName(value)),
    }));
    const resolves = file && !options.noResolve;
    const resolved = (specifiers: readonly SyntaxNode[] = []): { name: string; file: string | undefined }[] =>
      (resolves ? specifiers : []).map((one) => ({
        name: one.text ?? '',
        file: lookup.loaded(program.getResolvedModuleFromModuleSpecifier(one, name)?.resolvedFileName),
      }));
    const isSource = isCompilable(name);
    const isFromReference = isSource && lookup.referenced.has(name);
    const isExternal = metadata?.isFromExternalLibrary ?? false;
    return {
      path,
      realPath,
      isLib,
      isModule: Boolean(file?.externalModuleIndicator),
      isExternal,
      isFromReference,
      isEmitted: isSource && !isExternal && !isFromReference,
      isInert: Boolean(file && isInNodeModules(name) && declaresNothingGlobal(file)),
      format: formatOf(metadata?.impliedNodeFormat),
      codeLength: file ? codeLengthOf(file) : 0,
      references: [
        ...(resolves ? this.fileReferences(file, program, lookup) : []),
        ...(options.noLib ? [] : libs),
      ],
      ...importsOf(resolved(file?.imports)),
      augments: resolved(file?.moduleAugmentations?.filter(({ text }) => text !== 'global')).flatMap(
        (one) => one.file ?? [],
      ),
      declarations: file ? declarationsOf(file, this.modules.SyntaxKind) : [],
    };
  }

  private fileReferences(file: NativeFile, program: NativeProgram, { loaded }: Lookup): Reference[] {
    return [
      ...file.referencedFiles.map(({ fileName: value }): Reference => ({
        kind: 'path',
        value,
        target: pathCandidates(file.fileName, value).map(loaded).find(Boolean),
      })),
      ...file.typeReferenceDirectives.map((reference): Reference => {
        const resolved = program.getResolvedTypeReferenceDirectiveFromTypeReferenceDirective(
          reference,
          file.fileName,
        );
        return { kind: 'types', value: reference.fileName, target: loaded(resolved?.resolvedFileName) };
      }),
    ];
  }

  private createResolver(config: string, options: Options): Resolver {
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
