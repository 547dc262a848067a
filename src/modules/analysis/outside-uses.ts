// Declaration files and modules are not rewritten, and go on using the scripts' names as globals.
import { ts } from '../../compiler/bundled';
import { accessOn, isReference } from '../syntax/expressions';
import { visitNodes } from '../syntax/walk';
import type { Unit } from '../unit';
import type { Analysis, Member, Space } from './model';
import { NameResolver } from './resolver';

export function bridge({ bridged }: Analysis, unit: Unit, target: Member | Space): void {
  bridged.set(unit, (bridged.get(unit) ?? new Set<Member | Space>()).add(target));
}

/** Notes what the files that stay as they are need of the scripts. */
export function findOutsideUses(analysis: Analysis, unit: Unit): void {
  const resolver = new NameResolver(analysis, unit);
  const names = new Set([...analysis.members.values()].map(({ name }) => name));
  for (const { path } of analysis.spaces.values()) names.add(path.at(-1) ?? '');
  for (const file of unit.others) {
    visitNodes(file, (node) => {
      if (!ts.isIdentifier(node) || !names.has(node.text) || !node.parent || !isReference(node)) return;
      const { target, symbol, node: whole } = resolver.chainAt(node) ?? {};
      if (!target || !symbol || !whole || (target.kind === 'space' && accessOn(whole))) return;
      // The alias that was named, rather than what it stands for.
      const named = symbol.declarations?.map((one) => analysis.members.get(one)).find(Boolean);
      const wanted = named?.aliasOf ? named : target;
      const isGlobalType =
        wanted.kind === 'member' && !wanted.isValue && !wanted.aliasOf && !wanted.space.path.length;
      if (isGlobalType && !(wanted.flags & ts.SymbolFlags.Module)) wanted.scope = 'global';
      if (wanted.kind === 'member' && wanted.scope === 'global') analysis.sharedGlobals.add(wanted);
      else bridge(analysis, unit, wanted);
    });
  }
}
