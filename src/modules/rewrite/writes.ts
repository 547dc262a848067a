// An import is read-only, so an assignment to another file's variable becomes a call of a function in that file.
import { groupBy } from '../../collections';
import { ts } from '../../compiler/bundled';
import { matchEnd } from '../../directives/comments';
import type { TextEdit } from '../../edits/text-edits';
import type { Member, Script, Use } from '../analysis/model';
import { type Exports, isValueUsed, redeclarationsIn, type Writer, writerKind } from '../layout/exports';
import type { Imports } from '../layout/imports';
import type { Layout } from '../layout/layout';
import { prefixed } from '../layout/scope';
import type { Style } from '../layout/style';
import { isAssignment, isStep, withWrappers, writerOf } from '../syntax';
import { obstacle } from '../unit';
import type { Editor } from './editor';
import { replaceName, startExpression } from './expressions';

const after = (node: ts.Node, text: string): TextEdit => ({ start: node.end, end: node.end, text });

/** Something to assign to, for the places where only a name or a property may stand. */
const propertyFor = (setter: string): string => `({ set value(value: any) { ${setter}(value); } }).value`;

const bindsLoosely = (node: ts.Node): boolean =>
  ts.isBinaryExpression(node) ||
  ts.isConditionalExpression(node) ||
  ts.isArrowFunction(node) ||
  ts.isYieldExpression(node) ||
  ts.isAsExpression(node) ||
  ts.isSatisfiesExpression(node);

/** Replaces the operator between a target and a value, and the spaces around it on its line. */
function replaceOperator(editor: Editor, target: ts.Node, value: ts.Node, text: string): void {
  editor.replace(target.end, matchEnd(/[ \t]*(?=\S)/y, editor.text, value.pos), text);
}

/** Gives the closing brackets, which must come after whatever else is put behind the value. */
export function rewriteWrite(
  editor: Editor,
  use: Use,
  member: Member,
  exports: Exports,
  imports: Imports,
): TextEdit[] {
  const { node } = use;
  const target = withWrappers(node);
  const { parent } = target;
  const writer = exports.writer(member, writerKind(node));
  const call = imports.bind(writer, prefixed(writer.kind, member.name, false), node, true);
  const read = (): string => imports.nameFor(use, member);
  const replaceTarget = (text: string): void => {
    const start = editor.startOf(isStep(parent) ? parent : target);
    editor.replace(start, isStep(parent) ? parent.end : target.end, startExpression(editor, start, text));
  };
  if (isStep(parent)) {
    replaceTarget(
      ts.isPrefixUnaryExpression(parent) && isValueUsed(parent) ? `(${call}(), ${read()})` : `${call}()`,
    );
    return [];
  }
  if (!isAssignment(parent) || writerOf(parent)) {
    replaceName(editor, node, propertyFor(call));
    return [];
  }
  const operator = (ts.tokenToString(parent.operatorToken.kind) ?? '').slice(0, -1);
  // A cast on the target let any value through.
  const cast = target === node || ts.isParenthesizedExpression(node.parent) ? '' : ' as any';
  if (!operator) {
    const wraps = cast && bindsLoosely(parent.right);
    replaceTarget(call);
    replaceOperator(editor, target, parent.right, wraps ? '((' : '(');
    return [after(parent, `${wraps ? ')' : ''}${cast})`)];
  }
  if (/^(&&|\|\||\?\?)$/.test(operator)) {
    const wraps = isValueUsed(parent) && !ts.isParenthesizedExpression(parent.parent);
    replaceTarget(`${wraps ? '(' : ''}${read()}`);
    replaceOperator(editor, target, parent.right, ` ${operator} ${call}(`);
    return [after(parent, wraps ? '))' : ')')];
  }
  const wraps = bindsLoosely(parent.right);
  replaceTarget(`${call}(${cast ? `(${read()}${cast})` : read()}`);
  replaceOperator(editor, target, parent.right, ` ${operator} ${wraps ? '(' : ''}`);
  return [after(parent, wraps ? '))' : ')')];
}

/** A `var` that another file also declares is that file's. Here it is only assigned. */
export function rewriteRedeclarations(
  editor: Editor,
  script: Script,
  { exports, analysis }: Layout,
  imports: Imports,
): void {
  const byList = groupBy(redeclarationsIn(script), ([, node]) =>
    ts.findAncestor(node, ts.isVariableDeclarationList),
  );
  for (const [list, found] of byList) {
    if (!list) continue;
    const members = new Map<ts.Node, Member>(found.map(([member, node]) => [node, member]));
    const setterOf = (node: ts.Node, member: Member): string =>
      imports.bind(exports.writer(member, 'set'), prefixed('set', member.name, false), node, true);
    const holder = list.parent;
    if (!list.declarations.every((node) => members.has(node))) {
      // In a list that goes on declaring, an empty pattern takes the place of the name.
      for (const [member, node] of found) {
        const at = list.declarations.indexOf(node as ts.VariableDeclaration);
        const [previous, next] = [list.declarations[at - 1], list.declarations[at + 1]];
        if (at < 0) {
          analysis.obstacles.push(
            obstacle(
              node,
              `${member.name} is also declared in another file. Rename it here, or assign to it without "var".`,
            ),
          );
        } else if (node.initializer) {
          editor.replace(
            editor.startOf(node),
            editor.startOf(node.initializer),
            `{} = [${setterOf(node, member)}(`,
          );
          editor.insert(node.end, ')]');
        } else if (
          next &&
          list.declarations.slice(at + 1).some((one) => !members.has(one) || one.initializer)
        ) {
          editor.replace(editor.startOf(node), editor.startOf(next), '');
        } else if (previous) editor.replace(previous.end, node.end, '');
      }
      continue;
    }
    const start = editor.startOf(ts.isVariableStatement(holder) ? holder : list);
    if (ts.isForInStatement(holder) || ts.isForOfStatement(holder)) {
      for (const [node, member] of members) {
        editor.replace(start, list.end, propertyFor(setterOf(node, member)));
      }
      continue;
    }
    let [at, separator] = [start, ''];
    for (const node of list.declarations) {
      const member = members.get(node);
      if (!node.initializer || !member) continue;
      editor.replace(at, editor.startOf(node.initializer), `${separator}${setterOf(node, member)}(`);
      [at, separator] = [node.end, '), '];
    }
    const isListed = ts.isVariableStatement(holder) && 'statements' in holder.parent;
    if (separator) editor.replace(at, list.end, ')');
    else editor.remove(start, isListed ? holder.end : list.end);
  }
}

export function writerText({ kind, name, passesValueOn }: Writer, variable: string, style: Style): string {
  const value = variable === 'value' ? 'newValue' : 'value';
  const type = variable === 'T' ? 'Value' : 'T';
  const [signature, body] =
    kind !== 'set'
      ? [`(): typeof ${variable}`, `return ${variable}${kind === 'increment' ? '++' : '--'}`]
      : passesValueOn
        ? [
            `<${type} extends typeof ${variable}>(${value}: ${type}): ${type}`,
            `${variable} = ${value}; return ${value}`,
          ]
        : [`(${value}: typeof ${variable}): void`, `${variable} = ${value}`];
  return `export function ${name}${signature} { ${body}${style.semicolon} }`;
}
