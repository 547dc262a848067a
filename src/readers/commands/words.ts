// A command as it is written, wrappers and all.
import type { Site, WordPlace } from '../reader';
import type { Excerpt } from './excerpt';

export interface Word {
  text: string;
  place?: WordPlace;
  /** What stands between its quotes, for a program that takes the word as a command. */
  quoted?: Excerpt;
}

export interface WrittenCommand {
  site: Site;
  words: Word[];
  env: Record<string, string>;
  /** For a package's script with further arguments: the word that names the package manager. */
  manager?: Word;
  /** Whether it is only a string that looks like a command, and may never be run. */
  isGuess?: boolean;
  /** In place of words: a text that the parser could not make out. */
  unparsed?: string;
}

export const textsOfWords = (words: Word[]): string[] => words.map(({ text }) => text);

/** Holds the place of the `**` that `find` means, apart from one that the shell expands. */
export const ANY_DEPTH = '\ue001';
const MASKED = 0xe100;

/** Hides the characters of one of our own paths from the shell and from Make. */
export const masked = (path: string): string =>
  path.replace(/[\s"#$%&'();<>`|]/g, (one) =>
    one < '\x80' ? String.fromCharCode(MASKED + one.charCodeAt(0)) : one,
  );

export const unmasked = (text: string): string =>
  text
    .replace(/[\ue100-\ue17f]/g, (one) => String.fromCharCode(one.charCodeAt(0) - MASKED))
    .replaceAll(ANY_DEPTH, '**');
