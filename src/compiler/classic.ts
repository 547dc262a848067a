// TypeScript 4 to 6, through the JavaScript API.
import type ts from 'typescript';
import type { Overlay } from '../changes/changes';
import { memoize } from '../collections';
import { MigrationError } from '../errors';
import { dirname, resolveWritten, shown } from '../paths';
import { loadClassic, type TypeScript } from './classic-api';
import { createHost, type Disk, folderLister, type ListFolder, overlaidDisk } from './classic-host';
import { Outlines } from './classic-outlines';
import { BuildThreads } from './classic-threads';
import { ClassicView } from './classic-view';
import {
  type FileNames,
  fileNames,
  flavoursUnder,
  holdsDefaultLibs,
  resolutionModeOf,
  settingsOf,
  typesEntryOrigin,
} from './common';
import {
  type Build,
  type Compiler,
  isAtLeast,
  type DeclarationPlace,
  type Problem,
  type Program,
  type Resolver,
} from './compiler';
import { meaningOf } from './meaning';
import { statementsOf, type SyntaxFile } from './syntax';

const EMIT_EVERYTHING: ts.CompilerOptions = {
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  declaration: true,
  removeComments: true,
  sourceMap: false,
  inlineSourceMap: false,
  inlineSources: false,
  declarationMap: false,
};

/** Kept apart from `load`, so that it holds on to no program. */
function createResolver(
  typescript: TypeScript,
  config: string,
  options: ts.CompilerOptions,
  names: FileNames,
): Resolver {
  const named = (file: string | undefined): string | undefined => file && names.canonical(file);
  return {
    types: memoize((name) => {
      const result = typescript.resolveTypeReferenceDirective(
        name,
        typesEntryOrigin(config),
        options,
        typescript.sys,
      );
      return named(result.resolvedTypeReferenceDirective?.resolvedFileName);
    }),
    module(specifier, from) {
      const mode = resolutionModeOf(from.format, settingsOf(options)) as ts.ResolutionMode;
      const result = typescript.resolveModuleName(
        specifier,
        from.path,
        options,
        typescript.sys,
        undefined,
        undefined,
        mode,
      );
      return named(result.resolvedModule?.resolvedFileName);
    },
  };
}

function innermostAt(node: ts.Node, offset: number): ts.Node {
  const child = node.forEachChild((one) => (one.pos <= offset && offset < one.end ? one : undefined));
  return child ? innermostAt(child, offset) : node;
}

function outputOf(program: ts.Program): Map<string, string> {
  const output = new Map<string, string>();
  program.emit(undefined, (file, text) => output.set(file, text));
  return output;
}

export class ClassicCompiler implements Compiler {
  readonly version: string;
  private readonly typescript: TypeScript;
  private readonly libFolder: string;
  private readonly names = fileNames();
  private readonly listFolder: ListFolder;
  private readonly outlines: Outlines;
  private readonly threads: BuildThreads;
  private lastFolder: string | undefined;

  constructor(folder: string) {
    ({ typescript: this.typescript, libFolder: this.libFolder } = loadClassic(folder));
    this.version = this.typescript.version;
    this.threads = new BuildThreads(folder);
    this.listFolder = folderLister(this.typescript);
    this.outlines = new Outlines(this.typescript, this.libFolder);
  }

  load(config: string, overlay: Overlay): Program {
    const { typescript, names, outlines } = this;
    const { disk, parsed } = this.open(config, overlay);
    const { options } = parsed;
    const host = createHost(typescript, this.libFolder, options, disk);
    const flavourOf = flavoursUnder(options);
    host.getSourceFile = (file, version) => outlines.parse(file, disk, version, flavourOf);
    const program = this.createProgram(parsed, options, host);

    const view = new ClassicView(typescript, program, names, outlines);
    const files = view.files();
    // The readers of one config follow each other, and load much the same files.
    if (dirname(config) !== this.lastFolder && outlines.isWorthTrimming()) {
      outlines.trim((file) => files.has(names.canonical(file)));
    }
    this.lastFolder = dirname(config);
    const resolver = createResolver(typescript, config, options, names);
    const defaultLibs = [...files.values()].find((file) => file.isLib && holdsDefaultLibs(file.path));
    const namedLibs = options.lib?.map((file) => view.lib(file.slice('lib.'.length, -'.d.ts'.length)));
    const dropsLibs =
      !isAtLeast(this.version, 6) &&
      program
        .getSourceFiles()
        .some(
          (file) =>
            file.hasNoDefaultLib &&
            !outlines.get(file.fileName)?.isLib &&
            !file.fileName.includes('/@typescript/lib-'),
        );
    const loadsWhole = ({ outFile, module }: ts.CompilerOptions): boolean =>
      Boolean(outFile) || module === typescript.ModuleKind.None;
    return {
      files,
      rootFiles: parsed.fileNames.map((file) => view.loaded(file) ?? file),
      referencedRoots: (program.getResolvedProjectReferences() ?? [])
        .flatMap((referenced) =>
          referenced && loadsWhole(referenced.commandLine.options) ? referenced.commandLine.fileNames : [],
        )
        .flatMap((file) => view.loaded(file) ?? []),
      typesEntries: (parsed.fileNames.length
        ? typescript.getAutomaticTypeDirectiveNames(options, host)
        : []
      ).map((name) => ({
        name,
        file: view.loaded(resolver.types(name)),
      })),
      configLibs: dropsLibs ? [undefined] : (namedLibs ?? [defaultLibs?.path]),
      settings: settingsOf(options),
      configErrors: parsed.errors.map((error) => this.problemOf(error)),
      resolver,
    };
  }

