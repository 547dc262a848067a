// What the sections of the summary are laid out with.
import { pathNamer } from './run';
import { type Colors, printable, wrap } from './text';

/** `width` is the terminal's, or `Infinity` to keep each message on one line. */
export interface Look {
  colors: Colors;
  width: number;
}

export type Namer = (path: string) => string;

export function safeNamer(): Namer {
  const named = pathNamer();
  return (path) => printable(named(path));
}

export function capped<Item>(
  items: Item[],
  most: number,
  indent: string,
  render: (item: Item) => string | string[],
): string[] {
  const hidden = items.length > most + 1 ? items.length - most : 0;
  const lines = items.slice(0, items.length - hidden).flatMap(render);
  return hidden ? [...lines, `${indent}and ${hidden} more`] : lines;
}

export const indented = (text: string, depth: number, { colors, width }: Look): string[] =>
  wrap(printable(text), width - depth).map((line) => ' '.repeat(depth) + colors.dim(line));
