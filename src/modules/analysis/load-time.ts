// Finds the code that runs while a project's scripts load, as far as calls can be followed.
import { ts } from '../../compiler/bundled';
import { modifier } from '../syntax/declarations';
import { callOf, withoutWrappers, writerOf } from '../syntax/expressions';
import { visitNodes } from '../syntax/walk';
import type { Unit } from '../unit';

export interface Moment {
  /** The code at the top of a file that sets it off. */
  cause: ts.Node;
  /** False where a branch or a loop lies on the way. */
  isCertain: boolean;
}

/** Methods of lists, and the groups of test frameworks, call their argument at once. */
const CALLS_BACK =
  /^(forEach|map|flatMap|filter|some|every|find|findIndex|reduce|reduceRight|sort|each|describe|suite|context)$/;

type Call = ts.CallExpression | ts.NewExpression | ts.Decorator;

const isField = (node: ts.Node): boolean =>
  ts.isPropertyDeclaration(node) && !modifier(node, ts.SyntaxKind.StaticKeyword);

/** Whether the child of `parent` runs only when that is called or constructed. */
const waitsIn = (parent: ts.Node, child: ts.Node): boolean =>
  (ts.isFunctionLike(parent) || isField(parent)) &&
  !ts.isDecorator(child) &&
  !ts.isComputedPropertyName(child) &&
  !(ts.isParameter(child) && ts.getDecorators(child));

const branches = (node: ts.Node): boolean =>
  ts.isIfStatement(node) ||
  ts.isConditionalExpression(node) ||
  ts.isSwitchStatement(node) ||
  ts.isCatchClause(node) ||
  ts.isIterationStatement(node, false) ||
  (ts.isBinaryExpression(node) && /^(&&|\|\||\?\?)/.test(ts.tokenToString(node.operatorToken.kind) ?? ''));

function surelyAwaits(statement: ts.Statement): boolean {
  const values = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(({ initializer }) => initializer ?? [])
    : ts.isExpressionStatement(statement)
      ? [statement.expression]
      : [];
  return values.some((value) => ts.isAwaitExpression(withoutWrappers(value)));
}

/** What follows an `await` in its function runs only when the whole bundle has. */
function followsAwait(node: ts.Node, holder: ts.Node): boolean {
  if (!modifier(holder, ts.SyntaxKind.AsyncKeyword)) return false;
  for (let at = node; at !== holder; at = at.parent) {
    const { parent, pos } = at;
    if (ts.isBlock(parent) && parent.statements.some((one) => one.end <= pos && surelyAwaits(one))) {
      return true;
    }
  }
  return false;
}

/** The function or field that the node waits in, if any, and whether a branch lies between them. */
function placeOf(node: ts.Node): { holder: ts.Node | undefined; isCertain: boolean } {
  let isCertain = true;
  for (let at = node; at.parent; at = at.parent) {
    if (waitsIn(at.parent, at)) return { holder: at.parent, isCertain };
    isCertain &&= !branches(at.parent);
  }
  return { holder: undefined, isCertain };
}

/** Whether a function calls its parameter on every run, before it returns. */
function callsParameter(owner: ts.Node, at: number): boolean {
  const name = ts.isFunctionLike(owner) ? owner.parameters[at]?.name : undefined;
  if (!name || !ts.isIdentifier(name)) return false;
  let calls = false;
  visitNodes(owner, (node) => {
    if (ts.isIdentifier(node) && node.text === name.text && callOf(node)) {
      calls ||= placeOf(node).isCertain && !followsAwait(node, owner);
    }
    return !calls && (node === owner || !ts.isFunctionLike(node));
  });
  return calls;
}

