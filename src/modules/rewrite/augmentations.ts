// Wraps the declarations that add to another module, or to the global scope.
import { sameItems } from '../../collections';
import { ts } from '../../compiler/bundled';
import { lineStart } from '../../directives/suppressions';
import { dotted, isContinuation, type Member, type GlobalScript } from '../analysis/model';
import type { ModulesLayout } from '../layout/layout';
import { declaredBy, isAmbient, makesValue, startWithComments, wholeStatement } from '../syntax/declarations';
import { removeModifier } from './declarations';
import type { Editor } from './editor';

/** An ambient declaration that only its own file knows of can stay as it is. */
function needsGlobalScope(
  member: Member,
  { checker, file }: GlobalScript,
  { analysis }: ModulesLayout,
): boolean {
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

const continuesEnum = (statement: ts.Node, { analysis }: ModulesLayout): boolean =>
  ts.isEnumDeclaration(statement) && isContinuation(analysis, statement);

function headsFor(
  statement: ts.Statement,
  script: GlobalScript,
  layout: ModulesLayout,
  editor: Editor,
): string[] {
  const declared = declaredBy(statement).flatMap((node) => layout.analysis.members.get(node) ?? []);
  const [member] = declared;
  if (!member || member.aliasOf || member.standsFor) return [];
  if (member.scope === 'module') {
    const adds =
      member.file !== script.file &&
      !ts.isVariableStatement(statement) &&
      (!makesValue(statement) || isAmbient(statement) || continuesEnum(statement, layout));
    return adds
      ? [`declare module ${editor.style.specifier(script.file.fileName, member.file.fileName)}`]
      : [];
  }
  if (member.isValue && !isAmbient(statement)) return [];
  if (!member.isValue && !declared.some((one) => needsGlobalScope(one, script, layout))) return [];
  return ['declare global', ...(member.space.path.length ? [`namespace ${dotted(member.space)}`] : [])];
}

/** Nothing before `limit` is wrapped: that is the file's header. */
export function wrapAugmentations(
  editor: Editor,
  script: GlobalScript,
  layout: ModulesLayout,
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
    // An enum is followed by the call that adds its values.
    const goesOn = run?.last.end === statement.pos && !continuesEnum(run.last, layout);
    if (goesOn && sameItems(run.heads, heads)) run.last = statement;
    else runs.push({ heads, first: statement, last: statement });
  }
  for (const { heads, first, last } of runs) {
    const start = startWithComments(wholeStatement(first), editor.file, limit);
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
}
