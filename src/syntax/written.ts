// Where a build script writes an object or a call, for a change to that text.
import type * as t from '@babel/types';
import { isDeepStrictEqual } from 'node:util';
import { keyOf, type Scopes } from './scopes';

export interface Code {
  file: string;
  text: string;
  scopes: Scopes;
  values: Map<t.Node, unknown>;
  freshValueOf: (node: t.Node, takesDefaults: boolean) => unknown;
}

const origins = new WeakMap<object, Written>();

/** `undefined` for a value that is put together from others, or comes from a JSON or YAML file. */
export const writtenAs = (value: unknown): Written | undefined =>
  typeof value === 'object' && value ? origins.get(value) : undefined;

export function noteOrigin(value: unknown, node: t.Node, code: Code): void {
  if (typeof value === 'object' && value) origins.set(value, new Written(node, code));
}

function isLiteral(node: t.Node | null): boolean {
  if (node?.type === 'ArrayExpression') return node.elements.every(isLiteral);
  if (node?.type === 'ObjectExpression') {
    return node.properties.every(
      (one) => one.type === 'ObjectProperty' && !one.computed && isLiteral(one.value),
    );
  }
  if (node?.type === 'StringLiteral') return !node.value.includes('<%');
  return node?.type === 'BooleanLiteral' || node?.type === 'NumericLiteral';
}

/** One expression of a script. */
export class Written {
  constructor(
    readonly node: t.Node,
    readonly code: Code,
  ) {}

  get start(): number {
    return this.node.start ?? 0;
  }

  get end(): number {
    return this.node.end ?? 0;
  }

  get text(): string {
    return this.code.text.slice(this.start, this.end);
  }

  /** Whether it is a plain value, or a list or an object of those, with no name and no template of Grunt in it. */
  get isLiteral(): boolean {
    return isLiteral(this.node);
  }

  /** Whether its value is only a default, as in `process.env.OUT || 'dist'`. */
  get isDefault(): boolean {
    return !isDeepStrictEqual(
      this.code.freshValueOf(this.node, true),
      this.code.freshValueOf(this.node, false),
    );
  }

  /** Whether a name that holds it is used in more than one place. */
  get isShared(): boolean {
    const { values, scopes } = this.code;
    const isUse = (node: t.Node): boolean => {
      const parent = scopes.parentOf(node);
      return !(
        (parent?.type === 'VariableDeclarator' && parent.id === node) ||
        (parent?.type === 'ObjectProperty' && parent.key === node) ||
        (parent?.type === 'MemberExpression' && parent.property === node)
      );
    };
    const own = values.get(this.node);
    const uses = [...values].filter(
      ([node, value]) => value === own && /^(Identifier|MemberExpression)$/.test(node.type) && isUse(node),
    );
    return uses.length > 1;
  }

  /** Whether it is a name, or a member of one, that is given a value only once. */
  get isSteadyName(): boolean {
    const { node, code } = this;
    if (node.type === 'MemberExpression') return !node.computed && this.at(node.object).isSteadyName;
    const steps = node.type === 'Identifier' ? code.scopes.stepsOf(node.name, node) : undefined;
    return steps?.filter(({ kind }) => kind !== 'sets').length === 1;
  }

  at(node: t.Node): Written {
    return new Written(node, this.code);
  }

  contains(other: Written): boolean {
    return other.code === this.code && this.start <= other.start && other.end <= this.end;
  }

  /** The nodes around it, innermost first. */
  ancestors(): t.Node[] {
    const parent = this.code.scopes.parentOf(this.node);
    return parent ? [parent, ...this.at(parent).ancestors()] : [];
  }

  /** The value of an object's property, unless something after it may replace that. */
  property(name: string): Written | undefined {
    if (this.node.type !== 'ObjectExpression') return undefined;
    const last = this.node.properties.findLast(
      (one) => one.type === 'SpreadElement' || one.computed || keyOf(one.key) === name,
    );
    return last?.type === 'ObjectProperty' && !last.computed ? this.at(last.value) : undefined;
  }

  get callee(): Written | undefined {
    return this.node.type === 'CallExpression' ? this.at(this.node.callee) : undefined;
  }

  get args(): Written[] {
    return this.node.type === 'CallExpression' ? this.node.arguments.map((one) => this.at(one)) : [];
  }
}
