// Reads facts off a syntax tree. The classic and the native trees have the same shape, with other kind numbers.

export interface SyntaxNode {
  kind: number;
  pos: number;
  end: number;
  text?: string;
  name?: SyntaxNode;
  body?: SyntaxNode;
  statements?: readonly SyntaxNode[];
  members?: readonly SyntaxNode[];
  modifiers?: readonly SyntaxNode[];
  declarationList?: { declarations: readonly SyntaxNode[] };
  elements?: readonly SyntaxNode[];
  importClause?: { name?: SyntaxNode; namedBindings?: SyntaxNode };
  exportClause?: SyntaxNode;
  isExportEquals?: boolean;
  expression?: SyntaxNode;
  left?: SyntaxNode;
  operatorToken?: SyntaxNode;
  getStart: (file?: SyntaxFile) => number;
  forEachChild: (visit: (child: SyntaxNode) => void) => void;
}

export interface SyntaxFile extends SyntaxNode {
  fileName: string;
  text: string;
  statements: readonly SyntaxNode[];
  externalModuleIndicator?: unknown;
}

/** A compiler's `SyntaxKind` enum. */
export type SyntaxKinds = Record<string, number | string>;

const DECLARES_GLOBALS = /declare\s+(global|module)\b|export as namespace/;

export function codeLengthOf(file: SyntaxFile): number {
  const [first] = file.statements;
  return first ? file.text.length - first.getStart(file) : 0;
}

export function declaresNothingGlobal(file: SyntaxFile): boolean {
  return Boolean(file.externalModuleIndicator) && !DECLARES_GLOBALS.test(file.text);
}

/** Each import as it is written, and each other top-level statement as the kinds and texts of its nodes. */
export function statementsOf(file: SyntaxFile, kinds: SyntaxKinds): string[] {
  return file.statements.map((statement) => {
    if (statement.kind === kinds.ImportDeclaration) {
      return file.text.slice(statement.getStart(file), statement.end);
    }
    const parts: string[] = [];
    const pending = [statement];
    for (let node = pending.pop(); node; node = pending.pop()) {
      parts.push(`${node.kind}${node.text ?? ''}`);
      node.forEachChild((child) => void pending.push(child));
    }
    return parts.join(' ');
  });
}
