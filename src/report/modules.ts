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

export function modulesSection({ modules = [] }: Plan, isDone: boolean, look: Look, named: Namer): string[] {
  const { colors } = look;
  const projects = modules.flatMap((project, index) => {
    const { config, outcome, obstacles } = project;
    return [
      ...(index ? [''] : []),
      ...(outcome === 'converted'
        ? [
            colors.bold(`${isDone ? 'Turned' : 'Would turn'} ${named(config)} into ES modules`),
            '  Proved: same declarations behind every name, no new errors, same order, same globals',
            ...buildLines(project, look, named),
          ]
        : [
            colors.bold(`${named(config)} stays as it is: ${counted(obstacles.length, 'obstacle')}`),
            // All of them, so that one round of edits is enough.
            ...[...groupBy(obstacles, ({ message }) => message)].flatMap(([message, same]) => [
              ...same.map(({ path, line }) => `  ${colors.yellow(`${named(path)}:${line}`)}`),
              ...indented(message, 4, look),
            ]),
          ]),
    ];
  });
  const installs = pendingInstalls(modules).map((command) => `  ${colors.yellow(printable(command))}`);
  return installs.length
    ? [...projects, '', colors.bold('Install the bundler before the next build:'), ...installs]
    : projects;
}

export function modulesOffer({ scriptProjects = [] }: Plan, look: Look): string[] {
  if (!scriptProjects.length) return [];
  const offer = `${listed(scriptProjects, 3)} ${scriptProjects.length > 1 ? 'join' : 'joins'} global scripts into one file, which TypeScript 7 no longer does. To preview a move to ES modules, run with: -t namespaces-to-modules`;
  return indented(offer, 0, look);
}
