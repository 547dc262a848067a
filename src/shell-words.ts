// Writes a word so that it stays text, in each shell and in each kind of file that holds commands.

/** `undefined` where the syntax has no way to say it. */
type Escape = (text: string) => string | undefined;

const isPlain = (word: string): boolean => /^[\w@+=:,./-]+$/.test(word);

const forPosix = (word: string): string => (isPlain(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** Programs on Windows take backslashes as escapes only where they stand before a quote. */
const forWindows = (word: string): string =>
  isPlain(word) ? word : `"${word.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '\\"')}"`;

/** The two share no escape for `$`, but sh leaves it alone at the end of a quoted part. */
function forPosixAndWindows(word: string): string | undefined {
  if (/[%`\\]|\$[{([*#?!$]/.test(word) || (word.includes('"') && /[&|<>^]/.test(word))) return undefined;
  if (/\$[\w@-]\$/.test(word)) return undefined;
  return forWindows(word).replace(/\$([\w@-])("$)?/g, (_, next: string, end?: string) =>
    end ? `$"${next}` : `$"${next}"`,
  );
}

const backslashed =
  (special: RegExp): Escape =>
  (text) =>
    text.replace(special, '\\$&');

const unless =
  (impossible: RegExp, escape: Escape = (text) => text): Escape =>
  (text) =>
    impossible.test(text) ? undefined : escape(text);

const inJson: Escape = (text) => JSON.stringify(text).slice(1, -1);
const codeOf = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase();

const ESCAPES = {
  // What reads the word.
  posix: forPosix,
  /** Run by sh on one system and by cmd on another. */
  'package-script': forPosixAndWindows,
  /** A CI step or a task, which PowerShell may run too. */
  'any-shell': unless(/["$%`\\]/, (word) => (/^@|,/.test(word) ? `"${word}"` : forWindows(word))),
  batch: unless(/["!]/, (word) => forWindows(word).replaceAll('%', '%%')),
  powershell: unless(/"/, (word) =>
    isPlain(word) && !/^@|,|^-\w*[.:]/.test(word) ? word : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`,
  ),
  'response-file': unless(/"/, (word) => (/^\S+$/.test(word) ? word : `"${word}"`)),
  /** One string in a list of arguments, which no shell reads. */
  list: (word) => word,

  // What the command stands in.
  'single-quotes': (text) => text.replaceAll("'", "'\\''"),
  'double-quotes': backslashed(/["$`\\]/g),
  backquotes: backslashed(/[$`\\]/g),
  'here-document': backslashed(/[$`\\]/g),
  make: (text) => text.replaceAll('$', '$$$$'),
  just: (text) => text.replaceAll('{{', '{{{{'),
  dockerfile: (text) => text,
  'yaml-plain': unless(/:(\s|$)|\s#|\{\{/),
  'yaml-flow': unless(/:(\s|$)|\s#|[,[\]{}]/),
  'yaml-single': unless(/\{\{/, (text) => text.replaceAll("'", "''")),
  'yaml-double': unless(/\{\{/, inJson),
  'yaml-block': unless(/\{\{/),
  json: inJson,
  'js-single': backslashed(/['\\]/g),
  'js-double': backslashed(/["\\]/g),
  'js-template': backslashed(/[`\\]|\$(?=\{)/g),
  msbuild: (text) => text.replace(/[%$@;]/g, (character) => `%${codeOf(character)}`),
  xml: (text) => text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/"/g, '&quot;'),
} satisfies Record<string, Escape>;

export type Syntax = keyof typeof ESCAPES;

const QUOTES: Partial<Record<Syntax, string>> = {
  json: '"',
  'js-single': "'",
  'js-double': '"',
  'js-template': '`',
};

/** The word as it must be written inside all of `syntaxes`, innermost first; `undefined` if it can't be. */
export function wordIn(word: string, syntaxes: Syntax[]): string | undefined {
  const [shell, outer] = syntaxes;
  // Only a POSIX shell takes the escapes of a command inside another's quotes.
  const isNested = shell !== 'posix' && syntaxes.some((syntax) => syntax.endsWith('quotes'));
  if (/\p{Cc}/u.test(word) || (isNested && /["$']/.test(word))) return undefined;
  const text = syntaxes.reduce<string | undefined>(
    (inner, syntax) => (inner === undefined ? inner : ESCAPES[syntax](inner)),
    word,
  );
  const quote = (shell === 'list' && outer && QUOTES[outer]) || '';
  return text === undefined ? text : quote + text + quote;
}

/**
 * For a prompt that may be cmd or PowerShell. Both read a doubled quote, whereas after `\"` cmd takes the rest for
 * unquoted. To PowerShell a comma makes a list.
 */
function forWindowsPrompt(word: string): string {
  if (isPlain(word) && !/^@|,/.test(word)) return word;
  return `"${word.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '""')}"`;
}

/** The word as it must be typed into this system's shell. */
export const shellWord = (word: string): string =>
  process.platform === 'win32' ? forWindowsPrompt(word) : forPosix(word);

export const shellLine = (words: string[]): string => words.map(shellWord).join(' ');
