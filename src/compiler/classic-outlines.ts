// Parses files for loading alone. Once its facts are read, a tree is cut down to the statements that lead to
// other files. That keeps memory flat, and lets a second load reuse every file whose code didn't change.
import type ts from 'typescript';
import { readHeader } from '../directives/comments';
import { isJavaScriptFile } from '../file-kinds';
import { isInNodeModules } from '../paths';
import type { TypeScript } from './classic-api';
import { type Disk, parse, type Version } from './classic-host';
import type { FlavourOf } from './common';
import type { Declaration } from './compiler';
import { declarationsOf } from './declarations';
import { readPlainModule } from './plain-module';
import { codeLengthOf, declaresNothingGlobal, type SyntaxFile } from './syntax';

export interface Outline {
  sourceFile: ts.SourceFile;
  /** The text that `sourceFile` stands for now, whose header may be newer than `sourceFile.text`. */
  text: string;
  /** The options that the tree depends on. */
  flavour: string;
  isLib: boolean;
  isInert: boolean;
  codeLength: number;
  declarations: Declaration[];
}

// Header comments that bring in files by themselves.
const LOADING_COMMENT = /@(jsx|import)|import\(/i;

// So little code costs less to hold than to parse again when its project's turn returns.
const CHARACTERS_TO_KEEP = 4_000_000;

export class Outlines {
  private readonly known = new Map<string, Outline>();

  constructor(
    private readonly typescript: TypeScript,
    private readonly libFolder: string,
  ) {}

  get(file: string): Outline | undefined {
    return this.known.get(file);
  }

  isWorthTrimming(): boolean {
    return [...this.known.values()].reduce((sum, { text }) => sum + text.length, 0) >= CHARACTERS_TO_KEEP;
  }

  /** Keeps the libs and the files that `isWanted` picks, so that memory follows one project and not their sum. */
  trim(isWanted: (file: string) => boolean): void {
    for (const [file, { isLib }] of this.known) if (!isLib && !isWanted(file)) this.known.delete(file);
  }

  parse(file: string, disk: Disk, version: Version, flavourOf: FlavourOf): ts.SourceFile | undefined {
    const known = this.known.get(file);
    if (known?.isLib) return known.sourceFile;
    const text = disk.read(file);
    if (text === undefined) return undefined;
    const flavour = flavourOf(file, typeof version === 'object' ? version.impliedNodeFormat : undefined);
    const outline =
      (known?.flavour === flavour && this.withHeaderOf(text, known)) ||
      // What an edit did is for the compiler alone to say.
      (!disk.isOverlaid(file) && this.ofPlainModule(file, text, version, flavour)) ||
      this.outline(file, text, version, flavour);
    this.known.set(file, outline);
    // 4.x would take over what the last program resolved, whatever this one's `paths` say.
    if ('resolvedModules' in outline.sourceFile) outline.sourceFile.resolvedModules = undefined;
    return outline.sourceFile;
  }

  /** The known outline with the directives of `text`, provided that the compiler finds the same code in it. */
  private withHeaderOf(text: string, known: Outline): Outline | undefined {
    if (text === known.text) return known;
    const headerOf = (whole: string): string => whole.slice(0, whole.length - known.codeLength);
    const [oldHeader, header] = [headerOf(known.text), headerOf(text)];
    if (text.length < known.codeLength || text.slice(header.length) !== known.text.slice(oldHeader.length)) {
      return undefined;
    }
    if (LOADING_COMMENT.test(oldHeader + header)) return undefined;
    const { fileName, languageVersion } = known.sourceFile;
    const parsed = this.typescript.createSourceFile(fileName, `${header};`, languageVersion);
    if (parsed.statements[0]?.getStart(parsed) !== header.length) return undefined;
    const { referencedFiles, typeReferenceDirectives, libReferenceDirectives, hasNoDefaultLib } = parsed;
    Object.assign(known.sourceFile, {
      referencedFiles,
      typeReferenceDirectives,
      libReferenceDirectives,
      hasNoDefaultLib,
    });
    return { ...known, text };
  }

  private ofPlainModule(file: string, text: string, version: Version, flavour: string): Outline | undefined {
    const plain = !this.isLib(file) && readPlainModule(file, text);
    if (!plain) return undefined;
    return { ...this.outline(file, plain.head, version, flavour), text, codeLength: plain.codeLength };
  }

  private isLib(file: string): boolean {
    return file.startsWith(`${this.libFolder}/lib.`);
  }

  private outline(file: string, text: string, version: Version, flavour: string): Outline {
    const { typescript } = this;
    if (this.isLib(file)) {
      // A lib's body imports nothing, and libs load in a fixed order.
      const sourceFile = typescript.createSourceFile(
        file,
        text.slice(0, readHeader(text).end),
        typescript.ScriptTarget.Latest,
      );
      return { sourceFile, text: '', flavour, isLib: true, isInert: false, codeLength: 0, declarations: [] };
    }
    const sourceFile = parse(typescript, file, text, version, 'ParseForTypeInfo');
    const syntax = sourceFile as unknown as SyntaxFile;
    const outline = {
      sourceFile,
      text,
      flavour,
      isLib: false,
      isInert: isInNodeModules(file) && declaresNothingGlobal(syntax),
      codeLength: codeLengthOf(syntax),
      declarations: declarationsOf(syntax, typescript.SyntaxKind),
    };
    this.prune(sourceFile);
    return outline;
  }

  private prune(sourceFile: ts.SourceFile): void {
    const { typescript } = this;
    const { PossiblyContainsDynamicImport } = typescript.NodeFlags as unknown as Record<
      string,
      number | undefined
    >;
    // The compiler looks for `import()` and `require()` all through such a file.
    const importsAnywhere =
      isJavaScriptFile(sourceFile.fileName) || sourceFile.flags & (PossiblyContainsDynamicImport ?? ~0);
    if (importsAnywhere || sourceFile.fileName.endsWith('.json')) return;
    const leadsToFiles = (node: ts.Statement): boolean =>
      typescript.isImportDeclaration(node) ||
      typescript.isExportDeclaration(node) ||
      typescript.isImportEqualsDeclaration(node) ||
      (typescript.isModuleDeclaration(node) &&
        (typescript.isStringLiteral(node.name) || node.name.text === 'global'));
    Object.assign(sourceFile, {
      statements: typescript.factory.createNodeArray(sourceFile.statements.filter(leadsToFiles)),
    });
  }
}
