// What the parts of the proof are handed, and what they answer.
import type { Program } from '../compiler/compiler';
import type { Change } from '../edits/change';
import type { Project } from '../projects/project';
import type { Loadable } from '../projects/stand-in';
import type { Swap } from './swaps';

export interface Difference {
  /** Completes "without it, …". */
  message: string;
  /** The edited file at fault, where that is plain. */
  file?: string;
  /** The files that changed places, where that is the fault. */
  swap?: Swap;
}

/** One reader, loaded again with the changes. */
export interface Trial {
  project: Project;
  after: Program;
  /** What the compiler was handed on each side. */
  sides: Record<'before' | 'after', Loadable>;
  changes: Map<string, Change>;
  /** The root files that now load whichever file the reader starts from. */
  givenRoots: string[];
  /** Every reading of the same config, as it loaded before. */
  readings: Project[];
}
