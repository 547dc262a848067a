// The planner's working data, and the contract between it and the transforms it is handed.
import type { LoadedFile, Program, Reference } from '../compiler/compiler';
import type { CompilerChoice } from '../compiler/select';
import type { DirectiveKind } from '../directives/kind';
import type { Directive } from '../directives/parse';
import type { NewImport } from '../edits/import-edit';
import type { ConfigFile } from '../workspace/config-file';
import type { Source } from '../workspace/scan';
import type { KeepReason } from './plan';

export interface Keep {
  reason: KeepReason;
  message: string;
}

/** A config, before anything is loaded. */
export interface ProjectConfig extends CompilerChoice {
  config: ConfigFile;
  /** Why the config must not be edited, if so. */
  frozen: Keep | undefined;
}

/** Two files whose order matters, in the order in which they load now. */
export interface OrderRule {
  first: string;
  second: string;
  /** Completes "their order matters, as …". */
  because: string;
}

/** A project as it loads before the migration. */
export interface Project extends ProjectConfig {
  program: Program;
  orderRules: OrderRule[];
  /** Groups of files that declare one and the same thing. Only worked out for a project with references. */
  rivals: string[][];
  /** What loads because `files` names it. */
  listedFiles: Set<string>;
  /** What the config loads by itself for every tool that reads it: root files, `types` entries and libs. */
  provided: Set<string>;
  /** Whether ts-loader drops the `.ts` files that only `files` names. */
  dropsListedSources: boolean;
  /** The declared `@types` packages that aren't installed. */
  missingTypes: string[];
}

/** One directive as one project sees it. `reference` is missing where that compiler reads it as a comment. */
export interface Use {
  project: Project;
  file: LoadedFile;
  reference: Reference | undefined;
}

/** A use that leads to a file. */
export interface LiveUse extends Use {
  reference: Reference;
  target: LoadedFile;
}

/** One directive in one file. */
export interface Site {
  source: Source;
  directive: Directive;
}

/** What a project's config must gain. `name` is for `types` and `lib`. */
export interface Entry {
  project: Project;
  list: 'files' | 'types' | 'lib';
  name: string;
  target: string;
}

/** One way to do without a directive. */
export interface Proposal {
  entries: Entry[];
  import?: NewImport;
  /** For a proposal that adds nothing: why that is enough. */
  because?: string;
}

export interface Conversion extends Site, Proposal {
  transform: Transform;
  uses: Use[];
}

interface TransformInfo {
  name: string;
  description: string;
  byDefault: boolean;
}

/** Deals with directives that load something. */
export interface LiveTransform extends TransformInfo {
  form: 'removal' | 'tsconfig' | 'import';
  kinds: DirectiveKind[];
  /** Whether it may list files in `files` to hold their order. */
  pinsOrder?: boolean;
  /** The ways to convert the directive, best first; or an obstacle; or a sentence on why this form doesn't fit. */
  propose: (site: Site, uses: LiveUse[]) => Proposal[] | Keep | string;
}

/** Deals with directives that do nothing. */
export interface DeadTransform extends TransformInfo {
  form: 'dead';
  /** Whether it is worth loading a project to ask. */
  mayApply: (site: Site) => boolean;
  propose: (site: Site, uses: Use[]) => Proposal[];
}

/** Deals with files that the other transforms leave blank. */
export interface FileTransform extends TransformInfo {
  form: 'file';
  /** Whether the file can go, given how each project loads it. */
  mayDelete: (loadedAs: LoadedFile[]) => boolean;
}

export type Transform = LiveTransform | DeadTransform | FileTransform;
