// A namespace's member is undefined until its file has run. A module's throws when read, or is a function already.
import { ts } from '../../compiler/bundled';
import { shown } from '../../paths';
import { isGlobalObject, symbolAt } from '../syntax/symbols';
import { isAmbient, isConstEnum, isVariable, makesValue, statementOf } from '../syntax/declarations';
import { accessOn, callOf, isRepublished, isTested, withWrappers, writerOf } from '../syntax/expressions';
import { visitNodes } from '../syntax/walk';
import { obstacle } from '../unit';
import type { LoadTime } from './load-time';
import { type Analysis, type Member, memberIn, type GlobalScript, type NameUse } from './model';
import { isPlainVar } from './page-variables';

/** Whether `undefined` would throw here, which shows that the code doesn't get here that early. */
function needsValue(node: ts.Node): boolean {
  const outer = withWrappers(node);
  const parent = outer.parent as ts.Node & { expression?: ts.Node };
  if (ts.isBinaryExpression(parent)) {
    return parent.right === outer && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  }
  const unpacks =
    ts.isCallLikeExpression(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isElementAccessExpression(parent) ||
    ts.isExpressionWithTypeArguments(parent);
  return unpacks && parent.expression === outer && !ts.isOptionalChain(parent);
}

const valueOf = ({ declarations, file }: Member): ts.Node | undefined =>
  declarations.find((node) => makesValue(node) && node.getSourceFile() === file);

/** Whether the use finds the same before the declaration has run, in a script and in a module. */
function isHoistedFor({ node }: NameUse, declaration: ts.Node, { space }: Member): boolean {
  if (isVariable(declaration)) return !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped);
  const inOwnBlock =
    ts.isIdentifier(node) && ts.findAncestor(node, (at) => at === statementOf(declaration).parent);
  return ts.isFunctionDeclaration(declaration) && Boolean(!space.path.length || inOwnBlock);
}

function checkUse(
  analysis: Analysis,
  script: GlobalScript,
  use: NameUse,
  member: Member,
  time: LoadTime,
): boolean {
  const declaration = valueOf(member);
  const moment = declaration && time.momentOf(use.node);
  if (!declaration || !moment || !time.isPending(statementOf(declaration), moment)) return false;
  if (isConstEnum(declaration)) return false;
  const isHoisted = isHoistedFor(use, declaration, member);
  const isWritten = writerOf(use.node);
  const where = member.file === script.file ? 'its declaration' : shown(member.file.fileName);
  // Code that would throw in the compiler's order shows that something else decides the real one.
  if (
    !time.unit.outFile &&
    member.file !== script.file &&
    moment.isCertain &&
    needsValue(use.node) &&
    !(isHoisted && !isVariable(declaration))
  ) {
    analysis.obstacles.push(
      obstacle(
        use.node,
        `${member.name} is needed here, but the compiler lists ${where} later. Give the order in which the scripts really load, in "files".`,
      ),
    );
    return true;
  }
  if (isHoisted || needsValue(use.node) || !(moment.isCertain || isTested(use.node) || isWritten)) {
    return false;
  }
  if (isVariable(declaration)) {
    const list = ts.findAncestor(declaration, ts.isVariableDeclarationList);
    const { repairs } = analysis.scripts.get(member.file) ?? script;
    const start = list?.getStart() ?? 0;
    const end = list?.declarations.pos ?? 0;
    if (!repairs.some((edit) => edit.start === start && edit.end === end)) {
      repairs.push({ start, end, text: 'var' });
    }
    return true;
  }
  analysis.obstacles.push(
    obstacle(
      use.node,
      `${member.name} is used before ${where} has run, so it is undefined here, and in a module it would not be. Load that first, or use it later.`,
    ),
  );
  return true;
}

/** Whether the use would find `undefined`, and do without, if it ran as early as it might. */
function mayBeEarly(use: NameUse, member: Member, time: LoadTime): boolean {
  const declaration = valueOf(member);
  if (!declaration || isConstEnum(declaration) || needsValue(use.node)) return false;
  // A global `let` or class threw in the bundle too.
  if (!member.space.path.length || isHoistedFor(use, declaration, member)) return false;
  const moment = time.earliestMomentOf(use.node);
  return Boolean(moment && time.isPending(statementOf(declaration), moment));
}

export function checkEarlyUses(analysis: Analysis, script: GlobalScript, times: LoadTime[]): void {
  for (const use of script.uses) {
    const { target } = use;
    if (!use.isValue || use.isImplicit || target.kind !== 'member' || !target.isValue) continue;
    if (!target.isExported || use.isElided) continue;
    const isSettled = times.some((time) => checkUse(analysis, script, use, target, time));
    if (!isSettled && times.some((time) => mayBeEarly(use, target, time))) {
      analysis.unprovedReads.push(obstacle(use.node, ''));
    }
  }
}

/** The entry publishes the globals once all files have run, so until then only their names lead to them. */
export function checkEarlyGlobals(analysis: Analysis, script: GlobalScript, times: LoadTime[]): void {
  const { children } = analysis.root;
  const globalNamed = (name: string): Member | undefined => memberIn(script.units[0], analysis.root, name);
  const isPublished = (name: string): boolean => {
    const member = globalNamed(name);
    const isProperty = (node: ts.Node): boolean =>
      ts.isFunctionDeclaration(node) || ts.isModuleDeclaration(node) || isPlainVar(node);
    return (
      children.has(name) ||
      Boolean(member?.isValue && member.scope === 'module' && member.declarations.some(isProperty))
    );
  };
  const rewritten = new Set(script.uses.map(({ node }) => node.getStart()));
  const report = (node: ts.Node, name: string): void => {
    if (isRepublished(node, name) || rewritten.has(node.getStart())) return;
    if (!times.some((time) => time.momentOf(node))) return;
    analysis.obstacles.push(
      obstacle(
        node,
        `${name} is reached through the global object while the scripts load, but the entry publishes it only after that. Refer to the script's own ${name} by its name.`,
      ),
    );
  };
  const redeclared = new Set(
    script.members
      .filter((one) => one.scope === 'global' && !one.isExported && isPublished(one.name))
      .map(({ name }) => name),
  );
  visitNodes(script.file, (node) => {
    if (
      ts.isIdentifier(node) &&
      redeclared.has(node.text) &&
      (node.parent as { name?: ts.Node }).name !== node
    ) {
      const declaration = symbolAt(script.checker, node)?.valueDeclaration;
      if (declaration && isAmbient(declaration)) report(node, node.text);
    }
    if (!isGlobalObject(script.checker, node)) return;
    const step = accessOn(withWrappers(node));
    // `window.App = window.App || {}` only makes sure that it is there.
    const isDefault =
      step &&
      ts.isBinaryExpression(step.node.parent) &&
      children.has(step.name) &&
      !callOf(step.node) &&
      step.node.parent.operatorToken.kind === ts.SyntaxKind.BarBarToken;
    if (step && isPublished(step.name) && !isDefault) report(step.node, step.name);
  });
}
