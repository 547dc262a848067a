// Adds an entry to a lint config in JavaScript. jscodeshift finds the place, and the new text is spliced in.
import type * as t from '@babel/types';
import jscodeshift from 'jscodeshift';
import { print } from 'recast';
import { styleOf } from '../changes/code-style';
import { formatterStyleFor, layoutsFor } from '../changes/house-style';
import { matchEnd, tokensOf } from '../directives/comments';
import { lineStart } from '../directives/suppressions';
import type { TextEdit } from '../edits/text-edits';
import { keyOf } from '../syntax/scopes';
import { type Fields, isFields } from '../syntax/values';

type Container = t.ArrayExpression | t.ObjectExpression | t.CallExpression;

const j = jscodeshift.withParser('ts');

/** Helpers that take any number of entries. */
const TAKES_ENTRIES = /^(config|defineConfig|defineConfigWithVueTs|withVueTs|withNuxt|append)$/;

const startOf = (node: t.Node): number => node.start ?? 0;
const endOf = (node: t.Node): number => node.end ?? 0;

/** What the file exports, behind any names and type assertions. */
function exportedIn(text: string): t.Node | undefined {
  // Recast expands tabs and drops other characters before it parses, which would shift the offsets.
  const root = j(text.replace(/[\t\r\ufeff]/g, ' '));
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
    if (node?.type === 'TSAsExpression' || node?.type === 'TSSatisfiesExpression')
      return unwrapped(node.expression, names);
    if (node?.type === 'AwaitExpression')
      return node.argument.type === 'CallExpression' ? node.argument : node;
    if (node?.type !== 'Identifier' || names.includes(node.name)) return node;
    const [declared, ...others] = root.findVariableDeclarators(node.name).nodes();
    const value = others.length
      ? undefined
      : unwrapped(declared?.init as t.Node | undefined, [...names, node.name]);
    return value && /^(Array|Object|Call)Expression$/.test(value.type) ? value : node;
  };
  return unwrapped(exported as t.Node | undefined, []);
}

const childrenOf = (node: Container): t.Node[] =>
  node.type === 'ObjectExpression'
    ? node.properties
    : node.type === 'CallExpression'
      ? node.arguments
      : node.elements.flatMap((one) => one ?? []);

/** Writes as the file does, and as Prettier would leave it. */
class Writer {
  private readonly style;
  private readonly width: number;
  private readonly comma: string;

  constructor(
    file: string,
    private readonly text: string,
  ) {
    const style = styleOf([text], () => formatterStyleFor(file));
    // A config may have no object that spans lines, only a list.
    this.style = { ...style, indent: /[{[(][ \t]*[\r\n]+(\t| {2,4})(?=\S)/.exec(text)?.[1] ?? style.indent };
    this.width = layoutsFor(file)[0].width;
    const lacksCommas =
      /[\w"'\]})][ \t]*[\r\n]\s*[\]}][,;)]/.test(text) && !/,[ \t]*(\/\/.*)?[\r\n]\s*[\]})]/.test(text);
    this.comma = lacksCommas ? '' : ',';
  }

  /** `taken` is how much of its first line is in use. */
  render(value: unknown, margin: string, taken = margin.length): string {
    const inner = margin + this.style.indent;
    if (isFields(value)) {
      const lines = Object.entries(value).map(([key, item]) => this.property(key, item, inner));
      return `{${this.spread(lines, margin)}}`;
    }
    if (!Array.isArray(value)) return print(j.stringLiteral(String(value)), { quote: this.style.quote }).code;
    const items = value.map((item) => this.render(item, inner));
    const inline = `[${items.join(', ')}]`;
    return !value.some(isFields) && taken + inline.length < this.width
      ? inline
      : `[${this.spread(items, margin)}]`;
  }

  property(key: string, value: unknown, margin: string): string {
    const name = /^\w+$/.test(key) ? key : this.render(key, '');
    return `${name}: ${this.render(value, margin, margin.length + name.length + 2)}`;
  }

  /** `write` gives the new child for the margin of its first line. */
  append(container: Container, write: (margin: string) => string): TextEdit[] {
    const { text } = this;
    const children = childrenOf(container);
    const close = endOf(container) - 1;
    const last = children.at(-1);
    const tail = last ? [...tokensOf(text.slice(0, close), endOf(last))] : [];
    const comma = tail.find(({ value }) => value === ',');
    const lastEnd = tail.findLast((token) => token.value === ')')?.end ?? (last ? endOf(last) : close);
    if (last && this.startsLine(startOf(last)) && this.startsLine(close)) {
      const margin = this.marginAt(startOf(last));
      const at = text.slice(0, close).trimEnd().length;
      return [
        ...(comma ? [] : [{ start: lastEnd, end: lastEnd, text: ',' }]),
        { start: at, end: at, text: this.style.lineEnd + margin + write(margin) + (comma ? ',' : '') },
      ];
    }
    const open =
      container.type === 'CallExpression' ? text.indexOf('(', endOf(container.callee)) : startOf(container);
    const margin = this.marginAt(open);
    const old = children.map((child) => text.slice(startOf(child), endOf(child)));
    // Comments between the children, and the lines of a template, must stay as they are.
    const between = children.reduceRight(
      (rest, child) => rest.slice(0, startOf(child)) + rest.slice(endOf(child)),
      text.slice(0, close),
    );
    const isFragile = /[^\s,]/.test(between.slice(open + 1)) || old.some((child) => child.includes('`'));
    // Prettier lets a call's last object start on the line of the call, unless another comes before it.
    const hugs =
      container.type === 'CallExpression' &&
      last?.type !== 'ObjectExpression' &&
      close - lineStart(text, open) + ', {'.length <= this.width;
    if (isFragile || hugs)
      return [{ start: lastEnd, end: lastEnd, text: `${last ? ', ' : ''}${write(margin)}` }];
    const { indent } = this.style;
    const shift = (child: t.Node): string => (this.startsLine(startOf(child)) ? '' : indent);
    const moved = children.map((child, at) => (old[at] ?? '').replace(/\n(?=.)/g, `\n${shift(child)}`));
    return [{ start: open + 1, end: close, text: this.spread([...moved, write(margin + indent)], margin) }];
  }

  /** Makes a list of a config that comes from elsewhere, to put the entry behind it. */
  wrap(node: t.Node, entry: Fields): TextEdit[] {
    const margin = this.marginAt(startOf(node));
    const items = [
      `...${this.text.slice(startOf(node), endOf(node))}`,
      this.render(entry, margin + this.style.indent),
    ];
    return [{ start: startOf(node), end: endOf(node), text: `[${this.spread(items, margin)}]` }];
  }

  private spread(items: string[], margin: string): string {
    const { lineEnd, indent } = this.style;
    return items.map((item) => lineEnd + margin + indent + item).join(',') + this.comma + lineEnd + margin;
  }

  private marginAt(offset: number): string {
    const start = lineStart(this.text, offset);
    return this.text.slice(start, matchEnd(/[ \t]*/y, this.text, start));
  }

  private startsLine(offset: number): boolean {
    return !this.text.slice(lineStart(this.text, offset), offset).trim();
  }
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
  const writer = new Writer(file, text);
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
