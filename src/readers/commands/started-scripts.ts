// The shell scripts that a command starts: by their path, or as the input of a shell.
import { Excerpt } from './excerpt';
import type { Unbash } from './parser';
import type { Word } from './words';

export const isShell = (program: string): boolean => /^(.*\/)?(ba|da|z)?sh$/.test(program);

/** The path of the file that the command may run as a script, and its arguments. */
export function scriptStartedBy(program: string, args: string[]): string[] {
  if (isShell(program)) return args.filter((arg, at) => at || !arg.startsWith('-'));
  return program.includes('/') ? [program, ...args] : [];
}

/** The text that a here-document or a here-string in `source` feeds to a command. */
export function inputOf(
  redirect: Unbash.Redirection,
  source: Excerpt,
  expanded: (word: Unbash.Word) => Word[],
): Excerpt | [] {
  if (redirect.type === 'HereString') {
    const [word] = redirect.target ? expanded(redirect.target) : [];
    return word ? (word.quoted ?? Excerpt.unplaced(source.file, word.text)) : [];
  }
  if (redirect.type !== 'HereDoc') return [];
  const body = source.slice(redirect.body.pos, redirect.body.end);
  if (redirect.delimiter?.quoted) return body;
  return body.replace(/\\([$`\\])/g, (_, one = '') => one).placedIn('here-document');
}
