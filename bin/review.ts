// Goes through the changed sources and build files one by one.
import { groupBy, unique } from '../src/collections';
import type { Change } from '../src/edits/change';
import { dirname } from '../src/paths';
import type { Plan, PlannedDirective } from '../src/plan/plan';
import { diffForReading } from '../src/report/diff';
import { counted, printable, wrap } from '../src/report/text';
import { type Choice, choose } from './prompts';
import { clearScreen, showPage } from './screen';
import { colorsFor } from './terminal';

type Action = 'accept' | 'skip' | 'more' | 'back' | 'folder' | 'rest' | 'finish';

/** The diff, and below it why the file changes, and what its conversions bring to the configs. */
function bodyOf(change: Change, directives: PlannedDirective[], why: string[], width: number): string[] {
  const colors = colorsFor(process.stdout);
  const effects = unique([
    ...why,
    ...directives.map(({ outcome, message, reason, line }) =>
      outcome === 'converted' ? message : `Line ${line} stays (${reason}).`,
    ),
  ]);
  const bullets = effects.flatMap((effect) =>
    wrap(printable(effect), width - 3).map((part, index) => `${index ? ' ' : colors.cyan('→')} ${part}`),
  );
  return [...diffForReading(change, colors, width), '', ...bullets];
}

function choicesAt(index: number, files: Change[], pagesLeft: number, pages: number): Choice<Action>[] {
  const folder = dirname(files[index]?.path ?? '');
  const inFolder = files.slice(index).filter(({ path }) => dirname(path) === folder).length;
  const left = files.length - index;
  const choices: (Choice<Action> | false)[] = [
    { name: 'Accept', value: 'accept' },
    { name: 'Skip', value: 'skip' },
    index > 0 && { name: 'Back', value: 'back' },
    pages > 1 && {
      name: pagesLeft ? 'Show more of this diff' : 'Show this diff from the top',
      value: 'more',
    },
    inFolder > 1 &&
      inFolder < left && { name: `Accept this folder (${counted(inFolder, 'file')})`, value: 'folder' },
    { name: `Accept the rest (${counted(left, 'file')})`, value: 'rest' },
    { name: 'Finish with what is accepted so far', value: 'finish' },
  ];
  return choices.filter((choice) => choice !== false);
}

/** Returns the files that the user did not accept. */
export async function review(plan: Plan): Promise<string[]> {
  const ofProjects = new Set(plan.modules?.flatMap(({ files }) => files));
  const directivesIn = groupBy(plan.directives, ({ path }) => path);
  const further = new Set(plan.furtherEdits?.flatMap(({ files }) => files));
  // Build files come first, since the directives that follow may depend on them.
  const files = [
    ...plan.changes.filter(({ path }) => further.has(path) && !directivesIn.has(path)),
    ...plan.changes.filter(({ path }) => directivesIn.has(path)),
  ].filter(({ path }) => !ofProjects.has(path));
  const accepted = new Map<string, boolean>();
  const acceptWhere = (from: number, test: (path: string) => boolean): void => {
    for (const { path } of files.slice(from)) if (test(path) && !accepted.has(path)) accepted.set(path, true);
  };

  let [index, page] = [0, 0];
  for (let change = files[index]; change; change = files[index]) {
    const body = bodyOf(
      change,
      directivesIn.get(change.path) ?? [],
      plan.explanations?.[change.path] ?? [],
      process.stdout.columns || 80,
    );
    const state = [
      change.action === 'delete' && 'left blank, so deleted',
      accepted.has(change.path) && (accepted.get(change.path) ? 'accepted' : 'skipped'),
    ].filter(Boolean);
    const position = [`${index + 1} of ${files.length}`, ...state].join(', ');
    const { pagesLeft, pages } = showPage(change.path, position, body, page);

    const action = await choose(
      directivesIn.has(change.path) ? 'Convert this file?' : 'Make this edit?',
      choicesAt(index, files, pagesLeft, pages),
      page ? 'more' : 'accept',
    );
    if (action === 'finish') break;
    page = action === 'more' ? page + 1 : 0;
    if (action === 'back') index--;
    if (action === 'back' || action === 'more') continue;
    accepted.set(change.path, action !== 'skip');
    const folder = dirname(change.path);
    if (action === 'rest') acceptWhere(index, () => true);
    if (action === 'folder') acceptWhere(index, (path) => dirname(path) === folder);
    index++;
    if (action === 'rest' || action === 'folder') while (accepted.has(files[index]?.path ?? '')) index++;
  }
  clearScreen();
  return files.map(({ path }) => path).filter((path) => !accepted.get(path));
}
