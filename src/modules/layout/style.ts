// Writes new lines of code in a project's style. Where it has a formatter, they are laid out as that would.
import { type CodeStyle, styleOf } from '../../changes/code-style';
import { formatterStyleFor, type SourceLayout, sourceLayoutFor } from '../../changes/house-style';
import { once } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { runtimeExtension, withoutExtension } from '../../file-kinds';
import { dirname, relative } from '../../paths';

const WITHOUT_FORMATTER: SourceLayout = { width: 110, tabWidth: 4, trailingCommas: 'es5', padsBraces: true };

type Brackets = '()' | '[]' | '{}' | '<>';

export class Style {
  private readonly quote: string;
  private readonly layout: SourceLayout;
  readonly semicolon: string;
  readonly indent: string;
  readonly lineEnd: string;

  private constructor(
    private readonly style: CodeStyle,
    private readonly formatter: SourceLayout | undefined,
  ) {
    this.quote = style.quote === 'single' ? "'" : '"';
    this.layout = formatter ?? WITHOUT_FORMATTER;
    this.semicolon = style.semicolons ? ';' : '';
    this.indent = style.indent;
    this.lineEnd = style.lineEnd;
  }

  /** For the new files of a project: that of its formatter, or else what its files show. */
  static of(files: ts.SourceFile[]): Style {
    const sample = files[0]?.fileName ?? '';
    const formatter = sourceLayoutFor(sample);
    const usual = once(() => formatterStyleFor(sample));
    const texts = files.map(({ text }) => text);
    return new Style(formatter ? usual() : styleOf(texts, usual), formatter);
  }

  /** For new lines among a file's own. */
  within({ text }: { text: string }): Style {
    return new Style(
      styleOf([text], () => this.style),
      this.formatter,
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

  /** An import or export of a list of names. A formatter leaves a single name on its line. */
  list(keyword: string, names: string[], specifier?: string): string {
    const end = (specifier ? ` from ${specifier}` : '') + this.semicolon;
    const start = `${keyword} `;
    return names.length < 2 ? this.oneLine(start, '{}', names, end) : this.enclosed(start, '{}', names, end);
  }

  /** This and the next three give a whole statement. */
  call(callee: string, values: string[]): string {
    return this.enclosed(callee, '()', values, this.semicolon);
  }

  /** A call whose last argument is an array of the texts, if there are any. */
  callWithTexts(callee: string, first: string[], texts: string[]): string {
    const items = texts.map((text) => this.quoted(text));
    return items.length ? this.callEndingIn(callee, first, '[]', items) : this.call(callee, first);
  }

  callWithObject(callee: string, first: string[], properties: string[]): string {
    return this.callEndingIn(callee, first, '{}', properties);
  }

  typeArguments(start: string, types: string[]): string {
    return this.enclosed(start, '<>', types, this.semicolon);
  }

  /** Restyles code that is written as Prettier's defaults have it, but with one parameter a line where they may not fit. */
  code(text: string): string {
    return text
      .replace(/^( {2})+/gm, (spaces) => this.indent.repeat(spaces.length / 2))
      .replace(/^(\S.*)\(\n([^]*?),\n\)(.*)$/gm, (_, start: string, parameters: string, end: string) =>
        this.enclosed(start, '()', parameters.trimStart().split(/,\n\s*/), end),
      )
      .replace(/,(?=\n\s*\})/g, this.trailingComma('{}'))
      .replace(/\{ (.*?) \}/g, (padded, inner: string) => (this.layout.padsBraces ? padded : `{${inner}}`))
      .replace(/;$/gm, this.semicolon)
      .replaceAll('"', this.quote)
      .replace(/\r\n?|\n/g, this.lineEnd);
  }

  /** A file of paragraphs of lines. */
  file(...paragraphs: string[][]): string {
    return paragraphs
      .filter((lines) => lines.length)
      .map((lines) => lines.map((line) => line + this.lineEnd).join(''))
      .join(this.lineEnd);
  }

  /** The last argument breaks alone, where the others fit before its bracket. */
  private callEndingIn(callee: string, first: string[], brackets: Brackets, items: string[]): string {
    const start = `${callee}(${[...first, ''].join(', ')}`;
    if (this.fits(start + brackets.charAt(0))) {
      return this.enclosed(start, brackets, items, `)${this.semicolon}`);
    }
    const last = this.enclosed(this.indent, brackets, items, ',', this.indent).trimStart().slice(0, -1);
    return this.call(callee, [...first, last]);
  }

  private oneLine(start: string, brackets: Brackets, items: string[], end: string): string {
    const padding = brackets === '{}' && this.layout.padsBraces ? ' ' : '';
    return start + brackets.charAt(0) + padding + items.join(', ') + padding + brackets.charAt(1) + end;
  }

  /** On one line if that fits. Otherwise a formatter gives each item a line, and a person fills the lines. */
  private enclosed(start: string, brackets: Brackets, items: string[], end: string, margin = ''): string {
    const oneLine = this.oneLine(start, brackets, items, end);
    if (this.fits(oneLine)) return oneLine;
    const lines: string[] = [];
    for (const item of items) {
      const longer = lines.length && !this.formatter && `${lines.at(-1)} ${item},`;
      if (longer && this.fits(longer)) lines[lines.length - 1] = longer;
      else lines.push(`${margin}${this.indent}${item},`);
    }
    const inside = lines.join(this.lineEnd).slice(0, -1) + this.trailingComma(brackets);
    return [start + brackets.charAt(0), inside, margin + brackets.charAt(1) + end].join(this.lineEnd);
  }

  trailingComma(brackets: Brackets): string {
    const { trailingCommas } = this.layout;
    const isWanted = brackets === '()' ? trailingCommas === 'all' : trailingCommas !== 'none';
    return isWanted && brackets !== '<>' ? ',' : '';
  }

  private fits(line: string): boolean {
    const { width, tabWidth } = this.layout;
    return line.replaceAll('\t', ' '.repeat(tabWidth)).length <= width;
  }
}

export const renaming = (from: string, to: string): string => (from === to ? to : `${from} as ${to}`);
