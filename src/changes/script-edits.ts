// Changes an object, a list or a call in a build script, as ranges of text in the file's own style.
import type * as t from '@babel/types';
import type { Node as Container } from 'jsonc-parser';
import { indentOfLine, insertChildren, removeChildren, startsLine } from '../edits/jsonc-container';
import { type FileEdit, lineEndNear, type TextEdit } from '../edits/text-edits';
import { dirname, relative } from '../paths';
import { keyOf } from '../syntax/scopes';
import { isFields } from '../syntax/values';
import type { Written } from '../syntax/written';
import { type CodeStyle, styleOf } from './code-style';
import { formatterStyleFor } from './house-style';

/** Code that is printed as it is. */
export class Verbatim {
  constructor(readonly text: string) {}
}

const styleAround = ({ code }: Written): CodeStyle =>
  styleOf([code.text], () => formatterStyleFor(code.file));

const keywordIn = (text: string): string => (/\b(const|let|import) /.test(text) ? 'const' : 'var');

const inFile = ({ code }: Written, edits: TextEdit[]): FileEdit[] =>
  edits.map((edit) => ({ ...edit, file: code.file }));

/** A string, a switch, a list or an object, on one line and in the quotes of the file around `place`. */
export function printed(value: unknown, place: Written): string {
  if (value instanceof Verbatim) return value.text;
  if (Array.isArray(value)) return `[${value.map((item) => printed(item, place)).join(', ')}]`;
  if (isFields(value)) {
    const properties = Object.entries(value).map(([name, item]) => `${name}: ${printed(item, place)}`);
    return `{ ${properties.join(', ')} }`;
  }
  const json = JSON.stringify(value);
  if (typeof value !== 'string' || styleAround(place).quote === 'double') return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (part) => ({ '\\"': '"', "'": "\\'" })[part] ?? part)}'`;
}

export const replaced = (place: Written, value: unknown): FileEdit[] =>
  inFile(place, [{ start: place.start, end: place.end, text: printed(value, place) }]);

/** Commas, comments and lines stand in JavaScript as they do in JSONC. */
function containerOf(node: t.Node, children: (t.Node | null)[] = []): Container {
  const [offset, end] = [node.start ?? 0, node.end ?? 0];
  return {
    type: 'array',
    offset,
    length: end - offset,
    children: children.flatMap((child) => (child ? containerOf(child) : [])),
  };
}

/** Sets properties of an object literal. `undefined` removes one, and a new one takes the place of the first that goes. */
export function withProperties(object: Written, values: Record<string, unknown>): FileEdit[] {
  if (object.node.type !== 'ObjectExpression') return [];
  const { properties } = object.node;
  const { text } = object.code;
  const container = containerOf(object.node, properties);
  const indexOf = (name: string): number =>
    properties.findIndex((one) => one.type === 'ObjectProperty' && one.value === object.property(name)?.node);
  const hasQuotedKeys =
    properties.length > 0 && properties.every((one) => 'key' in one && one.key.type === 'StringLiteral');
  const propertyText = (name: string): string =>
    `${hasQuotedKeys ? printed(name, object) : name}: ${printed(values[name], object)}`;

  const set = Object.keys(values).filter((name) => values[name] !== undefined);
  const added = set.filter((name) => indexOf(name) < 0).map(propertyText);
  const gone = (container.children ?? []).filter((_, at) => {
    const property = properties[at];
    const name = property?.type === 'ObjectProperty' && !property.computed && keyOf(property.key);
    return name && name in values && values[name] === undefined;
  });
  if (
    gone.length === properties.length &&
    (!added.length || !text.slice(object.start, object.end).includes('\n'))
  ) {
    return replaced(object, new Verbatim(added.length ? `{ ${added.join(', ')} }` : '{}'));
  }
  const edits = set.flatMap((name): TextEdit[] => {
    const old = container.children?.[indexOf(name)];
    return old ? [{ start: old.offset, end: old.offset + old.length, text: propertyText(name) }] : [];
  });
  const slot = added.length ? gone.shift() : undefined;
  if (slot) {
    const { offset, length } = slot;
    const gap = startsLine(text, offset) ? lineEndNear(text, offset) + indentOfLine(text, offset) : ' ';
    edits.push({ start: offset, end: offset + length, text: added.join(`,${gap}`) });
  } else if (added.length) {
    const children = added.map((one) => ({ text: one }));
    edits.push(...insertChildren(text, container, properties.length, children, styleAround(object).indent));
  }
  return inFile(object, [...edits, ...removeChildren(text, container, new Set(gone), () => false)]);
}

