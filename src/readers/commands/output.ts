// What a command prints, where that is a well-known way to name a folder, a program or files.
import { dirname, resolveWritten } from '../../paths';
import { isKnown, UNKNOWN } from '../../syntax/values';
import { ANY_DEPTH, masked, textsOfWords, type WrittenCommand } from './words';

/** They hand on the names that they get. */
const PASSES_ON = /^(sort( -\w+)*|uniq|xargs|tr \S+ +)$/;

function printedByOne({ words, site }: WrittenCommand): string {
  const [program = '', ...args] = textsOfWords(words);
  const operands = args.filter((arg) => !arg.startsWith('-'));
  const [first = UNKNOWN] = operands;
  const [, starts, name] =
    /^find ((?:[^-\s]\S* )+)(?:-type f )?-i?name (\S+)(?: -type f)?(?: -print)?$/.exec(
      [program, ...args].join(' '),
    ) ?? [];
  if (starts) return starts.replace(/ /g, `/${ANY_DEPTH}/${name} `).trim();
  if (program === 'pwd') return masked(site.folder);
  if (program === 'dirname') return isKnown(first) ? masked(dirname(first)) : UNKNOWN;
  if (/^(realpath|readlink)$/.test(program) && isKnown(first)) {
    return masked(resolveWritten(site.folder, first));
  }
  if (/^(which|command)$/.test(program)) return first;
  return program === 'echo' || (program === 'ls' && args.length === operands.length && args.length)
    ? args.join(' ')
    : UNKNOWN;
}

export function outputOf(commands: WrittenCommand[]): string {
  const [only, ...others] = commands.filter(({ words }) => !PASSES_ON.test(textsOfWords(words).join(' ')));
  return only && !others.length ? printedByOne(only) : UNKNOWN;
}
