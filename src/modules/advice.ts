// What the user has to do or know once a project is converted.
import type { Changes } from '../changes/changes';
import { pathOption, wordOf } from '../changes/config-options';
import { unique } from '../collections';
import { ts } from '../compiler/bundled';
import { withoutExtension } from '../file-kinds';
import { dirname, isFile, listed, shown } from '../paths';
import { shellLine } from '../shell-words';
import { findMentions } from '../workspace/mentions';
import type { Workspace } from '../workspace/workspace';
import type { Place } from './analysis/model';
import { relativeRequires } from './analysis/requires';
import { esbuildArgs } from './build/bundlers';
import { type Job, jobForSources } from './build/job';
import { hasOldDefaults, hasOldTarget } from './layout/configs';
import type { ModulesLayout } from './layout/layout';
import { obstacle, type Unit } from './unit';

const MOST_NAMED = 5;

/** An import of `./app.js` would find the bundle of that name instead of `app.ts`. */
const hidesSource = ({ outFile, scripts }: Unit): boolean =>
  scripts.some(({ fileName }) => `${withoutExtension(fileName)}.js`.toLowerCase() === outFile?.toLowerCase());

function bundleOf(unit: Unit): string {
  const file = unit.outFile ?? `${dirname(unit.project.config.path)}/app.js`;
  return unit.outFile && !hidesSource(unit) ? file : `${withoutExtension(file)}.bundle.js`;
}

export function bundlerCommand(
  unit: Unit,
  entry: string,
  layout: ModulesLayout,
  workspace: Workspace,
): string {
  const job: Job = {
    ...jobForSources(unit, entry, layout, workspace),
    output: bundleOf(unit),
    target:
      wordOf(unit.project.config, 'target')?.replace(/^es[356]$/, 'es2015') ??
      (hasOldDefaults(unit) ? 'es2015' : undefined),
    sourceMap: unit.program.getCompilerOptions().sourceMap ? 'file' : undefined,
  };
  return shellLine(['npx', 'esbuild', ...esbuildArgs(job, shown)]);
}

function placesIn(places: Place[]): string {
  const all = unique(places.map(({ path, line }) => `${shown(path)}:${line}`));
  return (
    all.slice(0, MOST_NAMED).join(', ') +
    (all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : '')
  );
}

/** The files, other than the project's own, that name its sources or its output. */
function buildFiles(
  { units, scripts }: ModulesLayout['analysis'],
  workspace: Workspace,
  changes: Changes,
): string[] {
  const outputs = units.flatMap(({ outFile, build }) =>
    outFile && !build ? [outFile, `${withoutExtension(outFile)}.d.ts`] : [],
  );
  const named = [...[...scripts.keys()].map(({ fileName }) => fileName), ...outputs];
  const skipped = new Set([...changes.since().map(({ path }) => path), ...named]);
  const found: string[] = [];
  const textOf = (file: string): string =>
    skipped.has(file) || /\.(map|md|d\.ts)$/.test(file) ? '' : changes.textOf(file);
  // Each search gives one mention of a file.
  while (found.length <= MOST_NAMED) {
    const holders = unique(findMentions(named, workspace, textOf).values()).filter(
      (file) => !skipped.has(file),
    );
    if (!holders.length) break;
    for (const holder of holders) skipped.add(holder);
    found.push(...holders);
  }
  return found;
}

