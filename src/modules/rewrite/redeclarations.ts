// A `var` that is another file's, or the page's, is no longer declared where it stands. It is only assigned.
import { groupBy } from '../../collections';
import { ts } from '../../compiler/bundled';
import type { Member, GlobalScript } from '../analysis/model';
import { redeclarationsIn } from '../layout/exports';
import type { Imports } from '../layout/imports';
import type { ModulesLayout } from '../layout/layout';
import { prefixed } from '../layout/scope';
import { isAmbient, statementOf } from '../syntax/declarations';
import { obstacle } from '../unit';
import type { Editor } from './editor';
import { propertyFor } from './writes';

/** How to assign to the variable: the text before and after a value, and what stands for it in a loop. */
interface Assigner {
  open: string;
  close: string;
  target: string;
}

type Assigners = Map<ts.Node, () => Assigner>;

/** In a list that goes on declaring, an empty pattern takes the place of the name. */
function rewriteSome(
  editor: Editor,
  { declarations }: ts.VariableDeclarationList,
  assigners: Assigners,
): void {
  declarations.forEach((node, at) => {
    const assigner = assigners.get(node);
    const [previous, next] = [declarations[at - 1], declarations[at + 1]];
    if (!assigner) return;
    if (node.initializer) {
      const { open, close } = assigner();
      editor.replace(editor.startOf(node), editor.startOf(node.initializer), `{} = [${open}`);
      editor.insertLast(node.end, `${close}]`);
    } else if (next && declarations.slice(at + 1).some((one) => !assigners.has(one) || one.initializer)) {
      editor.replace(editor.startOf(node), editor.startOf(next), '');
    } else if (previous) editor.replace(previous.end, node.end, '');
  });
}

function rewriteAll(editor: Editor, list: ts.VariableDeclarationList, assigners: Assigners): void {
  const holder = list.parent;
  const start = editor.startOf(ts.isVariableStatement(holder) ? holder : list);
  const isLoopTarget = ts.isForInStatement(holder) || ts.isForOfStatement(holder);
  let at = start;
  let last: Assigner | undefined;
  for (const node of list.declarations.filter((one) => one.initializer || isLoopTarget)) {
    const assigner = assigners.get(node)?.();
    if (!assigner) continue;
    if (!node.initializer) return editor.replace(start, list.end, assigner.target);
    editor.replace(at, editor.startOf(node.initializer), (last ? `${last.close}, ` : '') + assigner.open);
    [at, last] = [node.end, assigner];
  }
  if (last && at === list.end) editor.insertLast(at, last.close);
  else if (last) editor.replace(at, list.end, last.close);
  else {
    editor.remove(
      start,
      ts.isVariableStatement(holder) && 'statements' in holder.parent ? holder.end : list.end,
    );
  }
}

/** A statement of its own at the top keeps its type: it is split into a declaration and an assignment. */
function splitInPlace(editor: Editor, node: ts.VariableDeclaration): void {
  const { lineEnd, indent, semicolon } = editor.style;
  const statement = node.parent.parent;
  editor.insert(editor.startOf(statement), `declare global {${lineEnd}${indent}`);
  const type = node.type ? '' : ': any';
  if (node.initializer) {
    editor.insert(
      (node.type ?? node.name).end,
      `${type}${semicolon}${lineEnd}}${lineEnd}${node.name.getText(editor.file)}`,
    );
  } else {
    editor.insert(node.end, type);
    editor.insert(editor.endWithRemarks(statement), `${lineEnd}}`);
  }
}

const standsAlone = ({ parent: list }: ts.VariableDeclaration): boolean =>
  ts.isVariableDeclarationList(list) &&
  list.declarations.length === 1 &&
  ts.isVariableStatement(list.parent) &&
  ts.isSourceFile(list.parent.parent);

function pageAssigners(editor: Editor, { members, file, checker }: GlobalScript): Assigners {
  const assigners: Assigners = new Map();
  for (const { name, declarations } of members.filter(
    ({ scope, isValue }) => scope === 'global' && isValue,
  )) {
    const all = (declarations as ts.Node[]).filter(ts.isVariableDeclaration);
    const [first] = all;
    const isDeclared =
      all.some(standsAlone) ||
      (first && checker.getSymbolAtLocation(first.name)?.declarations?.some(isAmbient));
    for (const node of all.filter((one) => one.getSourceFile() === file && !isAmbient(one))) {
      const hasOtherType =
        !node.type && checker.getSymbolAtLocation(node.name)?.declarations?.some(isAmbient);
      if (standsAlone(node) && !hasOtherType) splitInPlace(editor, node);
      else assigners.set(node, () => ({ open: `${name} = `, close: '', target: name }));
      if (node === first && !isDeclared) {
        const { semicolon, lineEnd } = editor.style;
        editor.insert(
          editor.startOf(statementOf(node)),
          `declare global { var ${name}: any${semicolon} }${lineEnd}`,
        );
      }
    }
  }
  return assigners;
}

/** Gives the type annotations that went with the declarations. */
export function rewriteRedeclarations(
  editor: Editor,
  script: GlobalScript,
  { exported, analysis }: ModulesLayout,
  imports: Imports,
): Set<ts.Node> {
  const assigners = pageAssigners(editor, script);
  const bySetter = (member: Member, node: ts.Node): Assigner => {
    const setter = imports.bind(
      exported.writer(member, 'set'),
      prefixed('set', member.name, false),
      node,
      true,
    );
    return { open: `${setter}(`, close: ')', target: propertyFor(setter) };
  };
  for (const [member, node] of redeclarationsIn(script)) {
    if (ts.isVariableDeclaration(node)) assigners.set(node, () => bySetter(member, node));
    else {
      analysis.obstacles.push(
        obstacle(
          node,
          `${member.name} is also declared in another file. Rename it here, or assign to it without "var".`,
        ),
      );
    }
  }
  for (const [list, nodes] of groupBy(
    assigners.keys(),
    ({ parent }) => parent as ts.VariableDeclarationList,
  )) {
    (nodes.length === list.declarations.length ? rewriteAll : rewriteSome)(editor, list, assigners);
  }
  return new Set([...assigners.keys()].flatMap((node) => (node as ts.VariableDeclaration).type ?? []));
}
