// Pages through the diffs of each project that becomes modules. A project is taken or left whole.
import { groupBy } from '../src/collections';
import type { Change } from '../src/edits/change';
import { listed } from '../src/paths';
import type { Plan } from '../src/plan/plan';
import { diffForReading } from '../src/report/diff';
import { counted, printable } from '../src/report/text';
import { type Choice, choose } from './prompts';
import { clearScreen, showPage } from './screen';
import { colorsFor } from './terminal';

type Action = 'more' | 'next' | 'back' | 'take' | 'leave';

async function isTaken(configs: string[], changes: Change[]): Promise<boolean> {
  let [index, page] = [0, 0];
  for (let change = changes[index]; change; change = changes[index]) {
    const body = diffForReading(change, colorsFor(process.stdout), process.stdout.columns || 80);
    const position = `${index + 1} of ${changes.length}, ${change.action}`;
    const { pagesLeft } = showPage(change.path, position, body, page);
    const choices: (Choice<Action> | false)[] = [
      pagesLeft > 0 && { name: 'Show more of this diff', value: 'more' },
      index < changes.length - 1 && { name: 'Next file', value: 'next' },
      index > 0 && { name: 'Back', value: 'back' },
      { name: `Take the whole project (${counted(changes.length, 'file')})`, value: 'take' },
      { name: 'Leave the project as it is', value: 'leave' },
    ];
    const offered = choices.filter((choice) => choice !== false);
    const initial = offered.find(({ value }) => value !== 'back')?.value;
    const action = await choose(`Turn ${printable(listed(configs, 2))} into modules?`, offered, initial);
    if (action === 'take' || action === 'leave') return action === 'take';
    page = action === 'more' ? page + 1 : 0;
    if (action !== 'more') index += action === 'next' ? 1 : -1;
  }
  return true;
}

/** Returns the configs of the projects that the user left. */
export async function reviewProjects({ modules = [], changes }: Plan): Promise<string[]> {
  const converted = modules.filter(({ outcome }) => outcome === 'converted');
  const declined: string[] = [];
  // Projects that share files list the same ones, and stand or fall together.
  for (const together of groupBy(converted, ({ files }) => files.join('\0')).values()) {
    const configs = together.map(({ config }) => config);
    const files = new Set(together[0]?.files);
    if (
      !(await isTaken(
        configs,
        changes.filter(({ path }) => files.has(path)),
      ))
    ) {
      declined.push(...configs);
    }
    clearScreen();
  }
  return declined;
}
