// An enum or a namespace may add values to a class, function or enum of an earlier file. A module can do that too:
// it adds the types with `declare module`, and the values at run time. This says where that would not be faithful.
import { ts } from '../../compiler/bundled';
import { bodyOf, declaredBy, isConstEnum, isExported, type NamedNode } from '../syntax/declarations';
import { keepsConstEnums } from '../unit';
import { type Analysis, type Member, scriptOf } from './model';

export type Continuation = (ts.EnumDeclaration | ts.ModuleDeclaration) & NamedNode;

export const isEnumOrNamespace = (node: ts.Node): node is Continuation =>
  ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node);

export const exportsOf = (block: ts.ModuleDeclaration): NamedNode[] =>
  bodyOf(block).flatMap(declaredBy).filter(isExported);

/** Why the declaration cannot add to the member from its own file, if so. */
export function whyNotContinued(analysis: Analysis, member: Member, node: Continuation): string | undefined {
  const { units, checker, file } = scriptOf(analysis, node);
  const comesLater = units.every(({ scripts }) => {
    const owner = scripts.indexOf(member.file);
    return owner >= 0 && owner < scripts.indexOf(file);
  });
  if (!comesLater) return 'which does not run before it in the same bundle';
  if (ts.isEnumDeclaration(node)) {
    if (isConstEnum(node) && units.some(keepsConstEnums)) {
      return 'and a module cannot add to the object of a const enum';
    }
    const computed = node.members.find((one) => checker.getConstantValue(one) === undefined);
    return computed && `and the value of ${computed.name.getText()} is computed`;
  }
  const elsewhere = new Set(
    member.declarations
      .filter((one) => one.getSourceFile() !== file)
      .flatMap((one: ts.Node) => (ts.isModuleDeclaration(one) ? exportsOf(one) : []))
      .map(({ name }) => name.text),
  );
  const shared = exportsOf(node).find(({ name }) => elsewhere.has(name.text));
  return shared && `and another file declares ${member.name}.${shared.name.text} too`;
}
