// Reads the value that a JavaScript or TypeScript settings file exports, as far as its syntax spells it out.
import { parse } from '@babel/parser';
import { asRecord } from './packages';

type Statement = ReturnType<typeof parse>['program']['body'][number];
type Expression = Extract<Statement, { type: 'ExpressionStatement' }>['expression'];
type Node = { type: string } | null | undefined;

/** Nothing is run: whatever would have to be computed is `undefined`. `load` gives the value of another module. */
export function exportedValue(text: string, load: (specifier: string) => unknown): unknown {
  const { body } = parse(text, {
    sourceType: 'unambiguous',
    plugins: ['typescript'],
    errorRecovery: true,
  }).program;
  const variables = new Map<string, () => unknown>();

  const valueOf = (given: Node): unknown => {
    const node = given as Expression | undefined;
    switch (node?.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'Identifier':
        return node.name === 'Infinity' ? Infinity : variables.get(node.name)?.();
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return valueOf(node.expression);
      case 'MemberExpression':
        return asRecord(valueOf(node.object))[keyOf(node.property, node.computed)];
      case 'ArrayExpression':
        return node.elements.flatMap((item) =>
          item?.type === 'SpreadElement' ? valueOf(item.argument) : [valueOf(item)],
        );
      case 'ObjectExpression':
        return Object.fromEntries(
          node.properties.flatMap((part) => {
            if (part.type === 'SpreadElement') return Object.entries(asRecord(valueOf(part.argument)));
            return part.type === 'ObjectProperty'
              ? [[keyOf(part.key, part.computed), valueOf(part.value)]]
              : [];
          }),
        );
      case 'CallExpression': {
        const values = node.arguments.map(valueOf);
        if (keyOf(node.callee, false) === 'require') return load(String(values[0]));
        // Object.assign, defineConfig and their like give back what they are given.
        return Object.fromEntries(values.flatMap((value) => Object.entries(asRecord(value))));
      }
      default:
        return undefined;
    }
  };
  const keyOf = (node: Node, isComputed: boolean): string =>
    String(node?.type === 'Identifier' && !isComputed ? asRecord(node).name : valueOf(node));

  let exported: Node;
  for (const statement of body) {
    if (statement.type === 'ImportDeclaration') {
      const whole = statement.specifiers.find(({ type }) => type !== 'ImportSpecifier');
      if (whole) variables.set(whole.local.name, () => load(statement.source.value));
    } else if (statement.type === 'VariableDeclaration') {
      for (const { id, init } of statement.declarations) variables.set(keyOf(id, false), () => valueOf(init));
    } else if (statement.type === 'ExportDefaultDeclaration') {
      exported = statement.declaration;
    } else if (
      statement.type === 'ExpressionStatement' &&
      statement.expression.type === 'AssignmentExpression'
    ) {
      const { left, right } = statement.expression;
      if (text.slice(left.start ?? 0, left.end ?? 0) === 'module.exports') exported = right;
    }
  }
  return valueOf(exported);
}
