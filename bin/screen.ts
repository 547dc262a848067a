// One screen of a review.
import { shown } from '../src/paths';
import { counted, printable } from '../src/report/text';
import { colorsFor, print } from './terminal';

// The heading, the question, its choices and the key help, around the diff.
const FRAME_ROWS = 14;
const FEWEST_DIFF_ROWS = 4;

export const clearScreen = (): void => print(process.stdout, '\x1b[H\x1b[2J');

/** Shows as much of `body` as fits. Past the last page it starts again. */
export function showPage(
  file: string,
  position: string,
  body: string[],
  turns: number,
): { pagesLeft: number; pages: number } {
  const colors = colorsFor(process.stdout);
  const height = Math.max((process.stdout.rows || 24) - FRAME_ROWS, FEWEST_DIFF_ROWS);
  const pages = Math.max(Math.ceil(body.length / height), 1);
  const page = turns % pages;
  const hidden = Math.max(body.length - (page + 1) * height, 0);
  const lines = [
    `${colors.bold(printable(shown(file)))} ${colors.dim(`(${position})`)}`,
    '',
    ...body.slice(page * height, (page + 1) * height),
    ...(hidden ? [colors.dim(`… ${counted(hidden, 'more line')}`)] : []),
    '',
  ];
  clearScreen();
  print(process.stdout, `${lines.join('\n')}\n`);
  return { pagesLeft: pages - page - 1, pages };
}
