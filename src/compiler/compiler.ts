// What the planner needs from a compiler, whichever generation it is. All results are plain data.

/** Texts that stand in for the disk, by real path and as the compiler would read them. `null` is a deleted file. */
export type Overlay = Map<string, string | null>;

/** A directive that the compiler honours. */
export interface Reference {
  kind: 'path' | 'types' | 'lib';
  value: string;
  /** The loaded file it leads to. */
  target: string | undefined;
}

/** A global or ambient thing that other files can add to, such as an interface or a namespace. */
export interface Declaration {
  name: string;
  /** Each member's name and source text. */
  members: [name: string, text: string][];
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
  hasTarget: boolean;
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
  code: number;
  message: string;
}

export interface Compiler {
  version: string;
  /** Loads a project without type checking it. */
  load: (config: string, overlay: Overlay) => Program;
  /** Type checks a project, or only some of its files. */
  check: (config: string, overlay: Overlay, only?: string[]) => Problem[];
  /** The JavaScript and the declarations that a project stands for, whether or not it emits them. */
  emit: (config: string, overlay: Overlay) => Map<string, string>;
  /** A file's top-level statements, each as a string that is the same whatever its comments. */
  statements: (file: string, text: string) => string[];
  close: () => void;
}

export function isAtLeast(version: string, major: number, minor = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split('.').map((part) => parseInt(part));
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}
