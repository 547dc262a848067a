// Works out one project's `files`, `types` and `lib`, so that it loads what it did, in the order that matters.
import { once, reachable, unique } from '../collections';
import type { TypesEntry } from '../compiler/compiler';
import { type ReferenceEdits, loadAsIs, LoadModel, type Successors, successorsIn } from '../order/load-model';
import { rootsInOrder } from '../order/root-list';
import { brokenRules, type OrderRule } from '../order/rules';
import { ownerOf, type Project, withFiles } from '../projects/project';
import { type Conversion, endsAutomaticTypes, type Entry } from './conversion';
import { AutomaticTypes, type NamedTypes } from './types-list';

export interface Layout {
  /** All of `files`, as loaded paths. */
  files: string[];
  /** All of `types`, if it changes. */
  types: string[] | undefined;
  /** The packages that loaded by themselves, and that a first `types` list names. */
  automatic: NamedTypes[];
  /** What `lib` gains. */
  libs: string[];
  /** The files whose place `files` now holds. */
  pinned: Set<string>;
  /** The rules that it was made to meet. */
  rules: OrderRule[];
  /** The rules that no layout could meet. */
  broken: OrderRule[];
}

export interface LayoutOptions {
  /** Blank files, which need not load any more. */
  emptied: Set<string>;
  mayPinFiles: boolean;
}

// Past this many rounds of pinning only what is out of place, everything with a rule is pinned.
const PATIENT_ROUNDS = 6;

export class LayoutFinder {
  readonly asIs = once(() => loadAsIs(this.project.program));
  private readonly position = once(
    () => new Map([...this.project.program.files.keys()].map((file, index) => [file, index])),
  );

  private readonly automaticTypes = once(() => new AutomaticTypes(this.loading, this.readings));
  private readonly loading: Project;
  private rules: OrderRule[];

  /** `readings` are the project and the other readers of its config. */
  constructor(
    readonly project: Project,
    private readonly readings: Project[],
  ) {
    this.loading = withFiles(project, readings);
    // The order inside a referenced bundle is that project's business.
    const referenced = new Set(project.program.referencedRoots);
    this.rules = project.orderRules.filter(
      ({ first, second }) => !referenced.has(first) || !referenced.has(second),
    );
  }

  /** Every layout from now on meets this rule too. */
  hold(rule: OrderRule): void {
    this.rules = [...this.rules, rule];
  }

  find(conversions: Conversion[], { emptied, mayPinFiles }: LayoutOptions): Layout {
    const { project } = this;
    const edits: ReferenceEdits = new Map();
    const entries: Entry[] = [];
    for (const conversion of conversions) {
      for (const { project: user, reference } of conversion.uses) {
        if (ownerOf(user) === project && reference) {
          edits.set(reference, conversion.import ? 'imported' : 'removed');
        }
      }
      for (const entry of conversion.entries) if (ownerOf(entry.project) === project) entries.push(entry);
    }
    const isEmptied = (file: string): boolean =>
      emptied.has(project.program.files.get(file)?.realPath ?? file);
    const added = (list: Entry['list']): Entry[] => {
      const needed = entries.filter((entry) => entry.list === list && !isEmptied(entry.target));
      const onePerTarget = new Map(needed.map((entry) => [entry.target, entry]));
      return this.inLoadOrder([...onePerTarget.values()], ({ target }) => target);
    };

    const successors = successorsIn(project.program, edits);
    const files = this.withAdded(
      [...project.listedFiles],
      added('files').map(({ target }) => target),
    );
    const libs = added('lib');
    const addedTypes = added('types').map(({ name, target }) => ({ name, file: target }));
    const isFirstList = addedTypes.length > 0 && endsAutomaticTypes({ project, list: 'types' });
    const given = [...files, ...addedTypes.map(({ file }) => file), ...libs.map(({ target }) => target)];
    const automatic = isFirstList ? this.automaticTypes().toName(edits, given) : [];
    let types: TypesEntry[] = isFirstList
      ? [...addedTypes, ...automatic]
      : [...this.loading.program.typesEntries, ...addedTypes];
    const brokenBy = (listed: string[]): OrderRule[] =>
      this.rules.length ? brokenRules(this.rules, this.load(successors, listed, types).order) : [];

    let broken = brokenBy(files);
    if (broken.length && addedTypes.length) {
      types = this.inLoadOrder(types, ({ file }) => file ?? '');
      broken = brokenBy(files);
    }
    const layout: Layout = {
      files,
      types: addedTypes.length ? types.map(({ name }) => name) : undefined,
      automatic,
      libs: this.withoutImplied(libs, successors).map(({ name }) => name),
      pinned: new Set(),
      rules: this.rules,
      broken,
    };
    return broken.length && mayPinFiles && !project.readOnly
      ? this.pin(layout, successors, brokenBy)
      : layout;
  }

  private inLoadOrder<Item>(items: Item[], fileOf: (item: Item) => string): Item[] {
    const position = this.position();
    return items.toSorted(
      (a, b) => (position.get(fileOf(a)) ?? position.size) - (position.get(fileOf(b)) ?? position.size),
    );
  }

  private load(successors: Successors, listed: string[], types: TypesEntry[]): LoadModel {
    const { referencedRoots, rootFiles, configLibs } = this.project.program;
    return new LoadModel(successors)
      .load(referencedRoots)
      .load(listed)
      .load(rootFiles)
      .load(types.map(({ file }) => file))
      .load(configLibs);
  }

  /** Each new file goes before the first listed one that used to load after it. `added` is in loading order. */
  private withAdded(listed: string[], added: string[]): string[] {
    const position = this.position();
    const waiting = added.filter((file) => !this.project.listedFiles.has(file)).reverse();
    const merged: string[] = [];
    for (const file of listed) {
      while ((position.get(waiting.at(-1) ?? '') ?? Infinity) < (position.get(file) ?? -1)) {
        merged.push(...waiting.splice(-1));
      }
      merged.push(file);
    }
    return merged.concat(waiting.reverse());
  }

  /** A lib that another new one brings along needs no entry. */
  private withoutImplied(libs: Entry[], successors: Successors): Entry[] {
    return libs.filter(
      (lib) => !libs.some((other) => other !== lib && reachable([other.target], successors).has(lib.target)),
    );
  }

  /** Lists more and more files until every rule holds, then drops from the end what `include` gets right alone. */
  private pin(layout: Layout, successors: Successors, brokenBy: (listed: string[]) => OrderRule[]): Layout {
    const all = this.rules;
    let active: OrderRule[] = [];
    let { files, broken } = layout;
    for (let round = 0; broken.length; round++) {
      const grown =
        this.project.program.settings.bundles || round >= PATIENT_ROUNDS
          ? all
          : unique([...active, ...broken]);
      if (grown.length === active.length) return { ...layout, broken };
      active = grown;
      files = rootsInOrder(this.project.program, this.asIs(), successors, layout.files, active);
      broken = brokenBy(files);
    }
    const required = new Set(layout.files);
    const shortened = (length: number): string[] =>
      files.filter((file, index) => index < length || required.has(file));
    let [tooShort, enough] = [-1, files.length];
    while (enough - tooShort > 1) {
      const middle = (tooShort + enough) >> 1;
      if (brokenBy(shortened(middle)).length) tooShort = middle;
      else enough = middle;
    }
    return {
      ...layout,
      files: shortened(enough),
      pinned: new Set(active.flatMap(({ first, second }) => [first, second])),
      broken: [],
    };
  }
}