  check(config: string, overlay: Overlay, only?: string[]): Problem[] {
    return this.problemsOf(this.wholeProgram(config, overlay, {}), only);
  }

  meanings(config: string, overlay: Overlay, places: DeclarationPlace[]): string[] {
    const program = this.wholeProgram(config, overlay, {});
    const checker = program.getTypeChecker();
    const meaning = memoize((symbol: ts.Symbol | undefined) =>
      meaningOf<ts.Type, ts.Signature>(checker, symbol),
    );
    return places.map(({ file, fromEnd }) => {
      const sourceFile = program.getSourceFile(file);
      const name =
        sourceFile && fromEnd ? innermostAt(sourceFile, sourceFile.text.length - fromEnd) : undefined;
      return meaning(name && checker.getSymbolAtLocation(name));
    });
  }

  emit(config: string, overlay: Overlay): Map<string, string> {
    return outputOf(this.wholeProgram(config, overlay, EMIT_EVERYTHING));
  }

  build(config: string, overlay: Overlay): Build {
    const program = this.wholeProgram(config, overlay, EMIT_EVERYTHING);
    return { problems: this.problemsOf(program), output: outputOf(program) };
  }

  buildInThread(config: string, overlay: Overlay): Promise<Build> {
    return this.threads.build({ config, overlay });
  }

  /** The file that `"extends": specifier` leads to. The compiler tells only by reading it. */
  baseOf(specifier: string, config: string): string | undefined {
    const { typescript } = this;
    const source = typescript.readJsonConfigFile(config, () => JSON.stringify({ extends: specifier }));
    typescript.parseJsonSourceFileConfigFileContent(
      source,
      { ...typescript.sys, readDirectory: () => [] },
      dirname(config),
    );
    return source.extendedSourceFiles?.[0];
  }

  statements(file: string, text: string): string[] {
    const { createSourceFile, ScriptTarget, SyntaxKind } = this.typescript;
    return statementsOf(
      createSourceFile(file, text, ScriptTarget.Latest) as unknown as SyntaxFile,
      SyntaxKind,
    );
  }

  close(): void {
    this.threads.close();
    this.outlines.trim(() => false);
  }

  private open(config: string, overlay: Overlay): { disk: Disk; parsed: ts.ParsedCommandLine } {
    const disk = overlaidDisk(this.typescript, overlay, this.names, this.listFolder);
    const parsed = disk.parseConfig(config);
    if (!parsed) throw new MigrationError(`${shown(config)}: the compiler cannot read it.`);
    return { disk, parsed };
  }

  private createProgram(
    parsed: ts.ParsedCommandLine,
    options: ts.CompilerOptions,
    host: ts.CompilerHost,
  ): ts.Program {
    return this.typescript.createProgram({
      rootNames: parsed.fileNames,
      projectReferences: parsed.projectReferences,
      options,
      host,
    });
  }

  private wholeProgram(config: string, overlay: Overlay, forced: ts.CompilerOptions): ts.Program {
    const { disk, parsed } = this.open(config, overlay);
    // Newer compilers ignore `out`, but the project's real build still concatenates by it.
    const out = parsed.options['out' as string];
    const outFile =
      parsed.options.outFile ?? (typeof out === 'string' ? resolveWritten(dirname(config), out) : undefined);
    const options = Object.assign(parsed.options, forced, { outFile });
    return this.createProgram(parsed, options, createHost(this.typescript, this.libFolder, options, disk));
  }

  private problemsOf(program: ts.Program, only?: string[]): Problem[] {
    const ofFile = (file?: ts.SourceFile): ts.Diagnostic[] => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    const diagnostics = only
      ? only.flatMap((file) => program.getSourceFile(file) ?? []).flatMap(ofFile)
      : [...program.getOptionsDiagnostics(), ...ofFile(), ...program.getGlobalDiagnostics()];
    return diagnostics.map((diagnostic) => this.problemOf(diagnostic));
  }

  private problemOf({ file, start = 0, code, messageText }: ts.Diagnostic): Problem {
    return {
      file: file?.fileName ?? '',
      start,
      code,
      message: this.typescript.flattenDiagnosticMessageText(messageText, ' '),
    };
  }
}
