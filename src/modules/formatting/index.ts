// Outdenting lets broken lines fit again, and a changed name moves a line break. Only the formatter knows where.
import type { Changes } from '../../changes/changes';
import { causeOf } from '../../errors';
import { shown } from '../../paths';
import { readTextOrEmpty } from '../../workspace/read';
import type { ModulesDraft } from '../draft';
import type { ModulesObstacle } from '../outcome';
import type { ModulesRequest } from '../request';
import { type FileText, type Format, formatterFor } from './formatters';

export interface Formatting {
  /** The files that the formatter lays out differently from the draft. */
  texts: Map<string, string>;
  notes: string[];
  /** Lays out further new files, if the formatter could be run. */
  withFormatted: (files: string[], changes: Changes) => Promise<Changes>;
}

/** Takes the new files, and those that the formatter was content with as they are on disk. */
async function formatAll(
  { sources, created, changes }: ModulesDraft,
  format: Format,
): Promise<Map<string, string>> {
  const old = [...sources.keys()]
    .filter((path) => changes.decoded(path)?.encoding === 'utf8')
    .map((path): FileText => ({ path, text: readTextOrEmpty(path) }));
  const wanted = await format(old);
  const passed = new Set(old.filter(({ text }, at) => text === wanted[at]).map(({ path }) => path));
  const files = [...[...sources].filter(([path]) => passed.has(path)), ...created.texts].map(
    ([path, text]): FileText => ({ path, text }),
  );
  const texts = await format(files);
  return new Map(
    files.flatMap(({ path, text }, at) => (texts[at] && texts[at] !== text ? [[path, texts[at]]] : [])),
  );
}

export const whyUnformatted = ({ path, line, message }: ModulesObstacle): string =>
  `The converted files are not formatted, as your formatter's version of them fails the proof. ${shown(path)}:${line}: ${message.replace(/(?<=\.) [^.]*\.$/, '')}`;

export async function formatDraft(
  draft: ModulesDraft,
  { finish, step }: ModulesRequest,
): Promise<Formatting> {
  const [sample] = draft.sources.keys();
  const formatter = sample === undefined ? undefined : formatterFor(sample, draft.changes.workspace);
  const without = (...notes: string[]): Formatting => ({
    texts: new Map(),
    notes,
    withFormatted: (_, changes) => Promise.resolve(changes),
  });
  if (!formatter || draft.obstacles.length) return without();
  const { name, format } = formatter;
  const advice = `Run ${name} on the converted files, as it may break their lines in other places now.`;
  if (!format) return without(`${advice} It is not installed here.`);
  if (!finish) return without(`${advice} With --finish, that is done for you.`);
  await step(`Running ${name}`);
  try {
    const notes = [`Your ${name} has laid out the new files, and the converted ones that passed it before.`];
    const withFormatted = async (paths: string[], changes: Changes): Promise<Changes> => {
      const files = paths.map((path): FileText => ({ path, text: changes.textOf(path) }));
      const texts = files.length ? await format(files) : [];
      return changes.with(files.map(({ path, text }, at) => [path, texts[at] || text]));
    };
    return { texts: await formatAll(draft, format), notes, withFormatted };
  } catch (error) {
    return without(`${advice} It failed here: ${causeOf(error).split('\n')[0]}`);
  }
}
