// The files as they read after the changes so far. Texts are without the byte-order mark, and hold one
// character for each byte of a legacy code page, so that an offset in a syntax tree is one in the file.
import { memoize } from '../collections';
import type { Overlay } from '../compiler/compiler';
import type { Change } from '../edits/change';
import { asCompilerReads, type Decoded } from '../edits/encoding';
import { isFile } from '../paths';
import { readText } from '../workspace/read';

const MARK = '\ufeff';

export class Texts {
  private readonly changed: Map<string, Change>;

  constructor(
    changes: Change[],
    private readonly onDisk = memoize((file: string) => (isFile(file) ? readText(file) : undefined)),
  ) {
    this.changed = new Map(changes.map((change) => [change.path, change]));
  }

  get changes(): Change[] {
    return [...this.changed.values()];
  }

  get created(): Set<string> {
    return new Set(this.changes.flatMap(({ path, action }) => (action === 'create' ? path : [])));
  }

  readonly read = (file: string): string | undefined => {
    const text = this.decoded(file)?.text;
    return text?.startsWith(MARK) ? text.slice(1) : text;
  };

  decoded(file: string): Decoded | undefined {
    const change = this.changed.get(file);
    if (!change) return this.onDisk(file);
    return change.after === null ? undefined : { text: change.after, encoding: change.encoding };
  }

  /** The same files with some new texts, each in the encoding of the one that it replaces. */
  with(texts: Map<string, string>): Texts {
    const changes = [...texts].map(([path, text]): Change => {
      const now = this.decoded(path);
      const earlier = this.changed.get(path);
      const before = earlier ? earlier.before : (now?.text ?? null);
      const after = now?.text.startsWith(MARK) ? MARK + text : text;
      return {
        path,
        action: before === null ? 'create' : 'edit',
        before,
        after,
        encoding: now?.encoding ?? 'utf8',
      };
    });
    return new Texts([...this.changes, ...changes], this.onDisk);
  }

  overlay(): Overlay {
    return new Map(
      this.changes.map(({ path, after, encoding }) => [
        path,
        after === null ? null : asCompilerReads({ text: after, encoding }),
      ]),
    );
  }
}
