// The contract between the planner and the transforms that it is handed.
import type { LoadedFile } from '../compiler/compiler';
import type { DirectiveKind } from '../directives/kind';
import type { Proposal } from '../draft/conversion';
import type { ModulesRequest, ModulesResult } from '../modules/request';
import type { Keep } from '../projects/keep';
import type { LiveUse, DirectiveSite, Use } from '../projects/project';

/** What a transform says to one directive. */
export type Answer =
  /** The ways to convert it, best first. There may be none. */
  | { kind: 'proposals'; proposals: Proposal[] }
  /** Why it must stay, unless another transform finds a way. */
  | { kind: 'obstacle'; keep: Keep }
  /** Why this form doesn't fit, which says nothing of the others. */
  | { kind: 'misfit'; why: string };

export const proposing = (...proposals: Proposal[]): Answer => ({ kind: 'proposals', proposals });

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

export type Transform = LiveTransform | DeadTransform | FileTransform | ProjectTransform;

export const isLive = (transform: Transform): transform is LiveTransform => 'kinds' in transform;
