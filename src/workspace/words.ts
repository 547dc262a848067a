// Tells from text alone whether code names something. A word is a name, or a piece of a specifier such as `.svg`.
import { append, memoize } from '../collections';
import { tokensOf } from '../directives/comments';
import { isComponentFile, isJavaScriptFile } from '../file-kinds';
import { isFile } from '../paths';
import { readTextOrEmpty } from './read';

const NAME = /[\p{ID_Continue}$]+/gu;
const JSDOC_TYPE = /\{[^@]*\}|@(?:type|extends|augments|implements|this|import)\b.*/g;
const isName = (word: string): boolean => /^[\p{ID_Continue}$]+$/u.test(word);

/** A component is loaded under its own name with a source's extension added. */
const fileBehind = (loaded: string): string => {
  const component = loaded.replace(/\.tsx?$/, '');
  return isComponentFile(component) && !isFile(loaded) ? component : loaded;
};

/** The names and the strings in a file. Comments don't count, unless they are JavaScript's types. */
function wordsOfCode(file: string): { names: Set<string>; strings: string[] } {
  const text = readTextOrEmpty(file);
  // Code can stand anywhere in a template.
  if (isComponentFile(file)) return { names: new Set(text.match(NAME)), strings: [text] };
  const [names, strings] = [new Set<string>(), new Set<string>()];
  for (const { type, value } of tokensOf(text, 0, file.endsWith('x'))) {
    if (type.endsWith('Identifier') || type === 'IdentifierName') names.add(value);
    else if (type === 'StringLiteral') strings.add(value.slice(1, -1));
    else if (isJavaScriptFile(file) && value.startsWith('/**')) {
      for (const name of value.match(JSDOC_TYPE)?.join().match(NAME) ?? []) names.add(name);
    }
  }
  return { names, strings: [...strings] };
}

/** Returns a test of which of `files` hold one of `words`. A file is only tokenized where its text has the word. */
export function wordFinder(
  files: Iterable<string>,
  words: Iterable<string>,
): (word: string, among?: (file: string) => boolean) => boolean {
  const wanted = new Set(words);
  const pieces = [...wanted].filter((word) => word && !isName(word));
  const likelyIn = new Map<string, string[]>();
  for (const file of wanted.size ? [...files].map(fileBehind) : []) {
    const text = readTextOrEmpty(file);
    const likely = [...new Set(text.match(NAME))].filter((name) => wanted.has(name));
    for (const word of [...likely, ...pieces.filter((piece) => text.includes(piece))]) {
      append(likelyIn, word, file);
    }
  }
  const codeOf = memoize(wordsOfCode);
  const holds = (file: string, word: string): boolean => {
    const { names, strings } = codeOf(file);
    return names.has(word) || strings.some((text) => (isName(word) ? text === word : text.includes(word)));
  };
  return (word, among = () => true) =>
    likelyIn.get(word)?.some((file) => among(file) && holds(file, word)) ?? false;
}

export function holdsAnyWord(files: string[], words: string[]): boolean {
  const finds = wordFinder(files, words);
  return words.some((word) => finds(word));
}
