// After `var short = App.Settings`, an assignment to `short.level` changed the namespace. A module object ignores it.
import { ts } from '../../compiler/bundled';
import { accessOn, withWrappers, writerOf } from '../syntax/expressions';
import { visitNodes } from '../syntax/walk';
import { obstacle } from '../unit';
import { type Analysis, membersOf, pathOf, type Space, spacesBelow } from './model';

/** `handedOn` are the namespaces whose module object the code gets hold of. */
export function checkIndirectWrites(analysis: Analysis, handedOn: Space[]): void {
  const members = new Set(handedOn.flatMap(spacesBelow).flatMap(membersOf));
  const names = new Set([...members].map(({ name }) => name));
  for (const { file, checker, uses } of names.size ? analysis.scripts.values() : []) {
    // Accesses that spell out the namespace have their own rules.
    const named = new Set(
      uses.map(({ node, target }) => (target.kind === 'member' ? node : withWrappers(node).parent)),
    );
    visitNodes(file, (node) => {
      if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return;
      const name = accessOn(node.expression)?.name ?? '';
      if (!names.has(name) || !writerOf(node) || named.has(node)) return;
      const declaration = checker.getTypeAtLocation(node.expression).getProperty(name)?.valueDeclaration;
      const member = declaration && analysis.members.get(declaration);
      if (!member || !members.has(member)) return;
      const full = pathOf(member).join('.');
      analysis.obstacles.push(
        obstacle(
          node,
          `This assigns to ${full} through another name for its namespace, which will be read-only. Assign to ${full} itself.`,
        ),
      );
    });
  }
}
