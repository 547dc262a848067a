// Finds the code that runs while a project's scripts load, as far as calls can be followed.
import { ts } from '../../compiler/bundled';
import {
  argumentsOf,
  type Call,
  callsParameter,
  followsAwait,
  functionsNamedBy,
  isCall,
  isField,
  lastNameOf,
  placeOf,
  waitsIn,
} from '../syntax/calls';
import { withoutWrappers, writerOf } from '../syntax/expressions';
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

/** These never call their argument before the bundle has run. */
const CALLS_LATER =
  /^(set(Timeout|Interval|Immediate)|request(AnimationFrame|IdleCallback)|queueMicrotask|nextTick|addEventListener|then|catch|finally)$/;

/** The names that may be those of accessors. Only their uses are worth a question to the checker. */
const accessorNamesIn = (files: ts.SourceFile[]): Set<string> =>
  new Set(
    files.flatMap(({ text }) =>
      [...text.matchAll(/\b[gs]et\s+([\w$]+)\s*\(/g)].flatMap(([, name]) => name ?? []),
    ),
  );

function momentAmong(running: Map<ts.Node, Moment>, node: ts.Node): Moment | undefined {
  const { holder, isCertain } = placeOf(node);
  if (!holder) return { cause: node, isCertain: true };
  const moment = running.get(holder);
  if (!moment || followsAwait(node, holder)) return undefined;
  return { cause: moment.cause, isCertain: moment.isCertain && isCertain };
}

export class LoadTime {
  private readonly running = new Map<ts.Node, Moment>();
  /** As `running`, if every function called at once what it is handed. */
  private readonly mayBeRunning = new Map<ts.Node, Moment>();
  private readonly runBy = new Map<ts.Node, ts.Node[]>();
  private readonly places: Map<ts.SourceFile, number>;
  private readonly checker: ts.TypeChecker;
  private readonly accessorNames: Set<string>;

  constructor(readonly unit: Unit) {
    this.checker = unit.program.getTypeChecker();
    this.accessorNames = accessorNamesIn(unit.scripts);
    this.places = new Map(unit.scripts.map((file, place) => [file, place]));
    this.follow((node) => this.enter(node));
    this.follow((node) => this.mayEnter(node));
  }

  /** When the node first runs, if that is while the scripts load. */
  momentOf(node: ts.Node): Moment | undefined {
    return momentAmong(this.running, node);
  }

  /** The same, but also where that hangs on what some function does with a callback. */
  earliestMomentOf(node: ts.Node): Moment | undefined {
    return momentAmong(this.mayBeRunning, node);
  }

  /** Whether the statement has yet to run at that moment. */
  isPending(statement: ts.Node, { cause }: Moment): boolean {
    const [own, now] = [statement, cause].map((node) => this.places.get(node.getSourceFile()) ?? -1) as [
      number,
      number,
    ];
    return own === now ? statement.pos >= cause.end : own > now;
  }

  /** `enter` gives the functions that a node is the first to run. */
  private follow(enter: (node: ts.Node) => ts.Node[]): void {
    for (const file of this.unit.scripts) {
      const pending: ts.Node[] = [file];
      // Breadth first for each file, so that a function gets the moment of its first call.
      for (const body of pending) {
        visitNodes(body, (node) => {
          if (node !== body && node.parent !== body && waitsIn(node.parent, node)) return false;
          pending.push(...enter(node));
          return true;
        });
      }
    }
  }

  private start(running: Map<ts.Node, Moment>, bodies: ts.Node[], moment: Moment): ts.Node[] {
    const entered = bodies.filter((body) => this.places.has(body.getSourceFile()) && !running.has(body));
    for (const body of entered) running.set(body, moment);
    return entered;
  }

  /** Beyond the calls that `enter` has followed, it goes by names: types for all that code would cost a type check. */
  private mayEnter(node: ts.Node): ts.Node[] {
    const known = this.runBy.get(node) ?? [];
    const moment = (known.length || isCall(node)) && this.earliestMomentOf(node);
    if (!moment) return [];
    const callee = isCall(node) && withoutWrappers(node.expression);
    const named = callee ? [callee, ...(CALLS_LATER.test(lastNameOf(callee)) ? [] : argumentsOf(node))] : [];
    const bodies = named.flatMap((one) => functionsNamedBy(this.checker, one));
    return this.start(this.mayBeRunning, [...known, ...bodies], moment);
  }

  private enter(node: ts.Node): ts.Node[] {
    const mayBeAccessor = ts.isPropertyAccessExpression(node) && this.accessorNames.has(node.name.text);
    const moment = (isCall(node) || mayBeAccessor) && this.momentOf(node);
    if (!moment) return [];
    const bodies = isCall(node) ? this.bodiesRunBy(node) : this.accessorsRunBy(node);
    this.runBy.set(node, bodies);
    return this.start(this.running, bodies, moment);
  }

  private accessorsRunBy(access: ts.Node): ts.Node[] {
    const runs = writerOf(access) ? ts.isSetAccessorDeclaration : ts.isGetAccessorDeclaration;
    return this.checker.getSymbolAtLocation(access)?.declarations?.filter(runs) ?? [];
  }

  private bodiesRunBy(call: Call): ts.Node[] {
    const callee = withoutWrappers(call.expression);
    const method = ts.isPropertyAccessExpression(callee) ? callee : undefined;
    const name = lastNameOf(callee);
    const given = argumentsOf(call);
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
