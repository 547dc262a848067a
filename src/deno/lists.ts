// The `lib` and `types` lists of Deno's configs, with the entries that directives ask for.
import type { ConfigEditor } from '../changes/config-editor';
import { groupBy, unique } from '../collections';
import { type DenoConfig, type DenoList, ownEntries } from './configs';
import { type DenoEntry, libsInForce, meaningOf, providesLib } from './entries';

export interface PlacedEntry extends DenoEntry {
  config: DenoConfig;
}

/** Whether the config has it, given the entries that `added` has for other configs. The root's `types` load in every member. */
export function isProvided({ config, list, name }: PlacedEntry, added: PlacedEntry[] = []): boolean {
  const ofRoot = added.filter((one) => one.config === config.root && one.list === list);
  if (list === 'lib') {
    const inherited = ownEntries(config, 'lib') ? [] : ofRoot.map((one) => one.name);
    return providesLib([...libsInForce(config), ...inherited], name);
  }
  const written = [config, config.root ?? config].flatMap((holder) =>
    (ownEntries(holder, 'types') ?? []).map((entry) => meaningOf(entry, holder)),
  );
  return [...written, ...ofRoot.map((one) => meaningOf(one.name, one.config))].includes(
    meaningOf(name, config),
  );
}

export interface ListEdit {
  config: DenoConfig;
  list: DenoList;
  /** What a first `lib` list must repeat. */
  restated: string[];
  added: string[];
}

export function listEditsFor(entries: PlacedEntry[]): ListEdit[] {
  return [...groupBy(entries, ({ config }) => config)].flatMap(([config, own]) =>
    [...groupBy(own, ({ list }) => list)].flatMap(([list, asked]) => {
      if (asked.every((entry) => isProvided(entry, entries))) return [];
      // A member's first `lib` list hides the root's, with all that it gains.
      const added = asked.filter((entry) => !isProvided(entry, list === 'lib' ? [] : entries));
      const restated = list === 'lib' && !ownEntries(config, list) ? libsInForce(config) : [];
      return { config, list, restated, added: unique(added.map(({ name }) => name)) };
    }),
  );
}

export function writeList({ config, list, restated, added }: ListEdit, editor: ConfigEditor): void {
  editor.set(config.path, ['compilerOptions', list], [...(ownEntries(config, list) ?? restated), ...added]);
}

const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join(', ');

export const explainList = ({ list, restated, added }: ListEdit): string[] => [
  `"${list}" gains ${quoted(added)} in place of directives.`,
  ...(restated.length ? [`"lib" restates what Deno loaded without it: ${quoted(restated)}.`] : []),
];
