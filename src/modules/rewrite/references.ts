// Rewrites each use of a name that now comes from an import, or from the global scope.
import { groupBy, memoize, once } from '../../collections';
import { ts } from '../../compiler/bundled';
import { dotted, type Member, needsSetter, type GlobalScript, type NameUse } from '../analysis/model';
import type { Imports } from '../layout/imports';
import type { ModulesLayout } from '../layout/layout';
import { callOf, writerOf } from '../syntax/expressions';
import type { Editor } from './editor';
import { replaceName, startExpression } from './expressions';
import { keptQualifiers } from './qualifiers';
import { rewriteWrite } from './writes';

/** An assignment narrowed a variable's type. A call of its setter doesn't, so later reads need a `!`. */
function needsAssertion(
  { checker }: GlobalScript,
  { node }: NameUse,
  member: Member,
  writes: NameUse[],
): boolean {
  const around = (one: ts.Node): ts.Node | undefined => ts.findAncestor(one, ts.isFunctionLike);
  if (!writes.some((write) => write.node.end <= node.pos && around(write.node) === around(node))) {
    return false;
  }
  const mayBeMissing = (type: ts.Type): boolean => checker.getNonNullableType(type) !== type;
  const [declaration] = member.declarations;
  return (
    Boolean(declaration && mayBeMissing(checker.getTypeAtLocation(declaration.name))) &&
    !mayBeMissing(checker.getTypeAtLocation(node))
  );
}

export function rewriteReferences(
  editor: Editor,
  script: GlobalScript,
  layout: ModulesLayout,
  imports: Imports,
): void {
  const isWriteToOtherFile = ({ target, node }: NameUse): boolean =>
    target.kind === 'member' && needsSetter(target, script.file) && Boolean(writerOf(node));
  const writes = groupBy(script.uses.filter(isWriteToOtherFile), ({ target }) => target);
  // Names that stand alone choose first, so that their lines need not change.
  const rank = ({ node, isImplicit }: NameUse): number => (isImplicit ? 0 : ts.isIdentifier(node) ? 1 : 2);
  const qualified = once(() => keptQualifiers(script, layout, imports));

  for (const use of script.uses.toSorted((a, b) => rank(a) - rank(b))) {
    const { node, target, rest = '' } = use;
    if (target.kind === 'global') {
      replaceName(editor, node, `${target.isDeclared ? '' : '(globalThis as any).'}${dotted(target)}${rest}`);
    } else if (use.isImplicit) {
      imports.nameFor(use, target);
    } else if (target.kind === 'member' && isWriteToOtherFile(use)) {
      rewriteWrite(editor, use, target, layout.exported, imports);
    } else {
      const own = writes.get(target);
      const asserts =
        target.kind === 'member' && own && use.isValue && needsAssertion(script, use, target, own);
      const kept = ts.isIdentifier(node) ? undefined : qualified().get(use);
      replaceName(editor, node, (kept ?? imports.nameFor(use, target)) + rest + (asserts ? '!' : ''));
      const call = use.receiver && callOf(node);
      if (use.receiver && call) {
        const receiver = imports.bind(use.receiver, use.receiver.path.at(-1) ?? '', node, true);
        editor.insert(call.expression.end, '.call');
        editor.insert(call.arguments.pos, receiver + (call.arguments.length ? ', ' : ''));
      }
    }
  }
  const freeNameFor = memoize((name: string) => imports.scope.fresh(`${name}_`));
  for (const node of script.reservedNames) replaceName(editor, node, freeNameFor(node.text));
  for (const { start, end, text } of script.repairs) {
    editor.add(start, end, text.startsWith('(') ? startExpression(editor, start, text) : text);
  }
  editor.closeBrackets();
}
