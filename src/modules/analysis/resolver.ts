// Finds what a name refers to, by the type checker.
import { ts } from '../../compiler/bundled';
import { exportOf, isGlobal, isGlobalObject, symbolAt, unaliased } from '../syntax/symbols';
import { modifier } from '../syntax/declarations';
import { accessOn, isRepublished, memberAccessOn } from '../syntax/expressions';
import type { Unit } from '../unit';
import { type Analysis, type Member, memberIn, type Space } from './model';

const { SymbolFlags } = ts;

const ANY_MEANING = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace;

/** What the name is looked up as, where it stands. */
export function meaningAt(node: ts.Node): number {
  let whole = node;
  for (let step = accessOn(whole); step; step = accessOn(whole)) whole = step.node;
  if (ts.isImportEqualsDeclaration(whole.parent)) return ANY_MEANING;
  const isType =
    ts.isTypeReferenceNode(whole.parent) ||
    (ts.isExpressionWithTypeArguments(whole.parent) && ts.isPartOfTypeNode(whole.parent));
  if (!isType) return SymbolFlags.Value;
  return whole === node ? SymbolFlags.Type : SymbolFlags.Namespace;
}

/** A name, followed through the unwrapped namespaces that it starts with. */
export interface Chain {
  node: ts.Node;
  written: string;
  symbol: ts.Symbol;
  target: Member | Space | undefined;
}

export class NameResolver {
  /** Uses of the global object for a property that its type will no longer have. */
  readonly untyped: ts.Node[] = [];

  constructor(
    private readonly analysis: Analysis,
    private readonly unit: Unit,
    private readonly checker = unit.program.getTypeChecker(),
  ) {}

  /** What an alias stands for, where an import can do so too. One of a variable took a copy of its value. */
  replacementOf(alias: ts.ImportEqualsDeclaration): Member | Space | undefined {
    const symbol = this.checker.getSymbolAtLocation(alias.name);
    const resolved = symbol && unaliased(this.checker, symbol);
    const target = resolved && resolved !== symbol ? this.targetOf(resolved, ANY_MEANING) : undefined;
    if (!symbol || resolved === symbol || (target?.kind === 'member' && target.isAssignable)) {
      return undefined;
    }
    const isAmbient = !target || (target.kind === 'member' && target.scope === 'global');
    return isAmbient ? this.exportedAliasBehind(symbol) : target;
  }

  /** The last exported alias on the way to the target. It stays, and has every meaning of that target. */
  private exportedAliasBehind(alias: ts.Symbol): Member | undefined {
    const next = this.checker.getImmediateAliasedSymbol(alias);
    const declaration = next?.declarations?.find(ts.isImportEqualsDeclaration);
    if (!next || !declaration) return undefined;
    const member = this.analysis.members.get(declaration);
    return (
      this.exportedAliasBehind(next) ?? (member?.isExported && member.scope === 'module' ? member : undefined)
    );
  }

  /** The member or the unwrapped namespace that a symbol stands for, through the aliases that go. */
  targetOf(symbol: ts.Symbol, meaning: ts.SymbolFlags): Member | Space | undefined {
    const { members, spaces, root } = this.analysis;
    let member: Member | undefined;
    let space: Space | undefined;
    // Of the thousands of blocks that a namespace may have, the first tells all.
    const isPlainNamespace = !(symbol.flags & ~SymbolFlags.Module);
    for (const node of symbol.declarations ?? []) {
      member ??= members.get(node);
      space ??= spaces.get(node);
      if (space && isPlainNamespace) break;
    }
    if (space && !(member && meaning === SymbolFlags.Type)) return space;
    if (member) return member.aliasOf ?? member;
    const [first] = symbol.declarations ?? [];
    if (first && ts.isImportEqualsDeclaration(first)) {
      const isPrivate =
        this.analysis.scripts.has(first.getSourceFile()) && !modifier(first, ts.SyntaxKind.ExportKeyword);
      return isPrivate ? this.replacementOf(first) : undefined;
    }
    // Where a script's value clashes with a built-in, the checker picks the built-in, but the script's is what runs.
    const rival = meaning === SymbolFlags.Value ? memberIn(this.unit, root, symbol.name) : undefined;
    return rival?.isValue && isGlobal(this.checker, symbol) ? rival : undefined;
  }

  follow(start: ts.Node, written: string, symbol: ts.Symbol): Chain {
    const target = this.targetOf(symbol, meaningAt(start));
    const step = target?.kind === 'space' ? memberAccessOn(start) : undefined;
    const next = step && exportOf(this.checker, unaliased(this.checker, symbol), step.name);
    const further = step && next && this.follow(step.node, step.name, next);
    // An alias that stays inside a namespace must name a member of something.
    const alias = step?.node.parent;
    const needsHolder =
      alias &&
      ts.isImportEqualsDeclaration(alias) &&
      !this.analysis.members.has(alias) &&
      this.analysis.scripts.has(alias.getSourceFile()) &&
      further?.target?.kind === 'member' &&
      further.target.scope === 'module';
    return further && !needsHolder ? further : { node: start, written, symbol, target };
  }

  /** The chain that starts at a node: a name, or a global that is reached as in `window.name`. */
  chainAt(node: ts.Node): Chain | undefined {
    const step =
      ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword ? accessOn(node) : undefined;
    const { members, children } = this.analysis.root;
    if (step && (members.has(step.name) || children.has(step.name)) && isGlobalObject(this.checker, node)) {
      const symbol = this.checker.resolveName(step.name, undefined, SymbolFlags.Value, false);
      const isProperty = symbol && !(symbol.flags & SymbolFlags.BlockScoped);
      const chain = isProperty && this.follow(step.node, step.name, symbol);
      // `window.App = App` publishes what is global already.
      const publishes =
        chain &&
        !(chain.target?.kind === 'member' && chain.target.isAssignable) &&
        isRepublished(step.node, step.name);
      if (chain && chain.target && !publishes) return chain;
      if (chain && chain.target && publishes) this.untyped.push(node);
    }
    const symbol = ts.isIdentifier(node) ? symbolAt(this.checker, node) : undefined;
    return symbol && this.follow(node, (node as ts.Identifier).text, symbol);
  }
}

export function resolveAliases(analysis: Analysis): void {
  for (const { members, units } of analysis.scripts.values()) {
    for (const member of members) {
      const [alias] = member.declarations;
      if (!alias || !ts.isImportEqualsDeclaration(alias)) continue;
      member.aliasOf = new NameResolver(analysis, units[0]).replacementOf(alias);
      if (member.aliasOf) member.scope = 'module';
    }
  }
}
