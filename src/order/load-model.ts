// A model of the compiler's loader: depth first, each file after all that it leads to.
// It lets the planner try many layouts without a load. Only the real compiler's verdict counts in the end.
import { append } from '../collections';
import type { Program, Reference } from '../compiler/compiler';

export type Successors = (file: string) => readonly string[];

/** What happens to a directive: it goes, or it becomes an import. */
export type ReferenceEdits = Map<Reference, 'removed' | 'imported'>;

export function successorsIn(program: Program, edits: ReferenceEdits): Successors {
  const known = new Map<string, string[]>();
  return (path) => {
    let successors = known.get(path);
    if (!successors) {
      const { references = [], imports = [] } = program.files.get(path) ?? {};
      const staying: string[] = [];
      const imported: string[] = [];
      for (const reference of references) {
        const edit = edits.get(reference);
        if (reference.target && edit !== 'removed') (edit ? imported : staying).push(reference.target);
      }
      successors = staying.length || imported.length ? [...staying, ...imported, ...imports] : imports;
      known.set(path, successors);
    }
    return successors;
  };
}

export function predecessorsIn(program: Program, successors: Successors): Map<string, string[]> {
  const predecessors = new Map<string, string[]>();
  for (const file of program.files.keys()) {
    for (const next of successors(file)) append(predecessors, next, file);
  }
  return predecessors;
}

export class LoadModel {
  readonly order: string[] = [];
  /** The file through which each one was first reached. */
  readonly parents = new Map<string, string | undefined>();

  constructor(private readonly successors: Successors) {}

  has(file: string): boolean {
    return this.parents.has(file);
  }

  load(roots: Iterable<string | undefined>): this {
    const stack: { file: string; next: number }[] = [];
    const enter = (file: string | undefined): void => {
      if (file === undefined || this.has(file)) return;
      this.parents.set(file, stack.at(-1)?.file);
      stack.push({ file, next: 0 });
    };
    for (const root of roots) {
      enter(root);
      for (let top = stack.at(-1); top; top = stack.at(-1)) {
        const successors = this.successors(top.file);
        if (top.next < successors.length) enter(successors[top.next++]);
        else {
          this.order.push(top.file);
          stack.pop();
        }
      }
    }
    return this;
  }

  /** Forgets every file after the first `length`. */
  rewind(length: number): void {
    for (const file of this.order.splice(length)) this.parents.delete(file);
  }

  /** The files through which `file` was reached, nearest first. */
  ancestorsOf(file: string): string[] {
    const ancestors: string[] = [];
    for (let at = this.parents.get(file); at !== undefined; at = this.parents.get(at)) ancestors.push(at);
    return ancestors;
  }
}

/** The project as it loads now. */
export function loadAsIs(program: Program): LoadModel {
  const types = program.typesEntries.map(({ file }) => file);
  return new LoadModel(successorsIn(program, new Map())).load([
    ...program.referencedRoots,
    ...program.rootFiles,
    ...types,
    ...program.configLibs,
  ]);
}
