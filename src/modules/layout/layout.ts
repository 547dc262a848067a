// Decides what each module exports, and by which way a value gets from one to another.
import { reachable } from '../../collections';
import { ts } from '../../compiler/bundled';
import { type Analysis, type Member, type GlobalScript, type Space, spacesBelow } from '../analysis/model';
import { statementOf } from '../syntax/declarations';
import { Barrels } from './barrels';
import { Exports, redeclarationsIn } from './exports';
import { Helpers } from './helpers';
import { LoadOrder } from './load-order';
import type { NewFiles } from './new-files';
import { Style } from './style';

export const saysInternal = (node: ts.Node): boolean => {
  const { text } = node.getSourceFile();
  return (ts.getLeadingCommentRanges(text, node.pos) ?? []).some(({ pos, end }) =>
    text.slice(pos, end).includes('@internal'),
  );
};

export class ModulesLayout {
  readonly style: Style;
  readonly exported: Exports;
  readonly barrels: Barrels;
  readonly order: LoadOrder;
  readonly helpers: Helpers;
  /** The namespace that most files are in. Its name tells a reader of this project nothing. */
  readonly mainSpace: Space | undefined;
  /** Whether `@internal` takes declarations out of some project's output. */
  readonly stripsInternal: boolean;

  constructor(
    readonly analysis: Analysis,
    readonly newFiles: NewFiles,
  ) {
    this.style = Style.of([...analysis.scripts.keys()]);
    this.stripsInternal = analysis.units.some(({ program }) => program.getCompilerOptions().stripInternal);
    const [first, second] = [...analysis.root.children.values()].sort(
      (a, b) => b.blocks.length - a.blocks.length,
    );
    this.mainSpace = first?.blocks.length === second?.blocks.length ? undefined : first;
    this.exported = new Exports(analysis);
    this.barrels = new Barrels(this.exported, newFiles, spacesBelow(analysis.root).length - 1);
    this.helpers = new Helpers(newFiles);
    this.order = new LoadOrder(analysis, newFiles, (script) => this.filesNeededBy(script));
  }

  /** Whether the declaration output leaves the member out, and so must leave out its re-exports. */
  readonly isInternal = ({ member }: { member: Member }): boolean =>
    this.stripsInternal &&
    member.declarations.every((node) =>
      ts.findAncestor(
        statementOf(node),
        (at) => !ts.isSourceFile(at) && !ts.isModuleBlock(at) && saysInternal(at),
      ),
    );

  private filesNeededBy(script: GlobalScript): Set<ts.SourceFile> {
    const needed = new Set<ts.SourceFile>();
    for (const { target, isValue, receiver } of script.uses) {
      if (!isValue || target.kind === 'global') continue;
      const whole = target.kind === 'space' ? target : receiver;
      const spaces = whole ? [this.barrels.contents(whole, script.units)] : [];
      const inside = [...reachable(spaces, ({ inner }) => inner.map(([, contents]) => contents))];
      const values = [
        ...inside.flatMap(({ members }) => members.map(([, value]) => value)),
        ...(target.kind === 'member' ? [target] : []),
      ];
      for (const value of values) if (value.isValue) needed.add(value.file);
    }
    for (const [member] of redeclarationsIn(script)) needed.add(member.file);
    return needed;
  }
}
