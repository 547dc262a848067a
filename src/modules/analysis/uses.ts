// Finds the names in a script that need an import, or the way through the global scope.
import { ts } from '../../compiler/bundled';
import { isAmbient, modifier, namespacesAround, statementOf } from '../syntax/declarations';
import { isErased, isReference } from '../syntax/expressions';
import { visitNodes } from '../syntax/walk';
import { obstacle } from '../unit';
import { aliasAround, ElidedAliases, firstName, readsFromNothing } from './elided-aliases';
import {
  type Analysis,
  type GlobalName,
  type Member,
  pathOf,
  type GlobalScript,
  type Space,
  type NameUse,
} from './model';
import { bridge } from './outside-uses';
import { type Chain, meaningAt, NameResolver } from './resolver';

const { SymbolFlags } = ts;

const isDecorated = (node: ts.Node): boolean => ts.canHaveDecorators(node) && Boolean(ts.getDecorators(node));

/** Whether `emitDecoratorMetadata` turns the type into a value. */
function isMetadata(name: ts.Node): boolean {
  if (!ts.isTypeReferenceNode(name.parent)) return false;
  const typed = ts.findAncestor(
    name.parent.parent,
    (at) => !ts.isUnionTypeNode(at) && !ts.isParenthesizedTypeNode(at),
  );
  const holder = typed && ts.isParameter(typed) ? typed.parent : typed;
  if (!holder || !ts.isClassElement(holder)) return false;
  const parameters = ts.isFunctionLike(holder) ? holder.parameters : [];
  return [ts.isConstructorDeclaration(holder) ? holder.parent : holder, ...parameters].some(isDecorated);
}

/** In its own block, the compiler writes the name of an `export declare function` without the namespace. */
function runsAsGlobal(node: ts.Node, { declarations, isExported, space, flags }: Member): boolean {
  if (
    !ts.isIdentifier(node) ||
    !isExported ||
    !space.path.length ||
    flags & (SymbolFlags.Variable | SymbolFlags.Enum)
  ) {
    return false;
  }
  return declarations.some((one) => ts.findAncestor(node, (at) => at === statementOf(one).parent));
}

const isUmdGlobal = (symbol: ts.Symbol | undefined): boolean =>
  Boolean(symbol?.declarations?.every(ts.isNamespaceExportDeclaration));

function jsxFactory(file: ts.SourceFile, options: ts.CompilerOptions): string {
  const pragma = /@jsx\s+(\S+)/.exec(file.text.slice(0, file.getStart()))?.[1];
  return (pragma ?? options.jsxFactory ?? options.reactNamespace ?? 'React').replace(/\..*/, '');
}

