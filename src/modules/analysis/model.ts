// What the analysis finds: the namespaces that go, what they held, and who uses it.
import { ts } from '../../compiler/bundled';
import type { TextEdit } from '../../edits/text-edits';
import type { ModulesObstacle } from '../outcome';
import type { NamedNode } from '../syntax/declarations';
import type { Unit } from '../unit';

/** A namespace that is unwrapped, or the global scope. One that stays wrapped is a `Member`. */
export interface Space {
  kind: 'space';
  /** Empty for the global scope. */
  path: string[];
  blocks: ts.ModuleDeclaration[];
  children: Map<string, Space>;
  /** What it exports. Projects that never load together may each have their own member of one name. */
  members: Map<string, Member[]>;
}

/** All the declarations of one name that end up at the top of a file. */
export interface Member {
  kind: 'member';
  name: string;
  space: Space;
  isExported: boolean;
  declarations: NamedNode[];
  /** The enums and namespaces among those that add values to it from a later file. */
  continuations: NamedNode[];
  /** The file that exports it. Declarations in other files add to that one. */
  file: ts.SourceFile;
  /** Its meanings, as `SymbolFlags`. */
  flags: number;
  /** Whether it exists at run time, or would if const enums were preserved. */
  isValue: boolean;
  /** A `var` or a `let`, or a function or class that other code replaces. */
  isAssignable: boolean;
  /** A global one describes what other scripts define, or adds to that, and so stays in the global scope. */
  scope: 'module' | 'global';
  /** Set for an `import a = b.c` that goes, since an import can stand for it. */
  aliasOf?: Member | Space;
  /** Set for a global alias of an ambient type: that type's full name. Each file that uses the alias repeats it. */
  standsFor?: string;
}

/** A name that is reached from the global scope, as before. */
export interface GlobalName {
  kind: 'global';
  path: string[];
  /** Whether the types know of it. */
  isDeclared: boolean;
}

/** A name in a script, with the unwrapped namespaces that qualify it. */
export interface NameUse {
  node: ts.Node;
  target: Member | Space | GlobalName;
  /** Its last name, which is an alias's where one was used. */
  written: string;
  /** Whether it is left at run time. */
  isValue: boolean;
  /** The factory that JSX calls without naming it. `node` is an element. */
  isImplicit?: boolean;
  /** Set where it is the target of an alias that no tool emits. An `import type` would not do for that. */
  isElided?: boolean;
  /** Set for the use of an alias that is written out: what follows the target's name, as in `.Inner.Type`. */
  rest?: string;
  /** Set for a call that must still get its namespace as `this`. */
  receiver?: Space;
}

export interface GlobalScript {
  file: ts.SourceFile;
  /** The projects that run it, smallest first. */
  units: [Unit, ...Unit[]];
  checker: ts.TypeChecker;
  members: Member[];
  uses: NameUse[];
  /** The global and unknown names that it uses, with their meanings. Nothing at its top may hide them. */
  freeNames: Map<string, number>;
  /** Every name in it. */
  words: Set<string>;
  /** Aliases inside the namespaces that stay, which an import can stand for or which are written out. */
  droppedAliases: Set<ts.Node>;
  /** The global aliases of other files that it repeats. */
  borrowedAliases: Set<Member>;
  /** The declarations and uses of local names that strict mode reserves. */
  reservedNames: ts.Identifier[];
  /** Edits that keep an expression's meaning, whatever the layout. */
  repairs: TextEdit[];
  /** Whether it uses the value of an `export as namespace`, which a module may do only with an option. */
  usesUmdGlobal: boolean;
}

export interface Place {
  path: string;
  line: number;
}

export interface Analysis {
  units: Unit[];
  root: Space;
  scripts: Map<ts.SourceFile, GlobalScript>;
  /** By declaration. */
  members: Map<ts.Node, Member>;
  spaces: Map<ts.Node, Space>;
  /** Global members that more than their own file needs. */
  sharedGlobals: Set<Member>;
  /** What each project goes on reaching through the global scope, from files that get no import for it. */
  bridged: Map<Unit, Set<Member | Space>>;
  /** Namespaces whose keys the code lists in their order. */
  enumerated: Set<Space>;
  obstacles: ModulesObstacle[];
  /** Where a namespace goes to code that may do anything with it. */
  handedOn: (Place & { space: Space })[];
  /** Reads of a member that may come before its file has run. */
  unprovedReads: Place[];
  /** Direct calls of `eval`. */
  evaluations: Place[];
}

export const dotted = ({ path }: Space | GlobalName): string => path.join('.');

export const pathOf = (target: Member | Space): string[] =>
  target.kind === 'space' ? target.path : [...target.space.path, target.name];

export function scriptOf({ scripts }: Analysis, node: ts.Node): GlobalScript {
  const file = node.getSourceFile();
  const script = scripts.get(file);
  if (!script) throw new Error(`${file.fileName} is not among the scripts`);
  return script;
}

/** Whether an assignment in the file must go through a setter. */
export const needsSetter = ({ isAssignable, flags, file }: Member, from: ts.SourceFile): boolean =>
  isAssignable && (file !== from || !(flags & ts.SymbolFlags.Variable));

export const isContinuation = ({ members }: Analysis, node: ts.Node): boolean =>
  Boolean(members.get(node)?.continuations.some((one) => one === node));

export const membersOf = (space: Space): Member[] => [...space.members.values()].flat();

export const memberIn = (unit: Unit, space: Space, name: string): Member | undefined =>
  space.members
    .get(name)
    ?.find(({ declarations }) => declarations.some((node) => unit.visible.has(node.getSourceFile())));

export const spacesBelow = (space: Space): Space[] => [
  space,
  ...[...space.children.values()].flatMap(spacesBelow),
];
