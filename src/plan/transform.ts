// The contract between the planner and the transforms that it is handed.
import type { Changes } from '../changes/changes';
import type { ConfigEditor } from '../changes/config-editor';
import type { LoadedFile } from '../compiler/compiler';
import type { DirectiveKind } from '../directives/kind';
import type { Directive } from '../directives/parse';
import type { Proposal } from '../draft/conversion';
import type { FileEdit } from '../edits/text-edits';
import type { ModulesRequest, ModulesResult } from '../modules/request';
import type { Inventory } from '../projects/inventory';
import type { Keep, KeepReason } from '../projects/keep';
import type { DirectiveSite, LiveUse, Use } from '../projects/project';
import type { Prover } from '../proof/prover';
import type { Reader } from '../readers/reader';
import type { Plan } from './plan';

/** What a transform says to one directive. */
export type Answer =
  /** The ways to convert it, best first. There may be none. */
  | { kind: 'proposals'; proposals: Proposal[] }
  /** Why it must stay, unless another transform finds a way. */
  | { kind: 'obstacle'; keep: Keep }
  /** Why this form doesn't fit, which says nothing of the others. */
  | { kind: 'misfit'; why: string };

export const proposing = (...proposals: Proposal[]): Answer => ({ kind: 'proposals', proposals });

/** A plan in the making, with the files as it leaves them. */
export interface Planned extends Omit<Plan, 'changes'> {
  changes: Changes;
}

export type Verdict = Keep | { transform: string; message: string };

export interface Solution extends Omit<Planned, 'target' | 'directives'> {
  verdicts: Map<Directive, Verdict>;
}

interface TransformInfo {
  name: string;
  description: string;
  byDefault: boolean;
  /** Whether `--finish` selects it. */
  finishes?: boolean;
  /** The reasons for which the directives that it deals with stay without it. */
  takesUp?: KeepReason[];
  /** For a run without it: says in a sentence where it would apply, if that is cheap to tell. */
  offer?: (changes: Changes) => string | undefined;
}

/** Deals with directives that load something. */
export interface LiveTransform extends TransformInfo {
  form: 'removal' | 'tsconfig' | 'import';
  kinds: DirectiveKind[];
  /** Whether it may list files in `files` to hold their order. */
  pinsOrder?: boolean;
  propose: (site: DirectiveSite, uses: LiveUse[]) => Answer;
}

/** Deals with directives that do nothing. */
export interface DeadTransform extends TransformInfo {
  form: 'dead';
  /** Whether it is worth loading a project to ask. */
  mayApply: (site: DirectiveSite) => boolean;
  propose: (site: DirectiveSite, uses: Use[]) => Answer;
}

/** Deals with files that the other transforms leave blank. */
export interface FileTransform extends TransformInfo {
  form: 'file';
  /** Whether the file can go, given how each project loads it. */
  mayDelete: (loadedAs: LoadedFile[]) => boolean;
}

/** Rewrites whole projects, after the other transforms have had their turn. It brings its own proof. */
export interface ProjectTransform extends TransformInfo {
  form: 'project';
  convert: (request: ModulesRequest) => Promise<ModulesResult>;
}

export interface KeptDirective extends DirectiveSite {
  keep: Keep;
}

export interface EditRequest {
  /** The files as they are when the transform has its turn. All ranges count in these texts. */
  changes: Changes;
  /** The directives that would stay, where they stand in those texts. */
  kept: KeptDirective[];
  selected: Transform[];
  allowWide: boolean;
  /** Whether the user skipped the file in the review. */
  isDeclined: (file: string) => boolean;
  /** Loads the projects of those texts. That takes long, unless the turn is `before`. */
  load: () => Promise<{ inventory: Inventory; prover: Prover }>;
  /** The same for other texts. */
  loadWith: (changes: Changes) => ReturnType<EditRequest['load']>;
  /** Plans and proves config entries for some of `kept`, as if no keep rule held and these were the readers. */
  convert: (sites: DirectiveSite[], readersFor: (found: Reader[]) => Reader[]) => Promise<Solution>;
}

/** Edits to any files, which are made together or not at all. */
export interface FileProposal {
  /** Why each file changes, by path. It names every file that does; the list may be empty. */
  explanations: Record<string, string[]>;
  edits?: FileEdit[];
  /** Sets values in JSON files, new ones too, once the ranges of all proposals are edited. */
  configure?: (editor: ConfigEditor) => void;
  /** The directives for whose sake it is made. Those that it takes out of their files count as converted by it. */
  directives: DirectiveSite[];
  /** For the turn `before`: the config that it gives a build, so that the project can become modules. */
  project?: string;
  /** For the turn `before`: is handed the projects of the edited files, and says in a sentence what is not as it was. */
  faultIn?: (inventory: Inventory) => string | undefined;
}

/** `projects` and `readers` are those that a transform of the turn `after` has proved its proposals for. */
export interface EditAnswer extends Partial<Pick<Plan, 'projects' | 'readers'>> {
  proposals: FileProposal[];
  /** Names each file that is left alone, with the cause. */
  warnings?: string[];
  /** Directives that stay unmarked, and that `--strict` is to accept. */
  excused?: DirectiveSite[];
  /** For the turn `after`: what replaces a directive that goes, or what is in the way of one that stays. */
  messages?: (DirectiveSite & { message: string })[];
}

/** Edits build files, configs or sources: `before` the directives are converted, to clear their way, or `after`. */
export interface EditTransform extends TransformInfo {
  form: 'edits';
  turn: 'before' | 'after';
  /** Whether selecting it also lets a transform of whole projects edit the build files. */
  rewritesBuilds?: boolean;
  propose: (request: EditRequest) => EditAnswer | Promise<EditAnswer>;
}

export type Transform = EditTransform | LiveTransform | DeadTransform | FileTransform | ProjectTransform;

export const isLive = (transform: Transform): transform is LiveTransform => 'kinds' in transform;
