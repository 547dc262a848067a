// Decides which namespaces are unwrapped, and gathers the declarations that this brings to the top of each file.
import { append, groupBy, unique } from '../../collections';
import { connected } from '../connected';
import { ts } from '../../compiler/bundled';
import { shown } from '../../paths';
import { exportOf, unaliased } from '../syntax/symbols';
import {
  bodyOf,
  declaredBy,
  isAmbient,
  isExported,
  isVariable,
  makesValue,
  type NamedNode,
  namespacesAround,
} from '../syntax/declarations';
import { obstacle } from '../unit';
import { isEnumOrNamespace, whyNotContinued } from './continuations';
import { type Analysis, type Member, scriptOf, type Space } from './model';
import { isPlainVar } from './page-variables';

const { SymbolFlags } = ts;

export const newSpace = (path: string[], blocks: ts.ModuleDeclaration[]): Space => ({
  kind: 'space',
  path,
  blocks,
  children: new Map(),
  members: new Map(),
});

const isReal = (node: ts.Node): boolean => makesValue(node) && !isAmbient(node);

const isBlock = (node: ts.Node): node is ts.ModuleDeclaration =>
  ts.isModuleDeclaration(node) && !isAmbient(node);

const filesOf = (nodes: ts.Node[]): ts.SourceFile[] => unique(nodes.map((node) => node.getSourceFile()));

/** Whether the namespace is what its file is wrapped in, rather than one of the things in it. */
const wrapsFile = ({ parent }: ts.ModuleDeclaration): boolean =>
  !ts.isModuleBlock(parent) || parent.statements.length === 1;

function flagsOf(node: ts.Node): number {
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return SymbolFlags.Interface;
  if (ts.isModuleDeclaration(node)) {
    return makesValue(node) ? SymbolFlags.ValueModule : SymbolFlags.NamespaceModule;
  }
  if (ts.isClassDeclaration(node)) return SymbolFlags.Class;
  if (ts.isFunctionDeclaration(node)) return SymbolFlags.Function;
  return isVariable(node) ? SymbolFlags.FunctionScopedVariable : SymbolFlags.RegularEnum;
}

export class Declarations {
  /** `pinned` names the namespaces that stay wrapped in any case, and the variables that stay global. */
  constructor(
    private readonly analysis: Analysis,
    private readonly pinned: Set<string>,
  ) {}

  collect(space: Space, bodies: (readonly ts.Statement[])[]): void {
    const declared = bodies.map((body) => body.flatMap(declaredBy));
    for (const inBody of declared) {
      const hidden = inBody.filter((node) => !isExported(node));
      for (const nodes of groupBy(hidden, ({ name }) => name.text).values()) this.add(space, nodes, false);
    }
    for (const [name, all] of groupBy(declared.flat().filter(isExported), (node) => node.name.text)) {
      const path = [...space.path, name];
      const parts = this.mergingSets(all).map((nodes) => {
        const blocks = (nodes as ts.Node[]).filter(isBlock);
        const rest = nodes.filter((node) => !isBlock(node));
        const unwraps =
          (blocks.some(wrapsFile) || filesOf(blocks).length > 1) &&
          !rest.some(isReal) &&
          !this.pinned.has(path.join('.'));
        return unwraps ? { blocks, rest } : { blocks: [], rest: nodes };
      });
      const blocks = parts.flatMap((part) => part.blocks);
      if (blocks.length) {
        const child = newSpace(path, blocks);
        space.children.set(name, child);
        for (const block of blocks) this.analysis.spaces.set(block, child);
        this.collect(child, blocks.map(bodyOf));
      }
      for (const { rest } of parts) if (rest.length) this.add(space, rest, true);
    }
  }

  /** Declarations of one name merge only where some project sees them together. */
  private mergingSets(nodes: NamedNode[]): NamedNode[][] {
    const { units } = this.analysis;
    if (units.length === 1 || nodes.length === 1) return [nodes];
    const seenBy = new Map(
      units.map((unit) => [unit, nodes.filter((node) => unit.visible.has(node.getSourceFile()))]),
    );
    const sets = connected(units, (unit) => seenBy.get(unit) ?? []);
    return sets
      .map((set) => nodes.filter((node) => set.some(({ visible }) => visible.has(node.getSourceFile()))))
      .filter((set) => set.length);
  }

