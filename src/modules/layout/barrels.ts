// A module of re-exports for each namespace that outside code sees, or that is used as a value.
import { append, groupBy, memoize } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { dirname } from '../../paths';
import { dotted, membersOf, type Space } from '../analysis/model';
import { makesValue } from '../syntax/declarations';
import { keepsConstEnums, type Unit } from '../unit';
import type { Export, Exports } from './exports';
import type { OrderModule } from './load-order';
import type { NewFiles } from './new-files';
import { renaming, type Style } from './style';

/** What a namespace holds, in the files that some projects have in common. */
export interface Contents {
  space: Space;
  members: [name: string, value: Export][];
  inner: [name: string, contents: Contents][];
}

export interface Barrel {
  path: string;
  /** The folder of the load order that it was made for. */
  home: string;
  contents: Contents;
  inner: [name: string, barrel: Barrel][];
  /** Set where the scripts import it. It then takes its values from there, so as to start no file early. */
  through: OrderModule | undefined;
}

/** With more namespaces than this, their modules get a folder. */
const MOST_BESIDE_ENTRY = 2;

export class Barrels {
  readonly all: Barrel[] = [];
  private readonly bySpace = new Map<Space, Barrel[]>();
  private readonly views = new Map<string, (space: Space) => Contents>();
  private readonly folderIn = memoize((folder: string) =>
    this.namespaceCount > MOST_BESIDE_ENTRY
      ? this.newFiles.claimFolder(folder, ['namespaces', 're-exports'])
      : folder,
  );

  constructor(
    private readonly exported: Exports,
    private readonly newFiles: NewFiles,
    private readonly namespaceCount: number,
  ) {}

  contents(space: Space, units: Unit[]): Contents {
    const key = units.map(({ project }) => project.config.path).join('\n');
    const view = this.views.get(key) ?? this.viewOf(units);
    this.views.set(key, view);
    return view(space);
  }

  /** With `through`, one that a script may import; otherwise any that has these contents. */
  of(contents: Contents, order: OrderModule, through?: OrderModule): Barrel {
    const fits = (one: Barrel): boolean =>
      (!through || one.through === through) && isSame(one.contents, contents);
    const known = this.bySpace.get(contents.space)?.find(fits);
    if (known) return known;
    const home = dirname(order.path);
    const path = this.newFiles.claim(this.folderIn(home), [`${dotted(contents.space)}.namespace`]);
    const barrel: Barrel = { path, home, contents, inner: [], through };
    append(this.bySpace, contents.space, barrel);
    this.all.push(barrel);
    barrel.inner = contents.inner.map(([name, inner]) => [name, this.of(inner, order, through)]);
    for (const [, value] of contents.members) if (value.isValue) through?.pass(value);
    return barrel;
  }

  text(
    { path, contents, inner, through }: Barrel,
    style: Style,
    isInternal: (value: Export) => boolean,
  ): string {
    const lists = (members: Contents['members'], from: string): string[] =>
      [
        ...groupBy(
          members,
          ([, value]) =>
            `${isInternal(value) ? '/** @internal */ ' : ''}export${value.isValue ? '' : ' type'}`,
        ),
      ].map(([keyword, some]) =>
        style.list(
          keyword,
          some.map(([name, value]) =>
            renaming(through && value.isValue ? through.pass(value) : value.name, name),
          ),
          style.specifier(path, from),
        ),
      );
    const passed = contents.members.filter(([, { isValue }]) => through && isValue);
    const direct = groupBy(
      contents.members.filter(([, { isValue }]) => !through || !isValue),
      ([, { file }]) => file,
    );
    const lines = [...direct].flatMap(([file, members]) => {
      const isWhole =
        !through &&
        members.length === this.exported.in(file).length &&
        members.every(([name, value]) => name === value.name);
      return isWhole
        ? `export * from ${style.specifier(path, file.fileName)}${style.semicolon}`
        : lists(members, file.fileName);
    });
    const all = [
      ...(through ? lists(passed, through.path) : []),
      ...lines,
      ...inner.map(
        ([name, barrel]) =>
          `export * as ${name} from ${style.specifier(path, barrel.path)}${style.semicolon}`,
      ),
    ];
    const remark = through
      ? [`// Its values come by way of the load order, so that importing it runs no file early.`]
      : [];
    return style.file([
      `// The members of ${dotted(contents.space)}.`,
      ...remark,
      ...(all.length ? all : [`export {}${style.semicolon}`]),
    ]);
  }

  private viewOf(units: Unit[]): (space: Space) => Contents {
    const has = (node: ts.Node): boolean => {
      const file = node.getSourceFile();
      return units.every(({ visible, borrowed }) => visible.has(file) && !borrowed.has(file));
    };
    const exists = (space: Space): boolean =>
      space.blocks.some((block) => has(block) && makesValue(block, units.every(keepsConstEnums)));
    const view = memoize((space: Space): Contents => {
      const contents: Contents = { space, members: [], inner: [] };
      const add = (name: string, inner: Space): void => {
        // An alias may lead back to a namespace around it, so the contents are looked up when needed.
        if (exists(inner)) pending.push(() => contents.inner.push([name, view(inner)]));
      };
      for (const [name, child] of space.children) add(name, child);
      for (const member of membersOf(space)) {
        const target = member.aliasOf ?? member;
        const child = space.children.get(member.name);
        if (member.scope === 'global' || !has(member.file) || (child && exists(child))) continue;
        if (target.kind === 'space') add(member.name, target);
        else contents.members.push([member.name, this.exported.of(target)]);
      }
      return contents;
    });
    const pending: (() => void)[] = [];
    return (space) => {
      const contents = view(space);
      for (let next = pending.shift(); next; next = pending.shift()) next();
      return contents;
    };
  }
}

function isSame(a: Contents, b: Contents, assumed = new Set<Contents>()): boolean {
  if (a === b || assumed.has(a)) return true;
  assumed.add(a);
  return (
    a.members.length === b.members.length &&
    a.inner.length === b.inner.length &&
    a.members.every(([, value], at) => value === b.members[at]?.[1]) &&
    a.inner.every(([name, inner], at) => name === b.inner[at]?.[0] && isSame(inner, b.inner[at][1], assumed))
  );
}
