// Puts conversions together into a whole set of changes, which is then for the proof to judge.
import { memoize } from '../collections';
import type { LoadedFile } from '../compiler/compiler';
import type { Change } from '../edits/change';
import { realPath, shown } from '../paths';
import type { Inventory } from '../projects/inventory';
import type { Project } from '../projects/project';
import type { ConfigFile } from '../workspace/config-file';
import type { Overrides } from '../workspace/config-lists';
import { mentionsOf } from '../workspace/mentions';
import type { Source } from '../workspace/scan';
import type { Workspace } from '../workspace/workspace';
import { editConfigs, type LaidOut } from './config-edits';
import { byProject, type Conversion } from './conversion';
import { LayoutFinder } from './layout';
import { SourceEditor } from './source-edits';

export interface Draft {
  conversions: Conversion[];
  layouts: Map<ConfigFile, LaidOut>;
  /** The lists that each config gets. */
  lists: Overrides;
  changes: Change[];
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

  /** `created` holds the configs that `--init` brings. */
  constructor(
    private readonly workspace: Workspace,
    private readonly inventory: Inventory,
    private readonly created: Set<string>,
  ) {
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
        layout: this.finderFor(project).find(own, { emptied, mayPinFiles: options.mayPinFiles }),
      });
    }

    const deletable = blank.filter(
      (source) => !options.stillLoading.has(source.path) && options.mayDelete(this.loadedAs(source)),
    );
    const deleted = new Set(deletable.map(({ path }) => path));
    let { texts: configs, lists } = editConfigs(this.inventory.configs, layouts, deleted);
    const texts = new Map<string, string>([...sources, ...configs].map(([{ path }, text]) => [path, text]));
    const { inCode: mentions, inProse } = mentionsOf([...deleted], this.workspace, (file) => texts.get(file));
    for (const file of mentions.keys()) deleted.delete(file);
    if (mentions.size) ({ texts: configs, lists } = editConfigs(this.inventory.configs, layouts, deleted));
    for (const { config } of this.inventory.configs) {
      if (this.created.has(config.path) && !configs.has(config)) configs.set(config, config.text);
    }

    const changes = [
      ...[...configs].map(([{ path, text, encoding }, after]): Change =>
        this.created.has(path)
          ? { path, action: 'create', before: null, after, encoding }
          : { path: realPath(path), action: 'edit', before: text, after, encoding },
      ),
      ...[...sources].map(([{ path, text, encoding }, after]): Change =>
        deleted.has(path)
          ? { path, action: 'delete', before: text, after: null, encoding }
          : { path, action: 'edit', before: text, after, encoding },
      ),
    ];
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
    return { conversions, layouts, lists, changes, emptied, notes };
  }

  private loadedAs({ directives: [directive] }: Source): LoadedFile[] {
    return ((directive && this.inventory.uses.get(directive)) ?? []).map(({ file }) => file);
  }
}
