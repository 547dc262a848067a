// What the proof is given: a project before and after, and the text edits between the two. It knows nothing of
// the analysis or the layout. The edits only say where to look; what is there is read from the programs.
import { memoize } from '../../collections';
import type { ts } from '../../compiler/bundled';
import type { TextEdit } from '../../edits/text-edits';

export interface Comparison {
  config: string;
  before: ts.Program;
  after: ts.Program;
  /** The old bundle's files, in order. */
  scripts: ts.SourceFile[];
  /** Those that other projects run too. */
  shared: Set<ts.SourceFile>;
  entry: string | undefined;
  offsetsIn: (file: string) => Offsets;
  /** A large project is compared in several turns, since `after` then holds only some scripts whole. */
  turn: Turn;
}

export interface Turn {
  /** The first also judges what belongs to no file. */
  isFirst: boolean;
  judges: (file: string) => boolean;
}

export type Offsets = Pick<EditOffsets, keyof EditOffsets>;

/** Carries offsets across the edits of one file, which are in order. */
class EditOffsets {
  /** Where each edit starts in the new text. */
  private readonly starts: number[];

  constructor(private readonly edits: TextEdit[]) {
    let shift = 0;
    this.starts = edits.map(({ start, end, text }) => {
      const moved = start + shift;
      shift += text.length - (end - start);
      return moved;
    });
  }

  /** Where something that started here starts now. */
  start(offset: number): number {
    const at = this.last((edit) => edit.start <= offset);
    const edit = this.edits[at];
    return edit && offset < edit.end ? (this.starts[at] ?? 0) : this.behind(at, offset);
  }

  end(offset: number): number {
    return this.behind(
      this.last((edit) => edit.start < offset),
      offset,
    );
  }

  /** The old offset for a new one. */
  back(offset: number): number {
    const at = this.last((_, index) => (this.starts[index] ?? 0) <= offset);
    const edit = this.edits[at];
    if (!edit) return offset;
    const past = offset - (this.starts[at] ?? 0) - edit.text.length;
    return past < 0 ? edit.start : edit.end + past;
  }

  /** Whether an edit inserted the text at a new offset, and replaced nothing. */
  isNew(offset: number): boolean {
    const at = this.last((_, index) => (this.starts[index] ?? 0) <= offset);
    const edit = this.edits[at];
    return Boolean(edit && edit.start === edit.end && offset - (this.starts[at] ?? 0) < edit.text.length);
  }

  /** Whether one edit replaces the whole range. */
  replaces(start: number, end: number): boolean {
    return (this.edits[this.last((edit) => edit.start <= start)]?.end ?? -1) >= end;
  }

  private behind(at: number, offset: number): number {
    const edit = this.edits[at];
    return edit ? (this.starts[at] ?? 0) + edit.text.length + Math.max(0, offset - edit.end) : offset;
  }

  /** The index of the last edit that passes a test which the early ones pass and the late ones fail. */
  private last(passes: (edit: TextEdit, index: number) => boolean): number {
    let [low, high] = [0, this.edits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (passes(this.edits[middle] as TextEdit, middle)) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}

/** What was replaced or inserted is for the first edits to say. The formatter's only move it. */
const throughFormatter = (first: Offsets, formatter: Offsets): Offsets => ({
  start: (offset) => formatter.start(first.start(offset)),
  end: (offset) => formatter.end(first.end(offset)),
  back: (offset) => first.back(formatter.back(offset)),
  isNew: (offset) => first.isNew(formatter.back(offset)),
  replaces: (start, end) => first.replaces(start, end),
});

export const offsetsFor = (
  edits: Map<string, TextEdit[]>,
  formatterEditsIn: (file: string) => TextEdit[] | undefined = () => undefined,
): Comparison['offsetsIn'] =>
  memoize((file: string) => {
    const [own, later] = [new EditOffsets(edits.get(file) ?? []), formatterEditsIn(file)];
    return later ? throughFormatter(own, new EditOffsets(later)) : own;
  });
