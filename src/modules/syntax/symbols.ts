// Small questions to the type checker.
import { ts } from '../../compiler/bundled';

/** What an identifier refers to. The checker makes up a symbol for an unknown type, which counts as none. */
export function symbolAt(checker: ts.TypeChecker, node: ts.Identifier): ts.Symbol | undefined {
  const { parent } = node;
  const symbol =
    ts.isShorthandPropertyAssignment(parent) && parent.name === node
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : isTagOfJsx(node)
        ? checker.resolveName(node.text, node, ts.SymbolFlags.Value, false)
        : checker.getSymbolAtLocation(node);
  return symbol?.declarations?.length ? checker.getExportSymbolOfSymbol(symbol) : undefined;
}

const isTagOfJsx = ({ parent }: ts.Node): boolean =>
  ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent);

export function unaliased(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  const isAlias = symbol.flags & ts.SymbolFlags.Alias;
  const target = isAlias ? checker.getAliasedSymbol(symbol) : symbol;
  return checker.getMergedSymbol(target.declarations?.length ? target : symbol);
}

export function exportOf(checker: ts.TypeChecker, namespace: ts.Symbol, name: string): ts.Symbol | undefined {
  const found =
    namespace.flags & ts.SymbolFlags.Module && checker.tryGetMemberInModuleExports(name, namespace);
  // The properties of a function or class are listed there too.
  return found && !(found.flags & ts.SymbolFlags.ClassMember) ? checker.getMergedSymbol(found) : undefined;
}

/** Whether it is the global of its name. */
export function isGlobal(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  return checker.resolveName(symbol.name, undefined, symbol.flags, false) === symbol;
}

/** Whether the expression is the global object, by one of its usual names. */
export function isGlobalObject(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return ts.isSourceFile(ownerOfThis(node));
  if (!ts.isIdentifier(node) || !/^(window|self|global|globalThis)$/.test(node.text)) return false;
  const declaration = symbolAt(checker, node)?.valueDeclaration;
  return !declaration || declaration.getSourceFile().isDeclarationFile;
}

/** The function, class member, namespace or file that gives `this` and `arguments` their meaning. */
export function ownerOfThis(node: ts.Node): ts.Node {
  const owns = (at: ts.Node): boolean =>
    (ts.isFunctionLike(at) && !ts.isArrowFunction(at)) ||
    ts.isClassElement(at) ||
    ts.isModuleDeclaration(at) ||
    ts.isSourceFile(at);
  return ts.findAncestor(node.parent, owns) ?? node;
}
