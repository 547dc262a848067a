// In a module, `declare module "name"` adds to that module instead of declaring it, so it moves to a file of its own.
import { ts } from '../compiler/bundled';
import type { Range } from '../directives/comments';
import { lineEndNear } from '../edits/text-edits';
import { withoutExtension } from '../file-kinds';
import { basename, dirname } from '../paths';
import type { NewFiles } from './layout/new-files';
import { startWithComments } from './syntax/declarations';

export interface Move {
  /** The new declaration file, and its text. */
  path: string;
  text: string;
  ranges: Range[];
  /** The script with spaces in place of what moves, so that every other offset and line holds. */
  blanked: string;
}

/** The moves, by the path of the script. */
export function moveAmbientModules(scripts: Iterable<ts.SourceFile>, newFiles: NewFiles): Map<string, Move> {
  const moves = new Map<string, Move>();
  for (const file of scripts) {
    const { fileName, statements, text } = file;
    const ranges = statements
      .filter((node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name))
      .map((node) => ({ start: startWithComments(node, file), end: node.end }));
    if (!ranges.length) continue;
    const lineEnd = lineEndNear(text);
    const blank = (whole: string, { start, end }: Range): string =>
      whole.slice(0, start) + whole.slice(start, end).replace(/./g, ' ') + whole.slice(end);
    moves.set(fileName, {
      path: newFiles.claim(dirname(fileName), [`${withoutExtension(basename(fileName))}.modules`], '.d.ts'),
      text: ranges.map(({ start, end }) => text.slice(start, end) + lineEnd).join(lineEnd),
      ranges,
      blanked: ranges.reduce(blank, text),
    });
  }
  return moves;
}
