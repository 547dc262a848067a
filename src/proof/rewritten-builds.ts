// Compares a build with what the readers find in its edited file: the files, their order, the options and the output paths.
import type { ConfigFile } from '../changes/config-file';
import { extendsChain } from '../changes/config-options';
import { isDeepStrictEqual } from 'node:util';
import { unique } from '../collections';
import { type Compiler, isAtLeast, type Program } from '../compiler/compiler';
import { commonFolder, dirname, shown } from '../paths';
import { guarded } from '../projects/guarded';
import type { Inventory } from '../projects/inventory';
import { joinsOutput, type Loadable, type LoadedConfig, standInFor } from '../projects/stand-in';
import { allOptionsIn } from '../readers/options';
import type { Reader } from '../readers/reader';
import { type Fields, fieldsOf } from '../syntax/values';
import { harmfulSwap } from './swaps';

/** What one reader compiles. */
export interface LoadedBuild {
  compiler: Compiler;
  loadable: Loadable;
  program: Program;
  /** The config's options with the reader's over them, in the spelling of `allOptionsIn`. */
  options: Fields;
  isOrdered: boolean;
}

export const allOptionsOf = (config: ConfigFile): Fields =>
  Object.fromEntries(
    extendsChain(config)
      .reverse()
      .flatMap(({ path, json }) =>
        Object.entries(allOptionsIn(fieldsOf(json.compilerOptions), dirname(path))),
      ),
  );

export function loadBuild(
  reader: Reader,
  own: LoadedConfig | undefined,
  compiler: Compiler,
  changes: Inventory['changes'],
): LoadedBuild {
  const loadable = standInFor(reader, own, changes);
  const program = guarded({ config: { path: loadable.config }, reader, compiler }, () =>
    compiler.load(loadable.config, loadable.overlay),
  );
  const given = reader.allOptions ?? allOptionsIn(reader.options ?? {}, reader.folder);
  const options = { ...(own && allOptionsOf(own.config)), ...given };
  return { compiler, loadable, program, options, isOrdered: joinsOutput(reader) || program.settings.bundles };
}

/** The folder that the paths of the output count from, if they count from any. From 6 on, that is a config's own. */
export function outputRootOf({ compiler, program, options }: LoadedBuild, config?: string): unknown {
  const emitted = [...program.files.values()].filter(({ isEmitted }) => isEmitted);
  const namesModules = program.settings.bundles && emitted.some(({ isModule }) => isModule);
  if (!options.outdir && !options.declarationdir && !namesModules) return options.rootdir;
  const isFromConfig = config && (options.composite || isAtLeast(compiler.version, 6));
  return options.rootdir ?? (isFromConfig ? dirname(config) : commonFolder(emitted.map(({ path }) => path)));
}

/** `mayGain` allows files that only the second loads. The answer completes "Afterwards". */
export function differenceInFiles(
  before: LoadedBuild,
  after: LoadedBuild,
  mayGain: (file: string) => boolean = () => false,
): string | undefined {
  const [was, now] = [before.program.files, after.program.files];
  const lost = [...was.keys()].find((file) => !now.has(file));
  if (lost) return `${shown(lost)} would no longer load`;
  const gained = [...now.keys()].find((file) => !was.has(file) && !mayGain(file));
  if (gained) return `${shown(gained)} would load too`;
  const sides = { before: before.loadable, after: after.loadable };
  const swap = harmfulSwap(before.program, after.program, before.isOrdered, (side, places) =>
    before.compiler.meanings(sides[side].config, sides[side].overlay, places),
  );
  return swap && `${shown(swap.second)} would load before ${shown(swap.first)}, and ${swap.because}`;
}

/** `rootDir` aside, which counts by where the output goes. */
export function differenceInOptions(before: Fields, after: Fields): string | undefined {
  const name = unique([...Object.keys(before), ...Object.keys(after)]).find(
    (one) => one !== 'rootdir' && !isDeepStrictEqual(before[one] ?? undefined, after[one] ?? undefined),
  );
  return name && `its option ${name} would change`;
}
