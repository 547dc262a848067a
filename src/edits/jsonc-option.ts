// Sets or removes one plain value in a JSONC config, leaving comments and layout as they are.
import { findNodeAtLocation, type JSONPath, type Node, parseTree } from 'jsonc-parser';
import { setList, withPlainSpaces } from './jsonc';
import { endOf, removeChildren } from './jsonc-container';
import { applyEdits } from './text-edits';

export type OptionValue = string | boolean | null | undefined;

function nodeAt(text: string, path: JSONPath): Node | undefined {
  const root = parseTree(withPlainSpaces(text), [], { allowTrailingComma: true });
  return root && findNodeAtLocation(root, path);
}

export function removeProperty(text: string, path: JSONPath): string {
  const property = nodeAt(text, path)?.parent;
  if (!property?.parent) return text;
  const edits = removeChildren(text, property.parent, new Set([property]), () => false);
  // A key may be repeated.
  return removeProperty(applyEdits(text, edits), path);
}

/** Sets an entry of `compilerOptions`; `undefined` removes it. */
export function setOption(text: string, name: string, value: OptionValue): string {
  const path = ['compilerOptions', name];
  if (value === undefined) return removeProperty(text, path);
  const withKey = nodeAt(text, path) ? text : setList(text, path, null);
  const node = nodeAt(withKey, path);
  if (!node) return text;
  return applyEdits(withKey, [{ start: node.offset, end: endOf(node), text: JSON.stringify(value) }]);
}
