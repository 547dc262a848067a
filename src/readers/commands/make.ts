// The recipes of a Makefile, with its variables filled in.
import { UNKNOWN } from '../../syntax/values';
import type { Site } from '../reader';
import { commandsIn, logicalLines, outputOf, type Words } from './shell';

const ASSIGNMENT = /^ *(?:(?:export|override)\s+)?([\w.-]+)\s*([:+?!]*)=\s*(.*)/;
const RULE = /^([^\t#:][^#:]*)::?(?!=)([^#;|]*)[^;]*(?:;(.*))?/;
const INNERMOST = /\$(?:\(([^()$]*)\)|\{([^{}$]*)\}|([@<^?+*]))/g;
/** Holds the place of `$$`, which is the shell's dollar. */
const DOLLAR = '\ue002';
const MOST_ROUNDS = 20;

const wordsOf = (text = ''): string[] => text.split(/\s+/).filter(Boolean);

function valueOf(reference: string, variables: Map<string, string>, file: string): string {
  const [, name = reference, rest = ''] = /^(\S+)\s+([^]*)/.exec(reference) ?? [];
  const [first = '', second] = rest.split(',');
  if (name === 'shell') return outputOf(rest, file);
  if (/^(wildcard|sort|strip|abspath|realpath)$/.test(name)) return rest.replace(/\*\*/g, '*');
  if (name === 'addprefix') {
    return wordsOf(second)
      .map((word) => first.trim() + word)
      .join(' ');
  }
  if (name === 'addsuffix') {
    return wordsOf(second)
      .map((word) => word + first.trim())
      .join(' ');
  }
  return variables.get(reference) ?? UNKNOWN;
}

function expanded(text: string, variables: Map<string, string>, file: string): string {
  let result = text;
  for (let round = 0; round < MOST_ROUNDS && result.includes('$') && result.length < 100_000; round++) {
    result = result
      .replaceAll('$$', DOLLAR)
      .replace(INNERMOST, (_, a?: string, b?: string, c?: string) =>
        valueOf(a ?? b ?? c ?? '', variables, file),
      );
  }
  return result;
}

export function commandsInMakefile(text: string, { file, folder }: Site): Words[] {
  const lines = logicalLines(text);
  const variables = new Map([
    ['CURDIR', folder],
    ['PWD', folder],
    ['MAKE', 'make'],
    ['RM', 'rm'],
  ]);
  for (const line of lines) {
    const [, name, operator, written = ''] = ASSIGNMENT.exec(line.text.replace(/#.*/, '')) ?? [];
    if (!name || (operator === '?' && variables.has(name))) continue;
    const value = operator === '!' ? `$(shell ${written})` : written.trim();
    if (operator === '+') variables.set(name, `${variables.get(name) ?? ''} ${value}`);
    else variables.set(name, operator === ':' ? expanded(value, variables, file) : value);
  }
  return lines.flatMap((line) => {
    const [, targets, needs = '', inline] = (!ASSIGNMENT.test(line.text) && RULE.exec(line.text)) || [];
    if (targets) {
      // A pattern rule's `%` is one file at a time.
      const listed = (written: string): string[] =>
        wordsOf(expanded(written, variables, file).replaceAll('%', UNKNOWN));
      const all = listed(needs);
      variables.set('@', listed(targets)[0] ?? UNKNOWN).set('<', all[0] ?? UNKNOWN);
      for (const name of ['^', '+', '?']) variables.set(name, all.join(' '));
    }
    const recipe = line.text.startsWith('\t') ? line.text : inline;
    if (!recipe) return [];
    const command = expanded(recipe, variables, file)
      .replaceAll(DOLLAR, '$')
      .replace(/^[\s@+-]+/, '');
    return commandsIn(command, { file, folder, line: line.offset + 1 });
  });
}
