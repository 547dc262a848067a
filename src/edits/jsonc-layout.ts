// Lays JSONC out as Prettier and Biome do. A text that this leaves unchanged is one that the formatter has passed.
import type { Node } from 'jsonc-parser';
import stringWidth from 'string-width';
import { endOf } from './jsonc-container';

export interface JsonLayout {
  width: number;
  /** One level: a tab, or some spaces. */
  indent: string;
  tabWidth: number;
  lineEnd: string;
  trailingCommas: boolean;
  /** `{ "a": 1 }` and `[ 1 ]`. */
  padsObjects: boolean;
  padsLists: boolean;
  /** With `auto`, what fits goes on one line, except an object that has a line break after its brace. */
  expand: 'auto' | 'always' | 'never';
  /** Whether a blank line between its items keeps a list from going on one line. In an object it always does. */
  blankLineExpands: boolean;
  /** Whether a line break after its bracket does so. */
  keepsListsOpen?: boolean;
}

/** What stands between two children, or between a bracket and a child. */
interface Gap {
  /** Comments behind the earlier child: before its comma, and after it. */
  beforeComma: string;
  afterComma: string;
  /** Lines of comments, and `''` for a blank one. */
  lines: string[];
  /** Comments on the later child's line. */
  lead: string;
}

const GAP_TOKEN = /\/\/.*|\/\*[^]*?\*\/|\r\n?|\n|,/g;
const IGNORE_COMMENT = /prettier-ignore|biome-ignore format/;

const hasLineBreak = (text: string): boolean => /[\r\n]/.test(text);

function readGap(text: string, isFirst: boolean, isLast: boolean): Gap {
  const tokens: string[] = text.match(GAP_TOKEN) ?? [];
  const rows: string[][] = [[]];
  for (const token of tokens) {
    if (/^[\r\n]/.test(token)) rows.push([]);
    else if (token !== ',') rows.at(-1)?.push(token);
  }
  const isOneRow = rows.length === 1;
  const behindCount = isOneRow && !isLast ? tokens.indexOf(',') : Infinity;
  const behind = isFirst ? [] : (rows[0]?.splice(0, behindCount) ?? []);
  const lead = isLast ? [] : (rows.pop() ?? []);
  const lines = rows
    .slice(isFirst ? 0 : 1)
    .flatMap((row) => (row[1]?.startsWith('/*') ? row : row.join(' ')))
    .filter((line, at, all) => {
      const [above, below] = [all.slice(0, at), all.slice(at + 1)];
      const isAtEdge = (isFirst && !above.some(Boolean)) || (isLast && !below.some(Boolean));
      return line || (!isAtEdge && above.at(-1) !== '' && !(isFirst && isLast));
    });
  const spaced = (comments: string[]): string => comments.map((comment) => ` ${comment}`).join('');
  return {
    beforeComma: spaced(behind.filter((comment) => comment.startsWith('/*'))),
    afterComma: spaced(behind.filter((comment) => comment.startsWith('//'))),
    lines,
    lead: lead.map((comment) => `${comment} `).join(''),
  };
}

class Printer {
  constructor(
    private readonly text: string,
    private readonly layout: JsonLayout,
  ) {}

