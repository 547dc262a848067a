// Turns conversions into source texts.
import { styleOf } from '../changes/code-style';
import { formatterStyleFor } from '../changes/house-style';
import { groupBy, memoize, once, unique } from '../collections';
import type { Problem } from '../compiler/compiler';
import { readHeader } from '../directives/comments';
import { isTsIgnore, suppressionsAbove } from '../directives/suppressions';
import { editComponent } from '../edits/component-edit';
import { asWrittenIn } from '../edits/encoding';
import { editSource } from '../edits/source-edit';
import { applyEdits, type TextEdit } from '../edits/text-edits';
import { isComponentFile } from '../file-kinds';
import { guarded } from '../projects/guarded';
import type { Inventory } from '../projects/inventory';
import type { Source } from '../workspace/scan';
import type { Conversion } from './conversion';
import type * as ImportEdit from '../edits/import-edit';

// The errors of a directive that leads nowhere.
const DIRECTIVE_ERRORS = new Set([1006, 2688, 2726, 2727, 6053, 6054, 6231, 6504]);

// jscodeshift takes half a second to load, and most migrations write no import.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const importEdit = (): typeof ImportEdit => require('../edits/import-edit') as typeof ImportEdit;

export class SourceEditor {
  constructor(private readonly inventory: Inventory) {}

  /** The new text of each source that changes. */
  edit(conversions: Conversion[]): Map<Source, string> {
    const edited = new Map<Source, string>();
    for (const [source, own] of groupBy(conversions, (conversion) => conversion.source)) {
      const remove = own.map(({ directive }) => directive);
      const othersStay = remove.length < source.directives.length;
      const keepTsIgnore = source.text.includes('@ts-ignore') && this.ignoreServesCode(source);
      const edit = isComponentFile(source.path) ? editComponent : editSource;
      edited.set(
        source,
        edit(source.text, { remove, othersStay, keepTsIgnore, insertion: insertionFor(source, own) }),
      );
    }
    return edited;
  }

  /** An `@ts-ignore` reaches past comment lines to the first line of code. Only a type check shows if that needs it. */
  private readonly ignoreServesCode = memoize((source: Source): boolean => {
    const { text, directives, path } = source;
    const { end } = readHeader(text);
    const ignores = directives
      .flatMap((directive) => suppressionsAbove(text, directive))
      .filter((line) => isTsIgnore(line.text));
    if (!ignores.length) return false;
    if (ignores.some((line) => line.start > end)) return true;
    const silenced = applyEdits(
      text,
      ignores.map((line) => ({ ...line, text: '//' })),
    );
    const { changes } = this.inventory;
    const count = (problems: Problem[]): number =>
      problems.filter(({ code }) => !DIRECTIVE_ERRORS.has(code)).length;
    const uses = unique(
      directives.slice(0, 1).flatMap((directive) => this.inventory.uses.get(directive) ?? []),
    );
    return uses.some(({ project, file }) => {
      if (project.reader) return false;
      const [before, after] = [changes, changes.with([[path, silenced]])].map(({ overlay }) =>
        count(guarded(project, () => project.compiler.check(project.config.path, overlay(), [file.path]))),
      );
      return before !== after;
    });
  });
}

function insertionFor({ text, path, encoding }: Source, conversions: Conversion[]): TextEdit | undefined {
  // The compiler loads `path` directives before `types` ones, wherever they stand.
  const inLoadOrder = conversions.toSorted(
    (a, b) => Number(a.directive.kind === 'types') - Number(b.directive.kind === 'types'),
  );
  const imports = inLoadOrder.flatMap((conversion) => conversion.import ?? []);
  if (!imports.length) return undefined;
  const insertion = importEdit().importInsertion(
    text,
    imports,
    styleOf(
      [text],
      once(() => formatterStyleFor(path)),
    ),
  );
  return { ...insertion, text: asWrittenIn(encoding, insertion.text) };
}
