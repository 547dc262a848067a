// Unless it passes a config on, grunt-ts lists the files itself: the target's own, then `include` as plain globs, and
// `files` last. It overwrites `files` from `filesGlob`, and before 6 it knows neither `include` nor `extends`.
import { isSourceFile } from '../../file-kinds';
import { dirname, relative } from '../../paths';
import type { ConfigFile } from '../../changes/config-file';
import { joinedFileOf } from '../options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { globPattern } from '../root-filter';
import { type Fields, textsOf } from '../../syntax/values';
import { gruntOrder } from './grunt-tasks';

type Roots = Pick<Reader, 'rootsFromConfig' | 'rootFilter' | 'isEachAlone' | 'isGlobbed'> & {
  entries: string[];
  /** The globs that gave them, where those are not the target's own. */
  patterns?: string[];
};

/** A target that copies from a config. */
interface Copy {
  config: string;
  /** Its `tsconfig` setting. */
  use: Fields;
  /** Before 6. */
  isOld: boolean;
  /** Its own globs and compiler options. */
  written: string[];
  options: Fields | undefined;
  folder: string;
}

/** The config's options that never reach the command line. */
export function optionsNotCopied({ ignoreSettings }: Fields, isOld: boolean): Fields | undefined {
  if (ignoreSettings) return { types: null, lib: null, typeRoots: null, target: 'es5' };
  return isOld ? { types: null, lib: null } : undefined;
}

/** The config that holds the list: this one, or a base. */
function holderOf(config: ConfigFile, name: string): ConfigFile | undefined {
  return name in config.json ? config : config.bases.map((base) => holderOf(base, name)).findLast(Boolean);
}

export function rootsFromCopy(copy: Copy, repository: Repository): Roots {
  const { config: path, use, isOld, written, options, folder } = copy;
  const negated = written.filter((glob) => glob.startsWith('!'));
  const whole: Roots = {
    rootsFromConfig: 'all',
    rootFilter: negated.length
      ? { exclude: negated.map((glob) => globPattern(glob.slice(1), folder)) }
      : undefined,
    ...repository.roots(written, folder),
  };
  const config = repository.readConfig(path);
  if (!config) return whole;
  const home = relative(folder, dirname(path)) || '.';
  // A base's paths count from this config's folder too.
  const [files, include, exclude = [], filesGlob = []] = ['files', 'include', 'exclude', 'filesGlob'].map(
    (name) => {
      const list = (isOld ? config : holderOf(config, name))?.json[name];
      return list === undefined ? undefined : textsOf(list).map((glob) => glob.replace(/^!?/, `$&${home}/`));
    },
  );
  const isMisread = ['files', 'include'].some((name) => {
    const holder = holderOf(config, name) ?? config;
    return isOld ? holder !== config : dirname(holder.path) !== dirname(path);
  });
  const globs = isOld ? undefined : include;
  const refreshed = use.overwriteFilesGlob ? written : globs || use.updateFiles === false ? [] : filesGlob;

  const isJoined =
    joinedFileOf({ ...repository.inherited(path, 'compilerOptions'), ...options }) !== undefined;
  const hasOnlyFiles = files !== undefined && !include;
  const differs = [
    refreshed.length > 0,
    isMisread,
    isJoined && (!hasOnlyFiles || written.length > 0),
    isOld && !hasOnlyFiles,
    // A folder is no glob, and matches nothing.
    globs?.some((glob) => !glob.includes('*') && !isSourceFile(glob)),
  ].some(Boolean);
  if (!differs) return whole;

  const included = globs ?? (files || refreshed.length ? [] : [`${home}/**/*.{ts,tsx}`]);
  const excluded = exclude.flatMap((route) => [`!${route}`, `!${route}/**`]);
  const listed = use.overwriteFilesGlob ? [] : (files ?? []);
  // `exclude` takes nothing out of the target's own files, so those come again. From 6, its `!` globs hold for `include`.
  const again = isOld ? repository.sources(written, folder).map((file) => relative(folder, file)) : written;
  const patterns = [...written, ...included, ...excluded, ...again, ...listed, ...refreshed];
  const roots = repository.roots(patterns, folder, gruntOrder(folder, repository));
  if (!roots.entries.length) return whole;
  // Before 6, a new `files` list would be all that it compiles, so no directive may lead to one.
  return { rootsFromConfig: 'none', ...roots, patterns, isEachAlone: (isOld && !files) || undefined };
}
