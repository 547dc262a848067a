// What each file says by itself, whatever program it is in. Fetching a tree from the native compiler takes longer than
// parsing it did, so that is done only for files that need it, and once for each text.
import { memoize, unique } from '../collections';
import { readHeader } from '../directives/comments';
import { parseDirectives } from '../directives/parse';
import { isInNodeModules } from '../paths';
import { readTextOrEmpty } from '../workspace/read';
import type { Declaration } from './compiler';
import { declarationsOf } from './declarations';
import type { NativeFile, NativeReference } from './native-api';
import { type PlainModule, readPlainModule } from './plain-module';
import { codeLengthOf, declaresNothingGlobal, type SyntaxKinds, type SyntaxNode } from './syntax';

export interface NativeOutline {
  isModule: boolean;
  isInert: boolean;
  codeLength: number;
  declarations: Declaration[];
  paths: string[];
  types: readonly NativeReference[];
  libs: string[];
  imports: string[];
  augments: string[];
  /** Whether one specifier may be resolved both as an import and as a `require`. */
  mayMixModes: boolean;
}

export interface Wanted {
  name: string;
  /** Its text, where that is not the one on disk. */
  overlaid: string | undefined;
  /** The options and the format, which decide whether it is a module. */
  flavour: string;
  fetchTree: () => NativeFile | undefined;
}

const BLANK: NativeOutline = {
  isModule: false,
  isInert: false,
  codeLength: 0,
  declarations: [],
  paths: [],
  types: [],
  libs: [],
  imports: [],
  augments: [],
  mayMixModes: false,
};

const specifiersOf = (nodes: readonly SyntaxNode[] = []): string[] =>
  unique(nodes.map(({ text = '' }) => text));

const fromText = (name: string, { codeLength, imports }: PlainModule): NativeOutline => ({
  ...BLANK,
  codeLength,
  imports: unique(imports),
  isModule: true,
  isInert: isInNodeModules(name),
});

export class NativeOutlines {
  private readonly known = new Map<string, { text: string; flavour: string; outline: NativeOutline }>();
  /** Plain modules as they are on disk, which no option bears on. */
  private readonly plain = new Map<string, PlainModule>();

  private readonly libHeaders = new Map<string, string>();

  /** A lib's body imports nothing. */
  readonly ofLib = memoize((lib: string): NativeOutline => {
    const text = readTextOrEmpty(lib);
    const directives = parseDirectives(text.slice(0, readHeader(text).end));
    this.libHeaders.set(lib, directives.map(({ start, end }) => text.slice(start, end)).join('\n'));
    return {
      ...BLANK,
      libs: directives.flatMap(({ kind, value, flaw }) => (kind === 'lib' && !flaw ? value : [])),
    };
  });

  constructor(private readonly kinds: SyntaxKinds) {}

  /** The heads of the plain modules among `expected`, and of those from the last load, and of the libs so far. */
  heads(expected: string[]): [name: string, head: string][] {
    for (const name of expected) this.asPlainModule(name);
    return [...this.libHeaders, ...[...this.plain].map(([name, { head }]): [string, string] => [name, head])];
  }

  of({ name, overlaid, flavour, fetchTree }: Wanted): NativeOutline {
    // What an edit did is for the compiler alone to say.
    const plain = overlaid === undefined && this.asPlainModule(name);
    if (plain) return fromText(name, plain);
    const text = overlaid ?? readTextOrEmpty(name);
    const known = this.known.get(name);
    if (known?.text === text && known.flavour === flavour) return known.outline;
    const tree = fetchTree();
    const outline = tree ? this.fromTree(name, tree) : BLANK;
    this.known.set(name, { text, flavour, outline });
    return outline;
  }

  /** Keeps only these files, so that memory follows one project and not their sum. */
  trim(wanted: ReadonlySet<string>): void {
    for (const outlines of [this.known, this.plain]) {
      for (const name of outlines.keys()) if (!wanted.has(name)) outlines.delete(name);
    }
  }

  private asPlainModule(name: string): PlainModule | undefined {
    const plain = this.plain.get(name) ?? readPlainModule(name, readTextOrEmpty(name));
    if (plain) this.plain.set(name, plain);
    return plain;
  }

  private fromTree(name: string, file: NativeFile): NativeOutline {
    return {
      isModule: Boolean(file.externalModuleIndicator),
      isInert: isInNodeModules(name) && declaresNothingGlobal(file),
      codeLength: codeLengthOf(file),
      declarations: declarationsOf(file, this.kinds),
      paths: file.referencedFiles.map(({ fileName }) => fileName),
      types: file.typeReferenceDirectives,
      libs: file.libReferenceDirectives.map(({ fileName }) => fileName),
      imports: specifiersOf(file.imports),
      augments: specifiersOf(file.moduleAugmentations).filter((text) => text !== 'global'),
      mayMixModes: true,
    };
  }
}
