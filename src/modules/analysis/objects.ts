// Finds the code that depends on a namespace being an ordinary object. A module of re-exports is read-only,
// sorts its keys, and is not the `this` of its functions.
import { append, once, unique } from '../../collections';
import { ts } from '../../compiler/bundled';
import { ownerOfThis } from '../symbols';
import { accessOn, callOf, isVariable, statementOf, walk, withWrappers, writerOf } from '../syntax';
import { obstacle } from '../unit';
import type { LoadTime } from './load-time';
import {
  type Analysis,
  dotted,
  type Member,
  membersOf,
  type Script,
  type Space,
  spacesBelow,
  type Use,
} from './model';

type Need =
  /** Read by a key that is computed, or handed on. */
  'value' | 'keys' | 'keys-in-order' | 'undeclared-member' | 'computed-write' | 'replaced-member' | 'this';

export interface ObjectUse {
  script: Script;
  use: Use;
  need: Need;
}

const LISTS_KEYS = /^(Object\.(keys|values|entries|getOwnPropertyNames)|Reflect\.ownKeys|JSON\.stringify)$/;
const CHANGES_ARGUMENT =
  /^(Object|Reflect)\.(definePropert|deleteProperty|set|freeze|seal|preventExt)|(^|\.)(assign|extend|mixin|merge|defaults)$/;

function needOfValue(node: ts.Node, space: Space): Need {
  const outer = withWrappers(node);
  const { parent } = outer;
  const step = accessOn(outer);
  if (step) {
    const isDeclared = space.members.has(step.name) || space.children.has(step.name);
    if (isDeclared) return writerOf(step.node) ? 'replaced-member' : 'value';
    return step.name in Object.prototype ? 'keys' : 'undeclared-member';
  }
  if (ts.isElementAccessExpression(parent) && parent.expression === outer) {
    return writerOf(parent) ? 'computed-write' : 'value';
  }
  if (writerOf(node)) return 'computed-write';
  if (ts.isForInStatement(parent) || ts.isSpreadAssignment(parent)) return 'keys-in-order';
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InKeyword) return 'keys';
  if (!ts.isCallExpression(parent)) return 'value';
  const callee = parent.expression.getText();
  if (CHANGES_ARGUMENT.test(callee)) {
    return parent.arguments[0] === outer ? 'computed-write' : 'keys-in-order';
  }
  if (!LISTS_KEYS.test(callee)) return 'value';
  return /^(sort|length)$/.test(accessOn(parent)?.name ?? '') ? 'keys' : 'keys-in-order';
}

/** The function that a declaration defines, where that has a `this` of its own. */
export function functionOf(declaration: ts.Node): ts.Node | undefined {
  const node = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return node && (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) ? node : undefined;
}

function usesOfThis({ declarations }: Member): ts.Node[] {
  const found: ts.Node[] = [];
  for (const owner of declarations.flatMap((node) => functionOf(node) ?? [])) {
    walk(owner, (node) => {
      if (node.kind === ts.SyntaxKind.ThisKeyword && ownerOfThis(node) === owner) found.push(node);
    });
  }
  return found;
}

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

/** Whether the compiler wrote the name as a property of its namespace. */
export function isQualifiedInOutput({ node }: Use, member: Member): boolean {
  if (!member.isExported || !member.space.path.length) return false;
  const [first] = member.declarations;
  if (!first || !ts.isIdentifier(node) || isVariable(first)) return true;
  return !member.declarations.some((one) => ts.findAncestor(node, (at) => at === statementOf(one).parent));
}

export function findObjectUses(analysis: Analysis): Map<Space, ObjectUse[]> {
  const found = new Map<Space, ObjectUse[]>();
  const takesThis = new Map<Member, boolean>();
  for (const script of analysis.scripts.values()) {
    for (const use of script.uses) {
      const { target, node } = use;
      if (!use.isValue || target.kind === 'global') continue;
      if (target.kind === 'space') {
        append(found, target, { script, use, need: use.isImplicit ? 'value' : needOfValue(node, target) });
        continue;
      }
      if (!target.isExported || !target.space.path.length || use.isImplicit) continue;
      const writer = writerOf(node);
      if (writer && (!target.isAssignable || ts.isDeleteExpression(writer))) {
        append(found, target.space, { script, use, need: 'replaced-member' });
      } else if (callOf(node)) {
        if (!takesThis.has(target)) takesThis.set(target, usesOfThis(target).length > 0);
        if (takesThis.get(target) && isQualifiedInOutput(use, target)) {
          append(found, target.space, { script, use, need: 'this' });
        }
      }
    }
  }
  return found;
}

