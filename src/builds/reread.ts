// Finds a build again in its edited file. The edit itself is not trusted.
import { isAtLeast } from '../compiler/compiler';
import { isDeclarationFile } from '../file-kinds';
import { basename, contains, dirname } from '../paths';
import type { Inventory } from '../projects/inventory';
import { readerName } from '../projects/project';
import { programKeyOf } from '../projects/stand-in';
import {
  differenceInFiles,
  differenceInOptions,
  type LoadedBuild,
  loadBuild,
  outputRootOf,
} from '../proof/rewritten-builds';
import type { Compiler } from '../compiler/compiler';
import type { Reader } from '../readers/reader';
import { withRepeats } from './blocking';
import { withIgnoredDeclarations } from './config-for-build';

export interface Rewritten {
  readers: Reader[];
  compiler: Compiler;
  /** The config that they are to take their files from. Unset where an option of the tool is set instead. */
  config?: string;
  /** The files that are edited or created. */
  files: string[];
}

export function loadReader(reader: Reader, compiler: Compiler, inventory: Inventory): LoadedBuild {
  const base = inventory.configs.find(({ config }) => config.path === reader.config);
  return loadBuild(reader, base && inventory.readingsOf(base)[0], compiler, inventory.changes);
}

const identityOf = (reader: Reader): string =>
  JSON.stringify([reader.tool, reader.file, reader.config, programKeyOf(reader), reader.allOptions]);

function differenceFor(
  old: Reader,
  rewritten: Rewritten,
  before: Inventory,
  after: Inventory,
): string | undefined {
  const { compiler, config } = rewritten;
  const was = loadReader(old, compiler, before);
  const differenceTo = (reader: Reader): string | undefined => {
    const now = loadReader(reader, compiler, after);
    if (!config) {
      // All that it gains is what `tsc -p` compiles together with its files already.
      const whole: Reader = { ...old, rootsFromConfig: 'all', rootFilter: undefined };
      const { files } = loadReader(whole, compiler, before).program;
      const buildsAll = old.remedy && !old.remedy.wants && old.remedy.buildsAll;
      return (
        differenceInFiles(was, now, (file) => files.has(file) && (!buildsAll || isDeclarationFile(file))) ??
        differenceInOptions(was.options, now.options)
      );
    }
    return (
      differenceInOptions(was.options, now.options) ??
      differenceInFiles(was, now, withIgnoredDeclarations(old, was, now, before)) ??
      (outputRootOf(was, old.config) === outputRootOf(now, config) ? undefined : 'its output would move')
    );
  };
  const differences = withRepeats(after.readers)
    .filter(({ tool, folder, doubt }) => tool === old.tool && folder === old.folder && !doubt)
    .filter((reader) => reader.config === (config ?? old.config) && (!config || reader.file === old.file))
    .map(differenceTo);
  if (!differences.length) return 'it would not be understood';
  return differences.includes(undefined) ? undefined : differences[0];
}

/** A build that was not meant may run the edited words too, or find the new config by itself. */
function disturbedReader(
  { files, compiler }: Rewritten,
  meant: Set<Reader>,
  before: Inventory,
  after: Inventory,
): Reader | undefined {
  const readers = withRepeats(after.readers);
  const identities = new Set(readers.map(identityOf));
  const homes = files
    .filter((file) => basename(file) === 'tsconfig.json' && !before.changes.exists(file))
    .map(dirname);
  const isBelow = ({ folder }: Reader): boolean => homes.some((home) => contains(home, folder));
  const isNear = (reader: Reader): boolean =>
    isBelow(reader) ||
    files.includes(reader.file) ||
    Boolean(reader.command?.places?.some((place) => place?.origin === 'script'));
  // From 6 on, the compiler refuses a list of files where it finds a config.
  const isRefused = (reader: Reader): boolean =>
    isAtLeast(compiler.version, 6) &&
    isBelow(reader) &&
    !reader.config &&
    /^(tsc|tsgo)$/.test(reader.command?.program ?? '') &&
    !reader.command?.args.some((word) => /^--ignoreConfig$/i.test(word));
  return (
    withRepeats(before.readers).find(
      (reader) =>
        !meant.has(reader) && !reader.doubt && isNear(reader) && !identities.has(identityOf(reader)),
    ) ?? readers.find(isRefused)
  );
}

/** `meant` are the readers of all rewritten builds. The answer completes "Afterwards". */
export function faultInRewritten(
  rewritten: Rewritten,
  meant: Set<Reader>,
  before: Inventory,
  after: Inventory,
): string | undefined {
  for (const reader of rewritten.readers) {
    const difference = differenceFor(reader, rewritten, before, after);
    if (difference) return difference;
  }
  const disturbed = disturbedReader(rewritten, meant, before, after);
  return disturbed && `${readerName(disturbed)} would not work as it does`;
}
