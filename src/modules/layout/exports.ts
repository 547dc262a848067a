// Names what each module declares: its members, and the functions that assign to its variables for others.
import { append, groupBy } from '../../collections';
import { ts } from '../../compiler/bundled';
import { type Analysis, type Member, needsSetter, type GlobalScript, scriptOf } from '../analysis/model';
import { isVariable } from '../syntax/declarations';
import { isStep, withWrappers, writerOf } from '../syntax/expressions';
import { isNamedAtRunTime, prefixed, Scope } from './scope';

export type WriterKind = 'set' | 'increment' | 'decrement';

/** Something that a module exports. */
export interface Export {
  file: ts.SourceFile;
  name: string;
  isValue: boolean;
  /** What it means, as `SymbolFlags`. */
  flags: number;
  member: Member;
}

export interface Writer extends Export {
  kind: WriterKind;
  /** Whether some assignment's value is used, which must then keep its type. */
  passesValueOn: boolean;
}

export function writerKind(node: ts.Node): WriterKind {
  const step = withWrappers(node).parent;
  if (!isStep(step)) return 'set';
  return step.operator === ts.SyntaxKind.PlusPlusToken ? 'increment' : 'decrement';
}

export function isValueUsed(expression: ts.Node): boolean {
  const { parent } = expression;
  if (ts.isParenthesizedExpression(parent)) return isValueUsed(parent);
  if (ts.isForStatement(parent)) return parent.condition === expression;
  const isComma = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isComma ? parent.right === expression && isValueUsed(parent) : !ts.isExpressionStatement(parent);
}

export class Exports {
  private readonly scopes = new Map<GlobalScript, Scope>();
  private readonly named = new Map<Member, Export>();
  private readonly writers = new Map<Member, Writer[]>();
  private readonly byFile = new Map<ts.SourceFile, Export[]>();

  constructor(private readonly analysis: Analysis) {
    for (const script of analysis.scripts.values()) this.nameMembers(script);
    for (const member of this.named.keys()) {
      // The page could assign to it too.
      if (member.isAssignable && member.isExported) this.writer(member, 'set');
    }
    for (const { uses, file } of analysis.scripts.values()) {
      for (const { node, target } of uses) {
        const write = target.kind === 'member' && needsSetter(target, file) && writerOf(node);
        if (write) {
          this.writer(target, writerKind(node)).passesValueOn ||=
            ts.isBinaryExpression(write) && isValueUsed(write);
        }
      }
    }
  }

  scopeOf(script: GlobalScript): Scope {
    const scope = this.scopes.get(script) ?? new Scope(this.analysis, script);
    this.scopes.set(script, scope);
    return scope;
  }

  /** A member's name in its own file, which is also the one that it is exported by. */
  of(member: Member): Export {
    const named = this.named.get(member);
    if (!named) throw new Error(`${member.name} is declared by no module`);
    return named;
  }

  in(file: ts.SourceFile): Export[] {
    return this.byFile.get(file) ?? [];
  }

  writersOf(member: Member): Writer[] {
    return this.writers.get(member) ?? [];
  }

  writer(member: Member, kind: WriterKind): Writer {
    const known = this.writersOf(member).find((one) => one.kind === kind);
    if (known) return known;
    const name = this.scopeOf(scriptOf(this.analysis, member.file)).fresh(prefixed(kind, member.name, false));
    const writer = {
      file: member.file,
      name,
      isValue: true,
      flags: ts.SymbolFlags.Function,
      member,
      kind,
      passesValueOn: false,
    };
    append(this.writers, member, writer);
    append(this.byFile, member.file, writer);
    return writer;
  }

  private nameMembers(script: GlobalScript): void {
    const scope = this.scopeOf(script);
    for (const { scope: where, name, flags } of script.members) {
      if (where === 'global') script.freeNames.set(name, (script.freeNames.get(name) ?? 0) | flags);
    }
    const usesOf = groupBy(script.uses, ({ target }) => target);
    const rank = ({ isExported, flags }: Member): number =>
      2 * Number(isNamedAtRunTime(flags)) + Number(isExported);
    const own = script.members.filter(
      (one) => one.file === script.file && one.scope === 'module' && !one.aliasOf,
    );
    for (const member of own.toSorted((a, b) => rank(b) - rank(a))) {
      const { file, isValue, flags, space } = member;
      // A class or function keeps its name, which code can read. Where that is hidden, the file imports it.
      const isHidden =
        !isNamedAtRunTime(flags) &&
        usesOf
          .get(member)
          ?.some(
            ({ node, written }) =>
              !(ts.isIdentifier(node) && written === member.name) && scope.isHiddenAt(member.name, node),
          );
      const keepsName = !isHidden && scope.claim(member.name, flags, isValue && !member.isExported);
      const name = keepsName
        ? member.name
        : scope.fresh(prefixed(space.path.at(-1) ?? 'global', member.name));
      this.named.set(member, { file, name, isValue, flags, member });
    }
    for (const member of own) if (member.isExported) append(this.byFile, script.file, this.of(member));
  }
}

/** The declarations of a variable outside the file that exports it. They become assignments. */
export const redeclarationsIn = ({
  members,
  file,
}: GlobalScript): [Member, ts.VariableDeclaration | ts.BindingElement][] =>
  members
    .filter((member) => member.scope === 'module' && member.file !== file)
    .flatMap((member) =>
      (member.declarations as ts.Node[])
        .filter(isVariable)
        .filter((node) => node.getSourceFile() === file)
        .map((node): [Member, typeof node] => [member, node]),
    );
