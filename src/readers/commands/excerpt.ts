// A text that was cut out of a build file, unescaped or translated, and still knows where each character is written.
import { once } from '../../collections';
import type { Syntax } from '../../shell-words';
import type { WordPlace } from '../reader';
import type { Repository } from '../repository';

interface Span {
  start: number;
  end: number;
  line: number;
  syntaxes: Syntax[];
  /** Whether the range holds a variable, whose value has the character. */
  isExpanded?: boolean;
  /** Tells apart the string literals that were joined into one text. */
  literal?: number;
}

function lastAtMost(sorted: number[], value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((sorted[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class Excerpt {
  private constructor(
    readonly text: string,
    readonly file: string,
    private readonly spanAt: (offset: number) => Span | undefined,
  ) {}

  /** Without the file's byte-order mark, which ranges count all the same. A lone CR ends a line. */
  static ofFile(file: string, repository: Repository): Excerpt {
    const text = repository.textOf(file);
    const mark = once(() => (text && repository.changes.decoded(file)?.text.startsWith('\ufeff') ? 1 : 0));
    const lineStarts = once(() => [0, ...[...text.matchAll(/\r(?!\n)|\n/g)].map(({ index }) => index + 1)]);
    return new Excerpt(text.replace(/\r(?!\n)/g, '\n'), file, (at) => ({
      start: at + mark(),
      end: at + mark() + 1,
      line: lastAtMost(lineStarts(), at) + 1,
      syntaxes: [],
    }));
  }

  /** A text that is written nowhere as it is. */
  static unplaced(file: string, text: string): Excerpt {
    return new Excerpt(text, file, () => undefined);
  }

  static joined(file: string, parts: Excerpt[]): Excerpt {
    let length = 0;
    const starts = parts.map(({ text }) => (length += text.length) - text.length);
    return new Excerpt(parts.map(({ text }) => text).join(''), file, (at) => {
      const index = lastAtMost(starts, at);
      return parts[index]?.spanAt(at - (starts[index] ?? 0));
    });
  }

  slice(start: number, end?: number): Excerpt {
    return new Excerpt(this.text.slice(start, end), this.file, (at) => this.spanAt(start + at));
  }

  /** For each match of a pattern with the flags `dg`, the last group that took part. */
  groups(pattern: RegExp): Excerpt[] {
    return [...this.text.matchAll(pattern)].flatMap(({ indices }) => {
      const range = indices?.findLast(Boolean);
      return range ? this.slice(...range) : [];
    });
  }

  /** Says that a new word here must be written in `syntax` before those around it. */
  within(syntax: Syntax): Excerpt {
    return this.withSpans((span) => ({ ...span, syntaxes: [syntax, ...span.syntaxes] }));
  }

  /** For a part that the same kind of shell reads again, once `syntax` has been taken off it. */
  placedIn(syntax: Syntax): Excerpt {
    return this.withSpans((span) => ({
      ...span,
      syntaxes: span.syntaxes.toSpliced(1, 0, syntax),
    }));
  }

  /** Says that no word reaches from this part of a joined text into the next. */
  asLiteral(): Excerpt {
    return this.withSpans((span) => ({ ...span, literal: this.spanAt(0)?.start }));
  }

  private withSpans(change: (span: Span) => Span): Excerpt {
    return new Excerpt(this.text, this.file, (at) => {
      const span = this.spanAt(at);
      return span && change(span);
    });
  }

  /** Another text, each character of which is written as the whole of this one. */
  standingFor(text: string, isExpanded = false): Excerpt {
    const whole = once(() => this.spanOf(0, this.text.length));
    return new Excerpt(text, this.file, () => {
      const span = whole();
      return span && { ...span, isExpanded: isExpanded || span.isExpanded };
    });
  }

  /** Decodes or translates each match of a global pattern. */
  replace(pattern: RegExp, by: string | ((...match: string[]) => string), isExpanded = false): Excerpt {
    const parts: Excerpt[] = [];
    let at = 0;
    for (const match of this.text.matchAll(pattern)) {
      const text = typeof by === 'string' ? by : by(...match);
      if (text === match[0]) continue;
      parts.push(this.slice(at, match.index));
      at = match.index + match[0].length;
      parts.push(this.slice(match.index, at).standingFor(text, isExpanded));
    }
    return parts.length ? Excerpt.joined(this.file, [...parts, this.slice(at)]) : this;
  }

  /** Puts values in the place of variables. */
  expand(pattern: RegExp, by: string | ((...match: string[]) => string)): Excerpt {
    return this.replace(pattern, by, true);
  }

  /** The value that a parser read here. It keeps its places if it differs only in white space. */
  readAs(value: string): Excerpt {
    if (value === this.text) return this;
    const printedIn = (text: string): number[] => [...text.matchAll(/\S/g)].map(({ index }) => index);
    if (value.replace(/\s/g, '') !== this.text.replace(/\s/g, '')) return Excerpt.unplaced(this.file, value);
    const written = printedIn(this.text);
    const offsets = new Map(printedIn(value).map((at, index) => [at, written[index] ?? 0]));
    return new Excerpt(value, this.file, (at) => {
      const offset = offsets.get(at);
      return offset === undefined ? undefined : this.spanAt(offset);
    });
  }

  lineAt(offset: number): number | undefined {
    return this.spanAt(offset)?.line;
  }

  private spanOf(start: number, end: number): Span | undefined {
    const [first, last] = [this.spanAt(start), this.spanAt(end - 1)];
    if (!first || !last || first.literal !== last.literal) return undefined;
    return { ...first, end: last.end };
  }

  placeOf(start: number, end: number): WordPlace | undefined {
    const span = this.spanOf(start, end);
    if (!span) return undefined;
    const sharesRange = (from: number, step: number): boolean => {
      let at = from;
      while (/\s/.test(this.text.charAt(at))) at += step;
      const other = this.text.charAt(at) ? this.spanAt(at) : undefined;
      return other !== undefined && other.start < span.end && other.end > span.start;
    };
    const isExpanded = Array.from({ length: end - start }).some(
      (_, at) => this.spanAt(start + at)?.isExpanded,
    );
    return {
      file: this.file,
      start: span.start,
      end: span.end,
      origin: isExpanded ? 'variable' : 'itself',
      isFirst: !sharesRange(start - 1, -1),
      isLast: !sharesRange(end, 1),
      syntaxes: span.syntaxes,
    };
  }
}
