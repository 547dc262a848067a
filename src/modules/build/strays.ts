// The builds that compile a project in a way that no edit here reaches. After the conversion, each would make something else.
import { withRepeats } from '../../builds/blocking';
import type { Changes } from '../../changes/changes';
import { dirname, relative } from '../../paths';
import { joinsOutput } from '../../projects/stand-in';
import { TASK_RUNNER } from '../../readers/doubt/in-scripts';
import type { Reader } from '../../readers/reader';
import type { ModulesObstacle } from '../outcome';
import type { Unit } from '../unit';
import { startsCompiler } from './build';
import { bundlerLines, cannotBeRewritten, compilerLines, type Site } from './sites';

interface Stray extends Pick<Reader, 'file' | 'line' | 'folder'> {
  unit: Unit;
  problem: string;
}

function joiningStray(reader: Reader, units: Unit[]): Stray | [] {
  const { entries, doubt, config, command } = reader;
  const named = new Set(entries === 'any' ? [] : entries);
  const unit = units.find(
    ({ project, scripts }) =>
      project.config.path === config || scripts.some(({ fileName }) => named.has(fileName)),
  );
  if (!unit || !joinsOutput(reader)) return [];
  if (!startsCompiler(reader)) {
    return command?.program === 'tsc'
      ? { ...reader, unit, problem: 'only running it would tell its files' }
      : [];
  }
  const problem = named.size ? 'it names its own files' : 'a later step joins the compiled files';
  return { ...reader, unit, problem: doubt ? `${doubt} is not understood` : problem };
}

/** Where no build was found, a Gruntfile or gulpfile that names the config has one all the same. */
function namingStrays(unit: Unit, changes: Changes): Stray[] {
  const { workspace } = changes;
  if (!unit.build || unit.build.runs.some(({ reader }) => reader)) return [];
  return workspace
    .inRoot()
    .files.filter(
      (file) => TASK_RUNNER.test(`/${relative(workspace.root, file)}`) && !workspace.isLeftAlone(file),
    )
    .flatMap((file) => {
      const folder = dirname(file);
      const route = relative(folder, unit.project.config.path);
      const names = (text: string): boolean => text.split(/['"`](?:\.\/)?/).includes(route);
      const line = changes.textOf(file).split('\n').findIndex(names) + 1;
      return line
        ? { file, line, folder, unit, problem: 'only running it would tell what it does with the config' }
        : [];
    });
}

export function strayBuilds(
  units: Unit[],
  readers: Reader[],
  sites: Site[],
  changes: Changes,
): ModulesObstacle[] {
  const known = new Set(sites.flatMap((site) => site.readers));
  const strays = [
    ...withRepeats(readers).flatMap((reader) => (known.has(reader) ? [] : joiningStray(reader, units))),
    ...units.flatMap((unit) => namingStrays(unit, changes)),
  ];
  return strays.map((stray) => {
    const { unit, folder, problem } = stray;
    const site = sites.find((one) => one.units.includes(unit) && one.work.jobs.length);
    const commands = site
      ? [...compilerLines(site, folder), ...bundlerLines(site, folder)]
      : ['the command that the summary then gives'];
    return cannotBeRewritten(stray, problem, commands);
  });
}
