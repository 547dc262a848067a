// A loaded project, and how it sees each directive.
import { isAtLeast, type LoadedFile, type Program, type Reference } from '../compiler/compiler';
import type { CompilerChoice } from '../compiler/select';
import type { Directive } from '../directives/parse';
import type { OrderRule } from '../order/rules';
import type { ConfigFile } from '../workspace/config-file';
import type { Source } from '../workspace/scan';
import type { Keep } from './keep';

/** A config, before anything is loaded. */
export interface ProjectConfig extends CompilerChoice {
  config: ConfigFile;
  /** Why the config must not be edited, if so. */
  frozen: Keep | undefined;
}

/** A project as it loads before the migration. */
export interface Project extends ProjectConfig {
  program: Program;
  /** Whether something joins the output in loading order. */
  isOrdered: boolean;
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

/** Before 5.5 the compiler copies `path` and `lib` directives into the declarations it emits. */
export function copiesDirectives({ program, builtWith }: Project): boolean {
  return program.settings.emitsDeclarations && builtWith !== undefined && !isAtLeast(builtWith, 5, 5);
}
