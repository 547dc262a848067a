// An entry serves every file of a config, so files that Deno checked apart may meet. This finds those that must not.
import { groupBy, unique } from '../collections';
import { parseDirectives } from '../directives/parse';
import { isRelativeSpecifier, shown } from '../paths';
import { guarded } from '../projects/guarded';
import type { Inventory } from '../projects/inventory';
import { clash } from '../projects/optional-types';
import { standInFor } from '../projects/stand-in';
import type { Reader } from '../readers/reader';
import type { Checks } from './checks';
import { type DenoConfig, ownEntries } from './configs';
import { libsInForce, meaningOf } from './entries';

export const isWorkerLib = (name: string): boolean =>
  /^(deno\.worker|webworker(?!\.importscripts))/i.test(name);

export const isPageLib = (name: string): boolean => /^dom\b/i.test(name);

/** The files whose check takes its `lib` from the config. */
function filesUnder(config: DenoConfig, { all }: Checks): string[] {
  const inherits = (one: DenoConfig): boolean => one.root === config && !ownEntries(one, 'lib');
  return unique(
    all.flatMap((check) =>
      check.config && (check.config === config || inherits(check.config)) ? [...check.reached] : [],
    ),
  );
}

export interface Runtimes {
  /** Whether one file or another asks for the libs of a page, and for those of a worker. */
  hasBoth: boolean;
  /** A file that has nothing to do with any worker. */
  outsideWorkers: string | undefined;
}

export function runtimesUnder(config: DenoConfig, checks: Checks, { changes }: Inventory): Runtimes {
  const files = filesUnder(config, checks);
  const libsOf = (file: string): string[] =>
    parseDirectives(changes.textOf(file), file).flatMap(({ kind, value, flaw }) =>
      kind === 'lib' && !flaw ? value : [],
    );
  const asked = new Map(files.map((file) => [file, libsOf(file)]));
  const libs = [...libsInForce(config), ...[...asked.values()].flat()];
  const workers = files.filter((file) => asked.get(file)?.some(isWorkerLib));
  const inWorkers = checks.reachedFrom(workers);
  const leadsToWorker = (file: string): boolean => {
    const reached = checks.reachedFrom([file]);
    return workers.some((worker) => reached.has(worker));
  };
  return {
    hasBoth: libs.some(isWorkerLib) && libs.some(isPageLib),
    outsideWorkers: workers.length
      ? files.find((file) => !inWorkers.has(file) && !leadsToWorker(file))
      : undefined,
  };
}

/** For each of `targets` that declares a global in another way than one of the others, or of the config's, a sentence. */
export async function clashesAmong(
  targets: string[],
  config: DenoConfig,
  inventory: Inventory,
): Promise<Map<string, string>> {
  const listed = (ownEntries(config, 'types') ?? [])
    .filter(isRelativeSpecifier)
    .map((entry) => meaningOf(entry, config));
  const entries = unique([...targets, ...listed.filter(inventory.changes.exists)]);
  if (!targets.length || entries.length < 2) return new Map();
  const { folder, path } = config;
  const options = { noLib: true, types: [], allowJs: true };
  const reader: Reader = {
    tool: 'deno',
    file: path,
    line: 1,
    folder,
    rootsFromConfig: 'none',
    entries,
    options,
  };
  const { compiler } = await inventory.compilerIn(folder);
  const loadable = standInFor(reader, undefined, inventory.changes);
  const { files } = guarded({ config, reader, compiler }, () =>
    compiler.load(loadable.config, loadable.overlay),
  );
  const declared = entries.flatMap((file) =>
    (files.get(file)?.declarations ?? []).map((one) => ({ ...one, file })),
  );
  const clashes = [...groupBy(declared, ({ name }) => name).values()].flatMap((same) =>
    same.flatMap((one): [string, string][] => {
      const rival = same.find((other) => other.file !== one.file && clash(one, other));
      return rival
        ? [[one.file, `${shown(one.file)} and ${shown(rival.file)} both declare ${one.name}`]]
        : [];
    }),
  );
  return new Map(clashes);
}
