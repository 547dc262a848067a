// The commands that a JavaScript build file starts.
import { dirname, resolveWritten } from '../../paths';
import type { Site } from '../reader';
import type { Script } from '../../syntax/script';
import { type Unevaluated, isKnown, type Leaf, leavesOf, textOf } from '../../syntax/values';
import { type Written, writtenAs } from '../../syntax/written';
import type { Repository } from '../repository';
import { Excerpt } from './excerpt';
import { Literals } from './literals';
import { commandsIn } from './shell';
import type { WrittenCommand } from './words';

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

export function commandsInScript(script: Script, repository: Repository): WrittenCommand[] {
  const { file, calls, objects, lineOf } = script;
  const folder = dirname(file);
  const literals = new Literals(script, Excerpt.ofFile(file, repository));
  const siteOf = (settings: unknown, line: number): Site => {
    const cwd = leavesOf(settings).find(({ trail }) => trail.at(-1) === 'cwd')?.value;
    return { file, line, folder: isKnown(cwd) ? resolveWritten(folder, cwd) : folder };
  };
  const listed = (
    program: unknown,
    args: unknown,
    settings: unknown,
    line: number,
    written?: Written,
  ): WrittenCommand => {
    const start = textOf(program).split(/ (?=-)|(?<=^\w+) /);
    const place = written && start.length === 1 ? literals.programAt(written) : undefined;
    const words = [...start.map((text) => ({ text, place })), ...literals.wordsAt(args, line)];
    return { site: siteOf(settings, line), words, env: {} };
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
      commandsIn(
        literals.stringAt(value, line).within('package-script'),
        siteOf(call?.args.slice(1), line),
      ).map((command) => ({ ...command, isGuess: !STARTS.test(call?.name ?? '') })),
    ),
    ...withList.map((call) => {
      const [program, args, settings] = call.args;
      return listed(program, args, settings, call.line, writtenAs(call)?.args[0]);
    }),
    ...objects
      .filter(({ args }) => Array.isArray(args))
      .map((one) => listed(one.cmd ?? one.command, one.args, one, lineOf(one))),
  ];
}
