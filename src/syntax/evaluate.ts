// Works out a JavaScript expression as far as constants go. Nothing is run.
import type * as t from '@babel/types';
import { dirname } from '../paths';
import { builtinFor, methodOf } from './builtins';
import { argumentFor } from './parameters';
import { keyOf, type Scopes, type Step } from './scopes';
import {
  calledWith,
  functionsByResult,
  isFields,
  isKnown,
  listOf,
  memberOf,
  Regex,
  sizeOf,
  spreadOf,
  SWITCH,
  textOf,
  Unevaluated,
  UNKNOWN,
  withMember,
} from './values';

/** Doubling a string or a list a few dozen times would otherwise fill the memory. */
const LONGEST = 200_000;

/** How deep calls are followed with their arguments. Recursion would have no end. */
const DEEPEST = 3;

export const lineOf = (node: t.Node): number => node.loc?.start.line ?? 1;

const isSettled = (value: unknown): boolean =>
  !(value instanceof Unevaluated) && (typeof value !== 'string' || isKnown(value));

export class Evaluator {
  /** The calls whose effect is not known here, by their node. */
  readonly calls = new Map<t.Node, Unevaluated>();
  hasBranches = false;
  /** Whether what comes from outside, such as a variable of the environment, is taken to be unset. */
  takesDefaults = true;
  private readonly known = new Map<t.Node | Step[], unknown>();

  constructor(
    private readonly file: string,
    private readonly scopes: Scopes,
    /** What a file of the repository exports. */
    private readonly load: (specifier: string) => unknown,
    /** The answer to each condition that only running the file would settle. */
    private readonly conditionsHold: boolean,
    /** The arguments of the calls that are being followed, by function. */
    private readonly given = new Map<t.Node, unknown[]>(),
  ) {}

  valueOf(node: t.Node | null | undefined): unknown {
    return node ? this.remembered(node, () => this.compute(node)) : undefined;
  }

  private remembered(key: t.Node | Step[], compute: () => unknown): unknown {
    if (!this.known.has(key)) {
      // A value that depends on itself is unknown.
      this.known.set(key, new Unevaluated(''));
      const value = compute();
      this.known.set(key, sizeOf(value) > LONGEST ? UNKNOWN : value);
    }
    return this.known.get(key);
  }

