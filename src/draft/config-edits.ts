// Turns layouts into config texts. Each project's own config is edited, never a base, and the configs that
// extend it are pinned to what they had.
import { sameItems, unique } from '../collections';
import { asWrittenIn } from '../edits/encoding';
import { setList } from '../edits/jsonc';
import { dirname, realPath, relative } from '../paths';
import type { Project, ProjectConfig } from '../projects/project';
import type { ConfigFile } from '../workspace/config-file';
import {
  chainOf,
  effectiveList,
  entryPath,
  holdsPaths,
  inheritedList,
  keysOf,
  type ListName,
  type Overrides,
  type OwnList,
  ownList,
} from '../workspace/config-lists';
import { layoutsFor } from '../workspace/formatter';
import type { Layout } from './layout';

type Lists = Record<ListName, string[] | undefined>;

export interface LaidOut {
  project: Project;
  layout: Layout;
}

/** Without `files` and `include`, a config includes everything below it. */
function includeInForce(config: ConfigFile, overrides?: Overrides): string[] {
  return (
    effectiveList(config, 'include', overrides) ?? (effectiveList(config, 'files', overrides) ? [] : ['**/*'])
  );
}

function filesEntries(config: ConfigFile, files: string[]): string[] {
  const written = effectiveList(config, 'files') ?? [];
  const spelling = new Map(
    written.flatMap((entry) =>
      unique([entryPath(config, entry), realPath(entryPath(config, entry))]).map((path) => [path, entry]),
    ),
  );
  const samples = written.length ? written : (effectiveList(config, 'include') ?? []);
  const prefix = samples.some((entry) => entry.startsWith('./')) ? './' : '';
  const spell = (route: string): string => (/^(\.\.\/|[a-z]:\/)/i.test(route) ? route : prefix + route);
  return files.map((file) => spelling.get(file) ?? spell(relative(dirname(config.path), file)));
}

/** The names of the libs that a project gets without a `lib` list. */
function defaultLibs({ program }: Project): string[] {
  return program.files.get(program.configLibs[0] ?? '')?.references.map(({ value }) => value) ?? [];
}

function wantedLists(config: ConfigFile, laidOut: LaidOut | undefined, deleted: Set<string>): Lists {
  const surviving = (entries: string[] | undefined): string[] | undefined =>
    entries?.filter((entry) => !deleted.has(entryPath(config, entry)));
  const [files, types, lib] = [
    effectiveList(config, 'files'),
    effectiveList(config, 'types'),
    effectiveList(config, 'lib'),
  ];
  const wanted = {
    files,
    types,
    lib,
    include: surviving(includeInForce(config)),
    exclude: surviving(effectiveList(config, 'exclude')),
  };
  if (laidOut) {
    const { project, layout } = laidOut;
    if (!sameItems(layout.files, [...project.listedFiles])) wanted.files = filesEntries(config, layout.files);
    // A "*" stays as it is written, in place of the packages that it stands for.
    const isExpanded = (name: string): boolean =>
      !types?.includes(name) && project.program.typesEntries.some((entry) => entry.name === name);
    if (layout.types) {
      wanted.types = types?.includes('*')
        ? unique([...types, ...layout.types.filter((name) => !isExpanded(name))])
        : layout.types;
    }
    if (layout.libs.length) wanted.lib = [...(lib ?? defaultLibs(project)), ...layout.libs];
  }
  return { ...wanted, files: surviving(wanted.files) };
}

/** Writes into `overrides` the fewest own lists that put `wanted` in force. */
function override(config: ConfigFile, wanted: Lists, overrides: Overrides): void {
  const own: Partial<Record<ListName, OwnList>> = {};
  overrides.set(config.path, own);
  const agree = (list: ListName, a: string[] | undefined, b: string[] | undefined): boolean => {
    const meaning = (entries: string[]): string[] =>
      holdsPaths(list) ? entries.map((entry) => entryPath(config, entry)) : entries;
    return a && b ? sameItems(meaning(a), meaning(b)) : a === b;
  };
  const files = wanted.files ?? [];
  if (!agree('files', effectiveList(config, 'files', overrides) ?? [], files)) {
    // An empty list is an error, except to cancel an inherited one.
    own.files = files.length || inheritedList(config, 'files', overrides)?.length ? files : undefined;
  }
  if (!agree('include', includeInForce(config, overrides), wanted.include)) own.include = wanted.include;
  // A config that only references others compiles nothing, whatever it inherits.
  if (!files.length && !wanted.include?.length) return;
  for (const list of ['exclude', 'types', 'lib'] as const) {
    if (!agree(list, effectiveList(config, list, overrides), wanted[list])) own[list] = wanted[list] ?? null;
  }
}

/** The new text of each config that changes, and the lists that were written into it. */
export function editConfigs(
  projects: ProjectConfig[],
  layouts: Map<ConfigFile, LaidOut>,
  deleted: Set<string>,
): { texts: Map<ConfigFile, string>; lists: Overrides } {
  const overrides: Overrides = new Map();
  const edited = new Map<ConfigFile, string>();
  const editable = projects.filter(({ readOnly }) => !readOnly).map(({ config }) => config);
  // A base has a shorter chain than any config that extends it, and so comes first.
  for (const config of editable.sort((a, b) => chainOf(a).length - chainOf(b).length)) {
    override(config, wantedLists(config, layouts.get(config), deleted), overrides);
    const spell = (value: string): string => asWrittenIn(config.encoding, value);
    let { text } = config;
    for (const list of Object.keys(overrides.get(config.path) ?? {}) as ListName[]) {
      text = setList(text, keysOf(list), ownList(config, list, overrides), spell, layoutsFor(config));
    }
    if (text !== config.text) edited.set(config, text);
  }
  return { texts: edited, lists: overrides };
}
