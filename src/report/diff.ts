// A diff for reading in a terminal, in whatever encoding the file is. The exact one is in edits/patch.ts.
import type { Change } from '../edits/change';
import { hunksBetween } from '../edits/hunks';
import { type Colors, printable } from './text';

const readable = (text: string | null): string => (text ?? '').replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');

/** Lines wider than `width` are wrapped if they change, and cut short if they are only context. */
export function diffForReading({ before, after }: Change, colors: Colors, width = Infinity): string[] {
  const room = Math.max(width - 2, 10);
  const cut = (text: string): string => (text.length > room ? `${text.slice(0, room - 1)}…` : text);
  const wrapped = (text: string): string[] =>
    text.length > room ? (text.match(new RegExp(`.{1,${room}}`, 'gsu')) ?? []) : [text];
  return hunksBetween(readable(before), readable(after)).flatMap(({ header, lines }) => [
    colors.cyan(header),
    ...lines.flatMap(({ sign, text }) => {
      const content = printable(text.replace(/\n$/, '').replaceAll('\t', '    '));
      if (sign === ' ') return colors.dim(` ${cut(content)}`);
      return wrapped(content).map((part, index) =>
        (sign === '+' ? colors.green : colors.red)((index ? ' ' : sign) + part),
      );
    }),
  ]);
}
