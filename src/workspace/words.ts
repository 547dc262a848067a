// Tells from text alone whether code names something. A word is a name, or a piece of a specifier such as `.svg`.
import { append, memoize, once, unique } from '../collections';
import { isTrivia, tokensOf } from '../directives/comments';
import { isComponentFile, isJavaScriptFile } from '../file-kinds';
import { isFile, isInNodeModules } from '../paths';
import { readTextOrEmpty } from './read';

const NAME = /[\p{ID_Continue}$]+/gu;
const JSDOC_TYPE = /\{[^@]*\}|@(?:type|extends|augments|implements|this|import)\b.*/g;
const isName = (word: string): boolean => /^[\p{ID_Continue}$]+$/u.test(word);

/** A component is loaded under its own name with a source's extension added. */
const fileBehind = (loaded: string): string => {
  const component = loaded.replace(/\.tsx?$/, '');
  return isComponentFile(component) && !isFile(loaded) ? component : loaded;
};

const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global', 'defaultView'];
const GLOBAL_OBJECT = new RegExp(`\\b(?:${GLOBAL_OBJECTS.join('|')})\\b`);

interface Code {
  names: Set<string>;
  strings: string[];
  /** The names and strings that stand where a global or a module can be meant: not `a.name`, not `{ name: 1 }`. */
  free: Set<string>;
  /** It hands the global object on, so a member of anything may be a global. */
  passesGlobalObject: boolean;
}

/** The two tokens before a word, and the two after it. */
type Around = [string, string, string, string];

const isDot = (token: string): boolean => token === '.' || token === '?.';

function isFreeName([receiver, previous, next, afterNext]: Around): boolean {
  // At the top of a script, `this` is the global object too.
  if (isDot(previous)) return receiver === 'this' || GLOBAL_OBJECTS.includes(receiver);
  return !(['{', ',', ';'].includes(previous) && (next === '?' ? afterNext : next) === ':');
}

const isFreeString = ([callee, previous]: Around): boolean =>
  ['from', 'import', 'module', '['].includes(previous) ||
  (previous === '(' && ['import', 'require'].includes(callee));

/** Comments don't count, unless they are JavaScript's types. */
function wordsOfCode(file: string): Code {
  const text = readTextOrEmpty(file);
  // Code can stand anywhere in a template.
  if (isComponentFile(file)) {
    const names = new Set(text.match(NAME));
    return { names, strings: [text], free: names, passesGlobalObject: GLOBAL_OBJECT.test(text) };
  }
  const all = [...tokensOf(text, 0, file.endsWith('x'))];
  const inTypes = all
    .filter(({ value }) => isJavaScriptFile(file) && value.startsWith('/**'))
    .flatMap(({ value }) => value.match(JSDOC_TYPE)?.join().match(NAME) ?? []);
  const [names, free, strings] = [new Set(inTypes), new Set(inTypes), new Set<string>()];
  let passesGlobalObject = inTypes.some((name) => GLOBAL_OBJECTS.includes(name));
  const tokens = all.filter((token) => !isTrivia(token));
  for (const [index, { type, value }] of tokens.entries()) {
    const at = (offset: number): string => tokens[index + offset]?.value ?? '';
    const around: Around = [at(-2), at(-1), at(1), at(2)];
    if (type === 'StringLiteral') {
      strings.add(value.slice(1, -1));
      if (isFreeString(around)) free.add(value.slice(1, -1));
    } else if (type.endsWith('Identifier') || type === 'IdentifierName') {
      names.add(value);
      if (isFreeName(around)) free.add(value);
      passesGlobalObject ||= GLOBAL_OBJECTS.includes(value) && !/^(\??\.|[!=]?==?|\{)$/.test(at(1));
    }
  }
  return { names, strings: [...strings], free, passesGlobalObject };
}

type WordTest = (word: string, among?: (file: string) => boolean) => boolean;

export interface WordFinder {
  /** In any place, as a member's name would stand. */
  hasWord: WordTest;
  /** Where it can mean a global or a module. */
  hasGlobal: WordTest;
  /** Those that name one of the globals, or one of the members. */
  filesWith: (globals: string[], members: string[]) => string[];
}

/** Tells which of `files` hold one of `words`. A file is only tokenized where its text has the word. */
export function wordFinder(files: Iterable<string>, words: Iterable<string>): WordFinder {
  const wanted = new Set(words);
  const pieces = [...wanted].filter((word) => word && !isName(word));
  const likelyIn = new Map<string, string[]>();
  const searched = wanted.size ? [...files].map(fileBehind) : [];
  for (const file of searched) {
    const text = readTextOrEmpty(file);
    const likely = unique(text.match(NAME)?.filter((name) => wanted.has(name)) ?? []);
    for (const word of [...likely, ...pieces.filter((piece) => text.includes(piece))]) {
      append(likelyIn, word, file);
    }
  }
  const codeOf = memoize(wordsOfCode);
  const isGlobalObjectAbroad = once(() =>
    searched.some(
      (file) =>
        !isInNodeModules(file) &&
        GLOBAL_OBJECT.test(readTextOrEmpty(file)) &&
        codeOf(file).passesGlobalObject,
    ),
  );
  const holds = (file: string, word: string): boolean => {
    const { names, strings } = codeOf(file);
    return names.has(word) || strings.some((text) => (isName(word) ? text === word : text.includes(word)));
  };
  const holdsGlobal = (file: string, word: string): boolean => {
    const { free, passesGlobalObject } = codeOf(file);
    return (
      free.has(word) || (holds(file, word) && (!isName(word) || passesGlobalObject || isGlobalObjectAbroad()))
    );
  };
  const testBy =
    (isIn: typeof holds): WordTest =>
    (word, among = () => true) =>
      likelyIn.get(word)?.some((file) => among(file) && isIn(file, word)) ?? false;
  const filesBy = (isIn: typeof holds, some: string[]): string[] =>
    unique(some).flatMap((word) => likelyIn.get(word)?.filter((file) => isIn(file, word)) ?? []);
  return {
    hasWord: testBy(holds),
    hasGlobal: testBy(holdsGlobal),
    filesWith: (globals, members) => unique([...filesBy(holdsGlobal, globals), ...filesBy(holds, members)]),
  };
}

export function holdsAnyWord(files: string[], words: string[]): boolean {
  const { hasWord } = wordFinder(files, words);
  return words.some((word) => hasWord(word));
}
