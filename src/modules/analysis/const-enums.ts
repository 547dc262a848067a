// The compiler put a const enum's values in place. A tool that takes each file alone reads them from an object.
import { ts } from '../../compiler/bundled';
import { isAmbient, isConstEnum, statementOf } from '../syntax/declarations';
import { accessOn, isErased } from '../syntax/expressions';
import { isGlobalObject, symbolAt, unaliased } from '../syntax/symbols';
import { visitNodes } from '../syntax/walk';
import type { Unit } from '../unit';
import type { LoadTime } from './load-time';
import { type Analysis, type GlobalScript, isContinuation } from './model';

type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

const MAY_HOLD_ENUM = ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

/** The names of the members of all const enums that another file can reach. */
export function constantNames(units: Unit[]): Set<string> {
  const names = new Set<string>();
  for (const file of new Set(units.flatMap(({ scripts, others }) => [...scripts, ...others]))) {
    if (!/const\s+enum/.test(file.text)) continue;
    visitNodes(file, (node) => {
      for (const { name } of ts.isEnumDeclaration(node) && isConstEnum(node) ? node.members : []) {
        if ('text' in name) names.add(name.text);
      }
      return ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node);
    });
  }
  return names;
}

/** Whether it is an `import a = b.c` that stays, and so reads its target where it stands. */
const isKeptAlias = ({ scripts }: Analysis, node: ts.Node): boolean =>
  ts.isImportEqualsDeclaration(node) && scripts.get(node.getSourceFile())?.droppedAliases.has(node) === false;

/** Whether the enum's object may be missing when the access runs. */
function lacksObject(
  analysis: Analysis,
  { checker, file }: GlobalScript,
  access: Access,
  times: LoadTime[],
): boolean {
  let first = access.expression;
  while (ts.isPropertyAccessExpression(first)) first = first.expression;
  const root = ts.isIdentifier(first) ? symbolAt(checker, first) : undefined;
  // Asking for the property of any other value would cost a type check.
  if (!((root?.flags ?? 0) & MAY_HOLD_ENUM) && !isGlobalObject(checker, first)) return false;
  const symbol = first === access.expression ? root : checker.getSymbolAtLocation(access.expression);
  const declaration = symbol && unaliased(checker, symbol).valueDeclaration;
  if (!declaration || !isConstEnum(declaration)) return false;
  if (isAmbient(declaration)) return true;
  if (analysis.members.get(declaration)?.continuations.length) {
    const part = checker.getSymbolAtLocation(
      ts.isPropertyAccessExpression(access) ? access : access.argumentExpression,
    );
    if (part?.valueDeclaration && isContinuation(analysis, part.valueDeclaration.parent)) return true;
  }
  // Every tool sees an enum in a scope around the access.
  const isInScope = analysis.members.has(declaration)
    ? declaration.getSourceFile() === file
    : ts.findAncestor(access, (at) => at === declaration.parent);
  if (isInScope) return false;
  return (
    Boolean(root?.declarations?.some((node) => isKeptAlias(analysis, node))) ||
    times.some((time) => {
      const moment = time.momentOf(access);
      return moment && time.isPending(statementOf(declaration), moment);
    })
  );
}

function inline({ checker, repairs }: GlobalScript, access: Access): boolean {
  const value = checker.getConstantValue(access);
  if (value === undefined) return false;
  const literal = typeof value === 'string' ? JSON.stringify(value) : String(value);
  const mustBeConstant = ts.findAncestor(access, ts.isEnumMember) || ts.isElementAccessExpression(access);
  const [open, close] = mustBeConstant ? [`(${literal} /* `, ' */)'] : [`(${literal} as `, ')'];
  const start = access.getStart();
  repairs.push({ start, end: start, text: open }, { start: access.end, end: access.end, text: close });
  return true;
}

/** Writes out the values of enums that are ambient, or that have not run yet. `names` are the `constantNames`. */
export function inlineConstants(
  analysis: Analysis,
  script: GlobalScript,
  names: Set<string>,
  times: LoadTime[],
): void {
  if (!names.size) return;
  const inlined = new Set<number>();
  visitNodes(script.file, (node) => {
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return;
    const name = accessOn(node.expression)?.name;
    if (name === undefined || !names.has(name) || !lacksObject(analysis, script, node, times)) return;
    if (!isErased(node) && !isAmbient(node) && inline(script, node)) inlined.add(node.getStart());
  });
  for (const use of inlined.size ? script.uses : []) use.isValue &&= !inlined.has(use.node.getStart());
}
