// A reader is anything that starts a compiler on the user's files. Each is plain data, which one proof loads.
import type { Changes } from '../changes/changes';
import type { ConfigFile } from '../changes/config-file';
import type { Syntax } from '../shell-words';
import type { BundleRemedy, Remedy } from './remedy';

/** Which of its config's root files a reader loads: all, those in `files`, the `.d.ts` ones, or none. */
export type RootsFromConfig = 'all' | 'files' | 'declarations' | 'none';

/** A glob below an absolute `base`, or that file itself where the glob is empty; or a test of the absolute path. */
export type FilePattern = { base: string; glob: string } | { regex: string; flags?: string };

/** Offsets into a file's whole decoded text, in which a byte-order mark is one character. */
export interface TextRange {
  start: number;
  end: number;
}

/** Where a word of a command is written, quotes and all. */
export interface WordPlace extends TextRange {
  file: string;
  /** For `variable` the range is that of its use, and for `script` that of the script's name. */
  origin: 'itself' | 'variable' | 'glob' | 'response-file' | 'script';
  /** Whether the range gives nothing before this word, or after it. A variable may give several. */
  isFirst: boolean;
  isLast: boolean;
  /** What a new word in this place must be written in, innermost first. */
  syntaxes: Syntax[];
}

export interface CommandLine {
  /** Without its folder and extension. */
  program: string;
  args: string[];
  /** For the program, then for each argument. A word that is written nowhere as such has none. */
  places?: (WordPlace | undefined)[];
  /** The words before the program, such as `npx`. For a package's script, the package manager that runs it. */
  launcher?: { text: string; place?: WordPlace }[];
  /** Whether the same text gives other commands too, as in a loop or a function. */
  isShared?: boolean;
}

/** Paths are absolute, with forward slashes. */
export interface Reader {
  /** As the summary names it, such as `tsc -b` or `tsup`. */
  tool: string;
  /** Where it was found. */
  file: string;
  line: number;
  /** The part of `file` that would have to change. */
  range?: TextRange;
  /** The command that starts it. */
  command?: CommandLine;
  /** Where it runs. Without a config, `@types` packages are looked for from here. */
  folder: string;
  /** The config whose options it uses. Any file that is named here counts as a project. */
  config?: string;
  rootsFromConfig: RootsFromConfig;
  /** The tool's own filter over those. A file must match one of `include`, if there is that list, and none of `exclude`. */
  rootFilter?: { include?: FilePattern[]; exclude?: FilePattern[] };
  /** The files that it starts from, besides what it takes from the config, in its order. `any` is each of the config's. */
  entries: string[] | 'any';
  /** Whether each entry is compiled by itself, and so gets nothing from the others. */
  isEachAlone?: boolean;
  /** Whether a glob chose several of the entries. Their order then depends on the tool, the locale or the disk. */
  isGlobbed?: boolean;
  /** Compiler options that lie over the config's, as a tsconfig writes them, with absolute paths. */
  options?: Record<string, unknown>;
  /** Every option that the tool gives the compiler, in the spelling of `allOptionsIn`. A rewritten build must keep them. */
  allOptions?: Record<string, unknown>;
  /** Whether something may join the output in loading order, although no `outFile` or `out` says so. */
  isOrdered?: boolean;
  /** Whether it renames a declaration in its output where a global has the same name. */
  avoidsGlobals?: boolean;
  /** Whether it resolves an import only by the file's own extension, as Deno does. */
  needsExtensions?: boolean;
  /** Whether it copies or reads the directives as text, so that an import can't stand in for one. */
  readsDirectives?: boolean;
  /** Sources that exist only for this reader, each with its component: `App.vue.ts` holds the imports of `App.vue`. */
  standIns?: Map<string, string>;
  /** What is not understood of the tool's settings, for which it counts as loading the least that it could. */
  doubt?: string;
  /** For a directive that stays for its sake: whole sentences on the line to write in place of `file:line`. */
  advice?: string;
  /** The same as an edit. */
  remedy?: Remedy;
  /** For a task with no command line: how it would get a bundler. */
  bundling?: BundleRemedy;
  /** Other places in the file where the tool loads the same, as in a build and a watch script. */
  repeats?: Reader[];
}

/** Where something is written, and where it runs. */
export type Site = Pick<Reader, 'file' | 'line' | 'range' | 'folder'>;

export interface Search {
  changes: Changes;
  /** The configs that were found by their names and through `references`. */
  configs: ConfigFile[];
  /** `undefined` for a config that is missing or broken. */
  readConfig: (path: string) => ConfigFile | undefined;
}

/** What the users of a published package compile. They never see its configs, so nothing there may change. */
export interface Consumer {
  /** The package.json. */
  file: string;
  /** Every file of the repository that their compiler can come to read, in place or as a copy. */
  reads: Set<string>;
}
