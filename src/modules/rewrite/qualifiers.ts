// `Path.join()` says more than `join()`. Where the load order allows, such a namespace is imported as a whole.
import { groupBy, reachable, unique } from '../../collections';
import { ts } from '../../compiler/bundled';
import type { GlobalScript, Member, NameUse, Space } from '../analysis/model';
import type { Imports } from '../layout/imports';
import type { ModulesLayout } from '../layout/layout';
import { writerOf } from '../syntax/expressions';

interface QualifiedUse {
  use: NameUse;
  member: Member;
  /** What stands before the last dot, and the last name in that. */
  left: ts.Node;
  qualifier: string;
}

const partsOf = (node: ts.Node): [left: ts.Node, name: string] | [] => {
  if (ts.isQualifiedName(node)) return [node.left, node.right.text];
  return ts.isPropertyAccessExpression(node) ? [node.expression, node.name.text] : [];
};

function asQualified(use: NameUse, { file, droppedAliases }: GlobalScript): QualifiedUse | [] {
  const { node, target: member } = use;
  const [left, name] = partsOf(node);
  if (!left || member.kind !== 'member' || member.name !== name || member.file === file) return [];
  const qualifier = ts.isIdentifier(left) ? left.text : partsOf(left)[1];
  const isAlias = (one: ts.Node): boolean => ts.isImportEqualsDeclaration(one) && one.name.text === qualifier;
  const namesSpace = qualifier === member.space.path.at(-1) || [...droppedAliases].some(isAlias);
  const isPlainRead =
    !use.receiver &&
    !writerOf(node) &&
    !ts.isImportEqualsDeclaration(node.parent) &&
    (member.isValue || !use.isValue);
  return qualifier && namesSpace && isPlainRead ? { use, member, left, qualifier } : [];
}

/** The module that has these members under their own names, and that can be imported without running a file early. */
function moduleFor(
  uses: QualifiedUse[],
  space: Space,
  script: GlobalScript,
  { order, barrels, exported }: ModulesLayout,
): (() => string) | undefined {
  const hasRun = (file: ts.SourceFile): boolean => file !== script.file && !order.isLater(file, script);
  const [only, ...others] = unique(uses.map(({ member }) => member.file));
  if (only && !others.length && uses.every(({ member }) => exported.of(member).name === member.name)) {
    return hasRun(only) || uses.every(({ use }) => !use.isValue) ? () => only.fileName : undefined;
  }
  // Projects with load orders of their own would share the re-exports, which may lead into one of those.
  if (order.modules.length > 1) return undefined;
  const contents = barrels.contents(space, script.units);
  const all = [...reachable([contents], ({ inner }) => inner.map(([, one]) => one))];
  return all.every(({ members }) => members.every(([, { file }]) => hasRun(file)))
    ? () => barrels.of(contents, order.around(script)).path
    : undefined;
}

/** The text for each use that keeps its namespace's name. To be asked once the names that stand alone are bound. */
export function keptQualifiers(
  script: GlobalScript,
  layout: ModulesLayout,
  imports: Imports,
): Map<NameUse, string> {
  const qualified = script.uses.flatMap((use) => asQualified(use, script));
  const byName = groupBy(unique(qualified.map(({ member }) => member)), ({ name }) => name);
  // A class or a type reads well alone, unless it would need an alias.
  const needsQualifier = ({ use, member }: QualifiedUse): boolean =>
    Boolean(member.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable)) ||
    byName.get(member.name)?.length !== 1 ||
    !imports.canKeepName(use, member);

  const texts = new Map<NameUse, string>();
  for (const [space, inSpace] of groupBy(qualified, ({ member }) => member.space)) {
    const isInside = space.blocks.some((block) => block.getSourceFile() === script.file);
    if (space === layout.mainSpace || !space.path.length || isInside) continue;
    for (const [name, all] of groupBy(inSpace, ({ qualifier }) => qualifier)) {
      const byFile = [...groupBy(all, ({ member }) => member.file).values()].sort(
        (a, b) => b.length - a.length,
      );
      for (const uses of [all, ...byFile].filter((some) => some.some(needsQualifier))) {
        const module = moduleFor(uses, space, script, layout);
        if (!module) continue;
        const isValue = uses.some(({ use }) => use.isValue);
        const places = uses.map(({ left }) => left);
        if (imports.bindWhole(module, name, places, isValue)) {
          for (const { use, member } of uses) texts.set(use, `${name}.${member.name}`);
        }
        break;
      }
    }
  }
  return texts;
}
