// Sets a value in a JSONC config. jsonc-parser's own `modify` would reformat the lines it touches.
import { type Node, parseTree } from 'jsonc-parser';
import { removeChildren } from './jsonc-container';
import { type JsonLayout, layOutTree } from './jsonc-layout';
import { isStringList, JsonWriter, propertyName } from './jsonc-list';
import { applyEdits, lineEndNear } from './text-edits';

/** The compiler takes any Unicode space between tokens, but the parser only plain ones. Offsets stay the same. */
export function withPlainSpaces(text: string): string {
  return text.replace(/"(?:\\.|[^"\\\r\n])*"|[^\S \t\r\n]/g, (token) => (token.length > 1 ? token : ' '));
}

const treeOf = (text: string): Node | undefined =>
  parseTree(withPlainSpaces(text), [], { allowTrailingComma: true });

/** Keys of objects, and places in arrays. */
export type JsonPath = (string | number)[];

/** Of repeated keys the compiler takes the last. */
const childOf = (container: Node, key: string | number): Node | undefined =>
  typeof key === 'number'
    ? container.children?.[key]
    : container.children?.findLast((child) => propertyName(child) === key);

const valueOf = (child: Node | undefined): Node | undefined =>
  child?.type === 'property' ? child.children?.[1] : child;

/** The deepest container on the way to `keys`, the keys still to go from there, and the child if it exists. */
function locate(root: Node, keys: JsonPath): { container: Node; rest: JsonPath; child?: Node } {
  const [key = '', ...rest] = keys;
  const child = childOf(root, key);
  const value = valueOf(child);
  const leadsOn = value?.type === (typeof rest[0] === 'number' ? 'array' : 'object');
  return rest.length && leadsOn
    ? locate(value, rest)
    : { container: root, rest: keys, child: rest.length ? undefined : child };
}

function setInOwnStyle(text: string, keys: JsonPath, value: unknown, order: string[]): string {
  const root = treeOf(text);
  if (!root) {
    const lineEnd = lineEndNear(text);
    return setInOwnStyle(
      `${text}${/\S/.test(text) && !/[\r\n]$/.test(text) ? lineEnd : ''}{}${lineEnd}`,
      keys,
      value,
      order,
    );
  }
  const { container, rest, child } = locate(root, keys);
  if (value === undefined) {
    if (!child) return text;
    const without = applyEdits(
      text,
      removeChildren(text, container, new Set([child]), () => false),
    );
    // A key may be repeated.
    return child.type === 'property' ? setInOwnStyle(without, keys, value, order) : without;
  }
  const writer = new JsonWriter(text, root, order);
  const old = valueOf(child);
  if (!old) return writer.add(container, rest, value);
  if (!isStringList(value) || old.type !== 'array') return writer.replace(old, writer.render(value));
  return writer.update(old, value, (edited) => valueOf(locate(treeOf(edited) ?? root, keys).child));
}

/** The text as a formatter with that layout would leave it. */
export function layOut(text: string, layout: JsonLayout): string {
  const root = treeOf(text);
  return root ? layOutTree(text, root, layout) : text;
}

/**
 * Sets the value at `keys`, such as `['compilerOptions', 'types']`. `undefined` removes it, and a place past the end
 * of an array appends it. `spell` turns new text into the file's encoding. A text that is in one of `layouts` stays in
 * it, and any other keeps its own style. `order` is that of the keys, where one is demanded.
 */
export function setValue(
  text: string,
  keys: JsonPath,
  value: unknown,
  spell: (text: string) => string = String,
  layouts: JsonLayout[] = [],
  order: string[] = [],
): string {
  const edited = setInOwnStyle(
    text,
    keys,
    value === undefined ? value : JSON.parse(spell(JSON.stringify(value))),
    order,
  );
  // Line ends are the file's own, since git may have changed them after the formatter ran.
  const layout = layouts
    .map((one) => ({ ...one, lineEnd: lineEndNear(text) }))
    .find((one) => layOut(text, one) === text);
  return layout ? layOut(edited, layout) : edited;
}
