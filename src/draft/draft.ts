// Puts conversions together into a whole set of changes, which is then for the proof to judge.
import type { Changes } from '../changes/changes';
import type { ConfigEditor } from '../changes/config-editor';
import type { ConfigFile } from '../changes/config-file';
import { memoize } from '../collections';
import type { LoadedFile } from '../compiler/compiler';
import { shown } from '../paths';
import type { Inventory } from '../projects/inventory';
import { type Project, withFiles } from '../projects/project';
import { mentionsOf } from '../workspace/mentions';
import type { Source } from '../workspace/scan';
import { editConfigs, type LaidOut } from './config-edits';
import { byProject, type Conversion } from './conversion';
import { LayoutFinder } from './layout';
import { SourceEditor } from './source-edits';

export interface Draft {
  conversions: Conversion[];
  layouts: Map<ConfigFile, LaidOut>;
  configs: ConfigEditor;
  changes: Changes;
  deleted: Set<string>;
  /** The blank files that need not load any more. */
  emptied: Set<string>;
  /** Why files that are left blank stay, and which texts still name those that go. */
  notes: string[];
}

export interface DraftOptions {
  /** Whether a blank file can go, given how each project loads it. */
  mayDelete: (loadedAs: LoadedFile[]) => boolean;
  mayPinFiles: boolean;
  /** Set where any subset of the source edits may end up applied. Blank files must then still load. */
  anySubset: boolean;
  /** Files that go on loading even if they are left blank. */
  stillLoading: Set<string>;
}

export class Drafter {
  readonly finderFor = memoize(
    (project: Project) => new LayoutFinder(project, this.inventory.readingsOf(project)),
  );
  private readonly sourceEditor: SourceEditor;

  constructor(private readonly inventory: Inventory) {
    this.sourceEditor = new SourceEditor(inventory);
  }

  draft(conversions: Conversion[], options: DraftOptions): Draft {
    const sources = this.sourceEditor.edit(conversions);
    const blank = [...sources].filter(([, text]) => !/\S/.test(text)).map(([source]) => source);
    const emptied = new Set(
      options.anySubset
        ? []
        : blank.map(({ path }) => path).filter((path) => !options.stillLoading.has(path)),
    );
    const layouts = new Map<ConfigFile, LaidOut>();
    for (const [project, own] of byProject(conversions)) {
      layouts.set(project.config, {
        project,
        loaded: withFiles(project, this.inventory.readingsOf(project)).program,
        layout: this.finderFor(project).find(own, { emptied, mayPinFiles: options.mayPinFiles }),
      });
    }

    const deletable = blank.filter(
      (source) => !options.stillLoading.has(source.path) && options.mayDelete(this.loadedAs(source)),
    );
    const deleted = new Set(deletable.map(({ path }) => path));
    const withSources = ({ changes }: ConfigEditor): Changes =>
      changes.with([...sources].map(([{ path }, text]) => [path, deleted.has(path) ? null : text]));
    let configs = editConfigs(this.inventory, layouts, deleted);
    let changes = withSources(configs);
    const { inCode: mentions, inProse } = mentionsOf([...deleted], changes.workspace, changes.textOf);
    if (mentions.size) {
      for (const file of mentions.keys()) deleted.delete(file);
      configs = editConfigs(this.inventory, layouts, deleted);
      changes = withSources(configs);
    }
    const notes = [...mentions].map(
      ([file, holder]) => `${shown(file)} is left blank but not deleted, because ${shown(holder)} names it.`,
    );
    for (const { path } of blank.filter((source) => options.stillLoading.has(source.path))) {
      notes.push(
        `${shown(path)} is left blank but not deleted, because a project still needs it to be there.`,
      );
    }
    for (const [file, holder] of inProse) {
      if (deleted.has(file)) notes.push(`${shown(holder)} still mentions ${shown(file)}, which is deleted.`);
    }
    return { conversions, layouts, configs, changes, deleted, emptied, notes };
  }

  private loadedAs({ directives: [directive] }: Source): LoadedFile[] {
    return ((directive && this.inventory.uses.get(directive)) ?? []).map(({ file }) => file);
  }
}
