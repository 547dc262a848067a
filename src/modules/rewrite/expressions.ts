// Puts new text in the place of an expression without changing how its neighbours parse.
import { ts } from '../../compiler/bundled';
import { continuesLine, type Editor, lacksSemicolon } from './editor';

/** The statement that starts at the offset, and the one before it in its list. */
function statementBefore(editor: Editor, offset: number): ts.Node | undefined {
  let previous: ts.Node | undefined;
  const visit = (node: ts.Node): boolean => {
    if (node.end <= offset) return false;
    const list = (node.parent as Partial<ts.Block>).statements;
    if (list && editor.startOf(node) === offset) previous = list[list.indexOf(node as ts.Statement) - 1];
    else ts.forEachChild(node, visit);
    return true;
  };
  ts.forEachChild(editor.file, visit);
  return previous;
}

/** Text that opens with a bracket needs a semicolon before it, in code that leaves those out. */
export function startExpression(editor: Editor, offset: number, text: string): string {
  const previous = continuesLine(text) && statementBefore(editor, offset);
  return previous && lacksSemicolon(previous, editor.text) ? `;${text}` : text;
}

/** `{ name }` keeps its key. */
export function replaceName(editor: Editor, node: ts.Node, text: string): void {
  const { parent } = node;
  const start = editor.startOf(node);
  if (ts.isIdentifier(node) && node.text === text) return;
  const isShorthand =
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node) ||
    (ts.isBindingElement(parent) &&
      parent.name === node &&
      ts.isObjectBindingPattern(parent.parent) &&
      !parent.propertyName &&
      !parent.dotDotDotToken);
  editor.replace(
    start,
    node.end,
    isShorthand ? `${(node as ts.Identifier).text}: ${text}` : startExpression(editor, start, text),
  );
}
