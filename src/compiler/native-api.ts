// The part of TypeScript 7.1's API that is used here. It comes from the user's project, so its own types are not at hand.
import { pathToFileURL } from 'node:url';
import { fieldsOf } from '../syntax/values';
import type { Package } from '../workspace/packages';
import type { CompilerOptions } from './common';
import type { Checker, NamedSymbol } from './meaning';
import type { SyntaxFile, SyntaxKinds, SyntaxNode } from './syntax';

export interface NativeDiagnostic {
  fileName?: string;
  pos?: number;
  code: number;
  text: string;
}

export interface NativeReference {
  fileName: string;
}

export interface NativeFile extends SyntaxFile {
  referencedFiles: readonly NativeReference[];
  typeReferenceDirectives: readonly NativeReference[];
  libReferenceDirectives: readonly NativeReference[];
  imports: readonly SyntaxNode[];
  moduleAugmentations?: readonly SyntaxNode[];
}

/** Yields questions for the compiler, and is resumed with the answers by `batch`. */
export type Asking<Result> = Generator<unknown, Result, unknown>;

type Batched<Given extends unknown[], Result> = { gen: (...given: Given) => Asking<Result> };
type Resolved = { resolvedFileName: string } | undefined;
type Diagnose = (files?: string[]) => readonly NativeDiagnostic[];
type Emit = (files: string[]) => { outputFiles: Map<string, { text: string }> };

export interface NativeProgram {
  getSourceFileNames: () => readonly string[];
  getSourceFile: (file: string) => NativeFile | undefined;
  getSourceFileMetadata: Batched<
    [file: string],
    { isDefaultLibrary: boolean; isFromExternalLibrary: boolean; impliedNodeFormat: number } | undefined
  >;
  getResolvedModule: Batched<[file: string, specifier: string, mode: number], Resolved>;
  getResolvedTypeReferenceDirectiveFromTypeReferenceDirective: Batched<
    [reference: NativeReference, file: string],
    Resolved
  >;
  getProgramDiagnostics: Diagnose;
  getSyntacticDiagnostics: Diagnose;
  getSemanticDiagnostics: Diagnose;
  getGlobalDiagnostics: Diagnose;
  getJavaScriptEmit: Emit;
  getDeclarationEmit: Emit;
}

export interface NativeConfig {
  fileNames: string[];
  options: CompilerOptions;
  errors: NativeDiagnostic[];
  projectReferences?: { path: string }[];
}

export interface NativeProject {
  program: NativeProgram;
  checker: Checker<unknown, unknown> & {
    getSymbolAtPosition: (file: string, offset: number) => NamedSymbol | undefined;
  };
  parsedCommandLine: NativeConfig;
}

export interface NativeResolver {
  resolveModuleName: (name: string, folder: string, mode?: number) => { resolvedModule?: Resolved };
  resolveTypeReferenceDirective: (
    name: string,
    from: string,
  ) => { resolvedTypeReferenceDirective?: Resolved };
}

export interface NativeSnapshot {
  getProjects: () => readonly NativeProject[];
  dispose: () => void;
}

export interface NativeApi {
  createSnapshot: (parameters: { openProjects: string[]; fileSystem: unknown }) => NativeSnapshot;
  batch: <Result>(...askings: Asking<Result>[]) => Result[];
  parseConfigFile: (config: string) => NativeConfig;
  parseCommandLine: (words: string[]) => NativeConfig;
  createModuleResolver: (options: CompilerOptions) => NativeResolver;
  createSourceFile: (file: string, text: string) => { sourceFile: NativeFile; dispose: () => void };
  clearSourceFileCache: () => void;
  close: () => void;
}

export interface NativeModules {
  API: new (options: { cwd: string }) => NativeApi;
  createFileSystemLayer: (files: [string, string][], options: { removedPaths: string[] }) => unknown;
  SyntaxKind: SyntaxKinds;
}

export async function importNative({ folder, manifest }: Package): Promise<NativeModules> {
  const load = (entry: string): Promise<Partial<NativeModules>> =>
    import(pathToFileURL(`${folder}/${String(fieldsOf(manifest.exports)[entry])}`).href) as Promise<
      Partial<NativeModules>
    >;
  return { ...(await load('./sync')), ...(await load('./fs')), ...(await load('./ast')) } as NativeModules;
}
