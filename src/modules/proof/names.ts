// Every name must resolve to the declaration that it resolved to before. What a value's properties are follows from that.
import { once } from '../../collections';
import { ts } from '../../compiler/bundled';
import type { ModulesObstacle } from '../outcome';
import { exportOf, isGlobalObject, symbolAt, unaliased } from '../syntax/symbols';
import { isConstEnum, namespacesAround } from '../syntax/declarations';
import {
  accessOn,
  isErased,
  isReference,
  memberAccessOn,
  withWrappers,
  writerOf,
} from '../syntax/expressions';
import { visitNodes } from '../syntax/walk';
import { obstacle } from '../unit';
import type { Comparison } from './comparison';
import { type Identity, isModuleFile } from './identity';

/** A name with the namespace members that follow it. */
interface Reference {
  node: ts.Node;
  start: number;
  symbol: ts.Symbol | undefined;
}

function follow(
  checker: ts.TypeChecker,
  start: number,
  node: ts.Node,
  symbol: ts.Symbol | undefined,
): Reference {
  const step = symbol && memberAccessOn(node);
  const member = symbol && step && exportOf(checker, unaliased(checker, symbol), step.name);
  return step && member ? follow(checker, start, step.node, member) : { node, start, symbol };
}

function referencesIn(
  file: ts.SourceFile,
  checker: ts.TypeChecker,
  isWanted: (name: string) => boolean,
): Reference[] {
  const found: Reference[] = [];
  visitNodes(file, (node) => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return false;
    // The name of an interface shows what it merges with, even where nothing refers to it.
    if (
      ts.isIdentifier(node) &&
      isWanted(node.text) &&
      (isReference(node) || ts.isInterfaceDeclaration(node.parent))
    ) {
      found.push(follow(checker, node.getStart(file), node, symbolAt(checker, node)));
    }
    return true;
  });
  return found;
}

