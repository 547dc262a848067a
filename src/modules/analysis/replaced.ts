// A function or class that other code replaces is a variable in all but name, and gets a setter like one.
import { groupBy } from '../../collections';
import { ts } from '../../compiler/bundled';
import { isGlobalObject } from '../syntax/symbols';
import { accessOn, isRepublished, withWrappers, writerOf } from '../syntax/expressions';
import { visitNodes } from '../syntax/walk';
import { type Analysis, type Member, memberIn } from './model';
import { isQualifiedInOutput } from './objects';

/** The global functions that are replaced through a cast, as in `(window as any).name = other`. */
function replacedOnGlobalObject({ scripts, root }: Analysis): Set<Member | undefined> {
  const found = new Set<Member | undefined>();
  for (const { file, checker, units, words } of root.members.size ? scripts.values() : []) {
    if (!['window', 'self', 'global', 'globalThis'].some((name) => words.has(name))) continue;
    visitNodes(file, (node) => {
      const step = isGlobalObject(checker, node) ? accessOn(withWrappers(node)) : undefined;
      if (step && writerOf(step.node) && !isRepublished(step.node, step.name)) {
        found.add(memberIn(units[0], root, step.name));
      }
    });
  }
  return found;
}

export function markReplaced(analysis: Analysis): void {
  const usesOf = groupBy(
    [...analysis.scripts.values()].flatMap(({ uses }) => uses),
    ({ target }) => target,
  );
  const members = new Set(analysis.members.values());
  const aliased = new Set([...members].map(({ aliasOf }) => aliasOf));
  const throughCast = replacedOnGlobalObject(analysis);
  for (const member of members) {
    const isFunction = member.flags & ts.SymbolFlags.Function;
    if (!member.isValue || !member.isExported || !(isFunction || member.flags & ts.SymbolFlags.Class)) {
      continue;
    }
    const uses = (usesOf.get(member) ?? []).filter(({ isValue }) => isValue);
    // Its own block went on using the original, and so did an alias.
    const isHeld =
      aliased.has(member) ||
      (member.space.path.length > 0 && !uses.every((use) => isQualifiedInOutput(use, member)));
    member.isAssignable ||=
      !isHeld && (Boolean(isFunction && throughCast.has(member)) || uses.some(({ node }) => writerOf(node)));
  }
}
