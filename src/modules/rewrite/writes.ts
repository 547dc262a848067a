// An import is read-only, so an assignment to another file's variable becomes a call of a function in that file.
import { ts } from '../../compiler/bundled';
import { matchEnd } from '../../directives/comments';
import type { Member, NameUse } from '../analysis/model';
import { type Exports, isValueUsed, type Writer, writerKind } from '../layout/exports';
import type { Imports } from '../layout/imports';
import { prefixed } from '../layout/scope';
import type { Style } from '../layout/style';
import { isAssignment, isStep, withWrappers, writerOf } from '../syntax/expressions';
import type { Editor } from './editor';
import { replaceName, startExpression } from './expressions';

/** Something to assign to, for the places where only a name or a property may stand. */
export const propertyFor = (setter: string): string =>
  `({ set value(value: any) { ${setter}(value); } }).value`;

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

export function rewriteWrite(
  editor: Editor,
  use: NameUse,
  member: Member,
  exported: Exports,
  imports: Imports,
): void {
  const { node } = use;
  const target = withWrappers(node);
  const { parent } = target;
  const writer = exported.writer(member, writerKind(node));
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
    return;
  }
  if (!isAssignment(parent) || writerOf(parent)) {
    replaceName(editor, node, propertyFor(call));
    return;
  }
  const operator = (ts.tokenToString(parent.operatorToken.kind) ?? '').slice(0, -1);
  // A cast on the target let any value through.
  const casts = [target, (node as Partial<ts.PropertyAccessExpression>).expression];
  const cast = casts.some(
    (one) => one && ts.isParenthesizedExpression(one) && ts.isAssertionExpression(one.expression),
  )
    ? ' as any'
    : '';
  if (!operator) {
    const wraps = cast && bindsLoosely(parent.right);
    replaceTarget(call);
    replaceOperator(editor, target, parent.right, wraps ? '((' : '(');
    return editor.insertLast(parent.end, `${wraps ? ')' : ''}${cast})`);
  }
  if (/^(&&|\|\||\?\?)$/.test(operator)) {
    const wraps = isValueUsed(parent) && !ts.isParenthesizedExpression(parent.parent);
    replaceTarget(`${wraps ? '(' : ''}${read()}`);
    replaceOperator(editor, target, parent.right, ` ${operator} ${call}(`);
    return editor.insertLast(parent.end, wraps ? '))' : ')');
  }
  const wraps = bindsLoosely(parent.right);
  replaceTarget(`${call}(${cast ? `(${read()}${cast})` : read()}`);
  replaceOperator(editor, target, parent.right, ` ${operator} ${wraps ? '(' : ''}`);
  return editor.insertLast(parent.end, `${wraps ? ')' : ''}${cast})`);
}

export function writerText(
  { kind, name, passesValueOn, member }: Writer,
  variable: string,
  style: Style,
): string {
  const value = variable === 'value' ? 'newValue' : 'value';
  const type = variable === 'T' ? 'Value' : 'T';
  // The compiler lets a function or class be assigned to only behind a cast.
  const isVariable = member.flags & ts.SymbolFlags.Variable;
  const assignment = `${isVariable ? variable : `${style.semicolon ? '' : ';'}(${variable} as unknown)`} = ${value}`;
  const [typeParameters, parameter, result, body] =
    kind !== 'set'
      ? ['', '', `typeof ${variable}`, [`return ${variable}${kind === 'increment' ? '++' : '--'}`]]
      : passesValueOn
        ? [`<${type} extends typeof ${variable}>`, `${value}: ${type}`, type, [assignment, `return ${value}`]]
        : ['', `${value}: typeof ${variable}`, 'void', [assignment]];
  const parameters = parameter && `\n  ${parameter},\n`;
  const statements = body.map((line) => `  ${line};\n`).join('');
  return style.code(`export function ${name}${typeParameters}(${parameters}): ${result} {\n${statements}}`);
}
