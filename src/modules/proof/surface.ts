// The entry must publish the old globals, each with its old members, and nothing else.
import { ts } from '../../compiler/bundled';
import type { ModulesObstacle } from '../outcome';
import { exportOf, symbolAt, unaliased } from '../syntax/symbols';
import { isVariable } from '../syntax/declarations';
import { withoutWrappers } from '../syntax/expressions';
import { obstacle } from '../unit';
import type { Comparison } from './comparison';
import { type Identity, isModuleFile } from './identity';

type Publication = [name: string, value: ts.Node];

/** What one statement of the entry makes global. A dotted path is that of a member, which its namespace accounts for. */
function publishedBy({ expression }: ts.ExpressionStatement): Publication[] {
  if (ts.isBinaryExpression(expression) && ts.isPropertyAccessExpression(expression.left)) {
    const { left, right } = expression;
    const value = ts.isCallExpression(right) ? right.arguments.at(-1) : right;
    return value && left.expression.getText() === 'globals' ? [[left.name.text, value]] : [];
  }
  const given = ts.isCallExpression(expression) ? expression.arguments : [];
  const [[path, value], last] = [given, given.at(-1)];
  if (last && ts.isObjectLiteralExpression(last)) {
    return last.properties.map((one) => [
      one.name?.getText() ?? '',
      ts.isPropertyAssignment(one) ? one.initializer : (one.name ?? one),
    ]);
  }
  if (!path || !ts.isStringLiteral(path) || path.text.includes('.') || !value) return [];
  return [[path.text, ts.isArrowFunction(value) ? value.body : value]];
}

function symbolOf(checker: ts.TypeChecker, expression: ts.Node): ts.Symbol | undefined {
  const node = withoutWrappers(expression);
  if (ts.isIdentifier(node)) return symbolAt(checker, node);
  const owner = ts.isPropertyAccessExpression(node) ? symbolOf(checker, node.expression) : undefined;
  return (
    owner && exportOf(checker, unaliased(checker, owner), (node as ts.PropertyAccessExpression).name.text)
  );
}

export function proveSurface({ after, entry, config }: Comparison, identity: Identity): ModulesObstacle[] {
  const { old, now, globals } = identity;
  const file = entry === undefined ? undefined : after.getSourceFile(entry);
  const published = new Map(file?.statements.filter(ts.isExpressionStatement).flatMap(publishedBy));
  const faults: ModulesObstacle[] = [];
  const seen = new Set<ts.Symbol>();
  const checkMembers = (path: string, was: ts.Symbol, is: ts.Symbol, at: ts.Node): void => {
    const module = unaliased(now, is);
    if (!isModuleFile(module) || seen.has(module)) return;
    seen.add(module);
    const { missing, extra } = identity.differences(was, module);
    for (const name of missing) faults.push(obstacle(at, `The entry would not publish ${path}.${name}.`));
    for (const name of extra) {
      faults.push(obstacle(at, `The entry would publish a ${path}.${name} that the bundle did not have.`));
    }
    for (const inner of now.getExportsOfModule(module)) {
      const partner = exportOf(old, unaliased(old, was), inner.name);
      if (partner) checkMembers(`${path}.${inner.name}`, partner, inner, at);
    }
  };

  for (const [name, declaration] of globals) {
    const at = ts.getNameOfDeclaration(declaration) ?? declaration;
    const value = published.get(name);
    const was = old.getSymbolAtLocation(at);
    const is = value
      ? symbolOf(now, value)
      : now.resolveName(name, undefined, ts.SymbolFlags.FunctionScopedVariable, false);
    const mayBeInlined = !was?.declarations?.some((node) => identity.runs(node, false));
    if (was && is && value && isModuleFile(unaliased(now, is))) checkMembers(name, was, is, at);
    else if (
      !(was && is && (value || isVariable(declaration)) && identity.isSame(was, is)) &&
      (value || !mayBeInlined)
    ) {
      faults.push(obstacle(at, `The entry would not publish ${name} as the bundle did.`));
    }
  }
  for (const name of published.keys()) {
    if (!globals.has(name)) {
      faults.push({
        path: config,
        line: 1,
        message: `The entry would publish a global ${name} that the bundle did not have.`,
      });
    }
  }
  return faults;
}
