import type { Changes } from '../changes/changes';
import type { ConfigFile } from '../changes/config-file';
import type { Compiler } from '../compiler/compiler';
import type { Reader, Search } from '../readers/reader';
import type { ModulesOutcome } from './outcome';

export interface ModulesProject {
  /** As it reads after the earlier changes. */
  config: ConfigFile;
  /** The project's own, which judges the result. */
  compiler: Compiler;
  builtWith: string | undefined;
  /** Why the config may not be edited, if so. */
  readOnly: string | undefined;
  /** As its config, or else a build file, gives `outFile` or `out`. Absolute. */
  outFile: string | undefined;
}

export interface BuildFiles {
  /** The places of a reader count in the text in which it was found, and an earlier project may have changed that. */
  readersIn: (changes: Changes) => Reader[];
  searchIn: (changes: Changes) => Search;
}

export interface ModulesRequest {
  /** Every project of the repository, as any of them may share a file with one that is converted. */
  projects: ModulesProject[];
  /** The edits of other transforms, which are not on disk yet. */
  changes: Changes;
  /** Configs that the user declined. The projects that share their files stay too. */
  declined: Set<string>;
  /** Whether `--finish` was given. */
  finish: boolean;
  /** Given if the builds are to be rewritten too. */
  builds?: BuildFiles;
  /** Called before each long phase, and waited for. */
  step: (message: string) => Promise<void>;
}

export interface ModulesResult {
  /** One for each project of global scripts, sorted by config. */
  modules: ModulesOutcome[];
  changes: Changes;
  warnings: string[];
}
