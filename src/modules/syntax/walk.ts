import { ts } from '../../compiler/bundled';

/** Visits in source order without recursion, as a long chain of operators nests deep. `false` skips the children. */
export function visitNodes(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const add = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, add);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}
