// The compiler emits an `import a = b.c` only if code needs its value. Inside a namespace, a bundler emits them all.
import { ts } from '../../compiler/bundled';
import { isAmbient, makesValue, modifier } from '../syntax/declarations';
import { accessOn, isReference } from '../syntax/expressions';
import { symbolAt, unaliased } from '../syntax/symbols';
import { visitNodes } from '../syntax/walk';
import type { Analysis } from './model';

/** The alias whose target the name is part of. */
export function aliasAround(name: ts.Node): ts.ImportEqualsDeclaration | undefined {
  const holder = ts.findAncestor(name, (at) => !ts.isEntityName(at));
  return holder && ts.isImportEqualsDeclaration(holder) ? holder : undefined;
}

export function firstName({ moduleReference }: ts.ImportEqualsDeclaration): ts.Node {
  let first: ts.Node = moduleReference;
  while (ts.isQualifiedName(first)) first = first.left;
  return first;
}

/** Whether an exported alias reads from a namespace that holds only types, and so is not there to read from. */
export function readsFromNothing(
  alias: ts.ImportEqualsDeclaration,
  { spaces }: Analysis,
  checker: ts.TypeChecker,
): boolean {
  const { moduleReference: name } = alias;
  if (!makesValue(alias) || isAmbient(alias) || !ts.isQualifiedName(name)) return false;
  const holder = checker.getSymbolAtLocation(name.left);
  const declarations = holder && unaliased(checker, holder).declarations;
  return Boolean(declarations?.every((one) => !spaces.has(one) && !makesValue(one, !isAmbient(one))));
}

export class ElidedAliases {
  private readonly verdicts = new Map<ts.Node, boolean>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly isValueUse: (name: ts.Node) => boolean,
  ) {}

  /** Whether the alias is private to a namespace's block, and left nothing at run time. */
  has(alias: ts.ImportEqualsDeclaration): boolean {
    if (!this.verdicts.has(alias)) {
      // Aliases may name one another in a circle.
      this.verdicts.set(alias, false);
      const isPrivate = ts.isModuleBlock(alias.parent) && !modifier(alias, ts.SyntaxKind.ExportKeyword);
      this.verdicts.set(alias, isPrivate && !this.isNeeded(alias));
    }
    return this.verdicts.get(alias) === true;
  }

  private isNeeded(alias: ts.ImportEqualsDeclaration): boolean {
    let isNeeded = false;
    visitNodes(alias.parent, (node) => {
      if (!ts.isIdentifier(node) || node.text !== alias.name.text || !isReference(node)) return !isNeeded;
      if (!symbolAt(this.checker, node)?.declarations?.includes(alias)) return false;
      const other = aliasAround(node);
      isNeeded ||= other ? !this.has(other) : this.isValueUse(node) && !this.leadsToConstEnum(node);
      return false;
    });
    return isNeeded;
  }

  private leadsToConstEnum(name: ts.Node): boolean {
    const symbol = this.checker.getSymbolAtLocation(name);
    const flags = symbol ? unaliased(this.checker, symbol).flags : 0;
    const step = flags & ts.SymbolFlags.Module ? accessOn(name) : undefined;
    return step ? this.leadsToConstEnum(step.node) : Boolean(flags & ts.SymbolFlags.ConstEnum);
  }
}
