// Moves directives to Deno's config. Deno is never run; a tsconfig that loads the same file goes through the usual proof.
import type { Changes } from '../changes/changes';
import { groupBy, unique } from '../collections';
import { parseDirectives } from '../directives/parse';
import { lineStart, suppressionsAbove } from '../directives/suppressions';
import { editSource } from '../edits/source-edit';
import { applyEdits, type FileEdit } from '../edits/text-edits';
import { isSourceFile } from '../file-kinds';
import { dirname, realPath, shown } from '../paths';
import { isRefusedByJsr } from '../plan/keep-rules';
import type { EditAnswer, EditRequest, KeptDirective, Solution } from '../plan/transform';
import type { Inventory } from '../projects/inventory';
import type { Source } from '../workspace/scan';
import { Checks, startsDeno } from './checks';
import { isUrl } from './entries';
import { explainList, isProvided, listEditsFor, writeList } from './lists';
import { type Move, Moves } from './moves';

const needsTsconfig = ({ checks, isOwnTypes }: Move): boolean =>
  !isOwnTypes && (!checks.length || checks.some(({ readers }) => readers));

/** No other compiler resolves it, so none can miss it. */
const isDenosAlone = ({ directive: { kind, value } }: KeptDirective): boolean =>
  kind === 'lib' ? /^deno\./i.test(value) : isUrl(value);

/** Has the planner convert the directives for every reader but the Deno that a config of its own serves. */
async function convertForOthers(
  moves: Move[],
  request: EditRequest,
  inventory: Inventory,
): Promise<Solution | undefined> {
  const hasOtherReaders = inventory.readers.some((reader) => !startsDeno(reader));
  const asked = moves.filter(
    (move) =>
      needsTsconfig(move) ||
      (!isDenosAlone(move.site) && (hasOtherReaders || inventory.inProjects.has(move.site.source.path))),
  );
  if (!asked.length) return undefined;
  const ofDeno = unique(asked.flatMap(({ checks }) => checks.flatMap(({ readers = [] }) => readers)));
  const solution = await request.convert(
    asked.map(({ site }) => site),
    (found) => [...found.filter((reader) => !startsDeno(reader)), ...ofDeno],
  );
  const declined = solution.changes.since(request.changes).find(({ path }) => request.isDeclined(path));
  for (const move of asked) {
    const { directive } = move.site;
    const verdict = solution.verdicts.get(directive);
    if (declined) {
      move.obstacle = `${shown(declined.path)} would need an edit, but it was skipped in the review.`;
    }
    if (!verdict || !('reason' in verdict)) continue;
    const isIdle = verdict.reason === 'inactive' && directive.kind === 'no-default-lib';
    if (!isIdle && (verdict.reason !== 'no-project' || needsTsconfig(move))) move.obstacle = verdict.message;
  }
  return declined ? undefined : solution;
}

/** An older Deno does heed `no-default-lib`, so it goes only with the libs that it makes room for. */
function holdNoDefaultLib(moves: Move[]): void {
  for (const move of moves.filter(({ site }) => site.directive.kind === 'no-default-lib')) {
    const goes = new Set(moves.filter(({ obstacle }) => !obstacle).map(({ site }) => site.directive));
    if (move.site.source.directives.some((one) => one.kind === 'lib' && !one.flaw && !goes.has(one))) {
      move.obstacle ??= 'It belongs with the lib directives that stay in this file.';
    }
  }
}

function editedSource({ text, path, directives }: Source, moves: Move[]): string {
  const own = moves.find(({ isOwnTypes }) => isOwnTypes)?.site.directive;
  const edits = own && [
    ...suppressionsAbove(text, own).map(({ start }, at, all) => ({
      start: lineStart(text, start),
      end: lineStart(text, (all[at - 1] ?? own).start),
      text: '',
    })),
    { start: own.start, end: own.end, text: `// @ts-self-types=${JSON.stringify(own.value)}` },
  ];
  const replaced = applyEdits(text, edits ?? []);
  const others = directives.filter((one) => one !== own);
  const remove = parseDirectives(replaced, path).filter((_, at) =>
    moves.some(({ site }) => site.directive === others[at]),
  );
  return editSource(replaced, { remove, othersStay: remove.length < others.length, keepTsIgnore: true });
}

function messageFor({ site, entries, isOwnTypes, obstacle }: Move, solution: Solution | undefined): string {
  if (obstacle) {
    return site.keep.reason === 'published' && isRefusedByJsr(site.directive.kind)
      ? `JSR refuses it, but it cannot move. ${obstacle}`
      : obstacle;
  }
  const verdict = solution?.verdicts.get(site.directive);
  const sentences = [
    ...(isOwnTypes ? ['A @ts-self-types comment replaces it.'] : []),
    ...entries.map((entry) =>
      isProvided(entry)
        ? 'Deno loads it already.'
        : `"${entry.name}" joins "${entry.list}" in ${shown(entry.config.path)}.`,
    ),
    ...(verdict && 'transform' in verdict ? [verdict.message] : []),
  ];
  return unique(sentences).join(' ') || 'It does nothing in a current Deno.';
}

const replacing = (file: string, text: string, changes: Changes): FileEdit => ({
  file,
  start: 0,
  end: changes.decoded(file)?.text.length ?? 0,
  text,
});

export async function proposeDenoConfigs(sites: KeptDirective[], request: EditRequest): Promise<EditAnswer> {
  const { changes } = request;
  const { inventory } = await request.load();
  const moves = await new Moves(request, inventory, new Checks(inventory)).of(sites);
  const solution = await convertForOthers(
    moves.filter(({ obstacle }) => !obstacle),
    request,
    inventory,
  );
  holdNoDefaultLib(moves);
  const messages = moves.map((move) => ({ ...move.site, message: messageFor(move, solution) }));
  const made = moves.filter(({ obstacle }) => !obstacle);
  if (!made.length) return { proposals: [], messages };

  const lists = listEditsFor(made.flatMap(({ entries }) => entries));
  const tsconfigs = solution?.changes.since(changes).filter(({ path }) => !isSourceFile(path)) ?? [];
  const edits = [
    ...[...groupBy(made, ({ site }) => site.source)].map(([source, own]) =>
      replacing(source.path, editedSource(source, own), changes),
    ),
    ...tsconfigs.map(({ path, after }) => replacing(path, after ?? '', changes)),
  ];
  const explanations = Object.fromEntries(
    edits.map(({ file }) => [file, solution?.explanations?.[file] ?? []]),
  );
  const configs = groupBy(lists, ({ config }) => config.path);
  for (const [path, own] of configs) explanations[realPath(path)] = own.flatMap(explainList);
  // A config or a package.json makes Deno write a lock file.
  const unlocked = [...configs.keys()].filter(
    (path) => !changes.exists(path) && !changes.packagesAround(dirname(path)).length,
  );
  for (const path of unlocked) explanations[path]?.push('"lock" keeps Deno from starting a deno.lock.');
  const notes = [...configs.keys()]
    .filter((path) => /\/jsr\.jsonc?$/.test(path))
    .map(
      (path) =>
        `Only deno publish reads ${shown(path)}. Rename it to deno.json, and deno check and the editor get its entries too.`,
    );
  return {
    proposals: [
      {
        explanations,
        edits,
        configure(editor) {
          for (const list of lists) writeList(list, editor);
          for (const path of unlocked) editor.set(path, ['lock'], false);
        },
        directives: made.map(({ site }) => site),
      },
    ],
    messages,
    warnings: [...notes, ...(tsconfigs.length ? (solution?.warnings ?? []) : [])],
    projects: solution?.projects,
    readers: solution?.readers,
  };
}