export function findUses(analysis: Analysis, script: GlobalScript): void {
  const { file, checker, freeNames, uses, units } = script;
  const resolver = new NameResolver(analysis, units[0]);
  const options = units[0].program.getCompilerOptions();
  const reserve = (name: string, meaning: number): void =>
    void freeNames.set(name, (freeNames.get(name) ?? 0) | meaning);
  const isBorrowed = (target: Member | Space): boolean =>
    (target.kind === 'member' ? [target.file] : target.blocks)
      .map((node) => node.getSourceFile())
      .filter((one) => units[0].visible.has(one))
      .every((one) => units[0].borrowed.has(one));
  const elided = new ElidedAliases(
    checker,
    (name) => !isErased(name) || Boolean(options.emitDecoratorMetadata && isMetadata(name)),
  );
  /** Whether the alias is in a namespace that stays, where it must give way to its target. */
  const isWrittenOut = (node: ts.Node): node is ts.ImportEqualsDeclaration =>
    ts.isImportEqualsDeclaration(node) &&
    !analysis.members.has(node) &&
    !isAmbient(node) &&
    elided.has(node) &&
    !resolver.replacementOf(node);
  const lowersAsync = (options.target ?? ts.ScriptTarget.ES5) < ts.ScriptTarget.ES2017;
  let hasJsx = false;

  const useOf = ({ node, written, symbol, target }: Chain): NameUse | undefined => {
    const isValue =
      !isErased(node) ||
      Boolean(options.emitDecoratorMetadata && symbol.flags & SymbolFlags.Class && isMetadata(node));
    const viaGlobal = (path: string[]): NameUse | undefined => {
      reserve(path[0] ?? '', path.length > 1 ? SymbolFlags.Value | SymbolFlags.Namespace : meaningAt(node));
      const name: GlobalName = { kind: 'global', path, isDeclared: true };
      return path.length > 1 ? { node, target: name, written, isValue } : undefined;
    };
    if (target?.kind === 'member' && target.scope === 'global') {
      if (target.file !== file || !ts.isIdentifier(node)) analysis.sharedGlobals.add(target);
      if (target.standsFor && target.file !== file) script.borrowedAliases.add(target);
      if (target.standsFor) reserve(target.standsFor.replace(/\..*/, ''), SymbolFlags.Namespace);
      if (isValue && runsAsGlobal(node, target)) {
        analysis.obstacles.push(
          obstacle(
            node,
            `${written} is declared as a member of the namespace, but here it runs as a global. Remove "export" from its declaration, or write ${pathOf(target).join('.')}.`,
          ),
        );
      }
      return viaGlobal(target.isExported ? pathOf(target) : [target.name]);
    }
    // The other project's bundle has published it. Its types alone can be imported.
    if (target && isValue && units[0].borrowed.size && isBorrowed(target)) {
      for (const unit of units) bridge(analysis, unit, target);
      return viaGlobal(pathOf(target));
    }
    if (target) return { node, target, written, isValue };
    const [declaration] = symbol.declarations ?? [];
    if (!declaration || (declaration.getSourceFile() === file && !isAmbient(declaration))) return undefined;
    // A member that an ambient declaration adds to an unwrapped namespace.
    const around = namespacesAround(declaration);
    const space = around.reduce<Space | undefined>((outer, name) => outer?.children.get(name), analysis.root);
    const isMember =
      ts.isModuleBlock(statementOf(declaration).parent) || ts.isModuleDeclaration(declaration.parent);
    if (space && isMember && symbol.flags & SymbolFlags.ModuleMember && !ts.isParameter(declaration)) {
      return viaGlobal([...around, symbol.name]);
    }
    return declaration.getSourceFile() === file ? undefined : viaGlobal([written]);
  };

  const writeOut = (node: ts.Node, alias: ts.ImportEqualsDeclaration, tail: string): void => {
    const first = firstName(alias);
    const chain = resolver.chainAt(first);
    const rest = file.text.slice((chain?.node ?? first).end, alias.moduleReference.end) + tail;
    const inner = chain?.symbol.declarations?.find(isWrittenOut);
    if (inner) return writeOut(node, inner, rest);
    const use = chain && useOf({ ...chain, node });
    if (use) uses.push({ ...use, rest });
    else script.repairs.push({ start: node.getStart(file), end: node.end, text: first.getText(file) + rest });
  };

  visitNodes(file, (node) => {
    if (ts.isImportEqualsDeclaration(node)) {
      const member = analysis.members.get(node);
      const goes = member
        ? member.aliasOf
        : !modifier(node, ts.SyntaxKind.ExportKeyword) &&
          (resolver.replacementOf(node) ?? isWrittenOut(node));
      if (goes) script.droppedAliases.add(node);
      if (goes) return false;
      if (!member && readsFromNothing(node, analysis, checker)) {
        const advice = `A bundler takes this alias of a type for one of a value, which is missing. Write "export type ${node.name.text} = ${node.moduleReference.getText(file)}".`;
        analysis.obstacles.push(obstacle(node, advice));
      }
    }
    if (!hasJsx && (ts.isJsxOpeningLikeElement(node) || ts.isJsxOpeningFragment(node))) {
      hasJsx = true;
      const written = jsxFactory(file, options);
      const symbol = checker.resolveName(written, node, SymbolFlags.Value, false);
      const target = symbol && resolver.targetOf(symbol, SymbolFlags.Value);
      script.usesUmdGlobal ||= isUmdGlobal(symbol);
      if (target && (target.kind === 'space' || target.scope === 'module')) {
        uses.push({ node, target, written, isValue: true, isImplicit: true });
      } else {
        if (target) analysis.sharedGlobals.add(target);
        reserve(written, SymbolFlags.Value);
      }
    }
    // The compiler's helper for async functions needs the global.
    if (node.kind === ts.SyntaxKind.AsyncKeyword && lowersAsync) reserve('Promise', SymbolFlags.Value);
    if (ts.isIdentifier(node)) script.words.add(node.text);
    if (ts.isIdentifier(node) ? !isReference(node) : node.kind !== ts.SyntaxKind.ThisKeyword) return true;
    const chain = resolver.chainAt(node);
    script.usesUmdGlobal ||= isUmdGlobal(chain?.symbol) && Boolean(meaningAt(node) & SymbolFlags.Variable);
    const alias = chain?.symbol.declarations?.find(isWrittenOut);
    const use = chain && !alias && useOf(chain);
    const holder = use && aliasAround(node);
    if (alias) writeOut(node, alias, '');
    else if (use) uses.push(holder && elided.has(holder) ? { ...use, isElided: true } : use);
    else if (!chain && ts.isIdentifier(node)) reserve(node.text, meaningAt(node));
    return true;
  });
  for (const node of resolver.untyped) {
    const start = node.getStart(file);
    script.repairs.push(
      { start, end: start, text: '(' },
      { start: node.end, end: node.end, text: ' as any)' },
    );
  }
}
