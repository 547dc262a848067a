// The source from which the compiler makes a project's global declaration file, as `outFile` did.
import { reachable } from '../../collections';
import { withoutExtension } from '../../file-kinds';
import { basename, contains, dirname, isFile, relative } from '../../paths';
import { type Member, membersOf, type Space } from '../analysis/model';
import { bridgeFiles } from './bridge';
import type { Created } from './created';
import type { ModulesLayout } from './layout';
import type { Unit } from '../unit';
import { joinedWith, rootOf } from './output';

/** A source of the old file's name needs no further step. The other declarations then land beside that file. */
function namesake(
  unit: Unit,
  file: string,
  entries: Created['entries'],
  layout: ModulesLayout,
): string | undefined {
  const { units } = layout.analysis;
  const [root, folder] = [rootOf(unit, entries), dirname(file)];
  const outputs = units.flatMap(({ build }) => build?.declarations ?? []);
  const emitted = [...unit.scripts.map(({ fileName }) => fileName), ...entries.values()].map(
    (source) => `${folder}/${relative(root, withoutExtension(source))}.d.ts`,
  );
  const isClear =
    root === dirname(entries.get(unit) ?? '') &&
    !contains(folder, root) &&
    !contains(root, folder) &&
    !emitted.some((path) => outputs.includes(path) || isFile(path)) &&
    joinedWith(unit, units).length === 1 &&
    !unit.build?.joinsDeclarations;
  return isClear ? layout.newFiles.claimExactly(root, basename(withoutExtension(file))) : undefined;
}

/** Whether a file that stays a script may add to the namespace, which it can't to an alias. */
function isReopened({ path: [name = ''] }: Space, unit: Unit, { analysis }: ModulesLayout): boolean {
  const pattern = new RegExp(`\\b(namespace|module)\\s+${name.replaceAll('$', '\\$')}\\b`);
  return (
    analysis.units.some(({ borrowed }) => borrowed.size) || unit.others.some(({ text }) => pattern.test(text))
  );
}

/** The file of re-exports that says all that the namespace declared. It lacks inner ones that hold only types. */
function barrelFor(space: Space, unit: Unit, layout: ModulesLayout): string | undefined {
  const { barrels, order } = layout;
  const [module, contents] = [order.of(unit), barrels.contents(space, [unit])];
  const spaces = reachable([space], ({ children }) => children.values());
  const listed = reachable([contents], ({ inner }) => inner.map(([, one]) => one));
  const isWhole =
    barrels.contents(layout.analysis.root, [unit]).inner.some(([, one]) => one === contents) &&
    [...spaces].every(
      (one) =>
        [...listed].some((other) => other.space === one) &&
        membersOf(one).every(({ scope, aliasOf }) => scope === 'module' && aliasOf?.kind !== 'space'),
    );
  return module && isWhole && !isReopened(space, unit, layout)
    ? barrels.of(contents, module).path
    : undefined;
}

export function publishDeclarations(unit: Unit, layout: ModulesLayout, created: Created): void {
  const { analysis, newFiles, isInternal } = layout;
  const { entries, published, texts } = created;
  const { declarations: file, cache = '' } = unit.build ?? {};
  const entry = entries.get(unit);
  if (!file || !entry) return;
  const twin = [...published].find(([other]) => entries.get(other) === entry);
  if (twin) {
    return void published.set(unit, {
      ...twin[1],
      folder: twin[0].build?.declarations === file ? twin[1].folder : cache,
    });
  }
  const named = namesake(unit, file, entries, layout);
  const source = named ?? newFiles.claim(dirname(entry), ['published-names']);
  const [leader = unit] = joinedWith(unit, analysis.units);
  const folder = named ? dirname(file) : (leader.build?.cache ?? cache);
  published.set(unit, { source, folder });
  const own = new Set(unit.scripts);
  const files = bridgeFiles(layout, unit, {
    path: source,
    remark: `The global names for scripts that load ${basename(file)}, which is made from this file.`,
    needs: [analysis.root],
    entries: [entry],
    admits: (member: Member) => own.has(member.file) && !isInternal({ member }),
    barrelFor: (space) => barrelFor(space, unit, layout),
  });
  for (const [path, text] of files) texts.set(path, text);
}
