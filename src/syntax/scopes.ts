// Which names a JavaScript file declares, and everything that it puts into each.
import type { CallExpression, Function as FunctionNode, Node } from '@babel/types';
import { append } from '../collections';

/** The `if` around a statement, and whether the statement runs where its test holds or where it fails. */
export interface Guard {
  test: Node;
  holds: boolean;
}

interface Parameter {
  of: Node;
  at: number;
}

/** One step of what a name holds. `keys` lead into the value, as destructuring does. */
export type Step = { guards?: Guard[] } & (
  | { kind: 'is'; node: Node; keys: string[] }
  | ({ kind: 'takes'; name: string; keys: string[]; fallback?: Node; without?: string[] } & Parameter)
  | { kind: 'imports'; module: string; keys: string[] }
  | { kind: 'sets'; node: Node; keys: string[] }
  | { kind: 'appends'; node: Node }
  | { kind: 'pushes'; call: CallExpression }
);

interface Scope {
  names: Map<string, Step[]>;
  outer?: Scope;
  /** The function that makes it. */
  holder?: Node;
}

export interface Scopes {
  /** Every node, parents first. */
  nodes: Node[];
  parentOf: (node: Node) => Node | undefined;
  /** `undefined` for a global. */
  stepsOf: (name: string, at: Node) => Step[] | undefined;
  /** The function that a name holds, if it never holds anything else. */
  functionNamed: (name: string, at: Node) => FunctionNode | undefined;
  /** What a function's `return` statements give, in their order. */
  returnsOf: (holder: Node) => { node?: Node | null; guards?: Guard[] }[];
}

const isNode = (value: unknown): value is Node => typeof (value as Node | undefined)?.type === 'string';

export function keyOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' || node.type === 'NumericLiteral' ? String(node.value) : undefined;
}

function declare(scope: Scope, pattern: Node, node?: Node | null, keys: string[] = []): void {
  if (pattern.type === 'Identifier') scope.names.set(pattern.name, node ? [{ kind: 'is', node, keys }] : []);
  else if (pattern.type === 'AssignmentPattern') declare(scope, pattern.left, node, keys);
  else if (pattern.type === 'ObjectPattern') {
    for (const property of pattern.properties) {
      if (property.type !== 'ObjectProperty') continue;
      declare(scope, property.value, node, [...keys, keyOf(property.key) ?? '']);
    }
  }
}

function declareParameter(scope: Scope, pattern: Node, step: Omit<Step & { kind: 'takes' }, 'name'>): void {
  if (pattern.type === 'Identifier') scope.names.set(pattern.name, [{ ...step, name: pattern.name }]);
  else if (pattern.type === 'AssignmentPattern') {
    declareParameter(scope, pattern.left, { ...step, fallback: pattern.right });
  } else if (pattern.type === 'ObjectPattern') {
    const without: string[] = [];
    for (const property of pattern.properties) {
      if (property.type === 'RestElement') declareParameter(scope, property.argument, { ...step, without });
      else {
        const key = keyOf(property.key) ?? '';
        without.push(key);
        declareParameter(scope, property.value, { ...step, keys: [...step.keys, key], fallback: undefined });
      }
    }
  }
}

function declareIn(scope: Scope, node: Node): void {
  if (node.type === 'VariableDeclarator') declare(scope, node.id, node.init);
  else if (node.type === 'FunctionDeclaration' && node.id) declare(scope, node.id, node);
  else if (node.type === 'TSImportEqualsDeclaration' && 'expression' in node.moduleReference) {
    const module = node.moduleReference.expression.value;
    scope.names.set(node.id.name, [{ kind: 'imports', module, keys: [] }]);
  } else if (node.type === 'ImportDeclaration') {
    for (const specifier of node.specifiers) {
      const keys = specifier.type === 'ImportSpecifier' ? [keyOf(specifier.imported) ?? ''] : [];
      scope.names.set(specifier.local.name, [{ kind: 'imports', module: node.source.value, keys }]);
    }
  }
}

/** `a.b.c` as its three names. */
function pathOf(node: Node): (string | undefined)[] {
  if (node.type !== 'MemberExpression') return [node.type === 'Identifier' ? node.name : undefined];
  return [...pathOf(node.object), keyOf(node.property)];
}

/** The name that a node changes, and how. */
function changeBy(node: Node): [string, Step] | undefined {
  if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') {
    const { left, right, operator } = node;
    return [
      left.name,
      operator === '+=' ? { kind: 'appends', node: right } : { kind: 'is', node: right, keys: [] },
    ];
  }
  if (node.type === 'AssignmentExpression' && node.operator === '=') {
    const [name, ...keys] = pathOf(node.left);
    return name && !/^(module|exports|process)$/.test(name)
      ? [name, { kind: 'sets', node: node.right, keys: keys.map((key) => key ?? '') }]
      : undefined;
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property } = node.callee;
  const isPush = object.type === 'Identifier' && keyOf(property) === 'push';
  return isPush ? [object.name, { kind: 'pushes', call: node }] : undefined;
}

export function readScopes(program: Node): Scopes {
  const top: Scope = { names: new Map() };
  const scopeOf = new Map<Node, Scope>();
  const parents = new Map<Node, Node>();
  const guardsOf = new Map<Node, Guard[]>();
  const returns = new Map<Node | undefined, ReturnType<Scopes['returnsOf']>>();
  const visit = (node: Node, outer: Scope, guards: Guard[]): void => {
    scopeOf.set(node, outer);
    guardsOf.set(node, guards);
    declareIn(outer, node);
    if (node.type === 'ReturnStatement') {
      append(returns, outer.holder, {
        node: node.argument,
        guards: guards.slice(guardsOf.get(outer.holder ?? program)?.length),
      });
    }
    const scope = 'params' in node && 'body' in node ? { names: new Map(), outer, holder: node } : outer;
    if (scope !== outer && 'params' in node) {
      node.params.forEach((param, at) =>
        declareParameter(scope, param, { kind: 'takes', of: node, at, keys: [] }),
      );
    }
    for (const child of Object.values(node).flat()) {
      if (!isNode(child)) continue;
      parents.set(child, node);
      const isBranch = node.type === 'IfStatement' && child !== node.test;
      visit(
        child,
        scope,
        isBranch ? [...guards, { test: node.test, holds: child === node.consequent }] : guards,
      );
    }
  };
  visit(program, top, []);

  const stepsOf = (name: string, at: Node): Step[] | undefined => {
    let scope = scopeOf.get(at);
    while (scope && !scope.names.has(name)) scope = scope.outer;
    return scope?.names.get(name);
  };
  const nodes = [...scopeOf.keys()];
  for (const node of nodes) {
    const [name, step] = changeBy(node) ?? [];
    if (!name || !step) continue;
    const steps = stepsOf(name, node);
    // Old build files often assign to a name that they never declared.
    if (steps) steps.push({ ...step, guards: guardsOf.get(node) });
    else if (step.kind === 'is') top.names.set(name, [step]);
  }
  const functionNamed = (name: string, at: Node): FunctionNode | undefined => {
    const [step, ...others] = stepsOf(name, at) ?? [];
    const node = step?.kind === 'is' && !others.length ? step.node : undefined;
    return node?.type.includes('Function') ? (node as FunctionNode) : undefined;
  };
  return {
    nodes,
    parentOf: (node) => parents.get(node),
    stepsOf,
    functionNamed,
    returnsOf: (holder) => returns.get(holder) ?? [],
  };
}
