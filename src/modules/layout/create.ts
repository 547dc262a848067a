// The files that are new: ordered modules, barrels, entries and what stays global.
import { sameItems } from '../../collections';
import { dirname } from '../../paths';
import type { Unit } from '../unit';
import { bridgeFiles } from './bridge';
import type { Created } from './created';
import { entryText } from './entry';
import { publishDeclarations } from './global-declarations';
import type { ModulesLayout } from './layout';
import type { OrderModule } from './load-order';
import { preludeIn } from './prelude';

/** To be called once the scripts have their imports, which add to the ordered modules and the barrels. */
export function createFiles(layout: ModulesLayout): Created {
  const { analysis, order, barrels, helpers, newFiles, style, isInternal } = layout;
  const created: Created = {
    texts: new Map(),
    entries: new Map(),
    declarations: new Map(),
    published: new Map(),
    homes: new Map(),
  };
  const { texts, entries, declarations } = created;
  const preludes = new Map<OrderModule, string>();
  const units = analysis.units.toSorted((a, b) => a.scripts.length - b.scripts.length);
  for (const unit of units) {
    const module = order.of(unit);
    if (!module) continue;
    const twin = [...entries].find(([other]) => order.of(other) === module);
    const folder = dirname(module.path);
    const entry = twin?.[1] ?? newFiles.claim(folder, ['main', 'index', 'entry']);
    entries.set(unit, entry);
    if (twin) continue;
    texts.set(entry, entryText(layout, unit, entry, module));
    const prelude = preludeIn(folder, layout, unit);
    if (!prelude) continue;
    preludes.set(module, prelude.path);
    texts.set(prelude.path, prelude.text);
  }
  const bridges = new Map<Unit, string[]>();
  for (const unit of units) publishDeclarations(unit, layout, created);
  for (const unit of units) {
    // Its global declarations hold all of its own names already.
    const global = [...created.published].find(([other]) => entries.get(other) === entries.get(unit))?.[1]
      .source;
    if (global) declarations.set(unit, [global]);
    if (!unit.borrowed.size && (global || !analysis.bridged.has(unit))) continue;
    const needs = [...(analysis.bridged.get(unit) ?? [])];
    const twin = [...bridges].find(
      ([other]) =>
        entries.has(unit) &&
        entries.get(other) === entries.get(unit) &&
        sameItems([...(analysis.bridged.get(other) ?? [])], needs),
    );
    const files = twin
      ? []
      : bridgeFiles(layout, unit, {
          path: newFiles.claim(newFiles.folderOf(unit, analysis.units), ['published-names'], '.d.ts'),
          remark: 'The types of the published names, for the files that use them as globals.',
          needs,
          entries: [...entries].flatMap(([other, entry]) =>
            other.scripts.every((file) => unit.borrowed.has(file)) ? entry : [],
          ),
          admits: ({ file }) => !global || unit.borrowed.has(file),
        });
    for (const [path, text] of files) texts.set(path, text);
    bridges.set(unit, twin?.[1] ?? [...files].map(([path]) => path));
    declarations.set(unit, [...(global ? [global] : []), ...(bridges.get(unit) ?? [])]);
  }
  for (const barrel of barrels.all) {
    texts.set(barrel.path, barrels.text(barrel, style, isInternal));
    created.homes.set(barrel.path, barrel.home);
  }
  for (const [path, text] of helpers.texts(style)) texts.set(path, text);
  for (const module of order.modules) {
    const prelude = preludes.get(module);
    texts.set(module.path, module.text(style, order.modules, prelude ? [prelude] : [], isInternal));
  }
  return created;
}
