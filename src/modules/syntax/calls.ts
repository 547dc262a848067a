// Which code waits for a call, and what a call may run.
import { ts } from '../../compiler/bundled';
import { modifier } from './declarations';
import { callOf, withoutWrappers } from './expressions';
import { symbolAt, unaliased } from './symbols';
import { visitNodes } from './walk';

export const isField = (node: ts.Node): boolean =>
  ts.isPropertyDeclaration(node) && !modifier(node, ts.SyntaxKind.StaticKeyword);

/** Whether the child of `parent` runs only when that is called or constructed. */
export const waitsIn = (parent: ts.Node, child: ts.Node): boolean =>
  (ts.isFunctionLike(parent) || isField(parent)) &&
  !ts.isDecorator(child) &&
  !ts.isComputedPropertyName(child) &&
  !(ts.isParameter(child) && ts.getDecorators(child));

const branches = (node: ts.Node): boolean =>
  ts.isIfStatement(node) ||
  ts.isConditionalExpression(node) ||
  ts.isSwitchStatement(node) ||
  ts.isCatchClause(node) ||
  ts.isIterationStatement(node, false) ||
  (ts.isBinaryExpression(node) && /^(&&|\|\||\?\?)/.test(ts.tokenToString(node.operatorToken.kind) ?? ''));

function surelyAwaits(statement: ts.Statement): boolean {
  const values = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(({ initializer }) => initializer ?? [])
    : ts.isExpressionStatement(statement)
      ? [statement.expression]
      : [];
  return values.some((value) => ts.isAwaitExpression(withoutWrappers(value)));
}

/** What follows an `await` in its function runs only when the whole bundle has. */
export function followsAwait(node: ts.Node, holder: ts.Node): boolean {
  if (!modifier(holder, ts.SyntaxKind.AsyncKeyword)) return false;
  for (let at = node; at !== holder; at = at.parent) {
    const { parent, pos } = at;
    if (ts.isBlock(parent) && parent.statements.some((one) => one.end <= pos && surelyAwaits(one))) {
      return true;
    }
  }
  return false;
}

/** The function or field that the node waits in, if any, and whether a branch lies between them. */
export function placeOf(node: ts.Node): { holder: ts.Node | undefined; isCertain: boolean } {
  let isCertain = true;
  for (let at = node; at.parent; at = at.parent) {
    if (waitsIn(at.parent, at)) return { holder: at.parent, isCertain };
    isCertain &&= !branches(at.parent);
  }
  return { holder: undefined, isCertain };
}

/** Whether a function calls its parameter on every run, before it returns. */
export function callsParameter(owner: ts.Node, at: number): boolean {
  const name = ts.isFunctionLike(owner) ? owner.parameters[at]?.name : undefined;
  if (!name || !ts.isIdentifier(name)) return false;
  let calls = false;
  visitNodes(owner, (node) => {
    if (ts.isIdentifier(node) && node.text === name.text && callOf(node)) {
      calls ||= placeOf(node).isCertain && !followsAwait(node, owner);
    }
    return !calls && (node === owner || !ts.isFunctionLike(node));
  });
  return calls;
}

export type Call = ts.CallExpression | ts.NewExpression | ts.Decorator;

export const isCall = (node: ts.Node): node is Call =>
  ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isDecorator(node);

export const argumentsOf = (call: Call): ts.Node[] =>
  ts.isDecorator(call) ? [] : (call.arguments ?? []).map(withoutWrappers);

export const lastNameOf = (node: ts.Node): string =>
  ts.isPropertyAccessExpression(node) ? node.name.text : ts.isIdentifier(node) ? node.text : '';

function symbolNamedBy(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const outer = ts.isPropertyAccessExpression(node) ? symbolNamedBy(checker, node.expression) : undefined;
  const name = lastNameOf(node);
  const symbol = ts.isIdentifier(node)
    ? symbolAt(checker, node)
    : outer?.exports?.get(ts.escapeLeadingUnderscores(name));
  return symbol && unaliased(checker, symbol);
}

/** The functions that an expression is, names or holds as the properties of a literal. No type is asked for. */
export function functionsNamedBy(checker: ts.TypeChecker, expression: ts.Node): ts.Node[] {
  const node = withoutWrappers(expression);
  if (ts.isFunctionLike(node)) return [node];
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) {
    const parts: readonly ts.Node[] = ts.isArrayLiteralExpression(node) ? node.elements : node.properties;
    return parts.flatMap((part) => {
      const value = ts.isShorthandPropertyAssignment(part) ? part.name : part;
      return functionsNamedBy(checker, ts.isPropertyAssignment(value) ? value.initializer : value);
    });
  }
  return (symbolNamedBy(checker, node)?.declarations ?? []).flatMap((one): ts.Node[] => {
    if (ts.isClassLike(one)) {
      return one.members.filter((part) => ts.isConstructorDeclaration(part) || isField(part));
    }
    const value = ts.isVariableDeclaration(one) ? one.initializer : one;
    return value && ts.isFunctionLike(value) ? [value] : [];
  });
}
