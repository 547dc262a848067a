// The webpack configs that a script holds or puts together, for the loaders and plugins that compile in them.
import { unique } from '../collections';
import { resolveWritten } from '../paths';
import type { Script } from '../syntax/script';
import {
  calledWith,
  type Fields,
  fieldsOf,
  isKnown,
  leavesOf,
  listOf,
  objectsIn,
  Unevaluated,
} from '../syntax/values';

export interface WebpackBuild {
  /** Its `context`. */
  folder: string;
  entries: unknown[];
  /** Every object and every call of a plugin in it. */
  objects: Fields[];
  calls: Unevaluated[];
}

/** A script that only imports and merges others names no loader itself. */
export const MENTIONS_WEBPACK =
  /webpack|rspack|laravel-mix|ts-loader|awesome-typescript|onlyCompileBundledFiles|ts-checker/i;

const entriesIn = (entry: unknown): unknown[] =>
  leavesOf(entry)
    .filter(({ trail }) => trail.length < 2 || trail[1] === 'import')
    .map(({ value }) => value);

/** What Encore, Mix and webpack-chain are given as entries. */
function entriesGivenTo({ name, args }: Unevaluated): unknown {
  if (name.endsWith('.addEntry()')) return args[1];
  return /\.(addEntries|ts|typeScript|entry\(\)(\.\w+\(\))*\.add)\(\)$/.test(name) ? args[0] : [];
}

export const pluginsIn = ({ plugins }: Fields): Unevaluated[] =>
  listOf(plugins).filter((plugin) => plugin instanceof Unevaluated);

/** One build for each object with an `entry`. What is in none of them may belong to any, and comes last. */
export function webpackBuildsIn(script: Script, start: string): WebpackBuild[] {
  const all = unique([...script.objects, ...objectsIn(script.exported), ...objectsIn(script.objects)]);
  const builds = all
    .filter(({ entry }) => entry)
    .map((config) => ({
      folder: isKnown(config.context) ? resolveWritten(start, config.context) : start,
      entries: entriesIn(config.entry),
      objects: objectsIn(config),
      calls: pluginsIn(config),
    }));
  const placed = new Set(builds.flatMap(({ objects, calls }): unknown[] => [...objects, ...calls]));
  const plugins = all.flatMap(pluginsIn);
  const context = all.map((one) => (one.module ?? one.plugins) && one.context).find(isKnown);
  const rest = {
    folder: builds[0]?.folder ?? resolveWritten(start, context ?? '.'),
    entries: [
      ...builds.flatMap(({ entries }) => entries),
      ...script.calls.flatMap((call) => entriesIn(entriesGivenTo(call))),
    ],
    objects: all.filter((one) => !placed.has(one)),
    calls: unique([...script.calls, ...plugins]).filter((call) => !placed.has(call)),
  };
  return [...builds, rest];
}

/** The options that a wrapper gets: as an object, or from a function that fills or returns them. */
export const optionsFrom = (given: unknown): unknown => calledWith(given, [{}]) ?? fieldsOf(given);
