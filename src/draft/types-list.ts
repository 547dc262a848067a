// A first `types` list ends the automatic inclusion of `@types` packages. This finds those that it must name.
import { once, reachable, unique } from '../collections';
import type { LoadedFile, TypesEntry } from '../compiler/compiler';
import { type ReferenceEdits, LoadModel, type Successors, successorsIn } from '../order/load-model';
import { contains, dirname, isInNodeModules, packageOf } from '../paths';
import { wordsOf } from '../projects/globals';
import type { Project } from '../projects/project';
import { wordFinder } from '../workspace/words';

/** A `types` entry, with the reason to give for it. */
export interface NamedTypes extends TypesEntry {
  why: string;
}

type FileTest = (file: string) => boolean;

export class AutomaticTypes {
  private readonly files: LoadedFile[];
  private readonly augmented: Set<string>;
  /** The folders of the packages that the project's own code imports. */
  private readonly imported: Set<string | undefined>;
  private readonly words = once(() => {
    const ownFirst = this.files
      .map(({ path }) => path)
      .sort((a, b) => Number(isInNodeModules(a)) - Number(isInNodeModules(b)));
    return wordFinder(unique(ownFirst), [...this.project.undeclaredTypes.values()].flatMap(wordsOf));
  });

  /** `readings` are the project and the other readers of its config. */
  constructor(
    private readonly project: Project,
    private readonly readings: Project[],
  ) {
    this.files = readings.flatMap(({ program }) => [...program.files.values()]).filter(({ isLib }) => !isLib);
    const own = this.files.filter(({ path }) => !isInNodeModules(path));
    this.augmented = new Set(own.flatMap(({ augments }) => augments));
    this.imported = new Set(own.flatMap(({ imports }) => imports).map((file) => packageOf(file)?.folder));
  }

  /** `given` are the files that the config's lists load once they have their new entries. */
  toName(edits: ReferenceEdits, given: string[]): NamedTypes[] {
    const { program, undeclaredTypes } = this.project;
    const successors = successorsIn(program, edits);
    const models = this.readings.map((reading) => ({
      reading,
      model: this.modelOf(reading, edits).load(given),
    }));
    const stays: FileTest = (file) =>
      models.every(({ reading, model }) => model.has(file) || !reading.program.files.has(file));
    const named = new Map<string, string>();
    const nameWhere = (whyNeeded: (entry: string, brought: string[]) => string | undefined): void => {
      for (const { file } of program.typesEntries) {
        if (!file || named.has(file) || given.includes(file)) continue;
        const why = whyNeeded(file, [...reachable([file], successors)]);
        if (!why) continue;
        named.set(file, why);
        for (const { model } of models) model.load([file]);
      }
    };

    // First those that have globals themselves, so that a package isn't named for what it only passes on.
    nameWhere((entry, brought) => {
      const folder = packageOf(entry)?.folder ?? dirname(entry);
      // A declared package must not come to hang on another one's reference to it.
      const mayHang =
        undeclaredTypes.has(entry) || (program.files.get(entry)?.isModule && this.imported.has(folder));
      const own = brought.filter((file) => contains(folder, file) && !(mayHang && stays(file)));
      return this.whyMissed(own, stays, 'it has globals');
    });
    nameWhere((_, brought) =>
      this.whyMissed(
        brought.filter((file) => !stays(file)),
        stays,
        'it brings globals along',
      ),
    );
    return program.typesEntries.flatMap((entry) => {
      const why = named.get(entry.file ?? '');
      return why ? { ...entry, why } : [];
    });
  }

  /** What the reader loads wherever it starts. A build reads a referenced project's declarations, which may lead nowhere. */
  private modelOf({ program, givenRoots }: Project, edits: ReferenceEdits): LoadModel {
    const successors = successorsIn(program, edits);
    const asBuilt: Successors = (file) => (program.files.get(file)?.isFromReference ? [] : successors(file));
    return new LoadModel(asBuilt).load([...givenRoots, ...program.configLibs]);
  }

  private whyMissed(lost: string[], stays: FileTest, forGlobals: string): string | undefined {
    const { program, undeclaredTypes } = this.project;
    if (lost.some((file) => this.augmented.has(file))) return 'the code adds to it';
    const withGlobals = lost.filter((file) => !program.files.get(file)?.isInert);
    if (withGlobals.some((file) => !undeclaredTypes.has(file))) return forGlobals;
    // A package that nobody declared can vanish with the next install, so only its use earns it an entry.
    const usages = withGlobals.flatMap((file) => undeclaredTypes.get(file) ?? []);
    if (usages.some(({ isWordless }) => isWordless)) return 'it adds a signature to a type from elsewhere';
    const isOwn: FileTest = (file) => !isInNodeModules(file);
    const isRival = usages.every((usage) => usage.isRival);
    const hasJsx = this.files.some(({ path }) => path.endsWith('x'));
    const used =
      usages
        .flatMap(({ names }) => names)
        .find(
          (word) =>
            (hasJsx && word === 'JSX') ||
            this.words().hasGlobal(word, (file) => isOwn(file) || (!isRival && stays(file))),
        ) ?? usages.flatMap(({ members }) => members).find((word) => this.words().hasWord(word, isOwn));
    return used && `the code uses ${used}`;
  }
}
