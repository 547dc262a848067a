// The places that start the compiler on the converted projects, each with what has to follow it from now on.
import { groupBy, unique } from '../../collections';
import { basename, dirname, relative, shown } from '../../paths';
import type { Reader } from '../../readers/reader';
import { shellLine } from '../../shell-words';
import { isKnown, UNKNOWN } from '../../syntax/values';
import type { ModulesObstacle } from '../outcome';
import { outputOf } from '../layout/output';
import type { Unit } from '../unit';
import { type Bundler, BUNDLERS } from './bundlers';
import { type Converted, type Job, jobOf, type Joining, joiningOf } from './job';

/** What has to follow one start of the compiler. */
export interface Work {
  jobs: { job: Job; bundler: Bundler }[];
  joinings: Joining[];
  /** Whether the compiler wrote nothing if it found an error. */
  stopsOnError: boolean;
}

export interface Site {
  /** `tsc -b` has several projects. */
  units: Unit[];
  /** One for each of those, or none where the user starts the compiler by hand. */
  readers: Reader[];
  work: Work;
  /** Where a script for it goes. */
  home: string;
  watches: boolean;
  /** Whether the bundler needs nothing that the compiler writes. */
  readsSources: boolean;
  /** Whether the compiler fails already, and writes the bundle all the same. */
  toleratesErrors: boolean;
  needsScript: boolean;
  hasComputedOutput: boolean;
}

export function sitesOf(units: Unit[], converted: Converted): Site[] {
  const runs = units.flatMap((unit) => {
    const { build } = unit;
    return build?.runs.map((run) => ({ unit, build, run })) ?? [];
  });
  const byPlace = groupBy(runs, ({ run }) => {
    const { file, range, folder } = run.reader ?? {};
    return range ? `${file}\0${range.start}\0${folder}` : run;
  });
  return [...byPlace.values()].map((same) => {
    const jobs = same.flatMap(({ unit, build: { bundler }, run }) => {
      const job = jobOf(run, unit, converted);
      return job ? { job, bundler: BUNDLERS[bundler] } : [];
    });
    const joinings = same.flatMap(({ unit, run }) => joiningOf(run, unit, converted.created) ?? []);
    const isSet = (name: string): boolean => same.some(({ run }) => run.options[name]);
    const isOneLine = ({ job, bundler }: Work['jobs'][number]): boolean =>
      Boolean(bundler.args(job, shown)?.every((word) => !word.includes('\n')));
    return {
      units: unique(same.map(({ unit }) => unit)),
      readers: same.flatMap(({ run }) => run.reader ?? []),
      work: { jobs, joinings, stopsOnError: isSet('noemitonerror') },
      home: same[0]?.build.home ?? '',
      watches: isSet('watch'),
      readsSources: same.every(({ unit }) => !outputOf(unit, converted.created).compiled),
      toleratesErrors: !isSet('noemitonerror') && same.some(({ unit }) => converted.failing.has(unit)),
      needsScript: joinings.length > 0 || !jobs.every(isOneLine),
      hasComputedOutput: same.some(({ run }) => !isKnown(run.bundle ?? run.declarations ?? '')),
    };
  });
}

/** The bundler's commands as they are typed in `folder`, without what only a script can do. */
export const bundlerLines = ({ work }: Site, folder: string): string[] =>
  work.jobs.map(({ job, bundler }) => {
    const route = (path: string): string => relative(folder, path).replaceAll(UNKNOWN, 'NAME');
    const plain = { ...job, banner: undefined, hasOnlyBanner: undefined };
    const args =
      bundler.args(job.banner?.length === 1 ? job : plain, route) ??
      bundler.args({ ...plain, sourceMap: undefined }, route);
    return shellLine([
      'npx',
      bundler.name,
      ...(args ?? [
        `./${route(job.input)}`,
        '-o',
        route(dirname(job.output)),
        '--output-filename',
        basename(job.output),
      ]),
    ]);
  });

/** The compiler's commands as they are typed in `folder`. */
export const compilerLines = ({ units }: Site, folder: string): string[] =>
  units.map(({ project }) => shellLine(['npx', 'tsc', '-p', relative(folder, project.config.path)]));

export const cannotBeRewritten = (
  { file, line }: Pick<Reader, 'file' | 'line'>,
  problem: string,
  commands: string[],
): ModulesObstacle => ({
  path: file,
  line,
  message: `This build cannot be given a bundler, since ${problem}. To convert the project all the same, run with --ignore ${shellLine([shown(file)])}, and put this in its place: ${commands.join(' && ')}`,
});

export function obstacleFor(site: Site, problem: string): ModulesObstacle[] {
  const [reader] = site.readers;
  return reader
    ? [
        cannotBeRewritten(reader, problem, [
          ...compilerLines(site, reader.folder),
          ...bundlerLines(site, reader.folder),
        ]),
      ]
    : [];
}
