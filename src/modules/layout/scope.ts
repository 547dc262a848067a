// The names at the top of one module.
import { ts } from '../../compiler/bundled';
import type { Analysis, GlobalScript } from '../analysis/model';
import { meaningAt } from '../analysis/resolver';
import { isReservedInModules } from '../syntax/declarations';

const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** `Util` and `format` give `utilFormat`; the result keeps the name's style. */
export function prefixed(prefix: string, name: string, startsUpper = /^\p{Lu}/u.test(name)): string {
  if (/^[A-Z][A-Z\d_]+$/.test(name) && startsUpper) return `${prefix.toUpperCase()}_${name}`;
  const start = startsUpper
    ? capitalized(prefix)
    : prefix.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (letters) => letters.toLowerCase());
  return start + capitalized(name);
}

export function numbered(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let number = 2; isTaken(free); number++) free = `${name}${number}`;
  return free;
}

export class Scope {
  private readonly bound = new Map<string, number>();

  constructor(
    private readonly analysis: Analysis,
    private readonly script: GlobalScript,
  ) {}

  /**
   * Whether nothing has the name, and it would hide no global that the file uses. `mayShare` lets a private value and
   * an imported type have one name.
   */
  isFree(name: string, flags: number, mayShare = false): boolean {
    const taken = (this.bound.get(name) ?? 0) | (this.script.freeNames.get(name) ?? 0);
    if (taken & flags || name === 'globalThis' || isReservedInModules(name)) return false;
    return !this.bound.has(name) || (mayShare && !(flags & ts.SymbolFlags.Value));
  }

  /** Takes the name, if it is free. */
  claim(name: string, flags: number, mayShare = false): boolean {
    if (!this.isFree(name, flags, mayShare)) return false;
    const isType = !(flags & ts.SymbolFlags.Value);
    this.bound.set(
      name,
      mayShare && !isType && !(flags & ts.SymbolFlags.Type)
        ? ts.SymbolFlags.Value & ~ts.SymbolFlags.Type
        : ~0,
    );
    return true;
  }

  /** A name that appears nowhere in the file, so that nothing can hide it. */
  fresh(wish: string): string {
    const name = numbered(
      wish,
      (one) => this.bound.has(one) || this.script.words.has(one) || this.script.freeNames.has(one),
    );
    this.bound.set(name, ~0);
    return name;
  }

  /** Whether a function, block or remaining namespace around the node declares the name. */
  isHiddenAt(name: string, node: ts.Node): boolean {
    const { members, spaces } = this.analysis;
    const { checker, file, droppedAliases, words } = this.script;
    if (!words.has(name)) return false;
    const symbol = checker.resolveName(name, node, meaningAt(node), true);
    return (symbol?.declarations ?? []).some(
      (one) =>
        one.getSourceFile() === file && !members.has(one) && !spaces.has(one) && !droppedAliases.has(one),
    );
  }
}

export const isNamedAtRunTime = (flags: number): boolean =>
  Boolean(flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Function));