  private compute(node: t.Node): unknown {
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'NullLiteral':
        return null;
      case 'TemplateLiteral':
        return node.quasis
          .map(
            ({ value, tail }, at) =>
              (value.cooked ?? '') + (tail ? '' : textOf(this.valueOf(node.expressions[at]))),
          )
          .join('');
      case 'BinaryExpression':
        if (node.operator !== '+') return new Unevaluated(/^[!=]==?$/.test(node.operator) ? SWITCH : '');
        return textOf(this.valueOf(node.left)) + textOf(this.valueOf(node.right));
      case 'RegExpLiteral':
        return new Regex(node.pattern, node.flags);
      case 'UnaryExpression': {
        const value = this.valueOf(node.argument);
        if (node.operator !== '!') return new Unevaluated('');
        return isSettled(value) ? !value : new Unevaluated(SWITCH);
      }
      case 'LogicalExpression': {
        if (node.operator === '&&') return this.holds(node.left) && this.valueOf(node.right);
        const value = this.valueOf(node.left);
        if (!isSettled(value) && !this.takesDefaults) return UNKNOWN;
        const isSet = isSettled(value) && (node.operator === '??' ? value != null : Boolean(value));
        return isSet ? value : this.valueOf(node.right);
      }
      case 'ConditionalExpression':
        return this.valueOf(this.holds(node.test) ? node.consequent : node.alternate);
      case 'ArrayExpression':
        return this.itemsOf(node.elements);
      case 'ObjectExpression':
        return Object.fromEntries(node.properties.flatMap((property) => this.entriesOf(property)));
      case 'Identifier':
        return this.named(node);
      case 'MetaProperty':
        return { url: this.file, filename: this.file, dirname: dirname(this.file) };
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return memberOf(this.valueOf(node.object), this.keyIn(node.property, node.computed));
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.called(node, node.callee, this.itemsOf(node.arguments));
      case 'TaggedTemplateExpression':
        return this.called(node, node.tag, [this.valueOf(node.quasi)]);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'ObjectMethod':
        return this.resultOf(node);
      case 'AwaitExpression':
        return this.valueOf(node.argument);
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        return this.valueOf(node.expression);
      default:
        return new Unevaluated('');
    }
  }

  private holds(condition: t.Node): boolean {
    if (condition.type === 'UnaryExpression' && condition.operator === '!') {
      return !this.holds(condition.argument);
    }
    const value = this.valueOf(condition);
    if (isSettled(value)) return Boolean(value);
    this.hasBranches = true;
    return this.conditionsHold;
  }

  /** A function stands for what it returns, since tools take a config in either form. */
  private resultOf(node: t.Function): unknown {
    const result = this.returnedBy(node);
    if (node.params.length && (isFields(result) || Array.isArray(result))) {
      functionsByResult.set(result, (args) => this.resultFor(node, args));
    }
    return result;
  }

  private resultFor(node: t.Function, args: unknown[]): unknown {
    if (this.given.size >= DEEPEST || this.given.has(node)) return new Unevaluated('');
    const given = new Map([...this.given, [node, args]]);
    return new Evaluator(this.file, this.scopes, this.load, this.conditionsHold, given).returnedBy(node);
  }

  private returnedBy(node: t.Function): unknown {
    if (node.body.type !== 'BlockStatement') return this.valueOf(node.body);
    const taken = this.scopes.returnsOf(node).find((one) => this.isTaken(one));
    if (taken) return this.valueOf(taken.node) ?? new Unevaluated('');
    // One that returns nothing may fill the options that it is handed.
    const [first] = node.params;
    const filled = first?.type === 'Identifier' ? this.valueOf(first) : undefined;
    return isFields(filled) ? filled : new Unevaluated('');
  }

  private keyIn(key: t.Node, isComputed: boolean): string {
    return isComputed ? textOf(this.valueOf(key)) : (keyOf(key) ?? UNKNOWN);
  }

  private itemsOf(nodes: (t.Node | null)[]): unknown[] {
    return nodes.flatMap((node) =>
      node?.type === 'SpreadElement' ? listOf(this.valueOf(node.argument)) : [this.valueOf(node)],
    );
  }

  private entriesOf(property: t.ObjectExpression['properties'][number]): [string, unknown][] {
    if (property.type === 'SpreadElement') return spreadOf(this.valueOf(property.argument));
    const value = this.valueOf(property.type === 'ObjectMethod' ? property : property.value);
    return [[this.keyIn(property.key, property.computed), value]];
  }

  imported(module: string): unknown {
    return this.load(module) ?? new Unevaluated(module.replace(/^node:/, ''));
  }

  private after(value: unknown, step: Step, isParameter: boolean): unknown {
    if (step.kind === 'takes') return argumentFor(step, this.given.get(step.of), this.valueOf(step.fallback));
    if (step.kind === 'sets') {
      if (!isFields(value) && !isParameter) return value;
      return withMember(Object.fromEntries(spreadOf(value)), step.keys, this.valueOf(step.node));
    }
    if (step.kind === 'appends') return textOf(value) + textOf(this.valueOf(step.node));
    if (step.kind === 'pushes') return [...listOf(value), ...this.itemsOf(step.call.arguments)];
    const whole = step.kind === 'is' ? this.valueOf(step.node) : this.imported(step.module);
    const next = step.keys.reduce(memberOf, whole);
    return next instanceof Unevaluated && value ? value : next;
  }

  /** A step under an `if` counts in the reading that takes its branch. */
  private isTaken({ guards = [] }: Pick<Step, 'guards'>): boolean {
    return guards.every(({ test, holds }) => this.holds(test) === holds);
  }

  private named(node: t.Identifier): unknown {
    const steps = this.scopes.stepsOf(node.name, node);
    if (!steps?.length) {
      if (node.name === '__dirname') return dirname(this.file);
      if (node.name === 'Infinity') return Infinity;
      if (node.name === '__filename') return this.file;
      return node.name === 'undefined' ? undefined : new Unevaluated(node.name);
    }
    if (this.known.has(steps)) return this.known.get(steps);
    return this.remembered(steps, () => {
      let value: unknown;
      for (const step of steps.filter((one) => this.isTaken(one))) {
        value = this.after(value, step, steps[0]?.kind === 'takes');
        // In `a = a + b`, the second `a` is what the steps so far gave.
        this.known.set(steps, value);
      }
      return value;
    });
  }

  private called(node: t.Node, callee: t.Node, args: unknown[]): unknown {
    const target = this.valueOf(callee);
    const [module] = args;
    const isImport = callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require');
    if (isImport && isKnown(module)) return this.imported(module);
    const isMethod = callee.type === 'MemberExpression';
    const receiver = isMethod ? this.valueOf(callee.object) : undefined;
    const name = keyOf(isMethod ? callee.property : callee) ?? '';
    // The name's own steps account for it.
    if (name === 'push' && isMethod && callee.object.type === 'Identifier') return undefined;
    const builtin = builtinFor(target) ?? methodOf(receiver, name);
    if (builtin) return builtin(args);
    if (/^readJSON$/i.test(name) && isKnown(module)) return this.imported(`./${module}`);

    const called = target instanceof Unevaluated && target.name ? target : new Unevaluated(name);
    // What a list is mapped or looped over with gets its items.
    const handed = Array.isArray(receiver) ? [receiver, ...args] : args;
    const call = new Unevaluated(
      `${called.name}()`,
      called,
      handed,
      lineOf(callee.type === 'MemberExpression' ? callee.property : node),
    );
    this.calls.set(node, call);
    // A path that a helper of this file puts together, such as `fromRoot('src')`.
    const helper = typeof target === 'string' && !isMethod && this.scopes.functionNamed(name, callee);
    if (helper) return textOf(this.resultFor(helper, args));
    return target instanceof Unevaluated ? call : calledWith(target, args);
  }
}