  /** `around` is the rest of what counts on the node's line, if the node takes only one. */
  print(node: Node, indent: string, around: string): string {
    const { width, tabWidth, lineEnd, trailingCommas } = this.layout;
    if (this.isLeftAlone(node)) return this.sourceOf(node);
    if (node.type === 'property') {
      const [key, value] = this.partsOf(node);
      return key + this.print(value, indent, around + key);
    }
    const flat = this.flat(node);
    const used = stringWidth((indent + around + flat).replaceAll('\t', ' '.repeat(tabWidth)));
    if (flat !== undefined && (used <= width || !node.children?.length)) return flat;

    const inner = indent + this.layout.indent;
    const gaps = this.gapsOf(node);
    const lines = gaps.flatMap(({ lines: above, lead }, at) => {
      const [child, next] = [node.children?.[at], gaps[at + 1]];
      if (!child || !next) return above;
      const tail = next.beforeComma + (trailingCommas || at + 2 < gaps.length ? ',' : '');
      const isIgnored = IGNORE_COMMENT.test(above.at(-1) ?? '');
      const body = isIgnored ? this.sourceOf(child) : this.print(child, inner, lead + tail);
      return [...above, lead + body + tail + next.afterComma];
    });
    const [open, close] = node.type === 'array' ? '[]' : '{}';
    return [open, ...lines.map((line) => line && inner + line), indent + close].join(lineEnd);
  }

  /** The node on one line, unless something in it forbids that. */
  private flat(node: Node): string | undefined {
    const { expand, blankLineExpands, padsLists, padsObjects } = this.layout;
    if (this.isLeftAlone(node)) return hasLineBreak(this.sourceOf(node)) ? undefined : this.sourceOf(node);
    if (node.type === 'property') {
      const [key, value] = this.partsOf(node);
      const flat = this.flat(value);
      return flat && key + flat;
    }
    const { children = [] } = node;
    const gaps = this.gapsOf(node);
    const blankCounts = blankLineExpands || node.type === 'object';
    if (gaps.some(({ lines, afterComma }) => afterComma || lines.some((line) => line || blankCounts))) {
      return undefined;
    }
    const [open, close, pads] = node.type === 'array' ? ['[', ']', padsLists] : ['{', '}', padsObjects];
    if (!children[0]) return open + close;
    // A list of objects that spans lines stays so.
    if (children.some(({ type }) => type === 'object') && hasLineBreak(this.sourceOf(node))) return undefined;
    const opensLine =
      (node.type === 'object' || this.layout.keepsListsOpen) &&
      hasLineBreak(this.text.slice(node.offset, children[0].offset));
    if (expand === 'always' || (expand === 'auto' && opensLine)) return undefined;
    const items = children.map((child) => this.flat(child));
    if (items.includes(undefined)) return undefined;
    const body = items.map((item, at) => `${gaps[at]?.lead}${item}${gaps[at + 1]?.beforeComma}`).join(', ');
    return hasLineBreak(body) ? undefined : [open, body, close].join(pads ? ' ' : '');
  }

  /** Plain values, and the shapes that no edit makes and that have rules of their own. */
  private isLeftAlone(node: Node): boolean {
    const { type, children = [] } = node;
    const source = this.sourceOf(node);
    if (type === 'property') return !children[1] || !/^"(\\.|[^"\\])*"\s*:\s*[^\s/]/.test(source);
    if (type !== 'object' && type !== 'array') return true;
    if (!children.length) return source.includes('/*') && !hasLineBreak(source);
    const isOdd = (child: Node): boolean => child.type !== 'string' && child.type !== 'object';
    return type === 'array' && children.some(isOdd) && hasLineBreak(source);
  }

  private gapsOf(node: Node): Gap[] {
    const { children = [] } = node;
    return [node.offset + 1, ...children.map(endOf)].map((start, at) =>
      readGap(this.text.slice(start, children[at]?.offset ?? endOf(node) - 1), !at, at === children.length),
    );
  }

  private partsOf({ children }: Node): [string, Node] {
    const [key, value] = children as [Node, Node];
    return [`${this.sourceOf(key)}: `, value];
  }

  private sourceOf(node: Node): string {
    return this.text.slice(node.offset, endOf(node));
  }
}

/** The text with its root value laid out. Only white space and commas change. */
export function layOutTree(text: string, root: Node, layout: JsonLayout): string {
  const rest = text.slice(endOf(root)).replace(/\r\n?|\n/g, layout.lineEnd);
  return text.slice(0, root.offset) + new Printer(text, layout).print(root, '', '') + rest;
}
