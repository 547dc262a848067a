// Writes values into JSONC in the style of the text around it.
import type { Node } from 'jsonc-parser';
import { append } from '../collections';
import {
  commentsIn,
  endOf,
  indentOfLine,
  insertChildren,
  type NewChild,
  ownLine,
  removeChildren,
  startsLine,
} from './jsonc-container';
import { applyEdits, lineEndNear, type TextEdit } from './text-edits';

// A new list goes on one line up to the first width. A list that is on one line stays there up to the second.
const NEW_LIST_WIDTH = 60;
const ONE_LINE_LIST_WIDTH = 240;

/** A new key goes before the first of these that the object has, otherwise last. */
const GOES_BEFORE: Record<string, string[]> = {
  compilerOptions: ['files', 'include', 'exclude', 'references'],
  files: ['include', 'exclude', 'references'],
  include: ['exclude', 'references'],
  exclude: ['references'],
};

const quoted = (value: string): string => JSON.stringify(value);

export const isStringList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

export const propertyName = (property: Node): unknown => property.children?.[0]?.value;

const sourceOf = (text: string, node: Node): string => text.slice(node.offset, endOf(node));

const isOneLine = (text: string, node: Node): boolean => !/[\r\n]/.test(sourceOf(text, node));

function indentUnit(text: string, root: Node): string {
  const first = root.children?.find((child) => startsLine(text, child.offset));
  return (first && indentOfLine(text, first.offset)) || '  ';
}

/** Whether the file spreads even its short lists over several lines. */
function spreadsLists(text: string, root: Node): boolean {
  const listsIn = (node: Node): Node[] =>
    node.type === 'array'
      ? node.children?.[0]?.type === 'string'
        ? [node]
        : []
      : (node.children ?? []).flatMap(listsIn);
  const lists = listsIn(root);
  return lists.length > 0 && !lists.some((list) => isOneLine(text, list));
}

/** The items that can stay where they are: a longest run of them that is already in the wanted order. */
function itemsInOrder(items: Node[], values: string[]): Set<Node> {
  const places = new Map<unknown, number[]>();
  values.forEach((value, place) => append(places, value, place));
  type Link = { item: Node; place: number; previous: Link | undefined };
  const ends: Link[] = [];
  for (const item of items) {
    const place = places.get(item.value)?.shift();
    if (place === undefined) continue;
    let length = ends.length;
    while ((ends[length - 1]?.place ?? -1) > place) length--;
    ends[length] = { item, place, previous: ends[length - 1] };
  }
  const staying = new Set<Node>();
  for (let link = ends.at(-1); link; link = link.previous) staying.add(link.item);
  return staying;
}

export class JsonWriter {
  private readonly unit: string;

  constructor(
    private readonly text: string,
    private readonly root: Node,
    /** New keys that it holds take their place by it. */
    private readonly order: string[] = [],
  ) {
    this.unit = indentUnit(text, root);
  }

  /** A whole value, with `\n` between lines and no outer indentation. */
  render(value: unknown, isInline = false): string {
    if (typeof value !== 'object' || !value) return JSON.stringify(value);
    const isList = Array.isArray(value);
    const items = Object.entries(value)
      .sort(([a], [b]) => this.order.indexOf(a) - this.order.indexOf(b))
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) =>
        isList ? this.renderItem(item, isInline) : `${quoted(key)}: ${this.render(item, isInline)}`,
      );
    const [open, close] = isList ? '[]' : '{}';
    const oneLine = [open, items.join(', '), close].join(isList || !items.length ? '' : ' ');
    const fits =
      isList &&
      oneLine.length <= NEW_LIST_WIDTH &&
      !oneLine.includes('\n') &&
      !spreadsLists(this.text, this.root);
    if (!items.length || isInline || fits) return oneLine;
    return `${open}\n${items.join(',\n').replace(/^/gm, this.unit)}\n${close}`;
  }

  /** An object in a list, such as a reference, goes on one line if it is short. */
  private renderItem(item: unknown, isInline: boolean): string {
    const oneLine = this.render(item, true);
    return isInline || oneLine.length <= NEW_LIST_WIDTH ? oneLine : this.render(item);
  }

  replace(node: Node, rendered: string): string {
    const text = rendered.replaceAll(
      '\n',
      lineEndNear(this.text, node.offset) + indentOfLine(this.text, node.offset),
    );
    return applyEdits(this.text, [{ start: node.offset, end: endOf(node), text }]);
  }

  /** `keys` lead from the container to the value; none of them exists yet. */
  add(container: Node, [key = '', ...inner]: (string | number)[], value: unknown): string {
    const children = container.children ?? [];
    const isInline = children.length > 0 && !children.some((child) => startsLine(this.text, child.offset));
    const whole = inner.reduceRight((held, at) => (typeof at === 'number' ? [held] : { [at]: held }), value);
    const text =
      typeof key === 'number'
        ? this.renderItem(whole, isInline)
        : `${quoted(key)}: ${this.render(whole, isInline)}`;
    const place = this.order.indexOf(String(key));
    const later = place < 0 ? GOES_BEFORE[key] : this.order.slice(place);
    const before = children.findIndex((child) => later?.includes(String(propertyName(child))));
    const index = before < 0 ? children.length : before;
    return applyEdits(this.text, insertChildren(this.text, container, index, [{ text }], this.unit));
  }

  update(list: Node, values: string[], find: (text: string) => Node | undefined): string {
    const items = list.children ?? [];
    const staying = itemsInOrder(items, values);
    const hasComments = commentsIn(this.text, list) !== '';
    const outgrowsLine = values.length > items.length && values.join('", "').length > ONE_LINE_LIST_WIDTH;
    if (!hasComments && isOneLine(this.text, list) && items.length && !staying.size && !outgrowsLine) {
      return this.replace(list, `[${values.map(quoted).join(', ')}]`);
    }
    if (!hasComments && (!values.length || (isOneLine(this.text, list) && (!items.length || outgrowsLine)))) {
      return this.replace(list, this.render(values));
    }

    const wanted = new Set<unknown>(values);
    const gone = new Set(items.filter((item) => !staying.has(item)));
    const moved = new Map<unknown, Node>(
      [...gone].filter((item) => wanted.has(item.value)).map((item) => [item.value, item]),
    );
    const stayingValues = new Set([...staying].map((item): unknown => item.value));
    const moves = (item: Node): boolean => moved.get(item.value) === item && !stayingValues.has(item.value);
    const text = applyEdits(this.text, removeChildren(this.text, list, gone, moves));

    const rest = find(text) ?? list;
    const groups = new Map<number, NewChild[]>();
    let index = 0;
    for (const value of values) {
      if (rest.children?.[index]?.value === value) {
        index++;
        continue;
      }
      const old = moved.get(value);
      const remark = old && moves(old) ? ownLine(this.text, old)?.remark : undefined;
      append(groups, index, { text: old ? sourceOf(this.text, old) : quoted(value), remark });
      moved.delete(value);
    }
    const edits: TextEdit[] = [...groups].flatMap(([at, added]) =>
      insertChildren(text, rest, at, added, this.unit),
    );
    return applyEdits(text, edits);
  }
}
