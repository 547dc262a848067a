// How a tool's build file would have to change, for the tool to see the entries of a config.
import type { Changes } from '../changes/changes';
import type { JsonPath } from '../edits/jsonc';
import type { FileEdit } from '../edits/text-edits';
import { relative } from '../paths';
import type { Fields } from '../syntax/values';
import { compilerOptions } from './options';

/** `problem` completes "The build file is left alone, since". */
export type BuildEdit =
  | {
      edits: FileEdit[];
      /** Values to set in JSON files, such as `ts-node.files` in a tsconfig. */
      settings?: { file: string; keys: JsonPath; value: unknown }[];
      /** What the build does from now on. It completes a sentence that starts with the tool's name. */
      effect: string;
    }
  | { problem: string };

/** What a config must hold to stand in for a build's own list of files. Options are as in `Reader.options`. */
export interface WantedConfig {
  /** Paths and globs from the reader's folder, in their order. One that starts with `!` takes files out again. */
  roots: string[];
  options: Fields;
  /** Where the output goes. The config holds these only if all builds that share it agree on them. */
  output?: Fields;
  /** The version of the compiler that the tool brings along, for a project that has none. */
  ownCompiler?: string;
}

export interface GivenConfig {
  path: string;
  /** Whether it holds the wanted `output`. If not, the build goes on naming it. */
  holdsOutput: boolean;
}

/** Makes the tool take its files from a config: the one that it has, or else one that extends that. */
export interface ConfigRemedy {
  wants: WantedConfig;
  /** `needed` are the files that directives bring, which the config will come to list. */
  edit: (config: GivenConfig, changes: Changes, needed: string[]) => BuildEdit;
}

/** Sets an option of the tool, so that it sees more of the config that it has. */
export interface OptionRemedy {
  wants?: undefined;
  /** Whether the tool checks or emits each source that it comes to see, so that it may gain none. */
  buildsAll?: boolean;
  /** `needed` are the files that it must come to see. */
  edit: (needed: string[], changes: Changes) => BuildEdit;
}

export type Remedy = ConfigRemedy | OptionRemedy;

/** Has a task of Grunt or Gulp compile by way of a script, which joins the modules as `outFile` joined the scripts. */
export interface BundleRemedy {
  /** The compiler that the task names, in place of the project's. */
  compiler?: string;
  /** The folders to which the task writes the joined file, where that is not the path in its options. */
  destinations?: string[];
  /** A stage of Gulp is handed `settings`. `isReplaced` tells the options that the config sets from now on. */
  edit: (
    script: string,
    settings: Fields,
    isReplaced: (option: string) => boolean,
    changes: Changes,
  ) => BuildEdit;
}

/** What grunt-ts hands its script in place of `--outFile`. */
export const BUNDLE_FLAG = 'bundle';

export const COMPUTED = { problem: 'the settings that would have to change are shared or computed' };
export const UNTOLD_FILES = { problem: 'only running the build would tell its files' };

/** These say what one run emits, so a build and a check of the same files can share a config. */
const STAYS_IN_BUILD = /^(out|outFile|declaration|emitDeclarationOnly|noEmit|composite)$/;

/** Of a build's options, those that decide what loads. */
export const optionsForConfig = (settings: Fields, folder: string): Fields =>
  Object.fromEntries(
    Object.entries(compilerOptions(settings, folder) ?? {}).filter(([name]) => !STAYS_IN_BUILD.test(name)),
  );

export const readsInPlace = (config: string, folder: string): string =>
  `reads ${relative(folder, config)} in place of its own list of files`;

/** For the edits of a `Script`, whose text has no byte-order mark. Without any, the place was not found. */
export function scriptEdit(edits: FileEdit[], effect: string, changes: Changes): BuildEdit {
  const inWholeText = ({ file, start, end, text }: FileEdit): FileEdit => {
    const mark = (changes.decoded(file)?.text.length ?? 0) - changes.textOf(file).length;
    return { file, start: start + mark, end: end + mark, text };
  };
  return edits.length ? { edits: edits.map(inWholeText), effect } : COMPUTED;
}
