// Sources that a JavaScript build file hands to something that is not known here.
import { groupBy } from '../../collections';
import { basename } from '../../paths';
import { importedSpecifiers } from '../../workspace/follow';
import { type Handed, handedOverBy } from '../commands/in-scripts';
import { HARMLESS_PROGRAM, isHarmless, isHarmlessTool } from '../harmless';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import type { Script } from '../../syntax/script';
import { chainOf, Unevaluated, isKnown } from '../../syntax/values';
import { inDoubt, MENTIONS_COMPILER, sourcesNamedIn } from './reader';

export const TASK_RUNNER = /\/((grunt|gulp|jake)file[^/]*|[^/]*\.jake|(grunt|gulp)[\w.-]*\/.*)$/i;
const BUILD_SCRIPT = /\/(build|make|compile|bundle)[\w.-]*$/i;
const SETTINGS = /\.conf(ig)?\.[^/]*$/;
/** Stages of a Gulp stream that pass files on as they are. */
const PLUMBING =
  /plumber|sourcemaps|cache|changed|newer|filter|size|concat|tap\b|print|zip|flatten|inject|sort|order/i;

/** `path` counts from the root. A tool's settings file names sources for that tool, and other code for any reason. */
export function mayCompile(path: string, text: string): boolean {
  if (TASK_RUNNER.test(path)) return true;
  if (SETTINGS.test(path)) return false;
  if (MENTIONS_COMPILER.test(text)) return true;
  return BUILD_SCRIPT.test(path) && !importedSpecifiers(text).some(isHarmlessTool);
}

/** A Gulp stream goes by what it is piped into. One that is piped nowhere only lists names for another. */
function isHarmlessStream(source: Unevaluated, { calls }: Script): boolean {
  const stages = calls
    .filter((call) => call.name.endsWith('.pipe()') && chainOf(call).includes(source))
    .map(({ args }) => args[0]);
  if (!stages.length) return calls.some(({ name, args }) => args.includes(source) && PLUMBING.test(name));
  return stages.every(
    (stage) => stage instanceof Unevaluated && (isHarmless(stage.name) || PLUMBING.test(stage.name)),
  );
}

function isDoubtful({ value, trail, call }: Handed, script: Script): boolean {
  if (!call) return /grunt/i.test(script.file) && ![basename(script.file), ...trail].some(isHarmless);
  if (/(^|\.)src\(\)$/.test(call.name)) return !isHarmlessStream(call, script);
  // What `task` and its like take besides a function are names and prerequisites.
  if (/(^|\.)(task|file|registerTask)\(\)$/.test(call.name) && !MENTIONS_COMPILER.test(script.text)) {
    return false;
  }
  // The program is the first argument of a `spawn`, or stands at the start of a command.
  const [first] = call.args;
  const starts = [first === value ? [] : first, value.split(/\s+/).slice(0, -1).slice(0, 2)].flat();
  const isHarmlessStart = (word: unknown): boolean =>
    isKnown(word) && word !== 'node' && HARMLESS_PROGRAM.test(basename(word));
  return !starts.some(isHarmlessStart) && ![call.name, ...trail].some(isHarmless);
}

/** `understood` are the readers that the tools found in the same file. */
export function doubtsAboutScript(
  script: Script,
  folder: string,
  understood: Reader[],
  repository: Repository,
): Reader[] {
  const claimed = new Set(understood.flatMap(({ entries }) => entries));
  const handed = handedOverBy(script).filter(({ value }) => sourcesNamedIn(value).length);
  // In Grunt's config, a key that templates refer to is a variable. It counts where they stand.
  const isVariable = ({ trail: [key] }: Handed): boolean =>
    key !== undefined &&
    [`<%= ${key}`, `<%=${key}`].some((start) => script.text.includes(start)) &&
    !/^(ts|typescript)$/.test(key);
  const isOwnTask = ({ trail: [key = ''] }: Handed): boolean =>
    understood.some(({ tool }) => tool === `grunt-${key}`);
  const doubtful = handed.filter((one) => isDoubtful(one, script) && !isVariable(one) && !isOwnTask(one));
  return [...groupBy(doubtful, ({ call, trail }) => [call?.line, call?.name, ...trail].join()).values()]
    .flatMap((list) =>
      inDoubt(
        { file: script.file, folder, line: list[0]?.line ?? 1 },
        list.flatMap(({ value }) => sourcesNamedIn(value)),
        repository,
      ),
    )
    .filter(({ entries }) => ![entries].flat().every((entry) => claimed.has(entry)));
}
