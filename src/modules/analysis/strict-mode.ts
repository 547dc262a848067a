// Modules are strict, and have no `this`. What strict mode rejects outright is left to the compiler to find.
import { ts } from '../../compiler/bundled';
import { isGlobalObject, ownerOfThis, symbolAt } from '../syntax/symbols';
import { declaredBy, isReservedInModules, isVariable } from '../syntax/declarations';
import { accessOn, callOf, isErased, isReference, writerOf } from '../syntax/expressions';
import { visitNodes } from '../syntax/walk';
import { obstacle, type Unit } from '../unit';
import type { Analysis, GlobalScript } from './model';
import { functionOf, isQualifiedInOutput } from './objects';
import { isPlainVar } from './page-variables';

const saysStrict = (statements: readonly ts.Statement[] = []): boolean =>
  statements
    .slice(0, 3)
    .some(
      (one) =>
        ts.isExpressionStatement(one) &&
        ts.isStringLiteral(one.expression) &&
        one.expression.text === 'use strict',
    );

/** The bundle starts with the prologues of all its files. */
export function isStrict({ program, scripts }: Unit): boolean {
  const { alwaysStrict, strict } = program.getCompilerOptions();
  return Boolean(alwaysStrict ?? strict) || scripts.some(({ statements }) => saysStrict(statements));
}

const isInStrictCode = (node: ts.Node): boolean =>
  Boolean(
    ts.findAncestor(
      node,
      (at) => ts.isClassLike(at) || ((ts.isBlock(at) || ts.isModuleBlock(at)) && saysStrict(at.statements)),
    ),
  );

/** The functions that are called without an object, and so got the global one as `this`. */
export function plainlyCalled(analysis: Analysis): Set<ts.Node> {
  const called = new Set<ts.Node>();
  for (const { uses } of analysis.scripts.values()) {
    for (const use of uses) {
      if (use.target.kind !== 'member' || !callOf(use.node) || isQualifiedInOutput(use, use.target)) continue;
      for (const node of use.target.declarations) called.add(functionOf(node) ?? node);
    }
  }
  return called;
}

function isCalledInPlace(owner: ts.Node, checker: ts.TypeChecker): boolean {
  const name = ts.isFunctionDeclaration(owner)
    ? owner.name
    : ts.isVariableDeclaration(owner.parent)
      ? owner.parent.name
      : undefined;
  const scope = ts.findAncestor(owner.parent, ts.isFunctionLike);
  if (!name || !scope || !ts.isIdentifier(name)) return false;
  const symbol = checker.getSymbolAtLocation(name);
  let isCalled = false;
  visitNodes(scope, (node) => {
    isCalled ||=
      ts.isIdentifier(node) &&
      node.text === name.text &&
      Boolean(callOf(node)) &&
      symbolAt(checker, node) === symbol;
  });
  return isCalled;
}

/** Outside strict mode, assigning to a parameter also changes `arguments`. */
function changedParameter(use: ts.Identifier, checker: ts.TypeChecker): string | undefined {
  const owner = ownerOfThis(use);
  if (!ts.isFunctionLike(owner) || accessOn(use)?.name === 'length') return undefined;
  if (owner.parameters.some((one) => one.initializer || one.dotDotDotToken || !ts.isIdentifier(one.name))) {
    return undefined;
  }
  const { parent } = use;
  const numberOf = (node: ts.Node | undefined): number | undefined =>
    node && ts.isNumericLiteral(node) ? Number(node.text) : undefined;
  const index = ts.isElementAccessExpression(parent) ? numberOf(parent.argumentExpression) : undefined;
  const skipped =
    ts.isCallExpression(parent) && parent.arguments[0] === use ? numberOf(parent.arguments[1]) : 0;
  const seen = owner.parameters
    .filter((one) => one.name.getText() !== 'this')
    .filter((_, at) => (index === undefined ? at >= (skipped ?? 0) : at === index));
  if (ts.isElementAccessExpression(parent) && writerOf(parent)) return seen[0]?.name.getText();
  let changed: string | undefined;
  visitNodes(owner, (node) => {
    if (!ts.isIdentifier(node) || (writerOf(node)?.end ?? Infinity) > use.pos) return;
    const declaration = symbolAt(checker, node)?.valueDeclaration;
    if (seen.some((one) => one === declaration)) changed = node.text;
  });
  return changed;
}

/** Whether the name is that of a variable, parameter or function that nothing outside its file can see. */
function isLocal(node: ts.Identifier, { members }: Analysis, { checker, file }: GlobalScript): boolean {
  const declares = (node.parent as { name?: ts.Node }).name === node;
  const declaration = declares || isReference(node) ? symbolAt(checker, node)?.valueDeclaration : undefined;
  if (declaration?.getSourceFile() !== file || members.has(declaration)) return false;
  if (
    ts.getCombinedModifierFlags(declaration) &
    (ts.ModifierFlags.Export | ts.ModifierFlags.ParameterPropertyModifier)
  ) {
    return false;
  }
  return isVariable(declaration) || ts.isParameter(declaration) || Boolean(functionOf(declaration));
}

