// Adds an entry to a lint config in JavaScript. jscodeshift finds the place, and the new text is spliced in.
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import j from 'jscodeshift';
import type { TextEdit } from '../edits/text-edits';
import { keyOf } from '../syntax/scopes';
import type { Fields } from '../syntax/values';
import { type Container, ScriptWriter } from './script-writer';

/** Helpers that take any number of entries. */
const TAKES_ENTRIES = /^(config|defineConfig|defineConfigWithVueTs|withVueTs|withNuxt|append)$/;

/** What the file exports, behind any names and type assertions. */
function exportedIn(text: string): t.Node | undefined {
  // Given a text, recast would first change its tabs and line ends, and so shift the offsets.
  const root = j(parse(text, { sourceType: 'unambiguous', plugins: ['typescript'] }) as j.ASTNode);
  const [exported] = [
    ...root
      .find(j.ExportDefaultDeclaration)
      .nodes()
      .map(({ declaration }) => declaration),
    ...root
      .find(j.AssignmentExpression, { left: { object: { name: 'module' }, property: { name: 'exports' } } })
      .nodes()
      .map(({ right }) => right),
  ];
  const unwrapped = (node: t.Node | undefined, names: string[]): t.Node | undefined => {
    if (node?.type === 'TSAsExpression' || node?.type === 'TSSatisfiesExpression') {
      return unwrapped(node.expression, names);
    }
    if (node?.type === 'AwaitExpression') {
      return node.argument.type === 'CallExpression' ? node.argument : node;
    }
    if (node?.type !== 'Identifier' || names.includes(node.name)) return node;
    const [declared, ...others] = root.findVariableDeclarators(node.name).nodes();
    const value = others.length
      ? undefined
      : unwrapped(declared?.init as t.Node | undefined, [...names, node.name]);
    return value && /^(Array|Object|Call)Expression$/.test(value.type) ? value : node;
  };
  return unwrapped(exported as t.Node | undefined, []);
}

export interface Shape {
  /** Whether the config is a list of entries, rather than an object with `overrides`. */
  isFlat: boolean;
  /** Whether the exported value is known to be an array, which can be spread. */
  isArray: boolean;
}

/** No edit where the config has a form that is not known. */
export function scriptOverride(
  file: string,
  text: string,
  entry: Fields,
  { isFlat, isArray }: Shape,
): TextEdit[] {
  const writer = new ScriptWriter(file, text);
  const exported = exportedIn(text);
  const call = exported?.type === 'CallExpression' ? exported : undefined;
  const helper = call && keyOf(call.callee.type === 'MemberExpression' ? call.callee.property : call.callee);
  const takesEntries = TAKES_ENTRIES.test(helper ?? '');
  const config = takesEntries && call?.arguments.length === 1 ? call.arguments[0] : exported;
  const appendTo = (list: Container): TextEdit[] =>
    writer.append(list, (margin) => writer.render(entry, margin));
  if (isFlat) {
    if (config?.type === 'ArrayExpression') return appendTo(config);
    if (call && takesEntries) return appendTo(call);
    return exported && isArray ? writer.wrap(exported, entry) : [];
  }
  if (config?.type !== 'ObjectExpression') return [];
  const overrides = config.properties.findLast(
    (one) => one.type === 'SpreadElement' || keyOf(one.key) === 'overrides',
  );
  if (!overrides) return writer.append(config, (margin) => writer.property('overrides', [entry], margin));
  // A new key would hide the overrides that a spread object may bring.
  return overrides.type === 'ObjectProperty' && overrides.value.type === 'ArrayExpression'
    ? appendTo(overrides.value)
    : [];
}
