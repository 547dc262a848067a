// What passes between a jscodeshift worker and the thread that plans for it.
import type { Change } from '../edits/change';

export interface PlanRequest {
  folder: string;
  /** A transform's name, or `default`. */
  transform: string;
  prefer: 'tsconfig' | 'import';
  allowWide: boolean;
  dry: boolean;
}

export interface RunnerPlan {
  /** The source edits, any subset of which holds. The config edits that they need are on disk already. */
  edits: Map<string, Change>;
  /** What to tell the user about each file. */
  remarks: Map<string, string[]>;
  /** The config edits and warnings, to be told once. */
  notes: string[];
}

export type PlanResponse = { plan: RunnerPlan } | { error: string };
