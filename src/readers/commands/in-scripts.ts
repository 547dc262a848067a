// The commands that a JavaScript build file starts.
import type { Script } from '../../syntax/script';
import { type Unevaluated, isKnown, type Leaf, leavesOf, listOf, textOf } from '../../syntax/values';
import { commandsIn, type Words } from './shell';

const ONLY_SAYS = /(log|info|warn|error|debug|desc|write\w*|ok|fail)\(\)$/i;
const STARTS = /(spawn|exec|fork|run)\w*\(\)$/i;

export interface Handed extends Leaf {
  value: string;
  line: number;
  /** What it is handed to. Missing for what the file exports. */
  call?: Unevaluated;
}

/** The strings that the file hands to something else. One that only lies in a variable does nothing. */
export function handedOverBy({ calls, exported, lineOf }: Script): Handed[] {
  const stringsIn = (whole: unknown, call?: Unevaluated): Handed[] =>
    leavesOf(whole).flatMap(({ value, trail, holder }) => {
      if (typeof value !== 'string') return [];
      // The same glob often stands in several tasks.
      const from = holder ? lineOf(holder) : call?.line;
      return { value, trail, call, line: lineOf(value, from) || from || 1 };
    });
  return [...calls.flatMap((call) => stringsIn(call.args, call)), ...stringsIn(exported)];
}

export function commandsInScript(script: Script, folder: string): Words[] {
  const { file, calls, objects, lineOf } = script;
  const within = (settings: unknown): string => {
    const cwd = leavesOf(settings).find(({ trail }) => trail.at(-1) === 'cwd')?.value;
    return isKnown(cwd) ? `cd "${cwd}"; ` : '';
  };
  const listed = (program: unknown, args: unknown, settings: unknown, line: number): Words[] => {
    const [entered] = commandsIn(`${within(settings)}start`, { file, line, folder });
    const words = [...textOf(program).split(/ (?=-)|(?<=^\w+) /), ...listOf(args).map(textOf)];
    return entered ? [{ ...entered, words }] : [];
  };
  const withList = calls.filter(({ name, args }) => STARTS.test(name) && Array.isArray(args[1]));
  const whole = handedOverBy(script).filter(({ value, call }) => {
    const name = call?.name ?? '';
    return (
      (/\s/.test(value) || STARTS.test(name)) && !ONLY_SAYS.test(name) && !(call && withList.includes(call))
    );
  });
  return [
    ...whole.flatMap(({ value, line, call }) =>
      commandsIn(within(call?.args.slice(1)) + value, { file, line, folder }),
    ),
    ...withList.flatMap(({ args: [program, args, settings], line }) => listed(program, args, settings, line)),
    ...objects
      .filter(({ args }) => Array.isArray(args))
      .flatMap((one) => listed(one.cmd ?? one.command, one.args, one, lineOf(one))),
  ];
}
