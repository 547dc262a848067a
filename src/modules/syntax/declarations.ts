// Questions about declarations that need no type checker.
import { ts } from '../../compiler/bundled';
import { visitNodes } from './walk';

const { SyntaxKind } = ts;

/** Names that a script may declare and a module may not. */
export const isReservedInModules = (name: string): boolean =>
  /^(await|yield|let|static|implements|interface|package|private|protected|public|eval|arguments)$/.test(
    name,
  );

export function modifier(node: ts.Node, kind: ts.ModifierSyntaxKind): ts.Modifier | undefined {
  return ts.canHaveModifiers(node) ? ts.getModifiers(node)?.find((one) => one.kind === kind) : undefined;
}

export const isAmbient = (node: ts.Node): boolean =>
  Boolean(
    ts.findAncestor(node, (at) =>
      ts.isSourceFile(at) ? at.isDeclarationFile : Boolean(modifier(at, SyntaxKind.DeclareKeyword)),
    ),
  );

export const isConstEnum = (node: ts.Node): boolean =>
  ts.isEnumDeclaration(node) && Boolean(modifier(node, SyntaxKind.ConstKeyword));

export const isVariable = (node: ts.Node): node is ts.VariableDeclaration | ts.BindingElement =>
  ts.isVariableDeclaration(node) || ts.isBindingElement(node);

export type NamedNode = ts.Declaration & { name: ts.Identifier };

function variablesIn(name: ts.BindingName): NamedNode[] {
  if (ts.isIdentifier(name)) return [name.parent as NamedNode];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? variablesIn(element.name) : []));
}

/** What a statement declares in the scope that holds it, with the `var`s of its inner blocks. */
export function declaredBy(statement: ts.Node): NamedNode[] {
  const { name } = statement as { name?: ts.Node };
  if (name) return ts.isIdentifier(name) ? [statement as NamedNode] : [];
  const found: NamedNode[] = [];
  visitNodes(statement, (node) => {
    if (!ts.isVariableDeclarationList(node)) {
      return !ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node);
    }
    if (node.parent === statement ? ts.isVariableStatement(statement) || isVar(node) : isVar(node)) {
      found.push(...node.declarations.flatMap((one) => variablesIn(one.name)));
    }
    return false;
  });
  return found;
}

const isVar = (list: ts.VariableDeclarationList): boolean => !(list.flags & ts.NodeFlags.BlockScoped);

/** The statement of a file or a namespace that holds the node; for the `B` of `namespace A.B`, that `B`. */
export const statementOf = (node: ts.Node): ts.Node =>
  ts.findAncestor(
    node,
    (at) => ts.isModuleDeclaration(at) || ts.isSourceFile(at.parent) || ts.isModuleBlock(at.parent),
  ) ?? node;

/** For the `B` of `namespace A.B`, the statement that starts with `namespace`. */
export const wholeStatement = (statement: ts.Node): ts.Node =>
  ts.findAncestor(statement, (at) => !ts.isModuleDeclaration(at.parent)) ?? statement;

/** Whether other files can see the declaration. */
export function isExported(node: ts.Node): boolean {
  const statement = statementOf(node);
  return !ts.isModuleBlock(statement.parent) || Boolean(modifier(statement, SyntaxKind.ExportKeyword));
}

/** The statements of a namespace; for the `A` of `namespace A.B`, just `B`. */
export function bodyOf({ body }: ts.ModuleDeclaration): readonly ts.Statement[] {
  if (!body) return [];
  return ts.isModuleBlock(body) ? body.statements : [body as ts.ModuleDeclaration];
}

/** Whether a declaration leaves anything at run time, were it not ambient. An alias may, or may not. */
export function makesValue(node: ts.Node, withConstEnums = true): boolean {
  if (ts.isModuleDeclaration(node)) return bodyOf(node).some((inner) => makesValue(inner, withConstEnums));
  if (ts.isImportEqualsDeclaration(node)) return Boolean(modifier(node, SyntaxKind.ExportKeyword));
  if (isConstEnum(node)) return withConstEnums;
  return !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node);
}

/** The names of the namespaces around a declaration, outermost first. */
export function namespacesAround(node: ts.Node): string[] {
  const names: string[] = [];
  for (let at = node.parent; at; at = at.parent) {
    if (!ts.isModuleDeclaration(at)) continue;
    if (at.flags & ts.NodeFlags.GlobalAugmentation) break;
    names.unshift(at.name.text);
  }
  return names;
}

/** Where the comments start that stand directly above the statement, but none before `limit` and no directive. */
export function startWithComments(statement: ts.Node, file: ts.SourceFile, limit = 0): number {
  const { text } = file;
  let start = statement.getStart(file);
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, statement.pos) ?? []).toReversed()) {
    const isApart = /\n\s*\n|\r\s*\r/.test(text.slice(end, start));
    if (pos < limit || isApart || /^\/\/\/\s*</.test(text.slice(pos, end))) break;
    start = pos;
  }
  return start;
}
