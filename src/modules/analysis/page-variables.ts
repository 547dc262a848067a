// A global `var` doesn't reset one that exists, so code used it to reach a variable of the page. Those stay global.
import { append } from '../../collections';
import { ts } from '../../compiler/bundled';
import { isAmbient } from '../syntax/declarations';
import { isTested, writerOf } from '../syntax/expressions';
import { type Analysis, type Member, membersOf, scriptOf } from './model';

export const isPlainVar = (node: ts.Node): node is ts.VariableDeclaration =>
  ts.isVariableDeclaration(node) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.BlockScoped);

const isInitialised = (node: ts.Node): boolean =>
  ts.isVariableDeclaration(node) &&
  (Boolean(node.initializer) || ts.isIterationStatement(node.parent.parent, false));

/** The names of those that nothing sets, that are tested before they are set, or that a lib declares too. */
export function pageVariables(analysis: Analysis): string[] {
  const places = new Map([...analysis.scripts.keys()].map((file, place) => [file, place]));
  const uses = new Map<Member, ts.Node[]>();
  for (const { target, node } of [...analysis.scripts.values()].flatMap((script) => script.uses)) {
    if (target.kind === 'member' && target.isAssignable && target.space === analysis.root) {
      append(uses, target, node);
    }
  }
  const placeOf = (node: ts.Node): number => places.get(node.getSourceFile()) ?? 0;
  const comesBefore = (a: ts.Node, b: ts.Node): boolean =>
    placeOf(a) === placeOf(b) ? a.pos < b.end : placeOf(a) < placeOf(b);
  const runsAtOnce = (node: ts.Node): boolean =>
    !ts.findAncestor(node, (at) => ts.isFunctionLike(at) || ts.isClassLike(at));

  const isFromThePage = (member: Member): boolean => {
    const [first] = member.declarations;
    if (!first || !member.isAssignable || !member.declarations.every(isPlainVar)) return false;
    const own = uses.get(member) ?? [];
    const writes = [
      ...member.declarations.filter(isInitialised),
      ...own.flatMap((node) => writerOf(node) ?? []),
    ];
    const symbol = scriptOf(analysis, first).checker.getSymbolAtLocation(first.name);
    return (
      !writes.length ||
      Boolean(
        symbol?.declarations?.some(
          (node) => isPlainVar(node) && isAmbient(node) && !analysis.members.has(node),
        ),
      ) ||
      own.some(
        (node) =>
          isTested(node) &&
          runsAtOnce(node) &&
          writes.filter(runsAtOnce).every((write) => comesBefore(node, write)),
      )
    );
  };
  return membersOf(analysis.root)
    .filter(isFromThePage)
    .map(({ name }) => name);
}