/** One that a single file declares can simply stay a namespace. */
export function canStayWrapped(space: Space, { scripts }: Analysis): boolean {
  const [block] = space.blocks;
  const symbol = block && scripts.get(block.getSourceFile())?.checker.getSymbolAtLocation(block.name);
  const nodes = [...space.blocks, ...(symbol?.declarations ?? [])];
  return unique(nodes.map((node) => node.getSourceFile())).length === 1;
}

/** Whether the object had members that a module of re-exports would lack. */
function isOpen(space: Space, script: Script, uses: ObjectUse[]): boolean {
  const [block] = space.blocks;
  const own = new Set(script.units.flatMap(({ scripts }) => scripts));
  const shared = [...own].filter((file) => script.units.every(({ scripts }) => scripts.includes(file)));
  const symbol = block && script.checker.getSymbolAtLocation(block.name);
  const values = [...(symbol?.exports?.values() ?? [])].flatMap(
    ({ valueDeclaration }) => valueDeclaration ?? [],
  );
  const isShared = new Set(shared);
  return (
    uses.some(
      ({ need, use }) =>
        need === 'undeclared-member' && writerOf(accessOn(withWrappers(use.node))?.node ?? use.node),
    ) ||
    values.some((node) => !own.has(node.getSourceFile())) ||
    membersOf(space).some(({ scope, flags }) => scope === 'global' && flags & ts.SymbolFlags.Value) ||
    space.blocks.some((one) => own.has(one.getSourceFile()) && !isShared.has(one.getSourceFile()))
  );
}

const ADVICE: Partial<Record<Need, (name: string, written: string) => string>> = {
  'computed-write': (name) =>
    `This changes ${name} at run time, and a module's exports are fixed. Keep those members in an exported object, such as "export const registry: any = {}".`,
  'replaced-member': (name) =>
    `This replaces or deletes a member of ${name}, which only its own module could do. Declare the member with "export let", and assign to it without a cast.`,
  this: (name, written) =>
    `${written} uses "this", which in this call is the namespace ${name}. In ${written}, write ${name} instead of "this".`,
};

/** Sends what a module of re-exports can't serve to the object that the entry publishes, or else reports it. */
export function settleObjectUses(
  analysis: Analysis,
  space: Space,
  uses: ObjectUse[],
  timesOf: (script: Script) => LoadTime[],
): void {
  const name = dotted(space);
  const servesAsThis = once(() => onlyReadsThis(space));
  const open = new Map<Script, boolean>();
  for (const { script, use, need } of uses) {
    const { node } = use;
    const report = (message: string): void => void analysis.obstacles.push(obstacle(node, message));
    if (need === 'this' && !callOf(node)?.typeArguments && servesAsThis()) {
      use.receiver = space;
      continue;
    }
    const advice = ADVICE[need];
    if (advice) {
      report(advice(name, use.written));
      continue;
    }
    const step = accessOn(withWrappers(node));
    const namesMember = need === 'value' && (step || use.isImplicit);
    if (namesMember || ts.isTypeOfExpression(withWrappers(node).parent)) continue;
    if (!open.has(script)) open.set(script, isOpen(space, script, uses));
    const moments = timesOf(script).flatMap((time) => {
      const moment = time.momentOf(node);
      const isComplete = (one: ts.ModuleDeclaration): boolean => !moment || !time.isPending(one, moment);
      return moment
        ? {
            isComplete:
              space.blocks.every(isComplete) &&
              !space.blocks.some((one) => ts.findAncestor(moment.cause, (at) => at === one)),
          }
        : [];
    });
    const viaGlobal = (): void => {
      use.target = { kind: 'global', path: space.path, isDeclared: false };
    };
    if (need === 'undeclared-member') viaGlobal();
    else if (!moments.length && (open.get(script) || need === 'keys-in-order' || step)) {
      viaGlobal();
      if (need === 'keys-in-order') for (const inner of spacesBelow(space)) analysis.enumerated.add(inner);
    } else if (open.get(script) && ts.isElementAccessExpression(withWrappers(node).parent)) {
      report(
        `This picks a member of ${name} while the scripts load, and other scripts or projects add to ${name}. Name the member, or do this after loading.`,
      );
    } else if (
      need !== 'value' &&
      (open.get(script) || step || need === 'keys-in-order' || moments.some(({ isComplete }) => !isComplete))
    ) {
      report(
        `This lists the members of ${name} while the scripts load, and a module has all of its exports from the start, sorted by name. List the members in an object of their own, or do this after loading.`,
      );
    } else if (need === 'value' && !ts.isElementAccessExpression(withWrappers(node).parent)) {
      analysis.handedOn.push(obstacle(node, ''));
    }
  }
}
