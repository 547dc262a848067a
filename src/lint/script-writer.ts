// Adds values to the lists, objects and calls of a JavaScript config, as text ranges.
import type * as t from '@babel/types';
import jscodeshift from 'jscodeshift';
import { print } from 'recast';
import { styleOf } from '../changes/code-style';
import { formatterStyleFor, layoutsFor } from '../changes/house-style';
import { matchEnd, tokensOf } from '../directives/comments';
import { lineStart } from '../directives/suppressions';
import type { TextEdit } from '../edits/text-edits';
import { type Fields, isFields } from '../syntax/values';

export type Container = t.ArrayExpression | t.ObjectExpression | t.CallExpression;

const startOf = (node: t.Node): number => node.start ?? 0;
const endOf = (node: t.Node): number => node.end ?? 0;

const childrenOf = (node: Container): t.Node[] =>
  node.type === 'ObjectExpression'
    ? node.properties
    : node.type === 'CallExpression'
      ? node.arguments
      : node.elements.flatMap((one) => one ?? []);

/** Writes as the file does, and as Prettier would leave it. */
export class ScriptWriter {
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
    if (!Array.isArray(value)) {
      return print(jscodeshift.stringLiteral(String(value)), { quote: this.style.quote }).code;
    }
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
    if (isFragile || hugs) {
      return [{ start: lastEnd, end: lastEnd, text: `${last ? ', ' : ''}${write(margin)}` }];
    }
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
