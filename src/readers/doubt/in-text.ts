// Build files in a language that is not read here: Rake, Gradle, Ant, CMake, CoffeeScript and the like.
import { isHarmless } from '../harmless';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { inDoubt, sourcesNamedIn } from './reader';

const COMMENT = /^\s*(#|\/\/|<!--)/;

const depthOf = (line: string): number => line.search(/\S/);

/** Whether the line, or one that it is indented under, starts with the name of a job such as `watch` or `eslint`. */
function isInHarmlessJob(lines: string[], index: number): boolean {
  let depth = Infinity;
  return lines
    .slice(0, index + 1)
    .toReversed()
    .some((line) => {
      if (depthOf(line) < 0 || depthOf(line) >= depth) return false;
      depth = depthOf(line);
      const words = line.match(/[\w./*-]+/g) ?? [];
      return words.slice(0, 2).some((word) => /^[\w-]+$/.test(word) && isHarmless(word));
    });
}

export function doubtsAboutText(file: string, folder: string, repository: Repository): Reader[] {
  const lines = repository.textOf(file).split(/\r\n?|\n/);
  const lists: { first: number; last: number; written: string[] }[] = [];
  for (const [index, line] of lines.entries()) {
    const written = COMMENT.test(line) ? [] : sourcesNamedIn(line);
    const startsCompiler = /\btsc\b/.test(line);
    if (!written.length || (!startsCompiler && isInHarmlessJob(lines, index))) continue;
    const open = lists.at(-1);
    // Lines that follow each other make one list.
    if (open?.last === index - 1 && !startsCompiler) {
      open.last = index;
      open.written.push(...written);
    } else {
      lists.push({ first: index, last: index, written });
    }
  }
  return lists.flatMap(({ first, written }) =>
    inDoubt({ file, line: first + 1, folder }, written, repository),
  );
}
