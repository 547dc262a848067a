// Turns a native program into plain data. A question to the compiler is a round trip to another process, so each file's
// questions are a generator, and those of many files travel together.
import type { Overlay } from '../changes/changes';
import { isCompilable } from '../file-kinds';
import { basename } from '../paths';
import {
  type FileNames,
  type FlavourOf,
  flavoursUnder,
  formatOf,
  importsOf,
  type CompilerOptions,
  pathCandidates,
  RESOLUTION_MODES,
} from './common';
import type { LoadedFile, Reference } from './compiler';
import type { Asking, NativeApi, NativeProgram } from './native-api';
import type { NativeOutline, NativeOutlines } from './native-outlines';

/** What lasts from one load to the next. */
export interface Driver {
  api: NativeApi;
  names: FileNames;
  outlines: NativeOutlines;
  libFileName: (name: string) => string | undefined;
}

/** One load. */
export interface Load {
  program: NativeProgram;
  options: CompilerOptions;
  overlay: Overlay;
  /** The root files of all referenced projects. */
  referenced: Set<string>;
}

interface Resolution {
  name: string;
  file: string | undefined;
}

const FILES_IN_A_BATCH = 500;

export class NativeView {
  readonly loadedNames: readonly string[];
  private readonly paths: Set<string>;
  private readonly libs = new Map<string, string>();
  private readonly flavourOf: FlavourOf;

  constructor(
    private readonly driver: Driver,
    private readonly load: Load,
  ) {
    this.loadedNames = load.program.getSourceFileNames();
    this.paths = new Set(this.loadedNames.map(driver.names.canonical));
    this.flavourOf = flavoursUnder(load.options);
    for (const file of this.paths) {
      // A package such as @typescript/lib-dom stands in for the lib of its name.
      const [, replaced, part = 'index'] =
        /\/node_modules\/@typescript\/lib-([^/]+)\/(.+)\.d\.ts$/.exec(file) ?? [];
      const name = basename(file);
      if (replaced) this.libs.set(`lib.${replaced}${part === 'index' ? '' : `.${part}`}.d.ts`, file);
      else if (name.startsWith('lib.') && !this.libs.has(name)) this.libs.set(name, file);
    }
  }

  /** The name under which a file is loaded, if it is. */
  loaded(file: string | undefined): string | undefined {
    const path = file && this.driver.names.canonical(file);
    return path && this.paths.has(path) ? path : undefined;
  }

  libFile(fileName = ''): string | undefined {
    return this.libs.get(fileName);
  }

  files(): Map<string, LoadedFile> {
    const files = new Map<string, LoadedFile>();
    for (let at = 0; at < this.loadedNames.length; at += FILES_IN_A_BATCH) {
      const askings = this.loadedNames.slice(at, at + FILES_IN_A_BATCH).map((name) => this.describe(name));
      for (const file of this.driver.api.batch(...askings)) files.set(file.path, file);
    }
    return files;
  }

  private *describe(name: string): Asking<LoadedFile> {
    const { names, outlines } = this.driver;
    const { program, overlay, referenced } = this.load;
    const metadata = yield* program.getSourceFileMetadata.gen(name);
    const isLib = Boolean(metadata?.isDefaultLibrary) && basename(name).startsWith('lib.');
    const outline = isLib
      ? outlines.ofLib(name)
      : outlines.of({
          name,
          overlaid: overlay.get(name) ?? overlay.get(names.canonical(name)) ?? undefined,
          flavour: this.flavourOf(name, metadata?.impliedNodeFormat),
          // In a batch a tree travels as Base64, which costs more than a round trip of its own.
          fetchTree: () => program.getSourceFile(name),
        });
    const isSource = isCompilable(name);
    const isFromReference = isSource && referenced.has(name);
    const isExternal = metadata?.isFromExternalLibrary ?? false;
    return {
      path: names.canonical(name),
      realPath: names.real(name),
      isLib,
      isModule: outline.isModule,
      isExternal,
      isFromReference,
      isEmitted: isSource && !isExternal && !isFromReference,
      isInert: outline.isInert,
      format: formatOf(metadata?.impliedNodeFormat),
      codeLength: outline.codeLength,
      references: [...(yield* this.fileReferences(name, outline)), ...this.libReferences(outline)],
      ...importsOf(yield* this.modules(name, outline.imports, outline)),
      augments: (yield* this.modules(name, outline.augments, outline)).flatMap(({ file }) => file ?? []),
      declarations: outline.declarations,
    };
  }

  /** The program answers only for the modes in which it did resolve a specifier. */
  private *modules(from: string, specifiers: string[], { mayMixModes }: NativeOutline): Asking<Resolution[]> {
    const { program, options } = this.load;
    const found: Resolution[] = [];
    for (const name of options.noResolve ? [] : specifiers) {
      for (const mode of RESOLUTION_MODES) {
        const resolved = yield* program.getResolvedModule.gen(from, name, mode);
        if (!resolved) continue;
        found.push({ name, file: this.loaded(resolved.resolvedFileName) });
        if (!mayMixModes) break;
      }
    }
    return found;
  }

  private *fileReferences(from: string, { paths, types }: NativeOutline): Asking<Reference[]> {
    const { program, options } = this.load;
    if (options.noResolve) return [];
    const references = paths.map((value): Reference => ({
      kind: 'path',
      value,
      target: pathCandidates(from, value)
        .map((file) => this.loaded(file))
        .find(Boolean),
    }));
    for (const one of types) {
      const resolved = yield* program.getResolvedTypeReferenceDirectiveFromTypeReferenceDirective.gen(
        one,
        from,
      );
      references.push({
        kind: 'types',
        value: one.fileName,
        target: this.loaded(resolved?.resolvedFileName),
      });
    }
    return references;
  }

  private libReferences({ libs }: NativeOutline): Reference[] {
    if (this.load.options.noLib) return [];
    return libs.map((value) => ({
      kind: 'lib',
      value,
      target: this.libFile(this.driver.libFileName(value)),
    }));
  }
}