/** Outside strict mode, a plain function in a block at the top of a file becomes a global when the block runs. */
const isGlobalFromBlock = (node: ts.Node): node is ts.FunctionDeclaration & { name: ts.Identifier } =>
  ts.isFunctionDeclaration(node) &&
  Boolean(node.name && node.body && !node.asteriskToken && !node.modifiers) &&
  (ts.isBlock(node.parent) || ts.isCaseOrDefaultClause(node.parent)) &&
  !ts.findAncestor(node.parent, (at) => ts.isFunctionLike(at) || ts.isModuleDeclaration(at));

/** Outside strict mode, the `var`s and functions of the code that `eval` runs stay in the scope around the call. */
function declaredByEval({ arguments: [code] }: ts.CallExpression): string | undefined {
  if (!code || !ts.isStringLiteralLike(code)) return undefined;
  const { statements } = ts.createSourceFile('eval.js', code.text, ts.ScriptTarget.Latest, true);
  const stays = (node: ts.Node): boolean => ts.isFunctionDeclaration(node) || isPlainVar(node);
  return saysStrict(statements) ? undefined : statements.flatMap(declaredBy).find(stays)?.name.text;
}

export function checkStrictMode(
  analysis: Analysis,
  script: GlobalScript,
  wasStrict: boolean,
  called: Set<ts.Node>,
): void {
  const { checker, file } = script;
  const report = (node: ts.Node, message: string): void =>
    void analysis.obstacles.push(obstacle(node, message));
  const rewritten = new Set(script.uses.map(({ node }) => node.getStart(file)));
  const isSloppy = (node: ts.Node): boolean => !wasStrict && !isInStrictCode(node);
  const thisText = (node: ts.Node): string | undefined => {
    if (isGlobalObject(checker, node)) return rewritten.has(node.getStart(file)) ? undefined : 'globalThis';
    const owner = ownerOfThis(node);
    if (ts.isModuleDeclaration(owner)) return isSloppy(node) ? '(globalThis as any)' : '(undefined as any)';
    if (!functionOf(owner) || !isSloppy(node)) return undefined;
    if (callOf(owner)) return '(globalThis as any)';
    return called.has(owner) || isCalledInPlace(owner, checker) ? '(this ?? globalThis)' : undefined;
  };

  visitNodes(file, (node) => {
    if (ts.isIdentifier(node) && isReservedInModules(node.text) && isLocal(node, analysis, script)) {
      script.reservedNames.push(node);
    } else if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const text = thisText(node);
      if (text) script.repairs.push({ start: node.getStart(file), end: node.end, text });
    } else if (isGlobalFromBlock(node) && isSloppy(node)) {
      const text = ` (globalThis as any).${node.name.text} = ${node.name.text};`;
      script.repairs.push({ start: node.end, end: node.end, text });
    } else if (ts.isWithStatement(node)) {
      report(
        node,
        'A module is strict, and strict code has no "with". Name the object before each of its properties.',
      );
    } else if (ts.isIdentifier(node) && node.text === 'arguments' && isReference(node)) {
      if (!isSloppy(node)) return;
      const parameter = changedParameter(node, checker);
      if (/^calle[er]$/.test(accessOn(node)?.name ?? '')) {
        report(
          node,
          'A module is strict, and there "arguments.callee" throws. Give the function a name, and use that.',
        );
      } else if (parameter) {
        report(
          node,
          `A module is strict, and there "arguments" does not follow the parameter ${parameter}. Use the parameter itself, or assign to a new variable.`,
        );
      }
    } else if (
      ts.isIdentifier(node) &&
      script.freeNames.has(node.text) &&
      isReference(node) &&
      !isErased(node)
    ) {
      const evaluation = node.text === 'eval' ? callOf(node) : undefined;
      const lost = evaluation && isSloppy(node) && declaredByEval(evaluation);
      if (lost) {
        report(
          node,
          `A module is strict, and there the ${lost} that this eval declares ends with the call. Declare it outside of eval, or assign to (globalThis as any).${lost}.`,
        );
      } else if (evaluation) analysis.evaluations.push(obstacle(node, ''));
      const writer = writerOf(node);
      if (writer && !ts.isDeleteExpression(writer) && isSloppy(node) && !symbolAt(checker, node)) {
        report(
          node,
          `${node.text} is assigned but never declared, which throws in a module. Declare it with "var".`,
        );
      }
    }
  });
}
