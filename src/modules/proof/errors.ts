// No file may have a new error. The project's own compiler says which errors there are, and the bundled one where.
import { groupBy, unique } from '../../collections';
import { ts } from '../../compiler/bundled';
import type { Compiler, Overlay, Problem } from '../../compiler/compiler';
import { shown } from '../../paths';
import type { ModulesObstacle } from '../outcome';
import type { Comparison } from './comparison';

export interface Judge {
  compiler: Compiler;
  before: Overlay;
  after: Overlay;
}

export interface NewError extends ModulesObstacle {
  code: number;
}

// An old error comes in new words when other names are in scope to be suggested, or a namespace is a module.
const SAME_ERRORS = [
  [2304, 2552, 2662, 2663, 2503, 2833, 2694, 2724, 2693, 2708, 2709, 2749, 2702, 2713],
  [2339, 2551, 2576, 7017, 7053],
  [2322, 2345, 2559, 2560, 2739, 2740, 2741, 2353, 2561, 2820],
  [2540, 2588],
];

const kindOf = ({ code }: { code: number }): number =>
  SAME_ERRORS.find((codes) => codes.includes(code))?.[0] ?? code;

function diagnosticsOf(program: ts.Program, name: string): readonly ts.Diagnostic[] {
  const file = program.getSourceFile(name);
  return file ? [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)] : [];
}

const problemOf = ({ file, code, messageText }: ts.Diagnostic): Problem => ({
  file: file?.fileName ?? '',
  code,
  message: ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0] ?? '',
});

/** Where the project's compiler is of the bundled version, the programs that are open already can answer. */
function problemsOf(program: ts.Program, only?: string[]): Problem[] {
  const files = only ?? program.getSourceFiles().map(({ fileName }) => fileName);
  const general = only ? [] : [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
  return [...general, ...files.flatMap((file) => diagnosticsOf(program, file))].map(problemOf);
}

/** Those of the items that are left when each of `old` has cancelled one of its kind. */
function surplus<Item>(items: Item[], old: Item[], keyOf: (item: Item) => unknown): Item[] {
  const left = groupBy(old, keyOf);
  return items.filter((item) => !left.get(keyOf(item))?.pop());
}

function locate(
  { before, after, offsetsIn, config }: Comparison,
  file: string,
  problems: Problem[],
): NewError[] {
  const old = before.getSourceFile(file);
  const wordsFor = ({ code, message }: Problem, where: string): string =>
    `${where} would have the new error TS${code}: ${message}`;
  if (!old) {
    const where = after.getSourceFile(file) ? `The new file ${shown(file)}` : 'The project';
    return problems.map((one) => ({ path: config, line: 1, code: one.code, message: wordsFor(one, where) }));
  }
  const placed = (
    diagnostics: readonly ts.Diagnostic[],
    back: (offset: number) => number,
  ): (Problem & { line: number })[] =>
    diagnostics.map((one) => ({
      ...problemOf(one),
      line: old.getLineAndCharacterOfPosition(Math.min(back(one.start ?? 0), old.end)).line + 1,
    }));
  const fresh = surplus(
    placed(diagnosticsOf(after, file), (offset) => offsetsIn(file).back(offset)),
    placed(diagnosticsOf(before, file), Number),
    (one) => `${one.line} ${kindOf(one)}`,
  );
  const byKind = groupBy(fresh, kindOf);
  return problems.map((problem) => {
    const found = byKind.get(kindOf(problem))?.shift();
    const message = `${wordsFor(found ?? problem, found ? 'In a module, this line' : 'As a module, this file')} Change the code so that it holds in both forms.`;
    return { path: file, line: found?.line ?? 1, code: problem.code, message };
  });
}

export function proveErrors(comparison: Comparison, { compiler, ...overlays }: Judge): NewError[] {
  const check = (side: 'before' | 'after', only?: string[]): Problem[] =>
    compiler.version === ts.version
      ? problemsOf(comparison[side], only)
      : compiler.check(comparison.config, overlays[side], only);
  const now = check('after');
  if (!now.length) return [];
  // Only the files that have errors now need to be checked as they were.
  const files = unique(now.map(({ file }) => file));
  const existed = files.filter((file) => comparison.before.getSourceFile(file));
  const isGeneral = files.some((file) => !comparison.after.getSourceFile(file));
  const old = isGeneral ? check('before') : existed.length ? check('before', existed) : [];
  const fresh = surplus(now, old, (one) => `${one.file} ${kindOf(one)}`);
  return [...groupBy(fresh, ({ file }) => file)].flatMap(([file, problems]) =>
    locate(comparison, file, problems),
  );
}
