// The modules must run in the order in which the scripts did.
import { ts } from '../../compiler/bundled';
import { shown } from '../../paths';
import type { ModulesObstacle } from '../outcome';
import { unaliased } from '../syntax/symbols';
import { obstacleAt } from '../unit';
import type { Comparison } from './comparison';

/**
 * Compilers differ in what they erase: some keep every import that may be of a value, and others drop those that
 * are unused or inlined. The order must hold at both extremes.
 */
type Emit = 'most' | 'least';

function survives(
  statement: ts.ImportDeclaration | ts.ExportDeclaration,
  checker: ts.TypeChecker,
  emit: Emit,
): boolean {
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : statement.exportClause;
  if (ts.isImportDeclaration(statement) ? statement.importClause?.isTypeOnly : statement.isTypeOnly) {
    return false;
  }
  if (!clause) return true;
  if (emit === 'least') return false;
  const names = ts.isImportClause(clause) ? clause.namedBindings : clause;
  if (!names || !('elements' in names) || (ts.isImportClause(clause) && clause.name)) return true;
  return names.elements.some(({ name, isTypeOnly }) => {
    const symbol = isTypeOnly ? undefined : checker.getSymbolAtLocation(name);
    return symbol && unaliased(checker, symbol).flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias);
  });
}

function evaluationOrder(program: ts.Program, entry: ts.SourceFile, emit: Emit): string[] {
  const checker = program.getTypeChecker();
  const importsOf = ({ statements }: ts.SourceFile): ts.SourceFile[] =>
    statements.flatMap((statement) => {
      const isLink = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
      if (!isLink || !statement.moduleSpecifier || !survives(statement, checker, emit)) return [];
      return (
        checker.getSymbolAtLocation(statement.moduleSpecifier)?.declarations?.find(ts.isSourceFile) ?? []
      );
    });
  const order: string[] = [];
  const started = new Set([entry]);
  const stack = [{ file: entry, pending: importsOf(entry).reverse() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const file = top.pending.pop();
    if (!file) order.push(stack.pop()?.file.fileName ?? '');
    else if (!started.has(file)) stack.push({ file, pending: importsOf(file).reverse() });
    if (file) started.add(file);
  }
  return order;
}

export function proveOrder({ before, after, scripts, entry }: Comparison): ModulesObstacle[] {
  const start = entry === undefined ? undefined : after.getSourceFile(entry);
  for (const emit of ['most', 'least'] as const) {
    const order = (start ? evaluationOrder(after, start, emit) : []).filter((file) =>
      before.getSourceFile(file),
    );
    const at = scripts.findIndex(({ fileName }, index) => order[index] !== fileName);
    const file = scripts[at] ?? before.getSourceFile(order[scripts.length] ?? '');
    if (!file) continue;
    const instead = order[at];
    const problem =
      at < 0
        ? 'would run as part of a bundle that did not have it'
        : instead
          ? `would run after ${shown(instead)} instead of before it`
          : 'would not run';
    return [
      obstacleAt(
        file,
        0,
        `As a module, this file ${problem}. Have the projects that share it load their common files in one order.`,
      ),
    ];
  }
  return [];
}