/** The variable that a setter assigns to. */
function variableSetBy(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol | undefined {
  const { valueDeclaration: node } = unaliased(checker, symbol);
  if (!node || !ts.isFunctionDeclaration(node) || !node.body || node.body.statements.length > 2) {
    return undefined;
  }
  let variable: ts.Symbol | undefined;
  visitNodes(node.body, (inner) => {
    if (ts.isIdentifier(inner) && writerOf(inner)) variable = symbolAt(checker, inner);
  });
  return variable;
}

const withoutSpaces = (text: string): string => text.replace(/\s/g, '');

function checkFile(
  file: ts.SourceFile,
  comparison: Comparison,
  identity: Identity,
  isWanted: (name: string) => boolean,
): ModulesObstacle[] {
  const { old, now } = identity;
  const twin = comparison.after.getSourceFile(file.fileName);
  const before = referencesIn(file, old, isWanted);
  if (!twin) {
    return file.isDeclarationFile ? [] : [obstacle(file, 'The project would no longer load this file.')];
  }
  const offsets = comparison.offsetsIn(file.fileName);
  const after = referencesIn(twin, now, isWanted);
  let next = 0;

  /** `window.name` that became `name`. */
  const throughGlobalObject = (reference: Reference): Reference => {
    const step = accessOn(reference.node);
    if (!step || !offsets.replaces(reference.start, step.node.end) || !isGlobalObject(old, reference.node)) {
      return reference;
    }
    return follow(
      old,
      reference.start,
      step.node,
      old.resolveName(step.name, undefined, ts.SymbolFlags.Value, false),
    );
  };

  const holds = ({ node, start, symbol }: Reference): boolean => {
    const [from, to] = [offsets.start(start), offsets.end(node.end)];
    while ((after[next]?.start ?? Infinity) < from) next++;
    const found: Reference[] = [];
    for (let at = next; (after[at]?.start ?? Infinity) < to; at++) found.push(after[at] as Reference);
    const isInside = ({ valueDeclaration: one }: ts.Symbol): boolean =>
      one?.getSourceFile() === twin && one.pos >= from && one.end <= to;
    const symbols = found.map((one) => one.symbol).filter((one) => !one || !isInside(one));
    const isReplaced = offsets.replaces(start, node.end);

    // An alias that went, or a type on the target of an assignment that is now a call.
    const gone =
      isReplaced &&
      ts.findAncestor(
        node,
        (at) =>
          (ts.isImportEqualsDeclaration(at) ||
            (isErased(node) && at.parent && !ts.isTypeNode(at) && at !== node)) &&
          offsets.replaces(at.getStart(file), node.end),
      );
    if (gone && gone.getStart(file) < start) return true;
    if (!symbol) return symbols.length === 1 && !symbols[0];
    const [declaration] = unaliased(old, symbol).declarations ?? [];
    if (declaration && isConstEnum(declaration) && twin.text.endsWith(' /* ', from)) return true;
    if (declaration && ts.isModuleDeclaration(declaration)) {
      const published = `(globalThis as any).${[...namespacesAround(declaration), declaration.name.text].join('.')}`;
      if (withoutSpaces(twin.text.slice(from, to)).endsWith(withoutSpaces(published))) return true;
    }
    const isRight = (one: ts.Symbol | undefined): boolean => {
      const variable = one && isReplaced && writerOf(node) ? variableSetBy(now, one) : undefined;
      if (!one || !identity.isSame(symbol, variable ?? one)) return false;
      const module = unaliased(now, one);
      const needsAll = isModuleFile(module) && !comparison.shared.has(file) && !accessOn(withWrappers(node));
      return !needsAll || !identity.differences(symbol, module).missing.length;
    };
    return symbols.length > 0 && symbols.every(isRight);
  };

  return before
    .map(throughGlobalObject)
    .filter((reference) => !holds(reference))
    .map(({ node }) =>
      obstacle(
        node,
        `${node.getText(file)} would no longer refer to the same declaration. Rename one of the things of that name, or write it out in full.`,
      ),
    );
}

/**
 * The names whose meaning a conversion can change: those that either form has outside of functions and types, and those
 * of functions in blocks, which strict mode no longer hoists. Most names are local, and looking one up is slow.
 */
function namesAtRisk({ before, after }: Comparison, scripts: ts.SourceFile[]): Set<string> {
  const names = new Set(['globalThis']);
  const add = (node: ts.Node | undefined): void =>
    void (node && ts.isIdentifier(node) && names.add(node.text));
  for (const file of new Set([...before.getSourceFiles(), ...after.getSourceFiles()])) {
    visitNodes(file, (node) => {
      const isClosed = ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isInterfaceDeclaration(node);
      add(isClosed ? node.name : node);
      return !isClosed;
    });
  }
  for (const file of scripts) {
    visitNodes(file, (node) => {
      if (ts.isFunctionDeclaration(node) && !ts.isFunctionLike(node.parent.parent)) add(node.name);
    });
  }
  return names;
}

export function proveNames(comparison: Comparison, identity: Identity): ModulesObstacle[] {
  const { before, scripts, turn } = comparison;
  const isScript = new Set(scripts);
  const judged = scripts.filter(({ fileName }) => turn.judges(fileName));
  const atRisk = namesAtRisk(comparison, judged);
  // In another file, only a name that some script mentions can have changed.
  const mentioned = once(() => {
    const names = new Set<string>();
    for (const file of scripts) {
      visitNodes(file, (node) => void (ts.isIdentifier(node) && names.add(node.text)));
    }
    return names;
  });
  const others = before
    .getSourceFiles()
    .filter(
      (file) =>
        turn.judges(file.fileName) &&
        !isScript.has(file) &&
        !before.isSourceFileDefaultLibrary(file) &&
        (file.isDeclarationFile || ts.isExternalModule(file)),
    );
  return [
    ...judged.flatMap((file) => checkFile(file, comparison, identity, (name) => atRisk.has(name))),
    ...others.flatMap((file) => checkFile(file, comparison, identity, (name) => mentioned().has(name))),
  ];
}
