// The recipes of a Makefile, with its variables filled in.
import { uniqueBy } from '../../collections';
import { UNKNOWN } from '../../syntax/values';
import type { Site } from '../reader';
import { Excerpt } from './excerpt';
import { readingsOf } from './make-branches';
import { outputOf } from './output';
import { commandsIn, type OpenScript } from './shell';
import { masked, type WrittenCommand } from './words';

const ASSIGNMENT = /^ *(?:(?:export|override)\s+)?([\w.-]+)\s*([:+?!]*)=\s*(.*)/;
const RULE = /^([^\t#:][^#:]*)::?(?!=)([^#;|]*)[^;]*(?:;(.*))?/;
const INNERMOST = /\$(?:\(([^()$]*)\)|\{([^{}$]*)\}|([@<^?+*]))/g;
/** Holds the place of `$$`, which is the shell's dollar. */
const DOLLAR = '\ue002';
const MOST_ROUNDS = 20;
const MOST_READINGS = 50;
/** A line, with those that continue it. */
const LINE = /^(?:.*\\\r?\n)*.+/dgm;

const namesIn = (text = ''): string[] => text.split(/\s+/).filter(Boolean);

function valueOf(reference: string, variables: Map<string, string>, site: Site): string {
  const [, name = reference, rest = ''] = /^(\S+)\s+([^]*)/.exec(reference) ?? [];
  const [first = '', second] = rest.split(',');
  if (name === 'shell') return outputOf(commandsIn(Excerpt.unplaced(site.file, rest), site));
  if (/^(wildcard|sort|strip|abspath|realpath)$/.test(name)) return rest.replace(/\*\*/g, '*');
  if (name === 'addprefix') {
    return namesIn(second)
      .map((word) => first.trim() + word)
      .join(' ');
  }
  if (name === 'addsuffix') {
    return namesIn(second)
      .map((word) => word + first.trim())
      .join(' ');
  }
  return variables.get(reference) ?? UNKNOWN;
}

function expanded(source: Excerpt, variables: Map<string, string>, site: Site): Excerpt {
  let result = source;
  for (
    let round = 0;
    round < MOST_ROUNDS && result.text.includes('$') && result.text.length < 100_000;
    round++
  ) {
    result = result
      .replace(/\$\$/g, DOLLAR)
      .expand(INNERMOST, (_, a?: string, b?: string, c?: string) =>
        valueOf(a ?? b ?? c ?? '', variables, site),
      );
  }
  // What is left refers to itself.
  return result.replace(/\$\$/g, DOLLAR).expand(INNERMOST, UNKNOWN);
}

function recipesIn(
  lines: { line: Excerpt; text: string }[],
  site: Site,
): { line: number; command: Excerpt }[] {
  const variables = new Map([
    ['CURDIR', masked(site.folder)],
    ['PWD', masked(site.folder)],
    ['MAKE', 'make'],
    ['RM', 'rm'],
  ]);
  const filled = (text: string): string => expanded(Excerpt.unplaced(site.file, text), variables, site).text;
  for (const { text } of lines) {
    const [, name, operator, written = ''] = ASSIGNMENT.exec(text.replace(/#.*/, '')) ?? [];
    if (!name || (operator === '?' && variables.has(name))) continue;
    const value = operator === '!' ? `$(shell ${written})` : written.trim();
    if (operator === '+') variables.set(name, `${variables.get(name) ?? ''} ${value}`);
    else variables.set(name, operator === ':' ? filled(value) : value);
  }
  return lines.flatMap(({ line, text }) => {
    const [, targets, needs = '', inline] = (!ASSIGNMENT.test(text) && RULE.exec(text)) || [];
    if (targets) {
      // A pattern rule's `%` is one file at a time.
      const listed = (written: string): string[] => namesIn(filled(written).replaceAll('%', UNKNOWN));
      const all = listed(needs);
      variables.set('@', listed(targets)[0] ?? UNKNOWN).set('<', all[0] ?? UNKNOWN);
      for (const name of ['^', '+', '?']) variables.set(name, all.join(' '));
    }
    const recipe = text.startsWith('\t') ? line : inline && line.slice(line.text.indexOf(';') + 1);
    if (!recipe) return [];
    const command = expanded(recipe.within('make').within('posix'), variables, site)
      .replace(new RegExp(DOLLAR, 'g'), '$')
      .replace(/^[\s@+-]+/g, '');
    return { line: line.lineAt(0) ?? 1, command };
  });
}

export function commandsInMakefile(source: Excerpt, site: Site, open: OpenScript): WrittenCommand[] {
  const lines = source.groups(LINE).map((line) => ({ line, text: line.text.replace(/\\\r?\n/g, ' ') }));
  const readings = readingsOf(lines);
  const recipes = readings.slice(0, MOST_READINGS).flatMap((reading) => recipesIn(reading, site));
  const commands = uniqueBy(recipes, ({ line, command }) => `${line} ${command.text}`).flatMap(
    ({ line, command }) => commandsIn(command, { ...site, line }, {}, open),
  );
  return readings.length > MOST_READINGS
    ? [...commands, { site, words: [], env: {}, unparsed: source.text }]
    : commands;
}
