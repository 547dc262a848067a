// A plan is plain data. The dry run, the review and the write all show or apply the same one.
import type { DirectiveKind } from '../directives/kind';
import type { Change } from '../edits/change';
import type { ModulesOutcome } from '../modules/outcome';
import type { KeepReason } from '../projects/keep';

export interface PlannedDirective {
  /** Absolute, with forward slashes. */
  path: string;
  line: number;
  kind: DirectiveKind;
  value: string;
  outcome: 'converted' | 'kept';
  /** The transform that converts it. */
  transform?: string;
  /** Why it is kept. */
  reason?: KeepReason;
  /** What replaces it, or why it stays and what can be done. */
  message: string;
  /** Set for a kept directive that this plan marks with a comment, or excuses in a lint config. */
  marked?: boolean;
  /** Set for a kept directive that needs no mark, being generated or inactive, and that no lint rule reports. `--strict` accepts it. */
  excused?: boolean;
}

export interface ProvedProject {
  /** Absolute, with forward slashes. */
  config: string;
  /** The version of the compiler that gave the proof. */
  typescript: string;
  /** Whether that is this tool's compiler and not the project's. */
  bundled: boolean;
  verified: 'structure' | 'full';
}

/** Something besides `tsc -p` that compiles the files, and that the plan was made to hold for. */
export interface CoveredReader {
  tool: string;
  /** Where it was found. Absolute, with forward slashes. */
  path: string;
  line: number;
}

/** One edit of a transform that goes beyond directives and their entries, such as that of a build line. */
export interface FurtherEdit {
  transform: string;
  /** Absolute, with forward slashes. They change together or not at all. */
  files: string[];
  /** How many directives go, or are marked, thanks to it. */
  directives: number;
}

export interface Plan {
  /** The folder to migrate. Nothing outside it changes. */
  target: string;
  /** Sorted by file, then line. */
  directives: PlannedDirective[];
  changes: Change[];
  projects: ProvedProject[];
  /** Missing from a plan that an older release saved, as are the other optional fields. */
  readers?: CoveredReader[];
  /** Why each config gains what it does, by path. */
  explanations?: Record<string, string[]>;
  /** What `namespaces-to-modules` made of each project of global scripts, if it was selected. */
  modules?: ModulesOutcome[];
  /** If it was not: the configs that it would apply to. */
  scriptProjects?: string[];
  furtherEdits?: FurtherEdit[];
  /** What the transforms that were not selected could do here, each in a sentence with the flag to pass. */
  offers?: string[];
  warnings: string[];
  /** SHA-256 digests of the unchanged files that the proof rests on, by path. */
  reliesOn: Record<string, string>;
}
