// Finds a rewritten build again in its edited file. The edit itself is not trusted.
import { isDeepStrictEqual } from 'node:util';
import { withRepeats } from '../../builds/blocking';
import { once } from '../../collections';
import { commandsOf, findReaders } from '../../readers';
import { textsOfWords } from '../../readers/commands/words';
import type { Reader, Search } from '../../readers/reader';
import { BUNDLE_FLAG } from '../../readers/remedy';
import type { Fields } from '../../syntax/values';
import { isReplaced } from './build';

export interface Expected {
  /** The runs of the compiler, as they were. */
  readers: Reader[];
  /** Words of the commands that must stand in the same file, and run in the same folder. */
  commands: string[][];
}

const without = (options: Fields = {}, goes: (name: string) => boolean): Fields =>
  Object.fromEntries(Object.entries(options).filter(([name]) => !goes(name)));

/** The answer completes "Afterwards". */
export function rereader(search: Search): (expected: Expected) => string | undefined {
  const readersNow = once(() => withRepeats(findReaders(search)));
  return ({ readers, commands }) => {
    for (const old of readers) {
      const isSame = ({ tool, file, folder, config, allOptions, doubt }: Reader): boolean =>
        isDeepStrictEqual(
          [tool, file, folder, config, doubt],
          [old.tool, old.file, old.folder, old.config, old.doubt],
        ) &&
        isDeepStrictEqual(
          without(allOptions, (name) => name === BUNDLE_FLAG),
          without(old.allOptions, isReplaced),
        );
      if (!readersNow().some(isSame)) return 'the compiler would not run as it does';
    }
    const [first] = readers;
    const written = first && commands.length ? commandsOf(first.file, search) : [];
    const isThere = (words: string[]): boolean =>
      written.some(
        ({ site, words: now }) =>
          site.folder === first?.folder && textsOfWords(now).join('\0').includes(words.join('\0')),
      );
    return commands.every(isThere) ? undefined : 'the bundler would not run there';
  };
}
