// Finds the code that depends on a namespace being an ordinary object. A module of re-exports is read-only,
// sorts its keys, and is not the `this` of its functions.
import { append, unique } from '../../collections';
import { ts } from '../../compiler/bundled';
import { ownerOfThis } from '../syntax/symbols';
import { isVariable, statementOf } from '../syntax/declarations';
import { accessOn, callOf, withWrappers, writerOf } from '../syntax/expressions';
import { visitNodes } from '../syntax/walk';
import type { Analysis, Member, GlobalScript, Space, NameUse } from './model';

export type Need =
  /** Read by a key that is computed, or handed on. */
  'value' | 'keys' | 'keys-in-order' | 'undeclared-member' | 'computed-write' | 'replaced-member' | 'this';

export interface ObjectUse {
  script: GlobalScript;
  use: NameUse;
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

/** Whether the code asks which members the namespace has, and not for their values. */
export function readsOnlyKeys(node: ts.Node): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  return (
    ts.isForInStatement(parent) ||
    accessOn(outer)?.name === 'hasOwnProperty' ||
    (ts.isCallExpression(parent) &&
      /^(Object|Reflect)\.(keys|getOwnPropertyNames|ownKeys)$/.test(parent.expression.getText()))
  );
}

/** The function that a declaration defines, where that has a `this` of its own. */
export function functionOf(declaration: ts.Node): ts.Node | undefined {
  const node = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return node && (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) ? node : undefined;
}

export function usesOfThis({ declarations }: Member): ts.Node[] {
  const found: ts.Node[] = [];
  for (const owner of declarations.flatMap((node) => functionOf(node) ?? [])) {
    visitNodes(owner, (node) => {
      if (node.kind === ts.SyntaxKind.ThisKeyword && ownerOfThis(node) === owner) found.push(node);
    });
  }
  return found;
}

/** Whether the compiler wrote the name as a property of its namespace. */
export function isQualifiedInOutput({ node }: NameUse, member: Member): boolean {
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
