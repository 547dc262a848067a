// Turns a classic program into plain data. What each name resolved to is only offered by internals, which
// moved from the file to the program in 5.3; this is the one place that reads them.
import type ts from 'typescript';
import { isCompilable } from '../file-kinds';
import type { TypeScript } from './classic-api';
import type { Outlines } from './classic-outlines';
import { type FileNames, formatOf, importsOf, pathCandidates } from './common';
import type { LoadedFile, Reference } from './compiler';

interface Resolved {
  resolvedFileName?: string;
  resolvedModule?: Resolved;
  resolvedTypeReferenceDirective?: Resolved;
}

type Visit = (resolved: Resolved | undefined, name: string, mode: unknown) => void;

interface ProgramInternals {
  forEachResolvedModule?: (visit: Visit, file: ts.SourceFile) => void;
  forEachResolvedTypeReferenceDirective?: (visit: Visit, file: ts.SourceFile) => void;
  getLibFileFromReference: (reference: { fileName: string }) => ts.SourceFile | undefined;
  isSourceOfProjectReferenceRedirect: (file: string) => boolean;
}

interface FileInternals {
  imports?: readonly { text: string }[];
  moduleAugmentations?: readonly { text: string }[];
  redirectInfo?: unknown;
  resolvedModules?: { forEach: (visit: Visit) => void };
  resolvedTypeReferenceDirectiveNames?: { forEach: (visit: Visit) => void };
}

interface Resolution {
  name: string;
  mode: unknown;
  file: string | undefined;
}

export class ClassicView {
  private readonly program: ts.Program & ProgramInternals;

  constructor(
    private readonly typescript: TypeScript,
    program: ts.Program,
    private readonly names: FileNames,
    private readonly outlines: Outlines,
  ) {
    this.program = program as ts.Program & ProgramInternals;
  }

  /** The name under which a file is loaded, if it is. */
  loaded(file: string | undefined): string | undefined {
    return this.nameOf(file === undefined ? undefined : this.program.getSourceFile(file));
  }

  lib(name: string): string | undefined {
    return this.nameOf(this.program.getLibFileFromReference({ fileName: name }));
  }

  files(): Map<string, LoadedFile> {
    return new Map(
      this.program
        .getSourceFiles()
        .map((sourceFile) => this.describe(sourceFile))
        .map((file) => [file.path, file]),
    );
  }

  private nameOf(sourceFile: ts.SourceFile | undefined): string | undefined {
    return sourceFile && this.names.canonical(sourceFile.fileName);
  }

  private describe(sourceFile: ts.SourceFile & FileInternals): LoadedFile {
    const { fileName } = sourceFile;
    const outline = this.outlines.get(fileName);
    const isExternal = this.program.isSourceFileFromExternalLibrary(sourceFile);
    const isSource = isCompilable(fileName);
    const isFromReference = isSource && this.program.isSourceOfProjectReferenceRedirect(fileName);
    // A second copy of the same package version only points at the first.
    const isCopy = Boolean(sourceFile.redirectInfo);
    return {
      path: this.names.canonical(fileName),
      realPath: this.names.real(fileName),
      isLib: outline?.isLib ?? false,
      isModule: this.typescript.isExternalModule(sourceFile),
      isExternal,
      isFromReference,
      isEmitted: isSource && !isExternal && !isFromReference,
      isInert: outline?.isInert ?? false,
      format: formatOf(sourceFile.impliedNodeFormat),
      codeLength: outline?.codeLength ?? 0,
      references: isCopy ? [] : this.references(sourceFile),
      ...importsOf(isCopy ? [] : this.modules(sourceFile, sourceFile.imports)),
      augments: this.modules(sourceFile, sourceFile.moduleAugmentations).flatMap(({ file }) => file ?? []),
      declarations: isCopy ? [] : (outline?.declarations ?? []),
    };
  }

  private resolutions(forEach: (visit: Visit) => void): Resolution[] {
    const found: Resolution[] = [];
    forEach((result, name, mode) => {
      const resolved = result?.resolvedModule ?? result?.resolvedTypeReferenceDirective ?? result;
      found.push({ name, mode, file: this.loaded(resolved?.resolvedFileName) });
    });
    return found;
  }

  private modules(
    sourceFile: ts.SourceFile & FileInternals,
    specifiers: FileInternals['imports'],
  ): Resolution[] {
    if (!specifiers?.length || this.program.getCompilerOptions().noResolve) return [];
    const names = new Set(specifiers.map(({ text }) => text));
    return this.resolutions((visit) =>
      this.program.forEachResolvedModule
        ? this.program.forEachResolvedModule(visit, sourceFile)
        : sourceFile.resolvedModules?.forEach(visit),
    ).filter(({ name }) => names.has(name));
  }

  private typesTarget(
    sourceFile: ts.SourceFile & FileInternals,
    { fileName, resolutionMode }: ts.FileReference,
  ): string | undefined {
    const { program } = this;
    const sameName = this.resolutions((visit) =>
      program.forEachResolvedTypeReferenceDirective
        ? program.forEachResolvedTypeReferenceDirective(visit, sourceFile)
        : sourceFile.resolvedTypeReferenceDirectiveNames?.forEach(visit),
    ).filter(({ name }) => name.toLowerCase() === fileName.toLowerCase());
    const wanted = resolutionMode ?? sourceFile.impliedNodeFormat;
    return (sameName.find(({ mode }) => mode === wanted) ?? sameName.find(({ mode }) => !mode) ?? sameName[0])
      ?.file;
  }

  private references(sourceFile: ts.SourceFile): Reference[] {
    const { noResolve, noLib } = this.program.getCompilerOptions();
    const pathTarget = (value: string): string | undefined => {
      for (const candidate of pathCandidates(sourceFile.fileName, value)) {
        const target = this.loaded(candidate);
        if (target) return target;
      }
      return undefined;
    };
    const list = (
      kind: Reference['kind'],
      written: readonly ts.FileReference[],
      targetOf: (one: ts.FileReference) => string | undefined,
    ): Reference[] => written.map((one) => ({ kind, value: one.fileName, target: targetOf(one) }));
    return [
      ...(noResolve ? [] : list('path', sourceFile.referencedFiles, (one) => pathTarget(one.fileName))),
      ...(noResolve
        ? []
        : list('types', sourceFile.typeReferenceDirectives, (one) => this.typesTarget(sourceFile, one))),
      ...(noLib ? [] : list('lib', sourceFile.libReferenceDirectives, (one) => this.lib(one.fileName))),
    ];
  }
}
