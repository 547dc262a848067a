// Wraps the declarations that add to another module, or to the global scope.
import { sameItems } from '../../collections';
import { ts } from '../../compiler/bundled';
import { lineStart } from '../../directives/suppressions';
import { dotted, type Member, type Script } from '../analysis/model';
import type { Layout } from '../layout/layout';
import { declaredBy, isAmbient, isVariable, makesValue, startWithComments } from '../syntax';
import { removeModifier } from './declarations';
import type { Editor } from './editor';

/** An ambient declaration that only its own file knows of can stay as it is. */
function needsGlobalScope(member: Member, { checker, file }: Script, { analysis }: Layout): boolean {
  if (!member.isExported) return false;
  const symbols = member.declarations.map((node) =>
    node.getSourceFile() === file ? checker.getSymbolAtLocation(node.name) : undefined,
  );
  const isAlone = symbols.every((symbol) =>
    symbol?.declarations?.every((node) => node.getSourceFile() === file),
  );
  const isInNamespace = member.space.path.length > 0 || member.space.children.has(member.name);
  return (
    isInNamespace || !isAlone || !member.declarations.some(isAmbient) || analysis.sharedGlobals.has(member)
  );
}

/** `var queue = queue || []` is split into a declaration of the global and an assignment to it. */
function rewritePageVariable(editor: Editor, node: ts.VariableDeclaration, { checker }: Script): void {
  const { lineEnd, indent, semicolon } = editor.style;
  const statement = node.parent.parent;
  const name = node.name.getText(editor.file);
  const isDeclaredElsewhere = checker.getSymbolAtLocation(node.name)?.declarations?.some(isAmbient);
  if (isDeclaredElsewhere && !node.type && node.initializer) {
    return editor.replace(editor.startOf(statement), editor.startOf(node), '');
  }
  editor.insert(editor.startOf(statement), `declare global {${lineEnd}${indent}`);
  const type = node.type ? '' : ': any';
  if (node.initializer) {
    editor.insert((node.type ?? node.name).end, `${type}${semicolon}${lineEnd}}${lineEnd}${name}`);
  } else {
    editor.insert(node.end, type);
    editor.insert(editor.endWithRemarks(statement), `${lineEnd}}`);
  }
}

function headsFor(statement: ts.Statement, script: Script, layout: Layout, editor: Editor): string[] {
  const declared = declaredBy(statement).flatMap((node) => layout.analysis.members.get(node) ?? []);
  const [member] = declared;
  if (!member || member.aliasOf || member.standsFor) return [];
  if (member.scope === 'module') {
    const adds = member.file !== script.file && (!makesValue(statement) || isAmbient(statement));
    return adds
      ? [`declare module ${editor.style.specifier(script.file.fileName, member.file.fileName)}`]
      : [];
  }
  if (member.isValue && ts.isVariableStatement(statement) && !isAmbient(statement)) return [];
  if (!declared.some((one) => needsGlobalScope(one, script, layout))) return [];
  return ['declare global', ...(member.space.path.length ? [`namespace ${dotted(member.space)}`] : [])];
}

/** Nothing before `limit` is wrapped: that is the file's header. */
export function wrapAugmentations(
  editor: Editor,
  script: Script,
  layout: Layout,
  top: ts.Statement[],
  limit: number,
): void {
  const { lineEnd, indent } = editor.style;
  const runs: { heads: string[]; first: ts.Statement; last: ts.Statement }[] = [];
  for (const statement of top) {
    const heads = headsFor(statement, script, layout, editor);
    if (!heads.length) continue;
    removeModifier(editor, statement, ts.SyntaxKind.DeclareKeyword);
    const run = runs.at(-1);
    if (run?.last.end === statement.pos && sameItems(run.heads, heads)) run.last = statement;
    else runs.push({ heads, first: statement, last: statement });
  }
  for (const { heads, first, last } of runs) {
    const whole = (statement: ts.Statement): ts.Node =>
      ts.findAncestor(statement, (at) => !ts.isModuleDeclaration(at.parent)) ?? statement;
    const start = startWithComments(whole(first), editor.file, limit);
    const end = editor.endWithRemarks(last);
    const opening = heads.map((head, depth) => `${indent.repeat(depth)}${head} {${lineEnd}`).join('');
    const closing = heads
      .map((_, depth) => `${lineEnd}${indent.repeat(depth)}}`)
      .reverse()
      .join('');
    const space = indent.repeat(heads.length);
    if (editor.startsLine(start)) editor.insert(lineStart(editor.text, start), opening);
    else editor.insert(start, opening + space);
    editor.indent({ start: editor.spaceBefore(start), end }, space);
    editor.insert(end, closing);
  }
  for (const member of script.members.filter(({ scope, isValue }) => scope === 'global' && isValue)) {
    for (const node of member.declarations as ts.Node[]) {
      if (isVariable(node) && ts.isVariableDeclaration(node) && node.getSourceFile() === script.file) {
        rewritePageVariable(editor, node, script);
      }
    }
  }
}
