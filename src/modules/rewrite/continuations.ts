// The enums and namespaces that add values to a declaration of an earlier file.
import { unique } from '../../collections';
import { ts } from '../../compiler/bundled';
import { exportsOf } from '../analysis/continuations';
import type { GlobalScript, Member } from '../analysis/model';
import type { Imports } from '../layout/imports';
import type { ModulesLayout } from '../layout/layout';
import {
  isConstEnum,
  makesValue,
  startWithComments,
  statementOf,
  wholeStatement,
} from '../syntax/declarations';
import { isErased, isReference } from '../syntax/expressions';
import { symbolAt } from '../syntax/symbols';
import { visitNodes } from '../syntax/walk';
import { removeModifier } from './declarations';
import type { Editor } from './editor';
import { replaceName } from './expressions';

/** The block of a namespace that declares the node. */
function blockOf(node: ts.Node): ts.Node {
  const { parent } = statementOf(node);
  return ts.isModuleBlock(parent) ? parent.parent : parent;
}

export class Continuations {
  constructor(
    private readonly editor: Editor,
    private readonly script: GlobalScript,
    private readonly layout: ModulesLayout,
    private readonly imports: Imports,
  ) {}

  /** To be called once the enums are wrapped in `declare module`. Nothing goes before `limit`, the file's header. */
  rewrite(limit: number): void {
    const { members, file } = this.script;
    const isHere = (node: ts.Node): boolean => node.getSourceFile() === file;
    for (const member of members.filter(({ continuations }) => continuations.length)) {
      const own: ts.Node[] = member.continuations.filter(isHere);
      const blocks = own.filter(ts.isModuleDeclaration);
      const name = blocks.length ? this.imports.scope.fresh(`${member.name}Additions`) : '';
      for (const node of own.filter(ts.isEnumDeclaration)) this.continueEnum(member, node);
      for (const block of blocks) this.continueNamespace(member, block, name, limit);
      const all: ts.Node[] = member.declarations.filter(isHere);
      for (const block of all.filter(ts.isModuleDeclaration)) this.qualifyNamesIn(block, member);
    }
  }

  private nameOf(member: Member, at: ts.Node = this.script.file.endOfFileToken, isValue = true): string {
    return this.imports.bind(this.layout.exported.of(member), member.name, at, isValue);
  }

  /** The enum is ambient now, where a member counts as constant only if its value is written out. */
  private continueEnum(member: Member, node: ts.EnumDeclaration): void {
    const { editor, script, imports } = this;
    const { style } = editor;
    const properties = node.members.map((one) => {
      const value = script.checker.getConstantValue(one);
      const literal = typeof value === 'string' ? style.quoted(value) : String(value);
      if (!one.initializer) editor.insert(one.end, ` = ${literal}`);
      return `${one.name.getText(script.file)}: ${literal}`;
    });
    if (isConstEnum(node) || !properties.length) return;
    const call = style.callWithObject(imports.helper('continueEnum'), [this.nameOf(member)], properties);
    editor.insert(editor.endWithRemarks(node), style.lineEnd + call);
  }

  /** It stays a namespace under a name of its own. The members are linked first, as its code may use them at once. */
  private continueNamespace(member: Member, block: ts.ModuleDeclaration, name: string, limit: number): void {
    const { editor, script, imports, layout } = this;
    const { style } = editor;
    const namesOf = (nodes: ReturnType<typeof exportsOf>): string[] =>
      unique(nodes.map((one) => one.name.text));
    const declared = exportsOf(block);
    const values = namesOf(declared.filter((one) => makesValue(one)));
    removeModifier(editor, block, ts.SyntaxKind.ExportKeyword);
    replaceName(editor, block.name, name);
    if (values.length) {
      const call = style.callWithTexts(
        imports.helper('addMembers'),
        [this.nameOf(member), `() => ${name}`],
        values,
      );
      editor.insert(startWithComments(wholeStatement(block), script.file, limit), call + style.lineEnd);
    }
    const lines = [
      `declare module ${style.specifier(script.file.fileName, member.file.fileName)} {`,
      `${style.indent}namespace ${layout.exported.of(member).name} {`,
      ...namesOf(declared).map(
        (one) => `${style.indent.repeat(2)}export import ${one} = ${name}.${one}${style.semicolon}`,
      ),
      `${style.indent}}`,
      '}',
    ];
    if (declared.length) editor.insert(editor.endWithRemarks(block), ['', ...lines].join(style.lineEnd));
  }

  /** The blocks no longer share a scope, so a member of another file's block needs the name of the whole. */
  private qualifyNamesIn(block: ts.ModuleDeclaration, member: Member): void {
    const { checker, file, uses } = this.script;
    const blocks = new Set<ts.Node>(member.declarations.filter((one) => one.getSourceFile() !== file));
    const apart = new Set<ts.Node>(member.continuations);
    const rewritten = new Set(uses.map(({ node }) => node));
    visitNodes(block, (node) => {
      if (!ts.isIdentifier(node) || !isReference(node) || rewritten.has(node)) return;
      const homes = symbolAt(checker, node)?.declarations?.map(blockOf) ?? [];
      const isElsewhere = homes.length > 0 && homes.every((home) => blocks.has(home));
      if (isElsewhere && [block, ...homes].some((one) => apart.has(one))) {
        replaceName(this.editor, node, `${this.nameOf(member, node, !isErased(node))}.${node.text}`);
      }
    });
  }
}
