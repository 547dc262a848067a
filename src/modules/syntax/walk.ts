import { ts } from '../../compiler/bundled';

type Visit = (node: ts.Node) => boolean | void;

// Recursion is faster, but a long chain of operators nests deeper than the call stack allows.
const DEEPEST_RECURSION = 200;

function visitWithoutRecursion(root: ts.Node, visit: Visit): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const add = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, add);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** Visits in source order. `false` skips the children. */
export function visitNodes(root: ts.Node, visit: Visit): void {
  const { forEachChild } = ts;
  let depth = 0;
  const enter = (node: ts.Node): void => {
    if (depth === DEEPEST_RECURSION) return visitWithoutRecursion(node, visit);
    if (visit(node) === false) return;
    depth++;
    forEachChild(node, enter);
    depth--;
  };
  enter(root);
}
