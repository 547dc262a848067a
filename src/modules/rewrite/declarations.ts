// Exports, renames and setters for the statements that are now at the top of a module.
import { reachable, unique } from '../../collections';
import { ts } from '../../compiler/bundled';
import { matchEnd } from '../../directives/comments';
import type { Member, GlobalScript } from '../analysis/model';
import { type ModulesLayout, saysInternal } from '../layout/layout';
import { declaredBy, isVariable, makesValue, modifier, statementOf } from '../syntax/declarations';
import type { Editor } from './editor';
import { replaceName } from './expressions';
import { writerText } from './writes';

const { SyntaxKind } = ts;

export function removeModifier(editor: Editor, node: ts.Node, kind: ts.ModifierSyntaxKind): void {
  const found = modifier(node, kind);
  if (found) editor.add(editor.startOf(found), matchEnd(/[ \t]*/y, editor.text, found.end), '');
}

/** The members that can't carry `export` themselves: a `var` in a block, or one that is declared twice. */
function exportedByList(own: Member[], membersIn: (statement: ts.Node) => Member[]): Set<Member> {
  const statementsOf = ({ declarations, file }: Member): ts.Node[] =>
    declarations.filter((node) => node.getSourceFile() === file).map(statementOf);
  const isAwkward = (member: Member): boolean => {
    const variables = member.declarations.filter(
      (node) => isVariable(node) && node.getSourceFile() === member.file,
    );
    const isNested = (node: ts.Node): boolean => !ts.isVariableStatement(statementOf(node));
    const hasStranger = (node: ts.Node): boolean =>
      membersIn(statementOf(node)).some(({ file }) => file !== member.file);
    return variables.length > 1 || variables.some(isNested) || variables.some(hasStranger);
  };
  const isOwn = new Set(own);
  return reachable(own.filter(isAwkward), (member) =>
    statementsOf(member)
      .flatMap(membersIn)
      .filter((one) => isOwn.has(one)),
  );
}

/** `import a = b.c` of a variable took a copy, and a plain name can't be aliased. */
function rewriteKeptAlias(editor: Editor, alias: ts.ImportEqualsDeclaration, { uses }: GlobalScript): void {
  const isCopy = uses.some(({ node, target }) => node === alias.moduleReference && target.kind === 'member');
  const keyword = alias.getChildren(editor.file).find(({ kind }) => kind === SyntaxKind.ImportKeyword);
  if (isCopy && keyword) editor.add(editor.startOf(keyword), keyword.end, 'const');
}

/** Gives the lines that go at the end of the file. */
export function rewriteDeclarations(
  editor: Editor,
  script: GlobalScript,
  layout: ModulesLayout,
  top: ts.Statement[],
): string[] {
  const { exported, analysis, stripsInternal } = layout;
  const { style } = editor;
  const membersIn = (statement: ts.Node): Member[] =>
    unique(declaredBy(statement).flatMap((node) => analysis.members.get(node) ?? []));
  const members = script.members.filter(({ scope, aliasOf }) => scope === 'module' && !aliasOf);
  const own = members.filter(({ file, isExported }) => file === script.file && isExported);
  const listed = exportedByList(own, membersIn);
  const isOwn = new Set(own);

  for (const alias of script.droppedAliases) editor.remove(editor.startOf(alias), alias.end);
  for (const member of members) {
    for (const node of member.declarations) {
      const isHere =
        node.getSourceFile() === script.file && (member.file === script.file || !isVariable(node));
      const getsOwnName = ts.isModuleDeclaration(node) && member.continuations.includes(node);
      if (isHere && !getsOwnName) replaceName(editor, node.name, exported.of(member).name);
    }
  }
  const served = new Set<Member>();
  for (const statement of top.filter((one) => !script.droppedAliases.has(one))) {
    const declared = membersIn(statement).filter((member) => isOwn.has(member));
    const isListed = declared.some((member) => listed.has(member));
    const isInternal =
      stripsInternal &&
      declared.length > 0 &&
      Boolean(ts.findAncestor(statement.parent, (at) => ts.isModuleDeclaration(at) && saysInternal(at)));
    const mark = isInternal || (stripsInternal && saysInternal(statement)) ? '/** @internal */ ' : '';
    if (isInternal && !saysInternal(statement) && !ts.isModuleDeclaration(statement.parent)) {
      editor.insert(editor.startOf(statement), mark);
    }
    if (isListed) removeModifier(editor, statement, SyntaxKind.ExportKeyword);
    else if (declared.length && ts.isSourceFile(statement.parent)) {
      const decorator = ts.canHaveDecorators(statement) ? ts.getDecorators(statement)?.at(-1) : undefined;
      const next = decorator
        ? matchEnd(/(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y, editor.text, decorator.end)
        : editor.startOf(statement);
      editor.insert(next, 'export ');
    }
    if (ts.isImportEqualsDeclaration(statement)) rewriteKeptAlias(editor, statement, script);
    for (const member of declared.filter((one) => one.isAssignable && !served.has(one))) {
      const isOverload = ts.isFunctionDeclaration(statement) && !statement.body;
      if (isOverload || !makesValue(statement) || ts.isModuleDeclaration(statement)) continue;
      served.add(member);
      for (const writer of exported.writersOf(member)) {
        editor.insert(
          editor.endWithRemarks(statement),
          style.lineEnd + mark + writerText(writer, exported.of(member).name, style),
        );
      }
    }
  }
  return listed.size
    ? [
        style.list(
          'export',
          [...listed].map((member) => exported.of(member).name),
        ),
      ]
    : [];
}