function projectWarnings(all: Unit[], raisesTarget: boolean): (string | false)[] {
  const units = all.filter(({ scripts }) => scripts.length);
  const about = (applies: (unit: Unit) => unknown, text: string): string | false =>
    units.some(applies) &&
    `${listed(units.filter(applies).map(({ project }) => project.config.path))}: ${text}`;
  const byHand = (applies: (unit: Unit) => unknown, text: string): string | false =>
    about((unit) => !unit.build && applies(unit), text);
  const declares = ({ program }: Unit): unknown =>
    program.getCompilerOptions().declaration ?? program.getCompilerOptions().composite;
  const modules = units.flatMap(({ outFile, others, program }) =>
    others.filter(
      (file) => outFile && !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file),
    ),
  );
  return [
    byHand(
      ({ project: { config, outFile } }) =>
        outFile && outFile !== (pathOption(config, 'outFile') ?? pathOption(config, 'out')),
      "a script or build file joins its files into one. Replace that step with the bundler's command.",
    ),
    about(
      // A config that is only there for the editor shares the entry of one that is built.
      ({ outFile, scripts }) =>
        !outFile && !units.some((one) => one.build && scripts.every((file) => one.visible.has(file))),
      'there was no outFile, so the files now run in the order in which the compiler listed them. Check that order, and load the bundle in place of the single files.',
    ),
    byHand(
      (unit) => unit.outFile && declares(unit),
      'there is now one declaration file for each module. Whatever read the single one must import from those.',
    ),
    about(
      hasOldTarget,
      raisesTarget
        ? 'the target is now ES2015, as neither TypeScript 7 nor esbuild emits ES5. Classes are then real ones, which need "new" and whose methods for-in does not list. For the old form, pass the bundle through Babel or SWC.'
        : 'the target stays ES5, as ES2015 would bring new errors. TypeScript 7 needs ES2015 or later.',
    ),
    byHand(
      ({ program }) => program.getCompilerOptions().emitDecoratorMetadata,
      "esbuild emits no decorator metadata. If the code reads it, run tsc first, and give the bundler the entry's compiled file.",
    ),
    byHand(
      hidesSource,
      'the bundle has the name of a source, which it would hide from the bundler. The command writes it under a new name; change the pages that load it.',
    ),
    modules.length > 0 &&
      `${listed(unique(modules.map(({ fileName }) => fileName)))}: these were modules already, which the old bundle only handed to a loader. The entry does not run them; import those that should run from a module of your own, after the entry.`,
  ];
}

export function warningsFor(
  { analysis, exported }: ModulesLayout,
  workspace: Workspace,
  changes: Changes,
  raisesTarget: boolean,
): string[] {
  const { scripts, units, handedOn, evaluations, unprovedReads } = analysis;
  const stale = units
    .flatMap((unit) => (unit.build ? [] : unit.scripts))
    .map(({ fileName }) => `${withoutExtension(fileName)}.js`)
    .filter(isFile);
  const mentions = buildFiles(analysis, workspace, changes);
  const patterns = relativeRequires([...scripts.values()]).computed.map((node) => obstacle(node, ''));
  const emptied = [...scripts.keys()].filter(
    (file) => !file.statements.length && file.referencedFiles.length,
  );
  const renamed = [...scripts.values()]
    .flatMap(({ members, file }) =>
      members.filter((one) => one.file === file && one.scope === 'module' && !one.aliasOf),
    )
    .filter((one) => one.flags & ts.SymbolFlags.Class && exported.of(one).name !== one.name)
    .map((one) => `${one.name} is now ${exported.of(one).name} in ${shown(one.file.fileName)}`);
  return [
    ...projectWarnings(units, raisesTarget),
    stale.length > 0 &&
      `Delete the old output beside the sources, which a bundler would take in their place: ${listed(unique(stale))}.`,
    mentions.length > 0 &&
      `These files name the old sources or the bundle, and may need the bundler's command or the new entry: ${listed(mentions, 2 * MOST_NAMED)}.`,
    handedOn.length > 0 &&
      `A namespace is handed to other code at ${placesIn(handedOn)}. It is now a module object, which is read-only and lists its members by name.`,
    unprovedReads.length > 0 &&
      `Not proved: the code at ${placesIn(unprovedReads)} reads a member that is declared later, in a callback or a branch that may run while the files load. If it does, it used to get undefined, and a module may throw there or find a value. Check that it runs only afterwards.`,
    evaluations.length > 0 &&
      `eval is called at ${placesIn(evaluations)}. Its code is now strict, and sees the old globals only once all files have run.`,
    patterns.length > 0 &&
      `The path for require is computed at ${placesIn(patterns)}. esbuild takes that for a pattern of files to bundle; put the path in a variable first.`,
    emptied.length > 0 &&
      `These files had directives and no code. You can delete each, with its line in the load order: ${listed(emptied.map(({ fileName }) => fileName))}.`,
    renamed.length > 0 &&
      `Classes whose names clashed were renamed, which their "name" property shows: ${renamed.join('; ')}.`,
  ].filter((warning): warning is string => Boolean(warning));
}
