// A loaded project, and how it sees each directive.
import { isAtLeast, type LoadedFile, type Program, type Reference } from '../compiler/compiler';
import type { CompilerChoice } from '../compiler/select';
import type { Directive } from '../directives/parse';
import type { OrderRule } from '../order/rules';
import { isInNodeModules, shown } from '../paths';
import { shellWord } from '../shell-words';
import type { Reader } from '../readers/reader';
import type { ConfigFile } from '../changes/config-file';
import type { Source } from '../workspace/scan';
import type { Usage } from './globals';
import type { Keep } from './keep';

/** A config, before anything is loaded. */
export interface ProjectConfig extends CompilerChoice {
  config: ConfigFile;
  /** `--init` creates the config for a folder, so no build has relied on what it loads. */
  isNewForFolder?: boolean;
  /** Why the config must not be edited, if so. */
  readOnly: Keep | undefined;
}

/** One program as it loads before the migration: what `tsc -p` makes of a config, or what another reader does. */
export interface Project extends ProjectConfig {
  /** Unset for `tsc -p`. A reader that has no config gets an empty one, which is read-only. */
  reader: Reader | undefined;
  /** `tsc -p` on the same config, for a reader that has one. Entries for the reader go to its lists. */
  owner: Project | undefined;
  /** Without its files' declarations, which would hold on to all their texts. */
  program: Program;
  /** Whether something joins the output in loading order. */
  isOrdered: boolean;
  orderRules: OrderRule[];
  /** What loads because `files` names it. */
  listedFiles: Set<string>;
  /** The root files that load whichever file the reader starts from. */
  givenRoots: string[];
  /** What loads without any of the directives that may go. */
  provided: Set<string>;
  /** Set where only the directives of some files matter to the reader: for each, why they stay. */
  neededFiles: Map<string, Keep> | undefined;
  /** The declared `@types` packages that aren't installed. */
  missingTypes: string[];
  /** The files of `@types` packages that load by themselves and that nobody declared, or that a new config has rivals of. */
  undeclaredTypes: Map<string, Usage>;
}

/** The project whose config holds the lists that this one reads. */
export const ownerOf = (project: Project): Project => project.owner ?? project;

/** Of a config's readings, the first that loads its `types` and `lib`. Among components alone, `tsc -p` loads nothing. */
export const withFiles = (owner: Project, readings: Project[]): Project =>
  [owner, ...readings].find(
    ({ program, reader }) => program.rootFiles.length && !reader?.options?.types && !reader?.options?.lib,
  ) ?? owner;

/** Neither a lib nor a dependency's file. */
export const isOwn = ({ path, isLib }: LoadedFile): boolean => !isLib && !isInNodeModules(path);

export const readerName = ({ tool, file, line }: Reader): string => `${tool} (${shown(file)}:${line})`;

export interface ProjectIdentity {
  config: Pick<ConfigFile, 'path'>;
  reader?: Reader;
}

/** As messages name it. */
export const projectName = ({ reader, config }: ProjectIdentity): string =>
  reader ? readerName(reader) : shown(config.path);

/** Whether the reader takes everything that its config names, as `tsc -p` does. */
export const readsWholeConfig = ({ reader }: Project): boolean =>
  !reader ||
  (reader.config !== undefined &&
    reader.rootsFromConfig === 'all' &&
    !reader.rootFilter &&
    !reader.isEachAlone);

/** Whether the reader needs the very lines of the file's directives. Those stay, so other files may rely on them. */
export const readsAsText = (
  { readsDirectives, isEachAlone, entries }: Reader,
  { path }: LoadedFile,
): boolean => Boolean(readsDirectives && !isEachAlone && entries.includes(path));

export const FINISH_ADVICE = 'run with --finish, or ';

/** Why a directive stays for a reader that would not see an entry. */
export function unseenBy(reader: Reader): Keep {
  if (reader.doubt) {
    return {
      reason: 'used-without-config',
      message: `${shown(reader.file)}:${reader.line} hands the file to ${reader.tool}. There, ${reader.doubt} is not understood, so it may not see an entry in the config. If it does, run again with --ignore ${shellWord(shown(reader.file))} and check the build with --verify-with.`,
    };
  }
  const blindness = reader.config ? `would not see an entry in ${shown(reader.config)}` : 'reads no config';
  const { advice = '', remedy } = reader;
  const offered = remedy ? advice.replace(/^To convert it, /, `$&${FINISH_ADVICE}`) : advice;
  return {
    reason: 'used-without-config',
    message:
      `${shown(reader.file)}:${reader.line} hands the file to ${reader.tool}, which ${blindness}. ${offered}`.trim(),
  };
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
export interface DirectiveSite {
  source: Source;
  directive: Directive;
}

/** Before 5.5 the compiler copies `path` and `lib` directives into the declarations it emits. */
export function copiesDirectives({ program, builtWith }: Project): boolean {
  return program.settings.emitsDeclarations && builtWith !== undefined && !isAtLeast(builtWith, 5, 5);
}
