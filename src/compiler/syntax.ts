// Reads facts off a syntax tree. The classic and the native trees have the same shape, with other kind numbers.
import { isDeclarationFile } from '../file-kinds';
import { dirname, isRelativeSpecifier, resolveWritten } from '../paths';
import type { Declaration } from './compiler';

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

/** Everything in the file that can merge with a declaration in another file. */
export function declarationsOf(file: SyntaxFile, kinds: SyntaxKinds): Declaration[] {
  const found: Declaration[] = [];
  const textOf = ({ pos, end }: SyntaxNode): string => file.text.slice(pos, end);
  const nameOf = (node: SyntaxNode): string =>
    node.name ? (node.name.text ?? textOf(node.name).trim()) : `(${node.kind})`;
  const afterName = (node: SyntaxNode): string =>
    file.text.slice(node.name?.end ?? node.getStart(file), node.end);
  const has = (node: SyntaxNode, keyword: string): boolean =>
    node.modifiers?.some(({ kind }) => kind === kinds[keyword]) ?? false;
  const add = (name: string, members: Declaration['members']): void => void found.push({ name, members });

  const visitModule = (node: SyntaxNode, scope: string | undefined, isAmbient: boolean): void => {
    const name = nameOf(node);
    let inner = scope === undefined ? undefined : `${scope}${name}.`;
    if (node.name?.kind === kinds.StringLiteral) {
      inner = `"${isRelativeSpecifier(name) ? resolveWritten(dirname(file.fileName), name) : name}".`;
      const [prefix, suffix] = name.split('*');
      if (suffix !== undefined) add(`${prefix}*`, [[suffix, afterName(node)]]);
    } else if (name === 'global' && (scope === undefined || scope.startsWith('"'))) {
      inner = '';
    }
    if (inner === undefined || !node.body) return;
    if (node.body.statements) visitAll(node.body.statements, inner, isAmbient);
    else visitModule(node.body, inner, isAmbient);
  };

  // The member without a name stands for the declaration as a whole: of two that can't merge, the first wins.
  const visitDeclaration = (node: SyntaxNode, scope: string): void => {
    const { kind } = node;
    const name = scope + (kind === kinds.ExportAssignment ? 'default' : nameOf(node));
    const members = (): Declaration['members'] =>
      (node.members ?? []).map((member) => [nameOf(member), afterName(member)]);
    if (
      kind === kinds.InterfaceDeclaration ||
      kind === kinds.ClassDeclaration ||
      kind === kinds.EnumDeclaration
    ) {
      add(`type ${name}`, [['', kind === kinds.EnumDeclaration ? 'enum' : 'object'], ...members()]);
    }
    if (kind === kinds.TypeAliasDeclaration) add(`type ${name}`, [['', afterName(node)]]);
    if (
      kind === kinds.ClassDeclaration ||
      kind === kinds.FunctionDeclaration ||
      kind === kinds.ExportAssignment
    ) {
      add(`value ${name}`, [['', afterName(node)]]);
    }
    for (const variable of node.declarationList?.declarations ?? []) {
      add(`value ${scope}${nameOf(variable)}`, [['', afterName(variable)]]);
      if (!scope) add(`global ${nameOf(variable)}`, [['', 'plain']]);
    }
  };

  // `scope` is undefined at the top of a module, where nothing is shared.
  const visitAll = (
    statements: readonly SyntaxNode[],
    scope: string | undefined,
    inAmbient: boolean,
  ): void => {
    for (const node of statements) {
      const { kind } = node;
      const isShared = scope !== undefined && (!scope || inAmbient || has(node, 'ExportKeyword'));
      // A UMD global and a plain one of the same name don't merge: the first to load hides the other.
      if (scope === '' && node.name) add(`global ${nameOf(node)}`, [['', 'plain']]);
      if (kind === kinds.ModuleDeclaration) {
        visitModule(node, isShared ? scope : undefined, inAmbient || has(node, 'DeclareKeyword'));
      } else if (kind === kinds.NamespaceExportDeclaration) {
        add(`global ${nameOf(node)}`, [['', file.fileName]]);
      } else if (isShared) {
        visitDeclaration(node, scope);
      }
    }
  };
  visitAll(file.statements, file.externalModuleIndicator ? undefined : '', isDeclarationFile(file.fileName));
  return found;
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
