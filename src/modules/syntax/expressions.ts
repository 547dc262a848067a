// Questions about names and expressions that need no type checker.
import { ts } from '../../compiler/bundled';
import { isAmbient } from './declarations';

const { SyntaxKind } = ts;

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

/** Whether the code asks if the value is there. */
export function isTested(node: ts.Node): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent)) {
    const operator = ts.tokenToString(parent.operatorToken.kind) ?? '';
    if (/^(&&|\|\||\?\?)$/.test(operator)) return parent.left === outer || isTested(parent);
    return /^[!=]==?$/.test(operator) && /^(undefined|null)$/.test(parent.right.getText());
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === outer;
  const isNegated = ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken;
  return isNegated || ts.isTypeOfExpression(parent) || ts.isIfStatement(parent) || ts.isOptionalChain(parent);
}

/** The step to a namespace's member. One that is assigned to may stand behind a cast: `(App as any).name = 1`. */
export function memberAccessOn(node: ts.Node): { node: ts.Node; name: string } | undefined {
  const step = accessOn(withWrappers(node));
  return accessOn(node) ?? (step && writerOf(step.node) ? step : undefined);
}

/** Whether a property is set to the thing of its own name, as in `window.App = App` or `= window.App || {}`. */
export function isRepublished(access: ts.Node, name: string): boolean {
  const { parent } = access;
  if (!isAssignment(parent) || parent.left !== access) return false;
  const value = withoutWrappers(parent.right);
  const first = ts.isBinaryExpression(value) && isTested(value.left) ? value.left : value;
  return first.getText().split('.').at(-1) === name;
}
