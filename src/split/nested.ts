// A config that names no files takes in everything below it, the files of other projects too.
import type { ConfigFile } from '../changes/config-file';
import { effectiveList } from '../changes/config-lists';
import { groupBy, unique } from '../collections';
import { EDITOR_CONFIG_NAMES } from '../file-kinds';
import { ancestors, basename, contains, dirname, shown } from '../paths';
import type { KeptDirective } from '../plan/transform';
import type { Inventory } from '../projects/inventory';
import { readerName } from '../projects/project';
import { commandsOn } from './commands';
import { scriptsChecking } from './frameworks';
import { stepsToLeave } from './leaving';
import { stepToReference } from './places';
import type { Refusal, Split, Task } from './split';
import type { Survey } from './survey';

const namesNoFiles = (config: ConfigFile): boolean =>
  EDITOR_CONFIG_NAMES.includes(basename(config.path)) &&
  !effectiveList(config, 'files') &&
  !effectiveList(config, 'include');

function wayFor(outer: ConfigFile, folders: string[], survey: Survey): Split | Refusal {
  const { rootFiles } = survey.programOf(outer.path);
  const inside = rootFiles.filter((file) => folders.some((folder) => contains(folder, file)));
  const homeOf = new Map(inside.map((file) => [file, survey.editorConfigOf(file)]));
  const files = inside.filter((file) => homeOf.get(file));
  const [reader] = commandsOn([outer.path], files, survey);
  const [script] = scriptsChecking([outer.path], survey.changes);
  const checker = reader ? readerName(reader) : script && shown(script.manifest);
  if (checker) return { problem: `${checker} checks the code through ${shown(outer.path)}` };

  // A file that its own project leaves out has no other config than this one.
  const staying = inside.filter((file) => !homeOf.get(file));
  const inUse = new Set(staying.flatMap((file) => ancestors(dirname(file))));
  const widest = (file: string): string =>
    ancestors(file).findLast((at) => !inUse.has(at) && folders.some((folder) => contains(folder, at))) ??
    file;
  const homes = unique(files.flatMap((file) => homeOf.get(file) ?? []));
  // A config with neither files nor references is an error.
  const references =
    files.length < rootFiles.length ? [] : homes.map((home) => stepToReference(outer.path, home));
  const steps = [...stepsToLeave([outer], unique(files.map(widest)), survey), ...references];
  return { files, homes, left: [outer.path], steps };
}

export function nestedTasks(kept: KeptDirective[], { uses, configs }: Inventory): Task[] {
  const projectFolders = new Set(
    configs.flatMap(({ config: { path } }) =>
      EDITOR_CONFIG_NAMES.includes(basename(path)) ? dirname(path) : [],
    ),
  );
  const takenTwice = kept.flatMap((site) => {
    const holders = (uses.get(site.directive) ?? []).flatMap(({ project }) =>
      project.reader ? [] : project.config,
    );
    const folder = ancestors(dirname(site.source.path)).find((at) => projectFolders.has(at));
    if (!folder || !holders.some(({ path }) => dirname(path) === folder)) return [];
    const isOuter = (config: ConfigFile): boolean =>
      namesNoFiles(config) && dirname(config.path) !== folder && contains(dirname(config.path), folder);
    return holders.filter(isOuter).map((outer) => ({ site, outer, folder }));
  });
  return [...groupBy(takenTwice, ({ outer }) => outer)].map(([outer, own]) => ({
    files: unique(own.map(({ site }) => site.source.path)),
    directives: own.map(({ site }) => site),
    ways: (survey) => [wayFor(outer, unique(own.map(({ folder }) => folder)), survey)],
  }));
}
