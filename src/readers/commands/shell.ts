// Splits shell text into simple commands, with variables filled in and `cd` followed.
import { parse, type ParseEntry } from 'shell-quote';
import { dirname, resolveWritten } from '../../paths';
import { isKnown, SHELL_STARS, UNKNOWN } from '../../syntax/values';
import type { Site } from '../reader';

/** A command as written, wrappers and all. */
export interface Words {
  site: Site;
  words: string[];
  env: Record<string, string>;
}

const ASSIGNMENT = /^([A-Za-z_]\w*)=([^]*)$/;
/** Anything longer is data, such as an embedded archive. */
const LONGEST_LINE = 50_000;
const KEYWORD = /^(if|then|else|elif|do|while|until|!|\{|export|local|readonly|declare|set)$/;

/** What `$(command)` prints, where that is a well-known way to name a folder or files. */
export function outputOf(command: string, file: string): string {
  const text = command.replace(/["']/g, '').trim();
  const [, start, name] =
    /^find\s+(\S+)\s+(?:-type f\s+)?-i?name\s+\\?(\S+)(?:\s+-type f)?(?:\s*\|\s*sort)?$/.exec(text) ?? [];
  if (name) return `${start}/${ANY_DEPTH}/${name}`;
  if (/^ls\s+[^-|]/.test(text)) return text.slice(3);
  if (/^dirname\s+\$\{?(0|BASH_SOURCE)/.test(text)) return dirname(file);
  const [, entered] = /^cd\s+(\S+).*\bpwd\b/.exec(text) ?? [];
  return entered ?? (text === 'pwd' ? '.' : UNKNOWN);
}

/** Holds the place of the `**` that `find` means, apart from one that the shell expands. */
const ANY_DEPTH = '\ue001';

function substituted(line: string, file: string): string {
  const next = line
    .replace(/\$\{(0|BASH_SOURCE(\[0\])?)%\/\*\}/g, () => dirname(file))
    .replace(/\$\(([^()]*)\)|`([^`]*)`/g, (_, modern?: string, old?: string) =>
      outputOf(modern ?? old ?? '', file),
    );
  return next === line ? line : substituted(next, file);
}

/** Each line with those that continue it, and its distance from the first. */
export function logicalLines(text: string): { text: string; offset: number }[] {
  let offset = 0;
  return text.split(/(?<!\\\r?)\n/).map((line) => {
    const start = offset;
    offset += line.split('\n').length;
    return { text: line.replace(/\\\r?\n/g, ' ').trimEnd(), offset: start };
  });
}

function entriesOf(line: string, variables: Record<string, string>): ParseEntry[] {
  if (line.length > LONGEST_LINE) return [];
  const lookUp = (name: string): string => {
    const [, plain = '', fallback] = /^(\w*)(?::?[-=](.*)|\[[@*]\])?$/.exec(name) ?? [];
    return (Object.hasOwn(variables, plain) ? variables[plain] : fallback) ?? UNKNOWN;
  };
  // A backslash before a letter is a Windows path, and an array is as good as a string of words.
  const plain = line
    .replace(/\\(?=[\w.])/g, '/')
    .replace(
      /^(\s*\w+=)\(([^()]*)\)/,
      (_, name: string, items: string) => `${name}"${items.replace(/["']/g, '')}"`,
    );
  const isAssignment = /^\s*(\w+ )?\w+=\S*$/.test(plain);
  try {
    return parse(plain, lookUp, { splitUnquoted: !isAssignment });
  } catch {
    return [];
  }
}

export function commandsIn(text: string, start: Site, given: Record<string, string> = {}): Words[] {
  const commands: Words[] = [];
  const variables = { ...given };
  const hasGlobstar = /globstar|^#!.*zsh/.test(text);
  const outer: string[] = [];
  let { folder } = start;
  const finish = (written: string[], line: number): void => {
    const words = written.map((word) => word.replaceAll(ANY_DEPTH, '**'));
    while (KEYWORD.test(words[0] ?? '')) words.shift();
    const [program, operand = ''] = words.filter((word) => !/^(\/d|--)$/i.test(word));
    if (words.every((word) => ASSIGNMENT.test(word))) {
      for (const [, name = '', value = ''] of words.map((word) => ASSIGNMENT.exec(word) ?? [])) {
        variables[name] = value;
      }
    } else if (/^(popd|pop-location)$/i.test(program ?? '') || (program === 'cd' && operand === '-')) {
      folder = outer.pop() ?? start.folder;
    } else if (/^(cd|pushd|(set|push)-location)$/i.test(program ?? '')) {
      outer.push(folder);
      if (isKnown(operand)) folder = resolveWritten(folder, operand);
    } else {
      commands.push({ site: { file: start.file, line, folder }, words, env: { ...variables } });
    }
  };
  for (const { text: line, offset } of logicalLines(text)) {
    const subshells: string[] = [];
    let words: string[] = [];
    let isRedirected = false;
    for (const entry of [...entriesOf(substituted(line, start.file), variables), { op: ';' }]) {
      if (typeof entry === 'string' || 'pattern' in entry) {
        const glob =
          typeof entry === 'string' || hasGlobstar ? undefined : entry.pattern.replaceAll('**', SHELL_STARS);
        if (!isRedirected) words.push(glob ?? (typeof entry === 'string' ? entry : entry.pattern));
        isRedirected = false;
      } else if ('op' in entry && /[<>]/.test(entry.op)) {
        if (/^\d$/.test(words.at(-1) ?? '')) words.pop();
        isRedirected = true;
      } else if ('op' in entry) {
        if (words.length) finish(words, start.line + offset);
        words = [];
        if (entry.op === '(') subshells.push(folder);
        else if (entry.op === ')') folder = subshells.pop() ?? folder;
      }
    }
  }
  return commands;
}
