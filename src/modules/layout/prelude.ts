// The global objects and variables that must exist before any file runs.
import { unique } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { type Analysis, dotted, membersOf, type Space, spacesBelow } from '../analysis/model';
import { bodyOf, declaredBy, makesValue } from '../syntax/declarations';
import { keepsConstEnums, type Unit } from '../unit';
import type { Helper } from './helpers';
import type { ModulesLayout } from './layout';

/** The keys of a namespace's object, in the order in which its files made them. */
function keysOf(space: Space, unit: Unit, { members, spaces }: Analysis): string[] {
  const blocks = unit.scripts.flatMap((file) =>
    space.blocks.filter((block) => block.getSourceFile() === file),
  );
  const isKey = (node: ts.Node): boolean => {
    const member = members.get(node);
    const isVisible = spaces.has(node) || Boolean(member?.isExported && member.isValue);
    return isVisible && makesValue(node, keepsConstEnums(unit));
  };
  return unique(
    blocks.flatMap((block) =>
      bodyOf(block)
        .flatMap(declaredBy)
        .filter(isKey)
        .map(({ name }) => name.text),
    ),
  );
}

function reservations({ analysis, style }: ModulesLayout, unit: Unit): [Helper, string][] {
  const { root, scripts, enumerated } = analysis;
  const needed = new Set<Space>();
  for (const { target, isValue } of unit.scripts.flatMap((file) => scripts.get(file)?.uses ?? [])) {
    if (target.kind !== 'global' || !isValue) continue;
    let space: Space | undefined = root;
    for (const name of target.path) {
      space = space?.children.get(name);
      if (space) needed.add(space);
    }
  }
  const isOwn = (node: ts.Node): boolean =>
    unit.visible.has(node.getSourceFile()) && !unit.borrowed.has(node.getSourceFile());
  const objects = spacesBelow(root)
    .filter(
      (space) =>
        (needed.has(space) || enumerated.has(space)) &&
        space.blocks.some((block) => isOwn(block) && makesValue(block, false)),
    )
    .map((space): [Helper, string] => {
      const keys = enumerated.has(space) ? keysOf(space, unit, analysis) : [];
      return [
        'reserveNamespace',
        style.callWithTexts('reserveNamespace', [style.quoted(dotted(space))], keys),
      ];
    });
  const variables = membersOf(root)
    .filter(({ scope, isValue, declarations }) => scope === 'global' && isValue && declarations.some(isOwn))
    .map(({ name }): [Helper, string] => [
      'reserveVariable',
      style.call('reserveVariable', [style.quoted(name)]),
    ]);
  return [...objects, ...variables];
}

/** The module that runs first, if there is anything for it to do. */
export function preludeIn(
  folder: string,
  layout: ModulesLayout,
  unit: Unit,
): { path: string; text: string } | undefined {
  const { style, helpers, newFiles } = layout;
  const calls = reservations(layout, unit);
  if (!calls.length) return undefined;
  const path = newFiles.claim(folder, ['globals', 'shared-globals']);
  const names = unique(calls.map(([name]) => name));
  const text = style.file(
    [
      '// These stay global, since other scripts or code at run time add to them, set them or list them.',
      style.list('import', names, style.specifier(path, helpers.exporting(folder, names))),
    ],
    calls.map(([, call]) => call),
  );
  return { path, text };
}
