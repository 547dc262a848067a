// The global objects and variables that must exist before any file runs.
import { unique } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { type Analysis, membersOf, type Space, spacesBelow } from '../analysis/model';
import { bodyOf, declaredBy, makesValue } from '../syntax/declarations';
import type { Unit } from '../unit';
import { keepsConstEnums } from './barrels';
import type { ModulesLayout } from './layout';

const RESERVE_KEYS = `/** Gives the keys their old order. The entry fills in the values. */
function reserveKeys(owner: any, keys: string[]): void {
  keys.forEach((key) => {
    if (!Object.prototype.hasOwnProperty.call(owner, key)) owner[key] = undefined;
  });
}`;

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

/** The lines of the module that runs first, if there is anything for it to do. */
export function preludeLines({ analysis, style }: ModulesLayout, unit: Unit): string[] {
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
    .flatMap((space) => {
      const object = ['globals', ...space.path].join('.');
      const keys = enumerated.has(space) ? keysOf(space, unit, analysis) : [];
      return [
        `${object} = ${object} || {}`,
        ...(keys.length ? [style.callWithTexts('reserveKeys', [object], keys)] : []),
      ];
    });
  const variables = membersOf(root)
    .filter(({ scope, isValue, declarations }) => scope === 'global' && isValue && declarations.some(isOwn))
    .map(({ name }) => `if (!(${style.quoted(name)} in globals)) globals.${name} = undefined`);
  const statements = [...objects, ...variables];
  if (!statements.length) return [];
  return [
    '// These stay global, since other scripts or code at run time add to them, set them or list them.',
    ...['const globals: any = globalThis', ...statements, 'export {}'].map((line) => line + style.semicolon),
    ...(objects.some((line) => line.startsWith('reserveKeys')) ? ['', style.code(RESERVE_KEYS)] : []),
  ];
}
