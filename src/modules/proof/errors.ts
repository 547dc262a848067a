// No file may have a new error. The project's own compiler is the judge.
import type { Overlay } from '../../changes/changes';
import { groupBy, unique } from '../../collections';
import { diagnosticsWithin, ts } from '../../compiler/bundled';
import type { Compiler, Problem } from '../../compiler/compiler';
import { shown } from '../../paths';
import type { ModulesObstacle } from '../outcome';
import { visitNodes } from '../syntax/walk';
import type { Comparison, Turn } from './comparison';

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

const problemOf = ({ file, start = 0, code, messageText }: ts.Diagnostic): Problem => ({
  file: file?.fileName ?? '',
  start,
  code,
  message: ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0] ?? '',
});

/** Where the project's compiler is of the bundled version, the programs that are open already can answer. */
function problemsOf(program: ts.Program, { isFirst, judges }: Turn, only?: string[]): Problem[] {
  const files =
    only ??
    program
      .getSourceFiles()
      .map(({ fileName }) => fileName)
      .filter(judges);
  const general =
    isFirst && !only ? [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()] : [];
  return [...general, ...files.flatMap((file) => diagnosticsOf(program, file))].map(problemOf);
}

/** Those of the items that are left when each of `old` has cancelled one of its kind. */
function surplus<Item>(items: Item[], old: Item[], keyOf: (item: Item) => unknown): Item[] {
  const left = groupBy(old, keyOf);
  return items.filter((item) => !left.get(keyOf(item))?.pop());
}

/** With its line in the old text, or 0 where the file is new or there is none. */
type Placed = Problem & { line: number };

function describe({ file, line, code, message }: Placed, { after, config }: Comparison): NewError {
  const error = `would have the new error TS${code}: ${message}`;
  if (line) {
    return {
      path: file,
      line,
      code,
      message: `In a module, this line ${error} Change it so that it holds in both forms.`,
    };
  }
  const subject = after.getSourceFile(file) ? `The new file ${shown(file)}` : 'The project';
  return { path: config, line: 1, code, message: `${subject} ${error}` };
}

/** The innermost statement that holds the offset. */
function statementAt(file: ts.SourceFile, offset: number): ts.Node[] {
  let found: ts.Node[] = [];
  visitNodes(file, (node) => {
    const holds = node.pos <= offset && offset < node.end;
    if (holds && ts.isStatement(node)) found = [node];
    return holds;
  });
  return found;
}

/** The old errors in the statements where there are errors now. Checking only those is much faster. */
function oldErrorsNear({ before, offsetsIn }: Comparison, now: Problem[]): Problem[] {
  return [...groupBy(now, ({ file }) => file)].flatMap(([name, problems]) => {
    const file = before.getSourceFile(name);
    if (!file) return [];
    const statements = problems.flatMap(({ start }) => statementAt(file, offsetsIn(name).back(start)));
    return [
      ...before.getSyntacticDiagnostics(file),
      ...diagnosticsWithin(before, file, unique(statements)),
    ].map(problemOf);
  });
}

export function proveErrors(
  comparison: Comparison,
  { compiler, ...overlays }: Judge,
): { errors: NewError[]; failsAlready: boolean } {
  const isBundled = compiler.version === ts.version;
  // Another compiler loads the project by itself, and checks all of it at once.
  if (!isBundled && !comparison.turn.isFirst) return { errors: [], failsAlready: false };
  const check = (side: 'before' | 'after', only?: string[]): Problem[] =>
    isBundled
      ? problemsOf(comparison[side], comparison.turn, only)
      : compiler.check(comparison.config, overlays[side], only);
  const placed = (problem: Problem, offset = problem.start): Placed => {
    const file = comparison.before.getSourceFile(problem.file);
    return {
      ...problem,
      line: file ? file.getLineAndCharacterOfPosition(Math.min(offset, file.end)).line + 1 : 0,
    };
  };
  const inFile = (one: Placed): string => `${one.file} ${kindOf(one)}`;
  const onLine = (one: Placed): string => `${inFile(one)} ${one.line}`;

  const now = check('after');
  const all = now.map((one) => placed(one, comparison.offsetsIn(one.file).back(one.start)));
  const near = isBundled ? oldErrorsNear(comparison, now).map((one) => placed(one)) : [];
  // Only the files with an error that is still unexplained need to be checked as they were.
  const files = unique(surplus(all, near, onLine).map(({ file }) => file));
  const existed = files.filter((file) => comparison.before.getSourceFile(file));
  const isGeneral = files.some((file) => !comparison.after.getSourceFile(file));
  const was = (isGeneral ? check('before') : existed.length ? check('before', existed) : []).map((one) =>
    placed(one),
  );
  const is = all.filter(({ file }) => files.includes(file));
  // Errors pair up by their lines first. One may also move within its statement, as an assignment's does.
  const errors = surplus(surplus(is, was, onLine), surplus(was, is, onLine), inFile).map((one) =>
    describe(one, comparison),
  );
  return { errors, failsAlready: now.length > errors.length };
}
