// Gives converted projects a build that makes what the old one made.
import type { Changes } from '../../changes/changes';
import { unique, uniqueBy } from '../../collections';
import { isAtLeast } from '../../compiler/compiler';
import { dirname, realPath, resolve, shown } from '../../paths';
import type { Reader } from '../../readers/reader';
import { shellLine } from '../../shell-words';
import type { ModulesObstacle, ModulesOutcome } from '../outcome';
import type { BuildFiles } from '../request';
import { outputOf } from '../layout/output';
import { type Unit, versionOf } from '../unit';
import { isCheck } from '../runs';
import type { Converted } from './job';
import { withBundler } from './manifest';
import { withOldSyntax } from './old-syntax';
import { type RewrittenBuilds, rewriteBuilds } from './rewrite';
import { bundlerLines, compilerLines } from './sites';
import { strayBuilds } from './strays';

export { withBuilds } from './build';

export interface NewBuilds {
  changes: Changes;
  outcomes: Map<Unit, Pick<ModulesOutcome, 'command' | 'build'>>;
  /** The build files, which are taken or left with the projects. */
  files: string[];
  /** The new scripts. */
  scripts: string[];
  obstacles: ModulesObstacle[];
  warnings: string[];
}

const tooOld = (unit: Unit): ModulesObstacle | [] =>
  isAtLeast(versionOf(unit), 2) || !unit.scripts.length
    ? []
    : {
        path: unit.project.config.path,
        line: 1,
        message: `TypeScript ${versionOf(unit)} could not compile the modules. Upgrade it to 2.0 or later first.`,
      };

/** What makes the bundle in the working folder: after the compiler, or with it where no build file starts that. */
function commandFor(unit: Unit, { sites, scripts }: RewrittenBuilds): string | undefined {
  const site = sites.find(({ units, work }) => units.includes(unit) && work.jobs.length);
  if (!site) return undefined;
  const [folder, script] = [realPath(resolve('.')), scripts.get(site)];
  const compiler = compilerLines(site, folder);
  if (script) return `${shellLine(['node', shown(script)])} ${compiler.join()}`;
  return [...(site.readers.length && site.readsSources ? [] : compiler), ...bundlerLines(site, folder)].join(
    ' && ',
  );
}

function warningsOf(unit: Unit, converted: Converted, { leftAlone }: RewrittenBuilds): (string | false)[] {
  const { runs = [], declarations } = unit.build ?? {};
  const folder = outputOf(unit, converted.created).declarations;
  const single = runs.flatMap((run) => (run.reader && isCheck(run) && !run.options.noemit ? run.reader : []));
  return [
    Boolean(declarations && folder === dirname(declarations)) &&
      `${shown(declarations ?? '')} gives the same global names, and now loads a declaration file for each module from its folder. Whatever copies it must take those along.`,
    ...single.map(
      ({ file, line }) =>
        `${shown(file)}:${line} wrote one script for each source. From now on it only checks the types.`,
    ),
    ...leftAlone.flatMap(({ units, readers }) =>
      (units.includes(unit) ? readers : []).map(
        ({ file, line }) =>
          `${shown(file)}:${line} is left alone, and makes no bundle from now on. Let it run your build.`,
      ),
    ),
  ];
}

export function completeBuilds(
  converted: Converted,
  start: Changes,
  changed: string[],
  { readers, searchIn }: BuildFiles & { readers: Reader[] },
): NewBuilds {
  const { units } = converted.layout.analysis;
  const rewritten = rewriteBuilds(units, converted, withOldSyntax(units, changed, start), readers, searchIn);
  let { changes } = rewritten;
  const outcomes: NewBuilds['outcomes'] = new Map();
  const installs = new Map<string, string | undefined>();
  for (const unit of units) {
    const { build } = unit;
    if (!build) continue;
    const { bundler, home, runs } = build;
    if (!installs.has(home) && runs.some(({ bundle }) => bundle)) {
      const added = withBundler(build, changes);
      changes = added.changes;
      installs.set(home, added.install);
    }
    const places = rewritten.sites
      .filter(
        (site) => site.units.includes(unit) && site.work.jobs.length && !rewritten.leftAlone.includes(site),
      )
      .flatMap((site) => site.readers.map(({ file, line }) => ({ path: file, line })));
    const install = installs.get(home);
    outcomes.set(unit, {
      command: commandFor(unit, rewritten),
      build: {
        bundler,
        places: uniqueBy(places, (place) => JSON.stringify(place)),
        install: install === undefined ? install : { command: install, folder: home },
      },
    });
  }
  return {
    changes,
    outcomes,
    scripts: rewritten.created,
    files: rewritten.sites.flatMap((site) => site.readers.map(({ file }) => file)).filter(changes.has),
    obstacles: [
      ...rewritten.obstacles,
      ...strayBuilds(units, readers, rewritten.sites, start),
      ...units.flatMap(tooOld),
    ],
    warnings: unique(units.flatMap((unit) => warningsOf(unit, converted, rewritten))).filter(
      (one) => one !== false,
    ),
  };
}
