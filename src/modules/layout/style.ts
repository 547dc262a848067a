// How the project writes its code, so that new lines look like the old ones.
import { ts } from '../../compiler/bundled';
import { lineEndNear } from '../../edits/text-edits';
import { runtimeExtension, withoutExtension } from '../../file-kinds';
import { dirname, relative } from '../../paths';
import { walk } from '../syntax/walk';

const SAMPLE = 400;
const WIDTH = 110;

export class Style {
  private constructor(
    private readonly quote: string,
    readonly semicolon: string,
    readonly indent: string,
    readonly lineEnd: string,
  ) {}

  /** Judges by the start of the files. Where they show nothing, `fallback` decides. */
  static of(files: ts.SourceFile[], fallback?: Style): Style {
    let [quotes, semicolons, seen] = [0, 0, 0];
    for (const file of files) {
      walk(file, (node) => {
        if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent)) {
          quotes += file.text[node.end - 1] === "'" ? 1 : -1;
        } else if (
          ts.isVariableStatement(node) ||
          ts.isExpressionStatement(node) ||
          ts.isReturnStatement(node)
        ) {
          semicolons += file.text[node.end - 1] === ';' ? 1 : -1;
          seen++;
        }
        return seen < SAMPLE;
      });
    }
    const indent = files.map(({ text }) => /\{[ \t]*[\r\n]+(\t| {2,4})(?=\S)/.exec(text)?.[1]).find(Boolean);
    const withLines = files.find(({ text }) => /[\r\n]/.test(text));
    return new Style(
      quotes ? (quotes > 0 ? "'" : '"') : (fallback?.quote ?? '"'),
      semicolons ? (semicolons > 0 ? ';' : '') : (fallback?.semicolon ?? ';'),
      indent ?? fallback?.indent ?? '  ',
      withLines ? lineEndNear(withLines.text) : (fallback?.lineEnd ?? '\n'),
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
