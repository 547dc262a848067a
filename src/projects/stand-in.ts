// Any reader loads as a config that exists only in memory, so one compiler call serves them all.
import type { Changes, Overlay } from '../changes/changes';
import type { ConfigFile } from '../changes/config-file';
import { effectiveList, entryPath } from '../changes/config-lists';
import { unique, uniqueBy } from '../collections';
import type { Program } from '../compiler/compiler';
import { dirname, realPath } from '../paths';
import { scriptOfComponent } from '../readers/component-scripts';
import { joinedFileOf } from '../readers/options';
import type { Reader } from '../readers/reader';
import { loadsListed } from '../readers/root-filter';

/** What to hand a compiler. */
export interface Loadable {
  config: string;
  overlay: Overlay;
}

/** A config and what `tsc -p` loads for it, on one side of the migration. */
export interface LoadedConfig {
  config: ConfigFile;
  program: Program;
}

// Options that change neither which files load nor what is emitted from them.
const IDLE_OPTION =
  /^(watch|pretty|incremental|tsBuildInfoFile|skip\w*LibCheck|strict\w*|noImplicit\w+|noUnused\w+|\w*[sS]ourceMap|removeComments|noEmitOnError|preserveWatchOutput)$/;

const changesLoading = ({ options = {} }: Reader): boolean =>
  Object.entries(options).some(([name, value]) => !IDLE_OPTION.test(name) && !(name === 'noEmit' && value));

export const standInPath = ({ config, folder }: Reader): string =>
  `${config ? dirname(config) : folder}/triple-slash-reader.json`;

export function listedFilesOf({ config, program }: LoadedConfig): Set<string> {
  const asLoaded = (file: string): string => (program.files.has(file) ? file : realPath(file));
  return new Set((effectiveList(config, 'files') ?? []).map((entry) => asLoaded(entryPath(config, entry))));
}

/** The root files of its config that a reader loads. */
export function configRootsOf(reader: Reader, own: LoadedConfig | undefined): string[] {
  if (!own) return [];
  const roots = reader.rootsFromConfig === 'files' ? [...listedFilesOf(own)] : own.program.rootFiles;
  return roots.filter((file) => loadsListed(reader, file));
}

/** Whether the reader loads just what `tsc -p` does, so that the two can share a program. */
export function loadsAsConfig(reader: Reader, { program }: LoadedConfig): boolean {
  const { entries, rootsFromConfig, rootFilter, standIns } = reader;
  const hasSameRoots =
    entries === 'any' ||
    (rootsFromConfig === 'all' && !rootFilter && entries.every((file) => program.files.has(file)));
  return hasSameRoots && !changesLoading(reader) && !standIns?.size;
}

export function standInFor(reader: Reader, own: LoadedConfig | undefined, changes: Changes): Loadable {
  const overlay = changes.overlay();
  const scripts = [...(reader.standIns ?? [])].map(
    ([path, component]) => [path, scriptOfComponent(changes.textOf(component), component)] as const,
  );
  const entries = reader.entries === 'any' ? (own?.program.rootFiles ?? []) : reader.entries;
  const json = {
    extends: own?.config.path,
    compilerOptions: reader.options,
    // A pattern no longer matches a file that is deleted.
    files: unique([...configRootsOf(reader, own), ...entries]).filter((file) => overlay.get(file) !== null),
    include: [],
    references: own?.config.json.references,
  };
  const config = standInPath(reader);
  return {
    config,
    overlay: new Map([...overlay, ...scripts, [config, JSON.stringify(json)]]),
  };
}

/** Gives each stand-in the real path of its component, where its directives are found and edited. */
export function withComponentPaths(program: Program, { standIns }: Reader): Program {
  if (!standIns?.size) return program;
  const files = [...program.files].map(
    ([path, file]) => [path, { ...file, realPath: standIns.get(path) ?? file.realPath }] as const,
  );
  return { ...program, files: new Map(files) };
}

export const joinsOutput = (reader: Reader): boolean =>
  Boolean(reader.isOrdered || joinedFileOf(reader.options));

/** The same for two readers of one config that load the same program. */
export const programKeyOf = (reader: Reader): string =>
  JSON.stringify([
    standInPath(reader),
    reader.rootsFromConfig,
    reader.rootFilter,
    reader.entries,
    reader.isEachAlone,
    reader.options,
    reader.isOrdered,
    reader.avoidsGlobals,
    reader.standIns?.size,
  ]);

/** One of each kind, since a dozen scripts may start a tool in the same way. */
export const onePerProgram = (readers: Reader[]): Reader[] => uniqueBy(readers, programKeyOf);