/** Puts items before those of a list, of a single string, or of anything else that gives one of the two. */
export function withItemsFirst(list: Written, items: string[]): FileEdit[] {
  const { node } = list;
  if (node.type !== 'ArrayExpression') {
    const isSingle = /^(String|Template|RegExp)Literal$/.test(node.type) && !list.text.includes('<%');
    const joined = new Verbatim(`${printed(items, list)}.concat(${list.text})`);
    return replaced(list, isSingle ? [...items, new Verbatim(list.text)] : joined);
  }
  const children = items.map((item) => ({ text: printed(item, list) }));
  const container = containerOf(node, node.elements);
  return inFile(list, insertChildren(list.code.text, container, 0, children, styleAround(list).indent));
}

/** Sets options in the object that a call is given first, or gives it one. Nothing where that object is not in sight. */
export function withOptions(call: Written, object: Written | undefined, values: object): FileEdit[] {
  if (call.args.length) return object ? withProperties(object, { ...values }) : [];
  return inFile(call, [{ start: call.end - 1, end: call.end - 1, text: printed(values, call) }]);
}

/**
 * Declares a constant above the statement that holds the call. Nothing where that statement has no line of its own, or
 * where the call's arguments would be worked out before their time.
 */
export function declaredBefore(call: Written, name: string, valueAt: (indent: string) => string): FileEdit[] {
  const { text, scopes } = call.code;
  const around = call.ancestors();
  const depth = around.findIndex((node) =>
    /^(Program|BlockStatement)$/.test(scopes.parentOf(node)?.type ?? ''),
  );
  const start = around[depth]?.start ?? 0;
  const leavesFunction = around.slice(0, depth).some(({ type }) => type.includes('Function'));
  if (!startsLine(text, start) || (leavesFunction && !call.args.every(({ isLiteral }) => isLiteral))) {
    return [];
  }
  const indent = indentOfLine(text, start);
  const end = (styleAround(call).semicolons ? ';' : '') + lineEndNear(text, start) + indent;
  return inFile(call, [{ start, end: start, text: `${keywordIn(text)} ${name} = ${valueAt(indent)}${end}` }]);
}

/** Gives a name to what a CommonJS file exports, below the script's first run of imports. */
export function importedFrom(place: Written, name: string, file: string): FileEdit[] {
  const { text, file: own } = place.code;
  const program = place.ancestors().find((node) => node.type === 'Program');
  const imports = (node: t.Node): boolean =>
    node.type === 'ImportDeclaration' ||
    (node.type === 'VariableDeclaration' &&
      /\brequire\(/.test(place.at(node).text) &&
      !place.at(node).contains(place));
  const body = program?.body ?? [];
  const first = Math.max(body.findIndex(imports), 0);
  const after = body.findIndex((node, at) => at >= first && !imports(node));
  const last = body[after - 1];
  const from = printed(relative(dirname(own), file).replace(/^(?!\.\.\/)/, './'), place);
  // TypeScript would find no types for an import of it.
  const isModule = body.some(({ type }) => type === 'ImportDeclaration') && !/\.c?ts$/.test(own);
  const statement =
    (isModule ? `import ${name} from ${from}` : `${keywordIn(text)} ${name} = require(${from})`) +
    (styleAround(place).semicolons ? ';' : '');
  const lineEnd = lineEndNear(text);
  const start = last ? (last.end ?? 0) + text.slice(last.end ?? 0).search(/\r?\n|$/) : (body[0]?.start ?? 0);
  return inFile(place, [{ start, end: start, text: last ? lineEnd + statement : statement + lineEnd }]);
}