  private add(space: Space, declarations: NamedNode[], isShared: boolean): void {
    const values = declarations.filter(isReal);
    const [first] = declarations as [NamedNode];
    const owner = this.ownerAmong(values.length ? values : declarations);
    const member: Member = {
      kind: 'member',
      name: first.name.text,
      space,
      isExported: isShared,
      declarations,
      continuations: [],
      file: owner.getSourceFile(),
      flags: declarations.reduce((flags, node) => flags | flagsOf(node), 0),
      isValue: values.length > 0,
      isAssignable: values.some(
        (node) => isVariable(node) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Constant),
      ),
      scope: 'module',
    };
    if (ts.isImportEqualsDeclaration(first)) this.describeAlias(member, first);
    else if (this.staysGlobal(member)) member.scope = 'global';
    if (isShared) append(space.members, member.name, member);
    for (const node of declarations) this.analysis.members.set(node, member);
    for (const file of filesOf(declarations)) scriptOf(this.analysis, file).members.push(member);
    if (member.scope === 'module') this.checkMerge(member, values, owner);
  }

  /** The first declaration among those that the most projects load. */
  private ownerAmong(nodes: NamedNode[]): NamedNode {
    const reach = (node: ts.Node): number =>
      this.analysis.units.filter(({ visible }) => visible.has(node.getSourceFile())).length;
    return nodes.reduce((best, node) => (reach(node) > reach(best) ? node : best));
  }

  private describeAlias(member: Member, alias: ts.ImportEqualsDeclaration): void {
    const { checker } = scriptOf(this.analysis, alias);
    const symbol = checker.getSymbolAtLocation(alias.name);
    const target = symbol && unaliased(checker, symbol);
    member.isValue = !target || target === symbol || Boolean(target.flags & SymbolFlags.Value);
    if (target && target !== symbol) member.flags = target.flags;
    // A bundler, which can't tell that the alias is of a type, would keep an exported one.
    const [declaration] = target?.declarations ?? [];
    if (member.isValue || !member.isExported || !target || !declaration) return;
    if (member.space.path.length || isAmbient(declaration)) member.scope = 'global';
    if (!member.space.path.length && isAmbient(declaration)) {
      member.standsFor = [...namespacesAround(declaration), target.name].join('.');
    }
  }

  private staysGlobal(member: Member): boolean {
    const { declarations, isValue, isExported: isShared, space, name } = member;
    if (isValue) return !space.path.length && this.pinned.has(name) && declarations.every(isPlainVar);
    if (declarations.some((node) => isAmbient(node) && makesValue(node))) return true;
    if (!isShared) return false;
    const isAmbientNamespace = declarations.some((node) => ts.isModuleDeclaration(node) && isAmbient(node));
    if (isAmbientNamespace && (!space.path.length || space.children.has(name))) return true;
    return this.outsideDeclarations(member).some(
      (node) => !ts.isModuleDeclaration(node) || !space.children.has(name),
    );
  }

  /** The declarations of the same name in files that are not converted along with it. */
  private outsideDeclarations({ space, name, declarations }: Member): ts.Declaration[] {
    const units = unique(declarations.flatMap((node) => scriptOf(this.analysis, node).units));
    return units.flatMap((unit) => {
      const checker = unit.program.getTypeChecker();
      const [top = '', ...below] = [...space.path, name];
      const meaning = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace;
      const symbol = below.reduce(
        (outer, inner) => outer && exportOf(checker, outer, inner),
        checker.resolveName(top, undefined, meaning, false),
      );
      return (symbol?.declarations ?? []).filter((node) => !this.analysis.scripts.has(node.getSourceFile()));
    });
  }

  private checkMerge(member: Member, values: NamedNode[], owner: NamedNode): void {
    const where = shown(member.file.fileName);
    for (const node of values) {
      if (node.getSourceFile() === member.file || (isVariable(node) && isVariable(owner))) continue;
      const report = (advice: string): void =>
        void this.analysis.obstacles.push(obstacle(node.name, `${member.name} ${advice}`));
      if (isEnumOrNamespace(node) && !isVariable(owner)) {
        const cause = whyNotContinued(this.analysis, member, node);
        if (cause) report(`continues a declaration in ${where}, ${cause}. Move it into that file.`);
        else member.continuations.push(node);
      } else if (isEnumOrNamespace(node) || isEnumOrNamespace(owner)) {
        report(
          `shares its name with a declaration in ${where}, which a module cannot take over. Move it into that file.`,
        );
      } else {
        report(
          `is also defined in ${where}, and the later one replaces the other. Delete or rename one of them.`,
        );
      }
    }
    if (!member.isExported || !(member.flags & SymbolFlags.Class)) return;
    for (const node of this.outsideDeclarations(member).filter(ts.isInterfaceDeclaration)) {
      if (node.getSourceFile().hasNoDefaultLib) continue;
      this.analysis.obstacles.push(
        obstacle(
          node.name,
          `This interface adds to the class ${member.name}, which will no longer be global. Move it into ${where}.`,
        ),
      );
    }
  }
}
