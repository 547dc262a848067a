// Writes the lines of a build script in a project's style.
import { Verbatim } from '../../changes/script-edits';
import { append, compareText, unique } from '../../collections';
import { dirname, relative } from '../../paths';
import { isFields } from '../../syntax/values';
import type { Style } from '../layout/style';
import { type BundlerCall, InFolder } from './bundlers';

export type Imports = Record<string, string | string[]>[];

const NODE_FUNCTIONS = {
  'node:fs': ['appendFileSync', 'existsSync', 'mkdirSync', 'readFileSync', 'writeFileSync'],
  'node:path': ['basename', 'dirname', 'relative', 'resolve'],
};

/** Texts that come from the project never pass through `Style.code`. */
export class ScriptWriter {
  constructor(
    readonly path: string,
    readonly style: Style,
  ) {}

  readonly route = (file: string): string => relative(dirname(this.path), file) || '.';

  inFolder(file: string): string {
    return `resolve(folder, ${this.style.quoted(this.route(file))})`;
  }

  lines(code: string): string[] {
    return this.style.code(code).split(this.style.lineEnd);
  }

  indented(lines: string[]): string[] {
    return lines.map((line) => line && this.style.indent + line);
  }

  /** `start` and `end` stand around it on its first and last line. */
  value(value: unknown, start = '', end = ''): string[] {
    const { style } = this;
    const around = (lines: string[]): string[] =>
      lines.map((line, at) => (at ? '' : start) + line + (at < lines.length - 1 ? '' : end));
    const block = (open: string, items: (end: string) => string[][], close: string): string[] => {
      const inside = items(',').flat();
      const last = inside.pop()?.slice(0, -1) + style.trailingComma('{}');
      return around([open, ...this.indented([...inside, last]), close]);
    };
    if (value instanceof Verbatim) return around(this.lines(value.text));
    if (value instanceof InFolder) return around([`resolve(folder, ${style.quoted(value.route)})`]);
    if (typeof value === 'string' && value.includes('\n')) {
      const lines = value.split('\n');
      return block(
        '[',
        (comma) => lines.map((line) => [style.quoted(line) + comma]),
        `].join(${style.quoted('\n')})`,
      );
    }
    if (Array.isArray(value)) {
      return value.some((item) => isFields(item) && !(item instanceof Verbatim))
        ? block('[', (comma) => value.map((item) => this.value(item, '', comma)), ']')
        : around([`[${value.map((item) => this.value(item).join()).join(', ')}]`]);
    }
    if (!isFields(value)) return around([typeof value === 'string' ? style.quoted(value) : String(value)]);
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    const keyOf = (name: string): string => (/^\w+$/.test(name) ? name : style.quoted(name));
    return block(
      '{',
      (comma) =>
        entries.map(([name, item]) =>
          this.value(item, item instanceof Verbatim && item.text === name ? '' : `${keyOf(name)}: `, comma),
        ),
      '}',
    );
  }

  call({ start, options, sequel = [] }: BundlerCall): string[] {
    return [
      ...this.value(options, start, `)${this.style.semicolon}`),
      ...sequel.flatMap((one) => (typeof one === 'string' ? this.lines(one) : this.call(one))),
    ];
  }

  /** Node's own modules come first. Those functions of `fs` and `path` are imported that `body` calls. */
  imports(wanted: Imports, body: string[], asCommonJs = false): string[] {
    const { style } = this;
    const called = Object.entries(NODE_FUNCTIONS).flatMap(([from, names]) =>
      names
        .filter((name) => body.some((line) => new RegExp(`(?<![.\\w])${name}\\(`).test(line)))
        .map((name) => ({ [from]: [name] })),
    );
    const byModule = new Map<string, (string | string[])[]>();
    for (const [from, names] of [...wanted, ...called].flatMap(Object.entries)) {
      append(byModule, from, names as string);
    }
    const rank = (from: string): string => (from.startsWith('node:') ? ` ${from}` : from);
    return [...byModule]
      .sort(([a], [b]) => compareText(rank(a), rank(b)))
      .map(([from, all]) => {
        const names = typeof all[0] === 'string' ? all[0] : `{ ${unique(all.flat()).sort().join(', ')} }`;
        return style.code(
          asCommonJs ? `const ${names} = require("${from}");` : `import ${names} from "${from}";`,
        );
      });
  }
}
