// Whether a symbol of the new program is the one of the old.
import { memoize } from '../../collections';
import { ts } from '../../compiler/bundled';
import { isGlobal, unaliased } from '../syntax/symbols';
import { declaredBy, isAmbient, isVariable, makesValue } from '../syntax/declarations';
import type { Comparison } from './comparison';

const { SymbolFlags } = ts;

const nameEnd = (node: ts.Declaration): number => ts.getNameOfDeclaration(node)?.end ?? node.end;

/** The checker also counts the `f` of `f.name = 1` among the declarations of a function. */
const isDeclared = (node: ts.Node): boolean => !ts.isIdentifier(node);

export const isModuleFile = (symbol: ts.Symbol): boolean =>
  Boolean(symbol.declarations?.some(ts.isSourceFile));

export class Identity {
  readonly old: ts.TypeChecker;
  readonly now: ts.TypeChecker;
  /** The declarations that made a global at run time, by name. */
  readonly globals = new Map<string, ts.Declaration>();
  private readonly scripts: Set<ts.SourceFile>;
  private readonly verdicts = memoize<ts.Symbol, Map<ts.Symbol, boolean>>(() => new Map());

  constructor(private readonly comparison: Comparison) {
    this.old = comparison.before.getTypeChecker();
    this.now = comparison.after.getTypeChecker();
    this.scripts = new Set(comparison.scripts);
    for (const node of comparison.scripts.flatMap(({ statements }) => statements.flatMap(declaredBy))) {
      if (this.runs(node, true) && !this.globals.has(node.name.text)) this.globals.set(node.name.text, node);
    }
  }

  /** Whether the declaration left something in the old bundle. */
  runs(node: ts.Declaration, withConstEnums: boolean): boolean {
    if (!this.scripts.has(node.getSourceFile()) || isAmbient(node)) return false;
    if (!ts.isImportEqualsDeclaration(node)) return makesValue(node, withConstEnums);
    const symbol = this.old.getSymbolAtLocation(node.name);
    const target = symbol && unaliased(this.old, symbol);
    return Boolean(target?.declarations?.some((one) => one === node || makesValue(one, withConstEnums)));
  }

  isSame(was: ts.Symbol, is: ts.Symbol): boolean {
    const known = this.verdicts(was);
    if (!known.has(is)) {
      // Assumed while it is checked, as a namespace can hold an alias of itself.
      known.set(is, true);
      // An imported type and a local value of one name are one symbol.
      const isLocalPart = is.flags & was.flags & ~SymbolFlags.Alias;
      known.set(is, this.compare(was, isLocalPart ? is : unaliased(this.now, is)));
    }
    return known.get(is) === true;
  }

  /** The members that a namespace's object had and the module lacks, or the other way round. */
  differences(was: ts.Symbol, module: ts.Symbol): { missing: string[]; extra: string[] } {
    const old = new Map(
      this.old
        .getExportsOfModule(unaliased(this.old, was))
        .map((one) => [one.name, this.old.getMergedSymbol(one)]),
    );
    const values = this.now.getExportsOfModule(module).filter((one) => this.isValue(one));
    const names = new Set(values.map(({ name }) => name));
    const ran = (symbol: ts.Symbol | undefined, withConstEnums: boolean): boolean =>
      Boolean(symbol?.declarations?.some((node) => this.runs(node, withConstEnums)));
    return {
      missing: [...old].flatMap(([name, symbol]) => (ran(symbol, false) && !names.has(name) ? name : [])),
      extra: values.flatMap((one) => {
        const partner = old.get(one.name);
        return partner && ran(partner, true) && this.isSame(partner, one) ? [] : one.name;
      }),
    };
  }

  private isValue(symbol: ts.Symbol): boolean {
    const isTypeOnly = symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
    const target = unaliased(this.now, symbol);
    return !isTypeOnly && Boolean(target.flags & (SymbolFlags.Value | SymbolFlags.Alias));
  }

  private compare(was: ts.Symbol, is: ts.Symbol): boolean {
    const target = unaliased(this.old, was);
    if (isModuleFile(is) && !isModuleFile(target)) {
      return Boolean(target.flags & SymbolFlags.Module) && !this.differences(target, is).extra.length;
    }
    const isGlobalVar = (checker: ts.TypeChecker, symbol: ts.Symbol): boolean =>
      Boolean(symbol.flags & SymbolFlags.FunctionScopedVariable) && isGlobal(checker, symbol);
    // Wherever it is declared, that is a property of the global object.
    if (target.name === is.name && isGlobalVar(this.old, target) && isGlobalVar(this.now, is)) return true;
    // The checker resolves to a built-in that a script's value clashes with, but the value is what ran.
    const rival = isGlobal(this.old, target) ? this.globals.get(target.name) : undefined;
    const own = rival && !target.declarations?.includes(rival) ? [[rival]] : [];
    return [target.declarations ?? [], was.declarations ?? [], ...own].some((nodes) =>
      this.areMoved(nodes.filter(isDeclared), is),
    );
  }

  /** A `var` may lose its repetitions and a namespace its unwrapped blocks. All else must be there. */
  private areMoved(old: ts.Declaration[], is: ts.Symbol): boolean {
    const keyOf = (node: ts.Declaration, moves: boolean): string => {
      const { fileName } = node.getSourceFile();
      if (ts.isSourceFile(node)) return fileName;
      return `${fileName}:${moves ? this.comparison.offsetsIn(fileName).end(nameEnd(node)) : nameEnd(node)}`;
    };
    // A new file, or a new block around what stays global, only carries the old name on.
    const isBridge = (node: ts.Declaration): boolean => {
      const { fileName } = node.getSourceFile();
      if (!this.comparison.before.getSourceFile(fileName)) return true;
      return ts.isModuleDeclaration(node) && this.comparison.offsetsIn(fileName).isNew(node.getStart());
    };
    const expected = new Set(old.map((node) => keyOf(node, true)));
    const found = new Set(
      is.declarations
        ?.filter((node) => isDeclared(node) && !isBridge(node) && !ts.isImportSpecifier(node))
        .map((node) => keyOf(node, false)),
    );
    const mustStay = (node: ts.Declaration): boolean =>
      !isVariable(node) &&
      !ts.isModuleDeclaration(node) &&
      (this.scripts.has(node.getSourceFile()) || !old.some((one) => this.runs(one, true)));
    const isNamespace = old.some(ts.isModuleDeclaration) && is.declarations?.every(ts.isModuleDeclaration);
    return (
      (found.size > 0 || Boolean(isNamespace && is.name === ts.getNameOfDeclaration(old[0])?.getText())) &&
      [...found].every((key) => expected.has(key)) &&
      old.filter(mustStay).every((node) => found.has(keyOf(node, true)))
    );
  }
}
