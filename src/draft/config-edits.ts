// Turns layouts into config texts. Each project's own config is edited, never a base, and the configs that
// extend it are pinned to what they had.
import { ConfigEditor } from '../changes/config-editor';
import type { ConfigFile } from '../changes/config-file';
import { effectiveList, entryPath, filesEntryFor, type Lists, listsInForce } from '../changes/config-lists';
import { basesFirst } from '../changes/config-options';
import { sameItems, unique } from '../collections';
import type { Program } from '../compiler/compiler';
import { realPath } from '../paths';
import type { Inventory } from '../projects/inventory';
import type { Project } from '../projects/project';
import type { Layout } from './layout';

export interface LaidOut {
  project: Project;
  /** What shows the `types` and `lib` that the config has now. */
  loaded: Program;
  layout: Layout;
}

function filesEntries(config: ConfigFile, files: string[]): string[] {
  const written = effectiveList(config, 'files') ?? [];
  const spelling = new Map(
    written.flatMap((entry) =>
      unique([entryPath(config, entry), realPath(entryPath(config, entry))]).map((path) => [path, entry]),
    ),
  );
  return files.map((file) => spelling.get(file) ?? filesEntryFor(config, file));
}

/** The names of the libs that a project gets without a `lib` list. */
function defaultLibs(program: Program): string[] {
  return program.files.get(program.configLibs[0] ?? '')?.references.map(({ value }) => value) ?? [];
}

function wantedLists(config: ConfigFile, laidOut: LaidOut | undefined, deleted: Set<string>): Lists {
  const surviving = (entries: string[] | undefined): string[] | undefined =>
    entries?.filter((entry) => !deleted.has(entryPath(config, entry)));
  const wanted = listsInForce(config);
  const { types, lib } = wanted;
  if (laidOut) {
    const { project, loaded, layout } = laidOut;
    if (!sameItems(layout.files, [...project.listedFiles])) wanted.files = filesEntries(config, layout.files);
    // A "*" stays as it is written, in place of the packages that it stands for.
    const isExpanded = (name: string): boolean =>
      !types?.includes(name) && loaded.typesEntries.some((entry) => entry.name === name);
    if (layout.types) {
      wanted.types = types?.includes('*')
        ? unique([...types, ...layout.types.filter((name) => !isExpanded(name))])
        : layout.types;
    }
    if (layout.libs.length) wanted.lib = [...(lib ?? defaultLibs(loaded)), ...layout.libs];
  }
  const [files, include, exclude] = [wanted.files, wanted.include, wanted.exclude].map(surviving);
  return { ...wanted, files, include, exclude };
}

export function editConfigs(
  { configs, changes }: Inventory,
  layouts: Map<ConfigFile, LaidOut>,
  deleted: Set<string>,
): ConfigEditor {
  const editor = new ConfigEditor(changes);
  for (const config of basesFirst(configs.filter(({ readOnly }) => !readOnly).map(({ config }) => config))) {
    editor.setLists(config, wantedLists(config, layouts.get(config), deleted));
  }
  return editor;
}
