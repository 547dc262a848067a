// Tells from text alone whether code names something. A word is a name, or a piece of a specifier such as `.svg`.
import { append, memoize } from '../collections';
import { tokensOf } from '../directives/comments';
import { readTextOrEmpty } from './read';

const NAME = /[\p{ID_Continue}$]+/gu;
const isName = (word: string): boolean => /^[\p{ID_Continue}$]+$/u.test(word);

/** The names and the strings in a file. Comments don't count. */
function wordsOfCode(file: string): { names: Set<string>; strings: string[] } {
  const [names, strings] = [new Set<string>(), new Set<string>()];
  for (const { type, value } of tokensOf(readTextOrEmpty(file), 0, file.endsWith('x'))) {
    if (type.endsWith('Identifier') || type === 'IdentifierName') names.add(value);
    else if (type === 'StringLiteral') strings.add(value.slice(1, -1));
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
  for (const file of wanted.size ? files : []) {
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
