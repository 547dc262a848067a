// What the planner needs from a compiler, whichever generation it is. All results are plain data.
import type { Overlay } from '../changes/changes';

/** A directive that the compiler honours. */
export interface Reference {
  kind: 'path' | 'types' | 'lib';
  value: string;
  /** The loaded file it leads to. */
  target: string | undefined;
}

/** `shorthand` is a `declare module` without a body, `umd` an `export as namespace`, `alias` an import or re-export. */
export type DeclarationKind =
  | 'interface'
  | 'class'
  | 'enum'
  | 'type'
  | 'variable'
  | 'function'
  | 'namespace'
  | 'module'
  | 'shorthand'
  | 'umd'
  | 'alias';

/** Stands for every module that is augmented: two specifiers can lead to one, or to an interface that it re-exports. */
export const AUGMENTED = '"…"';

export interface InterfaceMember {
  /** In parentheses for a signature, which has none. */
  name: string;
  words: string;
}

/** Something that another file can declare too: a global, or a part of a global namespace or of an ambient module. */
export interface Declaration {
  kind: DeclarationKind;
  /** With the namespaces and the module around it. */
  name: string;
  /** How far its name stands from the end of the file, which no edit of the header changes. */
  fromEnd: number;
  /** Its text after the name. Of an interface only the head, of a module only what it passes on, of a namespace none. */
  words: string;
  members: InterfaceMember[];
  /** The names that mean something of this file's own there. */
  locals: ReadonlySet<string>;
  /** A namespace of nothing but types, which shares its name with any value. */
  isTypesOnly?: boolean;
  /** For a module with a star in its name. */
  pattern?: { prefix: string; suffix: string; body: string };
}

/** A declaration in a file. */
export interface DeclarationPlace {
  file: string;
  fromEnd: number;
}

export interface LoadedFile {
  /** As the compiler names it, which may be through a link. */
  path: string;
  realPath: string;
  isLib: boolean;
  isModule: boolean;
  /** Reached through node_modules, and so never emitted. */
  isExternal: boolean;
  /** A source of a referenced project, standing in for the declarations that are built from it. */
  isFromReference: boolean;
  isEmitted: boolean;
  /** A dependency's module that declares nothing global: loading it changes nothing for other files. */
  isInert: boolean;
  format: 'esm' | 'cjs' | undefined;
  /** The length of the text from the first token on. */
  codeLength: number;
  /** In loading order: `path`, then `types`, then `lib`. */
  references: Reference[];
  /** The loaded files that it imports, in order. */
  imports: string[];
  /** Those of them that it names only by a package's name or an alias. */
  importsByName: string[];
  /** The loaded modules that it adds to with `declare module`, which loads nothing by itself. */
  augments: string[];
  declarations: Declaration[];
}

export interface Settings {
  /** `outFile` or `out`: the output is one file, in loading order. */
  bundles: boolean;
  emitsDeclarations: boolean;
  /** Node's own resolution, where ES modules need extensions and CommonJS can't import them. */
  usesNodeResolution: boolean;
  /** Whether the paths of the output count from the folder that all emitted files share. */
  followsCommonFolder: boolean;
  skipsLibCheck: boolean;
  hasTarget: boolean;
  hasTypeRoots: boolean;
  noResolve: boolean;
  noLib: boolean;
}

export interface TypesEntry {
  name: string;
  file: string | undefined;
}

export interface Resolver {
  /** The file that a `types` entry of this name would load. */
  types: (name: string) => string | undefined;
  module: (specifier: string, from: LoadedFile) => string | undefined;
}

export interface Program {
  /** In loading order. */
  files: Map<string, LoadedFile>;
  /** What `files` and `include` name. */
  rootFiles: string[];
  /** Sources of referenced bundles, which load before the root files. */
  referencedRoots: string[];
  /** The `types` list, or the packages that are included automatically without one. */
  typesEntries: TypesEntry[];
  /** The lib files that the config asks for; `undefined` for one that is not loaded after all. */
  configLibs: (string | undefined)[];
  settings: Settings;
  configErrors: { code: number; message: string }[];
  resolver: Resolver;
}

export interface Problem {
  file: string;
  /** An offset into the file's text. */
  start: number;
  code: number;
  message: string;
}

/** What `check` and `emit` give, from one run of the type checker. */
export interface Build {
  problems: Problem[];
  output: Map<string, string>;
}

export interface Compiler {
  version: string;
  /** Loads a project without type checking it. */
  load: (config: string, overlay: Overlay) => Program;
  /** Type checks a project, or only some of its files. */
  check: (config: string, overlay: Overlay, only?: string[]) => Problem[];
  /** What the type checker makes of the names declared at these places, as texts to compare. */
  meanings: (config: string, overlay: Overlay, places: DeclarationPlace[]) => string[];
  /** The JavaScript and the declarations that a project stands for, whether or not it emits them. */
  emit: (config: string, overlay: Overlay) => Map<string, string>;
  build: (config: string, overlay: Overlay) => Build;
  /** The same on another thread, for a compiler that would leave the other cores idle. */
  buildInThread?: (config: string, overlay: Overlay) => Promise<Build>;
  /** A file's top-level statements, each as a string that is the same whatever its comments. */
  statements: (file: string, text: string) => string[];
  close: () => void;
}

export function isAtLeast(version: string, major: number, minor = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split('.').map((part) => parseInt(part));
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}
