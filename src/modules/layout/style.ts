// Writes new lines of code in a project's style.
import { type CodeStyle, styleOf } from '../../changes/code-style';
import { formatterStyleFor } from '../../changes/house-style';
import { once } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { runtimeExtension, withoutExtension } from '../../file-kinds';
import { dirname, relative } from '../../paths';

const WIDTH = 110;

export class Style {
  private readonly quote: string;
  readonly semicolon: string;
  readonly indent: string;
  readonly lineEnd: string;

  private constructor(private readonly style: CodeStyle) {
    this.quote = style.quote === 'single' ? "'" : '"';
    this.semicolon = style.semicolons ? ';' : '';
    this.indent = style.indent;
    this.lineEnd = style.lineEnd;
  }

  /** Where the files show nothing, `fallback` decides, or else their formatter. */
  static of(files: ts.SourceFile[], fallback?: Style): Style {
    const usual = once(() => fallback?.style ?? formatterStyleFor(files[0]?.fileName ?? ''));
    return new Style(
      styleOf(
        files.map(({ text }) => text),
        usual,
      ),
    );
  }

  quoted(text: string): string {
    const escaped = JSON.stringify(text).slice(1, -1);
    return this.quote + (this.quote === "'" ? escaped.replaceAll("'", "\\'") : escaped) + this.quote;
  }

  specifier(from: string, to: string): string {
    const route = relative(dirname(from), withoutExtension(to) + runtimeExtension(to));
    return this.quoted(route.startsWith('../') ? route : `./${route}`);
  }

  /** An import or export of a list of names. */
  list(keyword: string, names: string[], specifier?: string): string {
    return this.enclosed(
      `${keyword} {`,
      names,
      `}${specifier ? ` from ${specifier}` : ''}${this.semicolon}`,
      ' ',
    );
  }

  /** A call whose last argument is an array of the texts. */
  callWithTexts(name: string, first: string[], texts: string[]): string {
    return this.enclosed(
      `${name}(${first.join(', ')}, [`,
      texts.map((text) => this.quoted(text)),
      '])',
      '',
    );
  }

  /** On one line if that fits, and otherwise on filled lines between the two ends. */
  private enclosed(start: string, items: string[], end: string, padding: string): string {
    const oneLine = start + padding + items.join(', ') + padding + end;
    if (oneLine.length <= WIDTH || items.length < 2) return oneLine;
    const lines: string[] = [];
    for (const item of items) {
      const last = lines.at(-1);
      if (last && last.length + item.length + 2 <= WIDTH) lines[lines.length - 1] += ` ${item},`;
      else lines.push(`${this.indent}${item},`);
    }
    return [start, ...lines, end].join(this.lineEnd);
  }

  /** Restyles code that is written with two spaces, double quotes, semicolons and `\n`. */
  code(text: string): string {
    return text
      .replace(/^( {2})+/gm, (spaces) => this.indent.repeat(spaces.length / 2))
      .replace(/;$/gm, this.semicolon)
      .replaceAll('"', this.quote)
      .replaceAll('\n', this.lineEnd);
  }

  /** A file of paragraphs of lines. */
  file(...paragraphs: string[][]): string {
    return paragraphs
      .filter((lines) => lines.length)
      .map((lines) => lines.map((line) => line + this.lineEnd).join(''))
      .join(this.lineEnd);
  }
}

export const renaming = (from: string, to: string): string => (from === to ? to : `${from} as ${to}`);
