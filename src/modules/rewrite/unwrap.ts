// Takes away the namespaces around a file's statements.
import { ts } from '../../compiler/bundled';
import { matchEnd } from '../../directives/comments';
import { lineStart } from '../../directives/suppressions';
import { type Analysis, isContinuation } from '../analysis/model';
import { visitNodes } from '../syntax/walk';
import { continuesLine, type Editor, lacksSemicolon, widthOf } from './editor';

const BLANK_LINES = /(?:[ \t]*(?:\r\n?|\n))*/y;

/** The `module` keyword is an error from TypeScript 6 on. */
export function renameModuleKeywords(editor: Editor, isGone: (node: ts.Node) => boolean): void {
  visitNodes(editor.file, (node) => {
    if (ts.isModuleDeclaration(node) && ts.isIdentifier(node.name) && !isGone(node)) {
      const keyword = node.getChildren(editor.file).find(({ kind }) => kind === ts.SyntaxKind.ModuleKeyword);
      if (keyword) editor.add(editor.startOf(keyword), keyword.end, 'namespace');
    }
    return ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node);
  });
}

function removeBraces(editor: Editor, start: number, block: ts.ModuleBlock): void {
  const { text } = editor;
  const [open, close] = [editor.startOf(block) + 1, block.end - 1];
  if (!text.slice(open, close).trim()) return void editor.remove(start, block.end);
  const head = editor.remove(start, open);
  const isOwnLine = head.end === lineStart(text, head.end);
  if (isOwnLine) editor.add(head.end, matchEnd(BLANK_LINES, text, head.end), '');
  const tail = editor.remove(close, matchEnd(/;?/y, text, block.end));
  if (
    tail.start === lineStart(text, close) &&
    (tail.end === lineStart(text, tail.end) || tail.end === text.length)
  ) {
    editor.add(matchEnd(/[ \t]*(?:\r\n?|\n)/y, text, text.slice(0, close).trimEnd().length), tail.start, '');
  }
  const first =
    block.statements.map((one) => editor.startOf(one)).find((at) => editor.startsLine(at)) ??
    matchEnd(/\s*/y, text, open);
  if (editor.startsLine(first)) {
    editor.outdent({ start: open, end: block.end }, widthOf(text.slice(lineStart(text, first), first)));
  }
}

/** Gives the statements that are at the top afterwards. */
export function unwrap(editor: Editor, analysis: Analysis): ts.Statement[] {
  const { spaces } = analysis;
  const top: ts.Statement[] = [];
  const visit = (statement: ts.Statement): void => {
    if (!ts.isModuleDeclaration(statement) || !spaces.has(statement)) return void top.push(statement);
    let body = statement.body as ts.ModuleDeclaration | ts.ModuleBlock;
    while (ts.isModuleDeclaration(body) && spaces.has(body)) body = body.body as typeof body;
    if (ts.isModuleBlock(body)) {
      removeBraces(editor, editor.startOf(statement), body);
      const isStray = (one: ts.Statement, at: number): boolean => at > 0 && isStraySemicolon(one, body, at);
      body.statements.filter((one, at) => !isStray(one, at)).forEach(visit);
    } else {
      const keywords = isContinuation(analysis, body) ? 'namespace ' : 'export namespace ';
      editor.replace(editor.startOf(statement), editor.startOf(body.name), keywords);
      top.push(body);
    }
  };
  // The `;` of `namespace A { };` goes with the brace.
  const isStraySemicolon = (
    one: ts.Statement,
    { statements }: ts.ModuleBlock | ts.SourceFile,
    at: number,
  ): boolean => ts.isEmptyStatement(one) && one.end === one.pos + 1 && spaces.has(statements[at - 1] ?? one);
  editor.file.statements.filter((one, at) => !isStraySemicolon(one, editor.file, at)).forEach(visit);

  // A brace no longer ends the statement before it.
  top.forEach((statement, at) => {
    const next = top[at + 1];
    if (!next || next.pos === statement.end || !lacksSemicolon(statement, editor.text)) return;
    const start = editor.startOf(next);
    if (continuesLine(editor.text.charAt(start)) || !/[\r\n]/.test(editor.text.slice(statement.end, start))) {
      editor.insert(statement.end, ';');
    }
  });
  return top;
}