/** The names that may be those of accessors. Only their uses are worth a question to the checker. */
const accessorNamesIn = (files: ts.SourceFile[]): Set<string> =>
  new Set(
    files.flatMap(({ text }) =>
      [...text.matchAll(/\b[gs]et\s+([\w$]+)\s*\(/g)].flatMap(([, name]) => name ?? []),
    ),
  );

export class LoadTime {
  private readonly running = new Map<ts.Node, Moment>();
  private readonly places: Map<ts.SourceFile, number>;
  private readonly checker: ts.TypeChecker;
  private readonly accessorNames: Set<string>;

  constructor(readonly unit: Unit) {
    this.checker = unit.program.getTypeChecker();
    this.accessorNames = accessorNamesIn(unit.scripts);
    this.places = new Map(unit.scripts.map((file, place) => [file, place]));
    for (const file of unit.scripts) {
      const pending: ts.Node[] = [file];
      // Breadth first for each file, so that a function gets the moment of its first call.
      for (const body of pending) {
        visitNodes(body, (node) => {
          if (node !== body && node.parent !== body && waitsIn(node.parent, node)) return false;
          pending.push(...this.enter(node));
          return true;
        });
      }
    }
  }

  /** When the node first runs, if that is while the scripts load. */
  momentOf(node: ts.Node): Moment | undefined {
    const { holder, isCertain } = placeOf(node);
    if (!holder) return { cause: node, isCertain: true };
    const moment = this.running.get(holder);
    if (!moment || followsAwait(node, holder)) return undefined;
    return { cause: moment.cause, isCertain: moment.isCertain && isCertain };
  }

  /** Whether the statement has yet to run at that moment. */
  isPending(statement: ts.Node, { cause }: Moment): boolean {
    const [own, now] = [statement, cause].map((node) => this.places.get(node.getSourceFile()) ?? -1) as [
      number,
      number,
    ];
    return own === now ? statement.pos >= cause.end : own > now;
  }

  private enter(node: ts.Node): ts.Node[] {
    const isCall = ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isDecorator(node);
    const mayBeAccessor = ts.isPropertyAccessExpression(node) && this.accessorNames.has(node.name.text);
    const moment = (isCall || mayBeAccessor) && this.momentOf(node);
    if (!moment) return [];
    const bodies = isCall ? this.bodiesRunBy(node) : this.accessorsRunBy(node);
    const entered = bodies.filter((body) => this.places.has(body.getSourceFile()) && !this.running.has(body));
    for (const body of entered) this.running.set(body, moment);
    return entered;
  }

  private accessorsRunBy(access: ts.Node): ts.Node[] {
    const runs = writerOf(access) ? ts.isSetAccessorDeclaration : ts.isGetAccessorDeclaration;
    return this.checker.getSymbolAtLocation(access)?.declarations?.filter(runs) ?? [];
  }

  private bodiesRunBy(call: Call): ts.Node[] {
    const callee = withoutWrappers(call.expression);
    const method = ts.isPropertyAccessExpression(callee) ? callee : undefined;
    const name = method?.name.text ?? (ts.isIdentifier(callee) ? callee.text : '');
    const given = ts.isDecorator(call) ? [] : (call.arguments ?? []).map(withoutWrappers);
    const bodies = this.bodiesOf([
      method && /^(call|apply)$/.test(name) ? withoutWrappers(method.expression) : callee,
    ]);
    const callsBack = (at: number): boolean =>
      CALLS_BACK.test(name) || bodies.some((body) => callsParameter(body, at));
    return [...bodies, ...this.bodiesOf(given.filter((_, at) => callsBack(at)))];
  }

  private bodiesOf(called: ts.Node[]): ts.Node[] {
    return called.flatMap((node) => {
      if (ts.isFunctionLike(node)) return [node];
      const symbol = this.checker.getTypeAtLocation(node).getSymbol();
      return (symbol?.declarations ?? []).flatMap((one): ts.Node[] => {
        if (!ts.isClassLike(one)) return ts.isFunctionLike(one) ? [one] : [];
        return this.constructionOf(one);
      });
    });
  }

  private constructionOf(node: ts.ClassLikeDeclaration): ts.Node[] {
    const own = node.members.filter((member) => ts.isConstructorDeclaration(member) || isField(member));
    // A constructor's own call of `super` leads on to the base class.
    const inherited = own.some(ts.isConstructorDeclaration)
      ? undefined
      : node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const base =
      inherited && this.checker.getTypeAtLocation(inherited.expression).getSymbol()?.valueDeclaration;
    const isEarlier = base && ts.isClassLike(base) && this.isPending(node, { cause: base, isCertain: true });
    return [...own, ...(isEarlier ? this.constructionOf(base) : [])];
  }
}
