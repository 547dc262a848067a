// The entry loads the files, and then publishes what used to be global.
import { append, unique } from '../../collections';
import { ts } from '../../compiler/bundled';
import { isAtLeast } from '../../compiler/compiler';
import { dirname } from '../../paths';
import { makesValue } from '../syntax/declarations';
import { keepsConstEnums, type Unit, versionOf } from '../unit';
import type { Barrel } from './barrels';
import type { Export } from './exports';
import { type Helper, HELPER_NAMES } from './helpers';
import type { ModulesLayout } from './layout';
import type { OrderModule } from './load-order';
import { numbered } from './scope';
import { renaming, type Style } from './style';

const OWN_NAMES = [...HELPER_NAMES, 'globals', 'Object', 'Record', 'globalThis'];

/** What the entry publishes. `path` is the dotted global name, and `read` the expression that gives the value. */
interface Published {
  /** `inner` are the namespaces in it, which are published after it. */
  namespaces: { path: string; read: string; inner: string[]; barrel: Barrel }[];
  variables: { path: string; read: string; setter: string }[];
  values: { path: string; read: string }[];
}

class EntryImports {
  private readonly taken = new Set(OWN_NAMES);
  private readonly named = new Map<string, string[]>();
  private readonly whole: [local: string, from: string][] = [];

  of({ file, name }: Export, wish = name): string {
    const local = this.localFor(wish);
    append(this.named, file.fileName, renaming(name, local));
    return local;
  }

  allOf(from: string, wish: string): string {
    const local = this.localFor(wish);
    this.whole.push([local, from]);
    return local;
  }

  lines(path: string, style: Style): string[] {
    return [
      ...this.whole.map(
        ([local, from]) => `import * as ${local} from ${style.specifier(path, from)}${style.semicolon}`,
      ),
      ...[...this.named].map(([file, names]) =>
        style.list('import', names.toSorted(), style.specifier(path, file)),
      ),
    ];
  }

  private localFor(wish: string): string {
    const name = numbered(wish, (one) => this.taken.has(one));
    this.taken.add(name);
    return name;
  }
}

function findPublished(
  { barrels, exported, analysis }: ModulesLayout,
  unit: Unit,
  order: OrderModule,
  imports: EntryImports,
): Published {
  const published: Published = { namespaces: [], variables: [], values: [] };
  const addVariable = (path: string, read: string, { member }: Export): void =>
    void published.variables.push({ path, read, setter: imports.of(exported.writer(member, 'set')) });
  const addNamespace = (path: string, read: string, barrel: Barrel): void => {
    const { space, members } = barrel.contents;
    // An alias is copied as it is.
    const own = barrel.inner.filter(([key, { contents }]) => space.children.get(key) === contents.space);
    published.namespaces.push({ path, read, inner: own.map(([key]) => key), barrel });
    for (const [key, value] of members) {
      if (value.member.isAssignable) addVariable(`${path}.${key}`, `${read}.${key}`, value);
    }
    for (const [key, inner] of own) addNamespace(`${path}.${key}`, `${read}.${key}`, inner);
  };

  const { members, inner } = barrels.contents(analysis.root, [unit]);
  for (const [path, contents] of inner) {
    const barrel = barrels.of(contents, order);
    const read = imports.allOf(barrel.path, path);
    if (analysis.root.children.has(path)) addNamespace(path, read, barrel);
    else published.values.push({ path, read });
  }
  for (const [path, value] of members.filter(([, { isValue }]) => isValue)) {
    const { isAssignable, declarations } = value.member;
    const isInlined = !declarations.some((node) => makesValue(node, false));
    if (isAssignable) addVariable(path, imports.of(value, path), value);
    else if (!isInlined) published.values.push({ path, read: imports.of(value, path) });
    // The compiler lets no expression name a const enum, even one that it preserves.
    else if (keepsConstEnums(unit)) {
      const module = imports.allOf(value.file.fileName, `${path}Module`);
      published.values.push({ path, read: `(${module} as Record<"${value.name}", unknown>).${value.name}` });
    }
  }
  return published;
}

/** Whether `Object.assign` does all that is needed, and the project's types allow for it. */
function needsNoHelpers({ namespaces, variables }: Published, unit: Unit): boolean {
  const { program } = unit;
  const checker = program.getTypeChecker();
  const object = checker.resolveName('Object', undefined, ts.SymbolFlags.Value, false);
  return (
    // An older compiler does not load the lib that a package of types asks for.
    isAtLeast(versionOf(unit), 3) &&
    !variables.length &&
    // A script that holds the module object may have put that in the namespace's place.
    namespaces.every(({ inner, barrel }) => !inner.length && !barrel.through) &&
    !program.getCompilerOptions().noPropertyAccessFromIndexSignature &&
    Boolean(object && checker.getTypeOfSymbol(object).getProperty('assign'))
  );
}

const propertiesOf = ({ values }: Published, style: Style): string[] =>
  values.map(({ path, read }) => (path === read ? path : `${path}: ${style.code(read)}`));

function plainStatements(published: Published, style: Style): string[] {
  const { namespaces, values } = published;
  return [
    ...(namespaces.length
      ? [style.typeArguments('const globals = globalThis as unknown as Record', ['string', 'object'])]
      : []),
    ...namespaces.map(({ path, read }) =>
      style.call(`globals.${path} = Object.assign`, [`globals.${path} || {}`, read]),
    ),
    ...(values.length
      ? [style.callWithObject('Object.assign', ['globalThis'], propertiesOf(published, style))]
      : []),
  ];
}

function helperCalls(published: Published, style: Style): [Helper, string][] {
  const { namespaces, variables, values } = published;
  const all = style.callWithObject('publish', [], propertiesOf(published, style));
  return [
    ...namespaces.map(({ path, read, inner }): [Helper, string] => [
      'publishNamespace',
      style.callWithTexts('publishNamespace', [style.quoted(path), read], inner),
    ]),
    ...variables.map(({ path, read, setter }): [Helper, string] => [
      'publishVariable',
      style.call('publishVariable', [style.quoted(path), `() => ${read}`, setter]),
    ]),
    ...(values.length ? [['publish', all] satisfies [Helper, string]] : []),
  ];
}

export function entryText(layout: ModulesLayout, unit: Unit, path: string, order: OrderModule): string {
  const { style, helpers } = layout;
  const imports = new EntryImports();
  const published = findPublished(layout, unit, order, imports);
  const isPlain = needsNoHelpers(published, unit);
  const calls = isPlain ? [] : helperCalls(published, style);
  const names = unique(calls.map(([name]) => name)).sort();
  return style.file(
    [
      '// The entry: it runs the files in their order, then publishes their names for other scripts.',
      `import ${style.specifier(path, order.path)}${style.semicolon}`,
      ...imports.lines(path, style),
      ...(names.length
        ? [style.list('import', names, style.specifier(path, helpers.exporting(dirname(path), names)))]
        : []),
    ],
    isPlain ? plainStatements(published, style) : calls.map(([, call]) => call),
  );
}
