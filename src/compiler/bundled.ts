// The bundled compiler's own API, for the one transform that needs syntax trees and a type checker.
import ts from 'typescript';
import type { Changes } from '../changes/changes';
import { withoutMark } from '../edits/encoding';
import { MigrationError } from '../errors';
import { dirname, shown } from '../paths';
import { fileNames, folderTest } from './common';

export { ts };

const UNKNOWN_VALUE = 6046;

/** The type errors in some nodes of a file. The language service uses this parameter, which the types leave out. */
export function diagnosticsWithin(
  program: ts.Program,
  file: ts.SourceFile,
  nodes: ts.Node[],
): readonly ts.Diagnostic[] {
  const partial = program as {
    getSemanticDiagnostics(file: ts.SourceFile, token: undefined, nodes: ts.Node[]): readonly ts.Diagnostic[];
  };
  return partial.getSemanticDiagnostics(file, undefined, nodes);
}

type Parser = (
  file: string,
  text: string,
  version: ts.ScriptTarget | ts.CreateSourceFileOptions,
) => ts.SourceFile;

/** A function that declares its return type is the same to its callers without its body. */
function withoutTypedBodies(file: ts.SourceFile): ts.SourceFile {
  const visit = (node: ts.Node): void => {
    const { type, body } = ts.isFunctionLike(node) ? (node as Partial<ts.FunctionLikeDeclaration>) : {};
    if (type && body && ts.isBlock(body)) Object.assign(body, { statements: ts.factory.createNodeArray() });
    else ts.forEachChild(node, visit);
  };
  // A body may bring a file into the program.
  if (!/\b(import|require)\s*\(/.test(file.text)) visit(file);
  return file;
}

/** Opens whole programs. Those that read the same text in a file share its tree. */
export class BundledPrograms {
  readonly names = fileNames();
  private readonly trees = new Map<string, ts.SourceFile[]>();

  /** From TypeScript 6 on `strict` is the default, which changes what narrowing does. */
  constructor(private readonly isStrictByDefault: (config: string) => boolean = () => false) {}

  open(config: string, changes: Changes, moreRoots: string[] = []): ts.Program {
    return ts.createProgram(this.optionsFor(config, changes, moreRoots, (...source) => this.tree(...source)));
  }

  /**
   * Gives a means to open the program several times. Each time, only one part of `files` is whole. The others lack the
   * function bodies that no other file can depend on, and so take less memory.
   */
  openInParts(config: string, changes: Changes, files: Set<string>): (part: string[]) => ts.Program {
    let whole = new Set<string>();
    const outlines = new Map<string, ts.SourceFile>();
    const options = this.optionsFor(config, changes, [], (file, text, version) => {
      const name = this.names.canonical(file);
      if (!files.has(name)) return this.tree(file, text, version);
      if (whole.has(name)) return ts.createSourceFile(name, text, version);
      const outline = outlines.get(name) ?? withoutTypedBodies(ts.createSourceFile(name, text, version));
      outlines.set(name, outline);
      return outline;
    });
    let oldProgram: ts.Program | undefined;
    return (part) => {
      whole = new Set(part);
      // A host keeps every program alive that it has served.
      const program = ts.createProgram({ ...options, host: { ...options.host }, oldProgram });
      oldProgram ??= program;
      return program;
    };
  }

  /** Texts hold one character for each byte of a legacy code page, so that an offset in a tree is one in the file. */
  private optionsFor(
    config: string,
    changes: Changes,
    moreRoots: string[],
    treeOf: Parser,
  ): ts.CreateProgramOptions & { host: ts.CompilerHost } {
    const fileExists = changes.exists;
    const readFile = (file: string): string | undefined => {
      const content = fileExists(file) ? changes.decoded(this.names.real(file)) : undefined;
      return content && withoutMark(content.text);
    };
    const parse = (path: string): ts.ParsedCommandLine | undefined =>
      ts.getParsedCommandLineOfConfigFile(path, undefined, {
        ...ts.sys,
        getCurrentDirectory: () => dirname(path),
        // An earlier change may have deleted a file.
        readDirectory: (...query) =>
          ts.sys.readDirectory(...query).filter((file) => readFile(file) !== undefined),
        fileExists,
        readFile,
        onUnRecoverableConfigFileDiagnostic: () => undefined,
      });
    const parsed = parse(config);
    if (!parsed) throw new MigrationError(`${shown(config)}: the compiler cannot read it.`);
    const { options, projectReferences } = parsed;
    const rootNames = [...parsed.fileNames, ...moreRoots];
    // A newer compiler's target or lib is most like the newest that this one knows.
    const isUnknown = (option: string): boolean =>
      parsed.errors.some(
        ({ code, messageText }) =>
          code === UNKNOWN_VALUE && ts.flattenDiagnosticMessageText(messageText, '').includes(`--${option}'`),
      );
    if (this.isStrictByDefault(config)) options.strictNullChecks ??= options.strict ?? true;
    if (isUnknown('target')) options.target = ts.ScriptTarget.ESNext;
    if (isUnknown('lib')) options.lib = [...(options.lib ?? []).filter(Boolean), 'lib.esnext.d.ts'];

    const host = Object.assign(ts.createCompilerHost(options), {
      fileExists,
      directoryExists: folderTest(changes.overlay(), (folder) => ts.sys.directoryExists(folder)),
      readFile,
      getParsedCommandLine: parse,
      useSourceOfProjectReferenceRedirect: () => true,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getSourceFile: (file: string, version: ts.ScriptTarget | ts.CreateSourceFileOptions) => {
        const text = readFile(file);
        return text === undefined ? undefined : treeOf(file, text, version);
      },
    });
    return { rootNames, options, projectReferences, host };
  }

  private tree(
    file: string,
    text: string,
    version: ts.ScriptTarget | ts.CreateSourceFileOptions,
  ): ts.SourceFile {
    const name = this.names.canonical(file);
    const known = this.trees.get(name) ?? [];
    const same = known.find((tree) => tree.text === text);
    if (same) return same;
    const tree = ts.createSourceFile(name, text, version);
    this.trees.set(name, [...known, tree]);
    return tree;
  }
}
