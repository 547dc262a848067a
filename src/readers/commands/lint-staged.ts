// lint-staged adds the staged files that match to each command, unless a function gives the command.
import { dirname } from '../../paths';
import type { Script } from '../../syntax/script';
import { leavesOf, UNKNOWN } from '../../syntax/values';
import { type Data, entriesOf, partsOf, stringsIn } from './data-files';
import type { Excerpt } from './excerpt';
import { Literals } from './literals';
import { commandsIn } from './shell';
import type { WrittenCommand } from './words';

/** A pattern that ends in other extensions only. */
const NO_SOURCES = /\.(?!.*(ts|\*))[\w{}(),|@+]+$/;

function commandsOf(source: Excerpt, line: number, pattern: string | undefined): WrittenCommand[] {
  const site = { file: source.file, line, folder: dirname(source.file) };
  const commands = commandsIn(source.within('package-script'), site);
  if (pattern !== undefined && NO_SOURCES.test(pattern)) return commands.slice(0, -1);
  if (pattern !== undefined) commands.at(-1)?.words.push({ text: `${UNKNOWN}.ts` });
  return commands;
}

export const commandsOnStaged = (settings: Data | undefined): WrittenCommand[] =>
  partsOf(settings)
    .flatMap((part) => [...entriesOf(part)])
    .flatMap(([pattern, commands]) => stringsIn(commands).flatMap((one) => commandsOf(one, 1, pattern)));

export function commandsOnStagedInCode(script: Script, source: Excerpt): WrittenCommand[] {
  const literals = new Literals(script, source);
  // A function stands for what it returns.
  const returned = [...(script.expressions ?? [])]
    .filter(([node]) => node.type.includes('Function'))
    .flatMap(([, value]) => leavesOf(value).map((leaf) => leaf.value));
  const leaves = leavesOf(script.exported);
  return leaves.flatMap(({ value, trail }) => {
    if (typeof value !== 'string') return [];
    const uses = leaves.filter((leaf) => leaf.value === value).length;
    const getsFiles = trail.length > 0 && uses > returned.filter((one) => one === value).length;
    const line = script.lineOf(value) || 1;
    return commandsOf(literals.stringAt(value, line), line, getsFiles ? trail.at(-1) : undefined);
  });
}
