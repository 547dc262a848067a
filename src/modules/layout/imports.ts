// The imports of one module, and the name that each use gets.
import { append, compareText, groupBy } from '../../collections';
import { ts } from '../../compiler/bundled';
import { dirname } from '../../paths';
import { isContinuation, type Member, type GlobalScript, type Space, type NameUse } from '../analysis/model';
import { statementOf } from '../syntax/declarations';
import { isTagName } from '../syntax/expressions';
import type { Export } from './exports';
import type { Helper } from './helpers';
import type { ModulesLayout } from './layout';
import { prefixed, type Scope } from './scope';
import { renaming, type Style } from './style';

type Source = Export | Space;

interface Binding {
  source: Source;
  name: string;
  /** Whether `import type` would not do. */
  isValue: boolean;
}

const isSpace = (source: Source): source is Space => 'blocks' in source;

export class Imports {
  private readonly bindings = new Map<Source, Binding[]>();
  private readonly wholeModules: { name: string; path: string; isValue: boolean }[] = [];
  private readonly helperNames = new Map<Helper, string>();
  readonly scope: Scope;

  constructor(
    private readonly layout: ModulesLayout,
    private readonly script: GlobalScript,
  ) {
    this.scope = layout.exported.scopeOf(script);
  }

  /** The name for a member or a namespace at the place of a use. */
  nameFor(use: NameUse, target: Member | Space, isValue = use.isValue): string {
    return this.bind(
      target.kind === 'space' ? target : this.layout.exported.of(target),
      use.written,
      use.node,
      isValue,
    );
  }

  /** Imports the source if need be, under the wished name if that is free at the node. */
  bind(source: Source, wish: string, node: ts.Node, isValue: boolean): string {
    const own = isSpace(source) ? undefined : source;
    // Inside `declare module`, the exports of that module come first.
    const augmented = this.augmentedAt(node);
    if (own && augmented === own.file) return own.name;
    const isTag = isTagName(node);
    const fits = (name: string): boolean =>
      !(isTag && /^[a-z]/.test(name)) &&
      !(augmented && this.isExportedAt(name, node)) &&
      ((ts.isIdentifier(node) && node.text === name) || !this.scope.isHiddenAt(name, node));
    if (own?.file === this.script.file && fits(own.name)) return own.name;

    const known = this.bindings.get(source) ?? [];
    let binding = known.find(({ name }) => name === wish && fits(name));
    const flags = own?.flags ?? ts.SymbolFlags.ValueModule;
    if (!binding && fits(wish) && this.scope.claim(wish, flags, own?.isValue === false && !isValue)) {
      binding = this.add(source, wish);
    }
    binding ??= known.find(({ name }) => fits(name));
    if (!binding) {
      const around = isSpace(source) ? source.path.at(-2) : source.member.space.path.at(-1);
      const alias = around
        ? prefixed(around, wish, isTag || undefined)
        : own
          ? prefixed('global', wish, isTag || undefined)
          : `${wish}Namespace`;
      binding = this.add(source, this.scope.fresh(alias));
    }
    binding.isValue ||= isValue;
    return binding.name;
  }

  /** Whether the member can be imported for this use without an alias. */
  canKeepName({ node }: NameUse, member: Member): boolean {
    const { name, flags } = member;
    const isBound = this.bindings.get(this.layout.exported.of(member))?.some((one) => one.name === name);
    return Boolean(isBound || this.scope.isFree(name, flags)) && !this.scope.isHiddenAt(name, node);
  }

  /** Imports a module as a namespace, if the name is free at all the places. */
  bindWhole(pathOf: () => string, name: string, places: ts.Node[], isValue: boolean): boolean {
    const fits = (node: ts.Node): boolean =>
      !this.scope.isHiddenAt(name, node) && !this.isExportedAt(name, node);
    if (!places.every(fits) || !this.scope.claim(name, ts.SymbolFlags.Value | ts.SymbolFlags.Namespace)) {
      return false;
    }
    this.wholeModules.push({ name, path: pathOf(), isValue });
    return true;
  }

  helper(name: Helper): string {
    const local = this.helperNames.get(name) ?? this.scope.fresh(name);
    this.helperNames.set(name, local);
    return local;
  }

  lines(style: Style): string[] {
    const { order, barrels, helpers } = this.layout;
    const { script } = this;
    const from = (path: string): string => style.specifier(script.file.fileName, path);
    const all = [...this.bindings.values()].flat();
    const lists = new Map<string, { isValue: boolean; text: string }[]>();
    const stars = [...this.wholeModules];
    for (const { source, name, isValue } of all) {
      if (isSpace(source)) {
        const around = order.around(script);
        const { path } = barrels.of(
          barrels.contents(source, script.units),
          around,
          isValue ? around : undefined,
        );
        stars.push({ name, path, isValue });
      } else if (isValue && source.isValue && order.isLater(source.file, script)) {
        const around = order.around(script);
        append(lists, around.path, { isValue, text: renaming(around.pass(source), name) });
      } else append(lists, source.file.fileName, { isValue, text: renaming(source.name, name) });
    }
    for (const [name, local] of this.helperNames) {
      const path = helpers.exporting(dirname(order.around(script).path), [name]);
      append(lists, path, { isValue: true, text: renaming(name, local) });
    }
    const named = [...lists]
      .sort(([a], [b]) => compareText(from(a), from(b)))
      .flatMap(([path, items]) =>
        [...groupBy(items, ({ isValue }) => isValue)]
          .sort(([a], [b]) => Number(b) - Number(a))
          .map(([isValue, some]) =>
            style.list(
              isValue ? 'import' : 'import type',
              some.map(({ text }) => text).sort((a, b) => compareText(a.toLowerCase(), b.toLowerCase())),
              from(path),
            ),
          ),
      );
    return [
      ...named,
      ...stars.map(
        ({ name, path, isValue }) =>
          `import ${isValue ? '' : 'type '}* as ${name} from ${from(path)}${style.semicolon}`,
      ),
    ];
  }

  private add(source: Source, name: string): Binding {
    const binding = { source, name, isValue: false };
    append(this.bindings, source, binding);
    return binding;
  }

  /** Whether the node is in a `declare module` for a file that exports the name. */
  private isExportedAt(name: string, node: ts.Node): boolean {
    const augmented = this.augmentedAt(node);
    return Boolean(augmented && this.layout.exported.in(augmented).some((one) => one.name === name));
  }

  private augmentedAt(node: ts.Node): ts.SourceFile | undefined {
    const { analysis } = this.layout;
    for (let at = statementOf(node); at.parent; at = at.parent) {
      const member = analysis.members.get(at);
      if (member) {
        const staysOutside = ts.isModuleDeclaration(at) && isContinuation(analysis, at);
        const isMoved = member.scope === 'module' && member.file !== this.script.file && !staysOutside;
        return isMoved ? member.file : undefined;
      }
    }
    return undefined;
  }
}
