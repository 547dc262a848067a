// Questions about a syntax tree that need no type checker.
import { ts } from '../compiler/bundled';

const { SyntaxKind } = ts;

/** Names that a script may declare and a module may not. */
export const isReservedInModules = (name: string): boolean =>
  /^(await|yield|let|static|implements|interface|package|private|protected|public|eval|arguments)$/.test(
    name,
  );

/** Visits in source order without recursion, as a long chain of operators nests deep. `false` skips the children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const add = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, add);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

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

/** Whether an identifier is looked up in the scopes around it, rather than naming a declaration or a property. */
export function isReference(node: ts.Identifier): boolean {
  const parent = node.parent as ts.Node & Partial<Record<'name' | 'propertyName' | 'label', ts.Node>>;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (parent.name === node || parent.propertyName === node || parent.label === node) return false;
  if (ts.isQualifiedName(parent) && parent.right === node) return false;
  if (ts.isJsxNamespacedName(parent) || (isTagName(node) && /^[a-z]|-/.test(node.text))) return false;
  let whole: ts.Node = node;
  while (ts.isQualifiedName(whole.parent)) whole = whole.parent;
  return node.text !== 'this' && !(ts.isImportTypeNode(whole.parent) && whole.parent.qualifier === whole);
}

export const isTagName = (node: ts.Node): boolean => (node.parent as { tagName?: ts.Node }).tagName === node;

/** The step from `a` to `a.b` or `a["b"]`. */
export function accessOn(node: ts.Node): { node: ts.Node; name: string } | undefined {
  const { parent } = node;
  if (ts.isQualifiedName(parent) && parent.left === node) return { node: parent, name: parent.right.text };
  if (ts.isPropertyAccessExpression(parent) && parent.expression === node) {
    return { node: parent, name: parent.name.text };
  }
  return ts.isElementAccessExpression(parent) &&
    parent.expression === node &&
    ts.isStringLiteralLike(parent.argumentExpression)
    ? { node: parent, name: parent.argumentExpression.text }
    : undefined;
}

const isWrapper = (node: ts.Node): boolean =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isNonNullExpression(node) ||
  ts.isSatisfiesExpression(node);

/** The expression with the parentheses and casts around it. */
export function withWrappers(node: ts.Node): ts.Node {
  let outer = node;
  while (isWrapper(outer.parent) && (outer.parent as ts.AsExpression).expression === outer) {
    outer = outer.parent;
  }
  return outer;
}

export function withoutWrappers(node: ts.Node): ts.Node {
  let inner = node;
  while (isWrapper(inner)) inner = (inner as ts.AsExpression).expression;
  return inner;
}

/** Whether the compiler erases the name, because it is part of a type or of an ambient declaration. */
export function isErased(name: ts.Node): boolean {
  let whole = name;
  for (let step = accessOn(whole); step; step = accessOn(whole)) whole = step.node;
  const { parent } = whole;
  if (ts.isExpressionWithTypeArguments(parent)) return ts.isPartOfTypeNode(parent) || isAmbient(parent);
  if (ts.isComputedPropertyName(parent)) {
    const holder = parent.parent.parent;
    return ts.isInterfaceDeclaration(holder) || ts.isTypeLiteralNode(holder) || isAmbient(parent);
  }
  return ts.isTypeNode(parent);
}

export const isAssignment = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= SyntaxKind.LastAssignment;

export const isStep = (node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression =>
  (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
  (node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken);

/** The assignment, step, loop or `delete` that changes what the expression names, also through a pattern. */
export function writerOf(node: ts.Node): ts.Node | undefined {
  const target = withWrappers(node);
  const { parent } = target;
  if (isAssignment(parent)) return parent.left === target ? parent : undefined;
  if (isStep(parent) || ts.isDeleteExpression(parent)) return parent;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
    return parent.initializer === target ? parent : undefined;
  }
  if (ts.isArrayLiteralExpression(parent)) return writerOf(parent);
  const isElement =
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === target) ||
    (ts.isShorthandPropertyAssignment(parent) && parent.name === target);
  const pattern = parent.parent;
  return isElement && (ts.isArrayLiteralExpression(pattern) || ts.isObjectLiteralExpression(pattern))
    ? writerOf(pattern)
    : undefined;
}

/** The call of which the expression is the callee. */
export function callOf(node: ts.Node): ts.CallExpression | undefined {
  const callee = withWrappers(node);
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee
    ? callee.parent
    : undefined;
}

export type Named = ts.Declaration & { name: ts.Identifier };

function variablesIn(name: ts.BindingName): Named[] {
  if (ts.isIdentifier(name)) return [name.parent as Named];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? variablesIn(element.name) : []));
}

/** What a statement declares in the scope that holds it, with the `var`s of its inner blocks. */
export function declaredBy(statement: ts.Node): Named[] {
  const { name } = statement as { name?: ts.Node };
  if (name) return ts.isIdentifier(name) ? [statement as Named] : [];
  const found: Named[] = [];
  walk(statement, (node) => {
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
