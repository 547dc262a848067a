// The part of the summary on namespaces-to-modules.
import { listed } from '../paths';
import type { Plan } from '../plan/plan';
import { indented, type Look, type Namer } from './look';
import { counted, printable } from './text';

export function modulesSection({ modules = [] }: Plan, isDone: boolean, look: Look, named: Namer): string[] {
  const { colors } = look;
  return modules.flatMap(({ config, outcome, entry = '', command = '', obstacles }, index) => [
    ...(index ? [''] : []),
    ...(outcome === 'converted'
      ? [
          colors.bold(`${isDone ? 'Turned' : 'Would turn'} ${named(config)} into ES modules`),
          '  Proved: same declarations behind every name, no new errors, same order, same globals',
          `  The entry is ${named(entry)}. In place of outFile, bundle it with:`,
          `    ${printable(command)}`,
        ]
      : [
          colors.bold(`${named(config)} stays as it is: ${counted(obstacles.length, 'obstacle')}`),
          // All of them, so that one round of edits is enough.
          ...obstacles.flatMap(({ path, line, message }) => [
            `  ${colors.yellow(`${named(path)}:${line}`)}`,
            ...indented(message, 4, look),
          ]),
        ]),
  ]);
}

export function modulesOffer({ scriptProjects = [] }: Plan, look: Look): string[] {
  if (!scriptProjects.length) return [];
  const offer = `${listed(scriptProjects, 3)} ${scriptProjects.length > 1 ? 'join' : 'joins'} global scripts into one file, which TypeScript 7 no longer does. To preview a move to ES modules, run with: -t namespaces-to-modules`;
  return indented(offer, 0, look);
}
