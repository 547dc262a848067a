// Runs a transform of whole projects on top of a plan.
import type { Changes } from '../changes/changes';
import { configReader } from '../changes/config-file';
import { pathOption } from '../changes/config-options';
import { compareText, groupBy, once, unique } from '../collections';
import { parseDirectives } from '../directives/parse';
import type { Change } from '../edits/change';
import type { ModulesOutcome } from '../modules/outcome';
import type { BuildFiles, ModulesProject, ModulesRequest } from '../modules/request';
import { shown } from '../paths';
import { unlessBroken } from '../projects/configs';
import type { Inventory } from '../projects/inventory';
import { findReaders } from '../readers';
import { joinedFileOf } from '../readers/options';
import type { Reader, Search } from '../readers/reader';
import { convertedBy, counterpartsAmong } from './matching';
import type { PlannedDirective } from './plan';
import type { Planned, ProjectTransform } from './transform';

/** The file into which a build line joins the config's sources, if one does. */
export const joinedFileFor = (config: string, readers: Reader[]): string | undefined =>
  joinedFileOf(readers.find((reader) => reader.config === config && joinedFileOf(reader.options))?.options);

function projectsAfter(changes: Changes, { configs, readers, compilers }: Inventory): ModulesProject[] {
  const readConfig = configReader(changes, compilers.baseOf);
  return configs.map(({ config, compiler, builtWith, readOnly }) => {
    return {
      config: readConfig(config.path),
      compiler,
      builtWith,
      readOnly: readOnly?.message,
      outFile:
        joinedFileFor(config.path, readers) ?? pathOption(config, 'outFile') ?? pathOption(config, 'out'),
    };
  });
}

function buildFilesOf(inventory: Inventory): BuildFiles {
  const searchIn = (changes: Changes): Search => {
    const readConfig = unlessBroken(configReader(changes, inventory.compilers.baseOf));
    return {
      changes,
      readConfig,
      configs: inventory.configs.flatMap(({ config }) => readConfig(config.path) ?? []),
    };
  };
  const readersIn = (changes: Changes): Reader[] => {
    const edited = new Set(changes.since(inventory.changes).map(({ path }) => path));
    const isStale = inventory.readers.some(({ file }) => edited.has(file));
    return isStale ? findReaders(searchIn(changes)) : inventory.readers;
  };
  return { readersIn, searchIn };
}

/** A hub file that the plan deletes is taken or left with the projects that loaded it. */
function withDeletedFiles(
  modules: ModulesOutcome[],
  changes: Change[],
  inventory: Inventory,
): ModulesOutcome[] {
  const deleted = changes
    .filter(({ action }) => action === 'delete')
    .map(({ path }) => ({ path, loaders: once(() => inventory.loadingAny(new Set([path]))) }));
  const together = groupBy(modules, ({ files }) => files.join('\0'));
  return modules.map((one) => {
    if (one.outcome !== 'converted') return one;
    const configs = together.get(one.files.join('\0'))?.map(({ config }) => config) ?? [];
    const own = deleted
      .filter(({ loaders }) => loaders().some(([project]) => configs.includes(project?.config.path ?? '')))
      .map(({ path }) => path);
    return { ...one, files: unique([...one.files, ...own]).sort(compareText) };
  });
}

/** Such a line goes on passing, and leaves the old bundle where the tests find it. */
function staleBuildNotes(modules: ModulesOutcome[], { readers }: Inventory): string[] {
  const converted = new Set(
    modules.filter(({ outcome }) => outcome === 'converted').map(({ config }) => config),
  );
  const places = readers
    .filter((reader) => converted.has(reader.config ?? '') && /^tsc\b/.test(reader.tool))
    .filter((reader) => !reader.options?.noEmit && !joinedFileOf(reader.options))
    .map(({ file, line }) => `${shown(file)}:${line}`);
  const note = `tsc writes no bundle from now on. Add the bundler's command at ${unique(places).join(', ')}. Until then, pages and tests get the old bundle. To have the build rewritten for you, add --finish. If the move is written already, undo it first.`;
  return places.length ? [note] : [];
}

/** A directive that the plan had kept may be gone from its file now, and one that it had moved to `files` is an import. */
function withOutcomes(
  directives: PlannedDirective[],
  changes: Change[],
  rewritten: Set<string>,
  transform: string,
): PlannedDirective[] {
  const texts = new Map(changes.map(({ path, after }) => [path, after ?? '']));
  const inFiles = [...texts].flatMap(([path, text]) =>
    parseDirectives(text, path).map((one) => ({ ...one, path })),
  );
  const remaining = counterpartsAmong(inFiles, (one) => one);
  return directives.map((directive) => {
    const { path, kind, outcome } = directive;
    const isOvertaken = texts.has(path) && (outcome === 'kept' || (kind === 'path' && rewritten.has(path)));
    return isOvertaken && !remaining(directive)
      ? convertedBy(directive, transform, 'Imports and the config take its place.')
      : directive;
  });
}

export async function convertWholeProjects(
  plan: Planned,
  transform: ProjectTransform,
  inventory: Inventory,
  request: Pick<ModulesRequest, 'declined' | 'finish' | 'step'>,
  rewritesBuilds: boolean,
): Promise<Planned> {
  const result = await transform.convert({
    ...request,
    changes: plan.changes,
    builds: rewritesBuilds ? buildFilesOf(inventory) : undefined,
    projects: projectsAfter(plan.changes, inventory),
  });
  const { changes } = result;
  const modules = withDeletedFiles(result.modules, plan.changes.since(), inventory);
  const rewritten = new Set(modules.flatMap(({ files }) => files));
  const explained = Object.entries(plan.explanations ?? {}).filter(([path]) => !rewritten.has(path));
  return {
    ...plan,
    directives: withOutcomes(plan.directives, changes.since(inventory.changes), rewritten, transform.name),
    changes,
    modules,
    scriptProjects: [],
    explanations: Object.fromEntries(explained),
    warnings: [
      ...plan.warnings,
      ...(rewritesBuilds ? [] : staleBuildNotes(modules, inventory)),
      ...result.warnings,
    ],
  };
}
