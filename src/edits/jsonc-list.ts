// Writes a list of strings into JSONC in the style of the text around it.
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
};

const quoted = (value: string): string => JSON.stringify(value);

export const keyOf = (property: Node): unknown => property.children?.[0]?.value;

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

export class ListWriter {
  private readonly unit: string;

  constructor(
    private readonly text: string,
    private readonly root: Node,
  ) {
    this.unit = indentUnit(text, root);
  }

  /** A whole list, with `\n` between lines and no outer indentation. */
  render(values: string[] | null, room = NEW_LIST_WIDTH): string {
    if (!values) return 'null';
    const items = values.map(quoted);
    const oneLine = `[${items.join(', ')}]`;
    if (!items.length || (oneLine.length <= room && !spreadsLists(this.text, this.root))) return oneLine;
    return `[\n${items.map((item) => this.unit + item).join(',\n')}\n]`;
  }

  replace(node: Node, rendered: string): string {
    const text = rendered.replaceAll(
      '\n',
      lineEndNear(this.text, node.offset) + indentOfLine(this.text, node.offset),
    );
    return applyEdits(this.text, [{ start: node.offset, end: endOf(node), text }]);
  }

  /** `keys` lead from `object` to the list; none of them exists yet. */
  addProperty(object: Node, keys: string[], values: string[] | null): string {
    const children = object.children ?? [];
    const isInline = children.length > 0 && !children.some((child) => startsLine(this.text, child.offset));
    const list = isInline
      ? this.render(values, Infinity)
          .replace(/,\n\s*/g, ', ')
          .replace(/\n\s*/g, '')
      : this.render(values);
    const [key = '', inner] = keys;
    let value = list;
    if (inner && isInline) value = `{ "${inner}": ${list} }`;
    else if (inner) value = `{\n${this.unit}"${inner}": ${list.replaceAll('\n', `\n${this.unit}`)}\n}`;
    const before = children.findIndex((child) => GOES_BEFORE[key]?.includes(String(keyOf(child))));
    const index = before < 0 ? children.length : before;
    return applyEdits(
      this.text,
      insertChildren(this.text, object, index, [{ text: `"${key}": ${value}` }], this.unit),
    );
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
