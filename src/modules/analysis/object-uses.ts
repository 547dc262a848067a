// Gives each use of a namespace as an object what serves it: a module of re-exports, the object that the entry
// publishes, or else an obstacle.
import { memoize, once } from '../../collections';
import { ts } from '../../compiler/bundled';
import { bodyOf, makesValue, modifier } from '../syntax/declarations';
import { accessOn, callOf, isAssignment, isTested, withWrappers, writerOf } from '../syntax/expressions';
import { obstacle, type Unit } from '../unit';
import type { LoadTime, Moment } from './load-time';
import { type Analysis, dotted, membersOf, type GlobalScript, type Space, spacesBelow } from './model';
import { type Need, type ObjectUse, readsOnlyKeys, usesOfThis } from './objects';

/** Whether the functions of a namespace use `this` only to read its members. */
const onlyReadsThis = (space: Space): boolean =>
  membersOf(space)
    .flatMap(usesOfThis)
    .every((node) => {
      const step = accessOn(withWrappers(node));
      return (
        step && space.members.get(step.name)?.every(({ scope }) => scope === 'module') && !writerOf(step.node)
      );
    });

/** Whether the object had members that a module of re-exports would lack. */
function hasOtherMembers(space: Space, script: GlobalScript, uses: ObjectUse[]): boolean {
  const [block] = space.blocks;
  const isIn =
    (node: ts.Node) =>
    (unit: Unit): boolean =>
      unit.visible.has(node.getSourceFile()) && !unit.borrowed.has(node.getSourceFile());
  const symbol = block && script.checker.getSymbolAtLocation(block.name);
  const values = [...(symbol?.exports?.values() ?? [])].flatMap(
    ({ valueDeclaration }) => valueDeclaration ?? [],
  );
  const addsMember = ({ need, use }: ObjectUse): unknown =>
    need === 'undeclared-member' && writerOf(accessOn(withWrappers(use.node))?.node ?? use.node);
  return (
    uses.some(addsMember) ||
    values.some((node) => !script.units.some(isIn(node))) ||
    membersOf(space).some(({ scope, flags }) => scope === 'global' && flags & ts.SymbolFlags.Value) ||
    space.blocks.some((one) => script.units.some(isIn(one)) && !script.units.every(isIn(one)))
  );
}

const onlyAsksIfThere = (node: ts.Node): boolean => {
  const { parent } = withWrappers(node);
  return (
    isTested(node) && !(ts.isBinaryExpression(parent) && /^(\|\||\?\?)$/.test(parent.operatorToken.getText()))
  );
};

/** As in `module.exports = App`: whoever reads it there does so later, when the entry has filled it. */
function isStoredOutside(node: ts.Node, { freeNames }: GlobalScript): boolean {
  const value = withWrappers(node);
  const { parent } = value;
  if (!isAssignment(parent) || parent.right !== value) return false;
  return !ts.isIdentifier(parent.left) || freeNames.has(parent.left.text);
}

const ADVICE: Partial<Record<Need, (name: string, written: string) => string>> = {
  'computed-write': (name) =>
    `This changes ${name} at run time, and a module's exports are fixed. Keep those members in an exported object, such as "export const registry: any = {}".`,
  'replaced-member': (name) =>
    `This replaces or deletes a member of ${name}, which a module does not allow for. Declare the member with "export let".`,
  this: (name, written) =>
    `${written} uses "this", which in this call is the namespace ${name}. In ${written}, write ${name} instead of "this".`,
};

const addsKey = (node: ts.Node): boolean =>
  makesValue(node) &&
  (ts.isModuleDeclaration(node.parent) || Boolean(modifier(node, ts.SyntaxKind.ExportKeyword)));

/** Such a variable has no key until something assigns to it. */
const lacksValue = (node: ts.Node): boolean =>
  ts.isVariableStatement(node) && node.declarationList.declarations.some(({ initializer }) => !initializer);

/** Whether the namespace is sure to have all of its members by then. */
const isComplete = ({ blocks }: Space, time: LoadTime, moment: Moment): boolean =>
  !blocks
    .flatMap(bodyOf)
    .filter(addsKey)
    .some(
      (one) =>
        lacksValue(one) || time.isPending(one, moment) || ts.findAncestor(moment.cause, (at) => at === one),
    );

type Verdict = 'barrel' | 'published' | { obstacle: string };

/** For a use of the namespace as a whole. The published object is faithful, but has only its keys until all files have run. */
function verdictOn(
  { script, use: { node }, need }: ObjectUse,
  space: Space,
  isOpen: boolean,
  times: LoadTime[],
): Verdict {
  const name = dotted(space);
  const needsRealObject = isOpen || need === 'keys-in-order' || Boolean(accessOn(withWrappers(node)));
  const early = times.flatMap((time) => {
    const moment = time.momentOf(node);
    return moment ? { isComplete: isComplete(space, time, moment) } : [];
  });
  if (!early.length) return needsRealObject ? 'published' : 'barrel';
  const hasAll = early.every((one) => one.isComplete);
  if (!needsRealObject && (need === 'value' || hasAll)) return 'barrel';
  if (hasAll && readsOnlyKeys(node)) return 'published';
  if (need === 'value' && isStoredOutside(node, script)) return 'published';
  return {
    obstacle:
      need === 'value'
        ? `This uses ${name} as a whole while the scripts load, and other scripts or projects add to ${name}. Name the members that it needs, or do this after loading.`
        : `This lists the members of ${name} while the scripts load, and a module has all of its exports from the start, sorted by name. List the members in an object of their own, or do this after loading.`,
  };
}

export function settleObjectUses(
  analysis: Analysis,
  space: Space,
  uses: ObjectUse[],
  timesOf: (script: GlobalScript) => LoadTime[],
): void {
  const servesAsThis = once(() => onlyReadsThis(space));
  const isOpenIn = memoize((script: GlobalScript) => hasOtherMembers(space, script, uses));
  for (const one of uses) {
    const { script, use, need } = one;
    const { node } = use;
    if (need === 'this' && !callOf(node)?.typeArguments && servesAsThis()) {
      use.receiver = space;
      continue;
    }
    const advice = ADVICE[need]?.(dotted(space), use.written);
    const namesMember = need === 'value' && (accessOn(withWrappers(node)) || use.isImplicit);
    if (!advice && (namesMember || onlyAsksIfThere(node))) continue;
    let verdict: Verdict = advice ? { obstacle: advice } : 'published';
    if (!advice && need !== 'undeclared-member') {
      verdict = verdictOn(one, space, isOpenIn(script), timesOf(script));
    }

    if (verdict === 'published') {
      use.target = { kind: 'global', path: space.path, isDeclared: false };
      if (need === 'keys-in-order' || readsOnlyKeys(node)) {
        for (const inner of spacesBelow(space)) analysis.enumerated.add(inner);
      }
    } else if (verdict !== 'barrel') analysis.obstacles.push(obstacle(node, verdict.obstacle));
    else if (need === 'value' && !ts.isElementAccessExpression(withWrappers(node).parent)) {
      analysis.handedOn.push({ ...obstacle(node, ''), space });
    }
  }
}
