// The part of the summary on namespaces-to-modules.
import { groupBy } from '../collections';
import type { ModulesOutcome } from '../modules/outcome';
import { listed } from '../paths';
import { pendingInstalls } from '../plan/installs';
import type { Plan } from '../plan/plan';
import { indented, type Look, type Namer } from './look';
import { counted, printable } from './text';

function buildLines({ entry = '', command = '', build }: ModulesOutcome, look: Look, named: Namer): string[] {
  const start = `The entry is ${named(entry)}.`;
  if (!build?.places.length) {
    const how = build
      ? 'No build file runs the compiler, so build it with:'
      : 'In place of outFile, bundle it with:';
    return [`  ${start} ${how}`, `    ${printable(command)}`];
  }
  const places = build.places.map(({ path, line }) => `${named(path)}:${line}`).join(', ');
  return indented(`${start} Build as before: ${build.bundler} now makes the bundle at ${places}.`, 2, look);
}

function obstacleLines(same: ModulesOutcome[], look: Look, named: Namer): string[] {
  const { colors } = look;
  const obstacles = same[0]?.obstacles ?? [];
  const configs = same.map(({ config }) => named(config)).join(', ');
  const verdict = same.length > 1 ? 'stay as they are' : 'stays as it is';
  return [
    colors.bold(`${configs} ${verdict}: ${counted(obstacles.length, 'obstacle')}`),
    // All of them, so that one round of edits is enough.
    ...[...groupBy(obstacles, ({ message }) => message)].flatMap(([message, places]) => [
      ...places.map(({ path, line }) => `  ${colors.yellow(`${named(path)}:${line}`)}`),
      ...indented(message, 4, look),
    ]),
  ];
}

export function modulesSection({ modules = [] }: Plan, isDone: boolean, look: Look, named: Namer): string[] {
  const { colors } = look;
  const convertedLines = (project: ModulesOutcome): string[] => [
    colors.bold(`${isDone ? 'Turned' : 'Would turn'} ${named(project.config)} into ES modules`),
    '  Proved: same declarations behind every name, no new errors, same order, same globals',
    ...buildLines(project, look, named),
  ];
  // Projects that share a script have the same obstacles.
  const groups = groupBy(modules, ({ config, outcome, obstacles }) =>
    outcome === 'converted' ? config : JSON.stringify(obstacles),
  );
  const projects = [...groups.values()].flatMap((same, index) => [
    ...(index ? [''] : []),
    ...(same[0]?.outcome === 'converted' ? convertedLines(same[0]) : obstacleLines(same, look, named)),
  ]);
  const installs = pendingInstalls(modules).map((command) => `  ${colors.yellow(printable(command))}`);
  // After a write, that is the next step.
  return installs.length && !isDone
    ? [...projects, '', colors.bold('The build will need the bundler installed:'), ...installs]
    : projects;
}

export function modulesOffer({ scriptProjects = [] }: Plan, look: Look): string[] {
  if (!scriptProjects.length) return [];
  const offer = `${listed(scriptProjects, 3)} ${scriptProjects.length > 1 ? 'join' : 'joins'} global scripts into one file, which TypeScript 7 no longer does. To move to ES modules, run with --finish -t namespaces-to-modules,default`;
  return indented(offer, 0, look);
}
