// How a Gruntfile writes a task's targets and their files, whatever the plugin.
import { withoutExtension } from '../../file-kinds';
import { basename } from '../../paths';
import type { Site } from '../reader';
import type { GlobOrder, Repository } from '../repository';
import type { Script } from '../../syntax/script';
import {
  type Fields,
  fieldsOf,
  isFields,
  isKnown,
  listOf,
  textOf,
  textsOf,
  UNKNOWN,
} from '../../syntax/values';

export const GRUNT_HINT = /grunt|\/(tasks|options)\/(ts|typescript)\.js/i;

/** Grunt's own keys in a target. `filter` is not among them, since it may drop any file. */
export const GRUNT_FILE_KEYS = 'src files dest cwd expand ext extDot flatten rename nonull dot options';

export interface GruntTarget {
  site: Site;
  name: string;
  task: Fields;
  target: Fields;
  /** The task's `options`, with the target's over them. */
  options: Fields;
}

/** Grunt sorts the matches of a glob as a dictionary would. Before 1.0 it went by character codes. */
export const gruntOrder = (folder: string, repository: Repository): GlobOrder | undefined =>
  repository.isAtLeast('grunt', folder, 0) && !repository.isAtLeast('grunt', folder, 1)
    ? undefined
    : new Intl.Collator('en').compare;

/** Grunt's ways to write a target's files, as pairs of a joined output, if any, and its sources. */
export function gruntFilesOf(target: Fields): [string | undefined, string[]][] {
  const { src, cwd, files, dest, out } = target;
  const joined = (to: unknown): string | undefined =>
    typeof to === 'string' && to.endsWith('.js') ? to : undefined;
  if (src) {
    const globs = textsOf(src).map((glob) => (isKnown(cwd) ? glob.replace(/^!?/, `$&${cwd}/`) : glob));
    return [[joined(out ?? dest), globs]];
  }
  return listOf(files).flatMap((one): [string | undefined, string[]][] => {
    if (!isFields(one)) return [[undefined, textsOf(one)]];
    return one.src ? gruntFilesOf(one) : Object.entries(one).map(([to, from]) => [joined(to), textsOf(from)]);
  });
}

/** From `initConfig`, from `config('ts', …)`, or from a file named after the task. */
function tasksNamed(name: string, { file, calls, exported }: Script): Fields[] {
  const set = calls
    .filter((call) => /\.config(\.set)?\(\)$/.test(call.name))
    .map(({ args: [key, value] }) => ({ [textOf(key)]: value }));
  const whole = calls
    .filter((call) => /(initConfig|config\.(init|merge))\(\)$/.test(call.name))
    .map(({ args }) => fieldsOf(args[0]));
  return [...whole, ...set, fieldsOf(exported), { [basename(withoutExtension(file))]: exported }]
    .map((holder) => holder[name])
    .filter(isFields);
}

const optionsOf = ({ options }: Fields): Fields =>
  options && !isFields(options) ? { [UNKNOWN]: options } : fieldsOf(options);

export function gruntTargets(name: string, script: Script, folder: string): GruntTarget[] {
  return tasksNamed(name, script).flatMap((task) =>
    Object.entries(task)
      .filter(([key]) => key !== 'options' && key !== 'tsconfig')
      .map(([key, written]) => {
        const target = isFields(written) ? written : { src: written };
        const line = script.lineOf(written) || script.lineOf(task) || 1;
        const options = { ...optionsOf(task), ...optionsOf(target) };
        return { site: { file: script.file, line, folder }, name: key, task, target, options };
      }),
  );
}
