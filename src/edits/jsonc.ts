// Sets a list of strings in a JSONC config. jsonc-parser's own `modify` would reformat the lines it touches.
import { type Node, parseTree } from 'jsonc-parser';
import { removeChildren } from './jsonc-container';
import { type JsonLayout, layOutTree } from './jsonc-layout';
import { keyOf, ListWriter } from './jsonc-list';
import { applyEdits, lineEndNear } from './text-edits';

/** The compiler takes any Unicode space between tokens, but the parser only plain ones. Offsets stay the same. */
export function withPlainSpaces(text: string): string {
  return text.replace(/"(?:\\.|[^"\\\r\n])*"|[^\S \t\r\n]/g, (token) => (token.length > 1 ? token : ' '));
}

const treeOf = (text: string): Node | undefined =>
  parseTree(withPlainSpaces(text), [], { allowTrailingComma: true });

/** Of repeated keys the compiler takes the last. */
const propertyOf = (object: Node, key: string): Node | undefined =>
  object.children?.findLast((child) => keyOf(child) === key);

/** The deepest object on the way to `keys`, the keys still to go from there, and the property if it exists. */
function locate(root: Node, keys: string[]): { object: Node; rest: string[]; property?: Node } {
  const [key = '', ...rest] = keys;
  const property = propertyOf(root, key);
  const value = property?.children?.[1];
  if (rest.length && value?.type === 'object') return locate(value, rest);
  return { object: root, rest: keys, property: rest.length ? undefined : property };
}

function setInOwnStyle(
  text: string,
  keys: string[],
  values: string[] | null | undefined,
  spell: (text: string) => string,
): string {
  const root = treeOf(text);
  if (!root) {
    const lineEnd = lineEndNear(text);
    return setInOwnStyle(
      `${text}${/\S/.test(text) && !/[\r\n]$/.test(text) ? lineEnd : ''}{}${lineEnd}`,
      keys,
      values,
      spell,
    );
  }
  const { object, rest, property } = locate(root, keys);
  if (values === undefined) {
    return property
      ? applyEdits(
          text,
          removeChildren(text, object, new Set([property]), () => false),
        )
      : text;
  }
  const writer = new ListWriter(text, root);
  const spelled = values?.map(spell) ?? null;
  const list = property?.children?.[1];
  if (!list) return writer.addProperty(object, rest, spelled);
  if (!spelled || list.type !== 'array') return writer.replace(list, writer.render(spelled));
  return writer.update(
    list,
    spelled,
    (edited) => locate(treeOf(edited) ?? root, keys).property?.children?.[1],
  );
}

/** The text as a formatter with that layout would leave it. */
export function layOut(text: string, layout: JsonLayout): string {
  const root = treeOf(text);
  return root ? layOutTree(text, root, layout) : text;
}

/**
 * Sets the list at `keys`, such as `['compilerOptions', 'types']`. `null` is written as such, and `undefined`
 * removes the key. `spell` turns new text into the file's encoding. A text that is in one of `layouts` stays in it,
 * and any other keeps its own style.
 */
export function setList(
  text: string,
  keys: string[],
  values: string[] | null | undefined,
  spell: (text: string) => string = String,
  layouts: JsonLayout[] = [],
): string {
  const edited = setInOwnStyle(text, keys, values, spell);
  // Line ends are the file's own, since git may have changed them after the formatter ran.
  const layout = layouts
    .map((one) => ({ ...one, lineEnd: lineEndNear(text) }))
    .find((one) => layOut(text, one) === text);
  return layout ? layOut(edited, layout) : edited;
}
