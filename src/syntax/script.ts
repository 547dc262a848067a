// A build file in JavaScript, TypeScript, JSON or YAML, as the values that it holds.
import type * as Babel from '@babel/parser';
import type { Node } from '@babel/types';
import { createRequire } from 'node:module';
import { parse as parseJson } from 'jsonc-parser';
import type * as Yaml from 'yaml';
import { append, memoize } from '../collections';
import { isSourceFile } from '../file-kinds';
import { Evaluator, lineOf } from './evaluate';
import { keyOf, readScopes } from './scopes';
import { fillTemplates } from './templates';
import { type Fields, isFields, lineFinder, memberOf, objectsIn, spreadOf, type Unevaluated } from './values';
import { noteOrigin } from './written';

export interface Script {
  file: string;
  text: string;
  /** What it exports, or all of a JSON or YAML file. */
  exported: unknown;
  calls: Unevaluated[];
  /** Every object in it, at any depth. */
  objects: Fields[];
  /** Whether a value in it depends on a condition that only running it would settle. */
  hasBranches?: boolean;
  /** For code: each expression with its value, to find where in `text` a value is written. */
  expressions?: Map<Node, unknown>;
  /** Where a string or an object is written: first from the line `from` on, or else first of all. 0 if nowhere. */
  lineOf: (value: unknown, from?: number) => number;
}

/** Anything larger is a bundle or data, not a build file that someone wrote. */
const LARGEST = 300_000;

// The parsers take a while to load, and many repositories need neither.
const lazily = createRequire(__filename);

function exportedBy(node: Node): { name?: string; value: Node }[] {
  if (node.type === 'ExportDefaultDeclaration') return [{ value: node.declaration }];
  if (node.type === 'TSExportAssignment') return [{ value: node.expression }];
  if (node.type === 'ExportNamedDeclaration' && node.declaration?.type === 'VariableDeclaration') {
    return node.declaration.declarations.map(({ id }) => ({ name: keyOf(id) ?? '', value: id }));
  }
  if (node.type === 'ExportNamedDeclaration' && node.declaration?.type === 'FunctionDeclaration') {
    return [{ name: node.declaration.id?.name ?? '', value: node.declaration }];
  }
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return [];
  const { object, property } = node.left;
  if (keyOf(object) === 'module') return [{ value: node.right }];
  const holder = keyOf(object.type === 'MemberExpression' ? object.property : object);
  return holder === 'exports' ? [{ name: keyOf(property) ?? '', value: node.right }] : [];
}

/** What `export { a }` and `export ... from` hand on. */
function forwardedBy(node: Node, evaluator: Evaluator): [string, unknown][] {
  if (node.type === 'ExportAllDeclaration') return spreadOf(evaluator.imported(node.source.value));
  if (node.type !== 'ExportNamedDeclaration') return [];
  const source = node.source && evaluator.imported(node.source.value);
  return node.specifiers
    .filter((one) => one.type === 'ExportSpecifier')
    .map(({ local, exported }) => {
      const member = (): unknown => (local.name === 'default' ? source : memberOf(source, local.name));
      return [keyOf(exported) ?? '', source ? member() : evaluator.valueOf(local)];
    });
}

function readCode(
  file: string,
  text: string,
  load: (specifier: string) => unknown,
  conditionsHold: boolean,
): Script {
  const { program } = (lazily('@babel/parser') as typeof Babel).parse(text, {
    sourceType: 'unambiguous',
    errorRecovery: true,
    attachComment: false,
    plugins: /\.[cm]?ts$/.test(file) ? ['typescript', 'decorators-legacy'] : [],
  });
  const scopes = readScopes(program);
  const loadOnce = memoize(load);
  const newEvaluator = (takesDefaults = true): Evaluator =>
    Object.assign(new Evaluator(file, scopes, loadOnce, conditionsHold), { takesDefaults });
  const evaluator = newEvaluator();
  const lines = new Map<unknown, number[]>();
  const objects = new Set<Fields>();
  const expressions = new Map<Node, unknown>();
  const freshValueOf = (node: Node, takesDefaults: boolean): unknown =>
    newEvaluator(takesDefaults).valueOf(node);
  const code = { file, text, scopes, values: expressions, freshValueOf };
  for (const node of scopes.nodes.filter(({ type }) => /(Expression|Literal|Identifier)$/.test(type))) {
    const value = evaluator.valueOf(node);
    expressions.set(node, value);
    noteOrigin(node.type === 'ObjectExpression' ? value : evaluator.calls.get(node), node, code);
    if (node.type !== 'Identifier') append(lines, value, lineOf(node));
    // A name may hold an object that later assignments filled.
    if (isFields(value) && /^(ObjectExpression|Identifier)$/.test(node.type)) objects.add(value);
  }
  const calls = scopes.nodes.flatMap((node) => evaluator.calls.get(node) ?? []);
  if (text.includes('<%')) fillTemplates([...objects], calls, lines);
  const exported = scopes.nodes
    .flatMap(exportedBy)
    .map(({ name = 'default', value }): [string, unknown] => [name, evaluator.valueOf(value)]);
  const named = Object.fromEntries([
    ...scopes.nodes.flatMap((node) => forwardedBy(node, evaluator)),
    ...exported,
  ]);
  return {
    file,
    text,
    exported: named.default ?? named,
    calls,
    objects: [...objects],
    expressions,
    hasBranches: evaluator.hasBranches,
    lineOf: (value, from = 0) => lines.get(value)?.find((line) => line >= from) ?? lines.get(value)?.[0] ?? 0,
  };
}

function readData(file: string, text: string): Script {
  const exported: unknown = /^\s*[{[/]/.test(text)
    ? parseJson(text)
    : (lazily('yaml') as typeof Yaml).parse(text, { logLevel: 'silent' });
  const lineAt = lineFinder(text);
  const lineOf = (value: unknown): number => {
    if (typeof value !== 'string') return 0;
    const [start = ''] = value.trim().split('\n');
    const offset = [JSON.stringify(value), start].map((form) => text.indexOf(form)).find((at) => at >= 0);
    return offset === undefined ? 0 : lineAt(offset);
  };
  return { file, text, exported, calls: [], objects: objectsIn(exported), lineOf };
}

/** `undefined` where the file can't be parsed. `load` gives what a file that it imports exports. */
export function readScript(
  file: string,
  text: string,
  load: (specifier: string) => unknown,
  conditionsHold = true,
): Script | undefined {
  if (!text || (text.length > LARGEST && isSourceFile(file))) return undefined;
  try {
    const isCode = isSourceFile(file) || /(\.jake|\/jakefile)$/i.test(file);
    return isCode ? readCode(file, text, load, conditionsHold) : readData(file, text);
  } catch {
    return undefined;
  }
}

/** The first line that matches, for what has no better place. */
export function lineMatching({ text }: { text: string }, pattern: RegExp): number {
  return lineFinder(text)(text.search(pattern));
}
