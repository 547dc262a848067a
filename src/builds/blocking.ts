// Finds the builds for whose sake directives stay, and that an edit could change.
import { optionOf } from '../changes/config-options';
import { groupBy, unique } from '../collections';
import { isCompilable } from '../file-kinds';
import { contains } from '../paths';
import type { Inventory } from '../projects/inventory';
import { type DirectiveSite, readsWholeConfig, type Use } from '../projects/project';
import { joinsOutput, programKeyOf } from '../projects/stand-in';
import type { Reader } from '../readers/reader';
import { loadsListed } from '../readers/root-filter';

export interface Blocking {
  directives: DirectiveSite[];
  /** What those directives lead to. */
  targets: string[];
}

export const withRepeats = (readers: Reader[]): Reader[] =>
  readers.flatMap((reader) => [reader, ...(reader.repeats ?? [])]);

/** Whether an entry in a config would not do for the reader what the directive does. */
function isBlind(reader: Reader, { project, reference }: Use): boolean {
  if (!reference?.target) return false;
  if (project.isOrdered && reader.rootsFromConfig !== 'all') return true;
  if (project.provided.has(reference.target)) return false;
  if (!reader.config) return true;
  return reference.kind === 'path'
    ? !loadsListed(reader, reference.target)
    : reader.options?.[reference.kind] !== undefined;
}

export function blockingReaders(
  kept: DirectiveSite[],
  { readers, uses, configs }: Inventory,
): Map<Reader, Blocking> {
  const keyOf = (reader: Reader): string => `${reader.config}\0${programKeyOf(reader)}`;
  const blocked = kept.flatMap((site) => {
    const own = uses.get(site.directive) ?? [];
    // Even a directive that the build could do without stays while its file has no config. Beside other configs,
    // split-config gives it one with no edit of the build, unless it joins sources.
    const lacksConfig =
      !own.some(({ project }) => readsWholeConfig(project)) &&
      (!configs.length || own.some(({ reference }) => isCompilable(reference?.target ?? '')));
    return own.flatMap((use) => {
      const { reader } = use.project;
      const blocks = reader && ((lacksConfig && reader.remedy?.wants) || isBlind(reader, use));
      return blocks ? { reader, site, target: use.reference?.target } : [];
    });
  });
  // Of the readers that load the same program, only one was loaded.
  const byProgram = new Map(
    [...groupBy(blocked, ({ reader }) => reader)].map(([reader, found]) => [keyOf(reader), found]),
  );
  return new Map(
    withRepeats(readers).flatMap((reader) => {
      const found = reader.remedy && byProgram.get(keyOf(reader));
      if (!found) return [];
      const directives = unique(found.map(({ site }) => site));
      return [[reader, { directives, targets: unique(found.flatMap(({ target }) => target ?? [])) }]];
    }),
  );
}

/** The target's builds that join their own list of files into one, by an option of theirs or of their config. */
export function joiningReaders({ readers, configs, changes }: Inventory): Reader[] {
  const joining = configs.flatMap(({ config }) =>
    optionOf(config, 'outFile') || optionOf(config, 'out') ? config.path : [],
  );
  const touchesTarget = ({ file, entries }: Reader): boolean =>
    entries === 'any' || [file, ...entries].some((one) => contains(changes.workspace.target, one));
  return withRepeats(readers)
    .filter(
      (reader) => reader.remedy?.wants && (joinsOutput(reader) || joining.includes(reader.config ?? '')),
    )
    .filter(touchesTarget);
}
