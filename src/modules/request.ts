import type { Compiler } from '../compiler/compiler';
import type { Change } from '../edits/change';
import type { ConfigFile } from '../workspace/config-file';
import type { Workspace } from '../workspace/workspace';
import type { ModulesOutcome } from './outcome';

export interface ModulesProject {
  /** As it reads after the earlier changes. */
  config: ConfigFile;
  /** The project's own, which judges the result. */
  compiler: Compiler;
  builtWith: string | undefined;
  /** Why the config may not be edited, if so. */
  readOnly: string | undefined;
  /** Set where a script or build file, not the config, gives `outFile` or `out`. Absolute. */
  outFile?: string;
}

export interface ModulesRequest {
  workspace: Workspace;
  /** Every project of the repository, as any of them may share a file with one that is converted. */
  projects: ModulesProject[];
  /** The edits of other transforms, which are not on disk yet. */
  earlier: Change[];
  /** Configs that the user declined. The projects that share their files stay too. */
  declined: Set<string>;
  /** Called before each long phase, and waited for. */
  step: (message: string) => Promise<void>;
}

export interface ModulesResult {
  /** One for each project of global scripts, sorted by config. */
  modules: ModulesOutcome[];
  /** The earlier changes merged with the new ones: one for each path, and `before` is what is on disk. */
  changes: Change[];
  warnings: string[];
}
