// Says, for whoever reviews the diff, why each line of a config is added.
import { isDeepStrictEqual } from 'node:util';
import type { ConfigFile } from '../changes/config-file';
import {
  effectiveList,
  entryPath,
  holdsPaths,
  LIST_NAMES,
  type ListName,
  type OwnList,
  ownList,
} from '../changes/config-lists';
import type { Draft } from '../draft/draft';
import { realPath } from '../paths';
import type { ProjectConfig } from '../projects/project';

const quoted = (names: string[], most = 6): string =>
  names
    .slice(0, most)
    .map((name) => `"${name}"`)
    .join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');

function explainList(config: ConfigFile, list: ListName, now: OwnList, draft: Draft): string[] {
  const laidOut = draft.layouts.get(config);
  const old = effectiveList(config, list);
  const asked = draft.conversions
    .flatMap(({ entries }) => entries)
    .filter((entry) => entry.list === list && entry.project.config === config);
  const targets = new Set(asked.map(({ name, target }) => (list === 'files' ? target : name)));
  const added = (now ?? []).filter((entry) => !old?.includes(entry));
  const isAsked = (entry: string): boolean =>
    targets.has(list === 'files' ? entryPath(config, entry) : entry);
  const [replacing, others] = [added.filter(isAsked), added.filter((entry) => !isAsked(entry))];
  const gone = holdsPaths(list) ? (old ?? []).filter((entry) => !now?.includes(entry)) : [];
  const isNewList = ownList(config, list) === undefined;

  if (list === 'include' && !old && now?.length) {
    return ['"include" writes out the default, which "files" would switch off.'];
  }
  const isReordered = list === 'files' && Boolean(laidOut?.layout.pinned.size);
  if (!replacing.length && !gone.length && !isReordered) {
    return [`"${list}" is written out, so that it does not inherit the new entries of its base.`];
  }
  const sentences = [
    replacing.length && `"${list}" gains ${quoted(replacing)} in place of directives.`,
    isNewList &&
      old?.length &&
      `"${list}" restates what it inherited, since a list replaces that of its base.`,
    list === 'lib' && others.length && `"lib" restates the defaults of the target: ${quoted(others)}.`,
    isReordered &&
      `"files" holds the order in which the files loaded${others.length ? `, and so names ${quoted(others)}` : ''}.`,
    gone.length && `"${list}" loses ${quoted(gone)}, left blank and deleted.`,
    ...(list === 'types' ? (laidOut?.layout.automatic ?? []) : []).map(
      ({ name, why }) => `"types" keeps "${name}", which was included automatically: ${why}.`,
    ),
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}

/** By the path of the change. */
export function explanationsOf(draft: Draft, projects: ProjectConfig[]): Record<string, string[]> {
  const explained = projects.map(({ config }): [string, string[]] => {
    const edited = draft.configs.current(config);
    const lists = LIST_NAMES.filter(
      (list) => !isDeepStrictEqual(ownList(config, list), ownList(edited, list)),
    );
    return [
      realPath(config.path),
      lists.flatMap((list) => explainList(config, list, ownList(edited, list), draft)),
    ];
  });
  return Object.fromEntries(explained.filter(([, sentences]) => sentences.length));
}
