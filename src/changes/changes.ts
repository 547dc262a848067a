// The files as they would be. Every edit goes into these texts, and whatever loads or proves reads them.
import { compareText, groupBy, memoize, once } from '../collections';
import type { Change } from '../edits/change';
import { asCompilerReads, type Decoded, withoutMark } from '../edits/encoding';
import { applyEdits, type FileEdit } from '../edits/text-edits';
import { isFile } from '../paths';
import { type Package, packageFinder, readPackage } from '../workspace/packages';
import { readText, readTextOrEmpty } from '../workspace/read';
import type { Workspace } from '../workspace/workspace';

/** Texts that stand in for the disk, by real path and as the compiler would read them. `null` is a deleted file. */
export type Overlay = Map<string, string | null>;

/** The disk as one run sees it. */
interface Disk {
  /** Texts that were read once and for all, so that every load sees the same. */
  pinned: Map<string, Decoded>;
  read: (path: string) => Decoded | undefined;
  testFor: (pattern: RegExp) => (path: string) => boolean;
}

function changeOf(path: string, old: Decoded | undefined, now: Decoded | undefined): Change | [] {
  if (old?.text === now?.text) return [];
  const action = !old ? 'create' : now ? 'edit' : 'delete';
  const encoding = (now ?? old)?.encoding ?? 'utf8';
  return { path, action, before: old?.text ?? null, after: now?.text ?? null, encoding };
}

/** Never altered: an edit gives a new set. Files go by their real paths. */
export class Changes {
  /** Everything in the repository that git would not ignore. */
  readonly files = once((): string[] => {
    const onDisk = this.workspace.inRoot().files;
    const created = [...this.pending.keys()].filter((path) => this.isCreated(path));
    return this.pending.size
      ? [...onDisk.filter((path) => this.pending.get(path) !== null), ...created]
      : onDisk;
  });

  readonly overlay = once((): Overlay => {
    const texts = [...this.disk.pinned, ...this.pending];
    return new Map(texts.map(([path, content]) => [path, content && asCompilerReads(content)]));
  });

  readonly packagesAround: (folder: string) => Package[];

  private constructor(
    readonly workspace: Workspace,
    private readonly disk: Disk,
    private readonly pending: Map<string, Decoded | null>,
  ) {
    const hasManifest = [...pending.keys()].some((path) => path.endsWith('/package.json'));
    this.packagesAround = hasManifest
      ? packageFinder(workspace.root, (folder) => readPackage(folder, this.textOf))
      : workspace.packagesAround;
  }

  static none(workspace: Workspace, scanned: (Decoded & { path: string })[] = []): Changes {
    const pinned = new Map(scanned.map((source) => [source.path, source]));
    const read = memoize((path: string) => pinned.get(path) ?? (isFile(path) ? readText(path) : undefined));
    const testFor = memoize((pattern: RegExp) =>
      memoize((path: string) => pattern.test(readTextOrEmpty(path))),
    );
    return new Changes(workspace, { pinned, read, testFor }, new Map());
  }

  /** With its byte-order mark. `undefined` for a file that is missing or binary; throws for one that can't be read. */
  decoded(path: string): Decoded | undefined {
    return this.pending.has(path) ? (this.pending.get(path) ?? undefined) : this.disk.read(path);
  }

  /** Without the mark, for a file that only gives hints: one that is missing or unreadable counts as empty. */
  readonly textOf = (path: string): string =>
    this.pending.has(path) ? withoutMark(this.pending.get(path)?.text ?? '') : readTextOrEmpty(path);

  /** For searching all files after each round of edits. One that no edit touches is read once, and its text is not held. */
  matches(path: string, pattern: RegExp): boolean {
    return this.pending.has(path) ? pattern.test(this.textOf(path)) : this.disk.testFor(pattern)(path);
  }

  readonly exists = (path: string): boolean =>
    this.pending.has(path) ? this.pending.get(path) !== null : isFile(path);

  readonly has = (path: string): boolean => this.pending.has(path);

  isCreated(path: string): boolean {
    return Boolean(this.pending.get(path)) && !this.disk.read(path);
  }

  /** Each text takes the encoding and the byte-order mark of the one that it replaces. `null` deletes the file. */
  with(texts: Iterable<readonly [string, string | null]>): Changes {
    const pending = new Map(this.pending);
    for (const [path, text] of texts) {
      const { text: old = '', encoding = 'utf8' } = this.decoded(path) ?? {};
      const mark = old.slice(0, old.length - withoutMark(old).length);
      pending.set(
        path,
        text === null ? null : { text: text.startsWith(mark) ? text : mark + text, encoding },
      );
    }
    return new Changes(this.workspace, this.disk, pending);
  }

  /** The ranges count in the texts that `decoded` gives. */
  withEdits(edits: FileEdit[]): Changes {
    return this.with(
      [...groupBy(edits, ({ file }) => file)].map(([file, own]) => [
        file,
        applyEdits(this.decoded(file)?.text ?? '', own),
      ]),
    );
  }

  /** What differs from an earlier set, or else from the disk, sorted by path. */
  since(earlier?: Changes): Change[] {
    return [...this.pending.keys()]
      .sort(compareText)
      .flatMap((path) =>
        changeOf(path, earlier ? earlier.decoded(path) : this.disk.read(path), this.decoded(path)),
      );
  }
}
