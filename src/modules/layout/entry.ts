// The entry loads the files, and then publishes what used to be global.
import { append } from '../../collections';
import { makesValue } from '../syntax/declarations';
import type { Unit } from '../unit';
import type { Barrel, Contents } from './barrels';
import { keepsConstEnums } from './barrels';
import type { Export } from './exports';
import type { ModulesLayout } from './layout';
import type { OrderModule } from './load-order';
import { numbered } from './scope';
import { renaming } from './style';

const DEFINE_NAMESPACE = `/** Adds to the object that another script may have made, as a namespace did. */
function defineNamespace(owner: any, name: string, members: any, inner: string[] = []): void {
  if (!owner[name] || owner[name] === members) owner[name] = {};
  Object.keys(members).forEach((key) => {
    if (inner.indexOf(key) < 0) owner[name][key] = members[key];
  });
}`;

const DEFINE_VARIABLE = `/** Lets other scripts see a variable change, and assign to it. */
function defineVariable(owner: any, name: string, get: () => unknown, set: (value: any) => unknown): void {
  // A "var" of another script cannot be redefined.
  if (Object.getOwnPropertyDescriptor(owner, name)?.configurable === false) owner[name] = get();
  else Object.defineProperty(owner, name, { get, set, enumerable: true, configurable: true });
}`;

const OWN_NAMES = ['globals', 'defineNamespace', 'defineVariable', 'Object', 'globalThis'];

export function entryText(layout: ModulesLayout, unit: Unit, path: string, order: OrderModule): string {
  const { style, barrels, exported, analysis } = layout;
  const { semicolon } = style;
  const taken = new Set(OWN_NAMES);
  const localFor = (wish: string): string => {
    const name = numbered(wish, (one) => taken.has(one));
    taken.add(name);
    return name;
  };
  const named = new Map<string, string[]>();
  const stars: string[] = [];
  const statements: string[] = [];
  const imported = ({ file, name }: Export, wish = name): string => {
    const local = localFor(wish);
    append(named, file.fileName, renaming(name, local));
    return local;
  };
  const importedWhole = (from: string, wish: string): string => {
    const local = localFor(wish);
    stars.push(`import * as ${local} from ${style.specifier(path, from)}${semicolon}`);
    return local;
  };
  const defineVariable = (owner: string, name: string, read: string, { member }: Export): void => {
    const setter = imported(exported.writer(member, 'set'));
    statements.push(`defineVariable(${owner}, ${style.quoted(name)}, () => ${read}, ${setter})`);
  };
  const defineNamespace = (owner: string, name: string, read: string, { contents, inner }: Barrel): void => {
    // An alias is copied as it is.
    const own = inner.filter(([key, barrel]) => contents.space.children.get(key) === barrel.contents.space);
    const first = [owner, style.quoted(name), read];
    statements.push(
      own.length
        ? style.callWithTexts(
            'defineNamespace',
            first,
            own.map(([key]) => key),
          )
        : `defineNamespace(${first.join(', ')})`,
    );
    for (const [key, value] of contents.members) {
      if (value.member.isAssignable) defineVariable(`${owner}.${name}`, key, `${read}.${key}`, value);
    }
    for (const [key, barrel] of own) defineNamespace(`${owner}.${name}`, key, `${read}.${key}`, barrel);
  };

  const { members, inner }: Contents = barrels.contents(analysis.root, [unit]);
  for (const [name, contents] of inner) {
    const barrel = barrels.of(contents, order);
    const local = importedWhole(barrel.path, name);
    if (analysis.root.children.has(name)) defineNamespace('globals', name, local, barrel);
    else statements.push(`globals.${name} = ${local}`);
  }
  for (const [name, value] of members.filter(([, { isValue }]) => isValue)) {
    const { isAssignable, declarations } = value.member;
    const isInlined = !declarations.some((node) => makesValue(node, false));
    if (isAssignable) defineVariable('globals', name, imported(value, name), value);
    else if (!isInlined) statements.push(`globals.${name} = ${imported(value, name)}`);
    // The compiler lets no expression name a const enum, even one that it preserves.
    else if (keepsConstEnums(unit)) {
      statements.push(
        `globals.${name} = (${importedWhole(value.file.fileName, `${name}Module`)} as any).${value.name}`,
      );
    }
  }

  const helpers = Object.entries({ defineNamespace: DEFINE_NAMESPACE, defineVariable: DEFINE_VARIABLE })
    .filter(([name]) => statements.some((line) => line.startsWith(name)))
    .map(([, code]) => [style.code(code)]);
  return style.file(
    [
      '// The entry: it runs the files in their order, then publishes their names for other scripts.',
      `import ${style.specifier(path, order.path)}${semicolon}`,
      ...stars,
      ...[...named].map(([file, names]) =>
        style.list('import', names.toSorted(), style.specifier(path, file)),
      ),
    ],
    statements.length
      ? ['const globals: any = globalThis', ...statements].map((line) => line + semicolon)
      : [],
    ...helpers,
  );
}
