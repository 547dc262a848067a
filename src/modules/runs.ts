// How a project is built: the runs of the compiler, and what takes over the joining from them.
import type { Reader } from '../readers/reader';
import type { Fields } from '../syntax/values';

export type BundlerName = 'esbuild' | 'rollup' | 'webpack';

/** One start of the compiler on a project. Options are in the spelling of `allOptionsIn`. */
export interface Run {
  /** Missing where no build file starts the compiler. */
  reader?: Reader;
  /** The config's options, with the run's own over them. */
  options: Fields;
  /** The joined files that it writes. A mere check has neither. */
  bundle?: string;
  declarations?: string;
}

export interface Build {
  runs: Run[];
  bundler: BundlerName;
  /** The package that gets the bundler, or else the config's folder. */
  home: string;
  /** The folder for what the compiler writes only on the way to a joined file. */
  cache: string;
  /** Whether the bundler is given the compiler's JavaScript, and not the sources. */
  isCompiled: boolean;
  /** The global declaration file, if there is one. */
  declarations?: string;
  /** Whether that must stay one file, since it is committed, or a later step may take it. */
  joinsDeclarations: boolean;
}

export const isGulp = ({ reader }: Pick<Run, 'reader'>): boolean => Boolean(reader?.tool.startsWith('gulp-'));

export const isCheck = (run: Run): boolean => !run.bundle && !run.declarations;
