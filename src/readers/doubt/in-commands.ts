// Commands that name sources, and whose program is not known here.
import { basename, resolveWritten } from '../../paths';
import { HARMLESS_PROGRAM, isHarmless } from '../harmless';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { type Command, operandsOf } from '../tool';
import { inDoubt, MENTIONS_COMPILER, sourcesNamedIn } from './reader';

const NOT_AN_INPUT = /^(-[oc]|--(out|dest|config|ignore|exclude|watch)[\w-]*)$/i;
const LISTS_FILES = /^(for|foreach|find|ls|dir|get-childitem)$/i;

export function doubtsAboutCommand({ program, args, site }: Command, repository: Repository): Reader[] {
  const operands = operandsOf(args, NOT_AN_INPUT);
  const attached = args.filter((arg) => /^--[\w-]+=/.test(arg) && !NOT_AN_INPUT.test(arg.replace(/=.*/, '')));
  const written = [...operands, ...attached].flatMap(sourcesNamedIn);
  if (!written.length) return [];
  const [first = ''] = operands;
  const runsOwnCompiler =
    program === 'node' &&
    /\.[cm]?js$/.test(first) &&
    MENTIONS_COMPILER.test(repository.textOf(resolveWritten(site.folder, first)));
  // As in `npm run format` or `python watcher.py`, the first word may say what is done.
  const job = sourcesNamedIn(first).length ? '' : basename(first);
  const isKnownJob = HARMLESS_PROGRAM.test(program) || [program, job].some(isHarmless);
  return runsOwnCompiler || !isKnownJob ? inDoubt(site, written, repository) : [];
}

/** For a compiler whose files come from a loop or a pipe: whatever the same build file lists. */
export function doubtsAboutLoop({ site }: Command, around: Command[], repository: Repository): Reader[] {
  const written = around
    .filter(
      (command) =>
        LISTS_FILES.test(command.program) &&
        (command.site.line === site.line || !site.file.endsWith('.json')),
    )
    .flatMap(({ program, args }) =>
      args.flatMap(sourcesNamedIn).map((name) => (program === 'find' ? `${args[0]}/**/${name}` : name)),
    );
  return inDoubt(site, written, repository, true);
}
