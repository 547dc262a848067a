// The script that runs the compiler and then the bundler, for what a command line cannot say in every shell.
import { append, compareText, unique } from '../../collections';
import { basename, dirname, relative } from '../../paths';
import { isFields } from '../../syntax/values';
import type { Style } from '../layout/style';
import { type Bundler, type BundlerCall, InFolder, Verbatim } from './bundlers';
import type { Job, Pointer } from './job';

/** What has to follow one start of the compiler. */
export interface Work {
  jobs: { job: Job; bundler: Bundler }[];
  pointers: Pointer[];
  /** Whether the compiler wrote nothing if it found an error. */
  stopsOnError: boolean;
}

export type Imports = Record<string, string | string[]>[];

/** Writes a script in a project's style. Texts that come from the project never pass through `Style.code`. */
export class ScriptWriter {
  constructor(
    readonly path: string,
    readonly style: Style,
  ) {}

  readonly route = (file: string): string => relative(dirname(this.path), file) || '.';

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
      return value.some(isFields)
        ? block('[', (comma) => value.map((item) => this.value(item, '', comma)), ']')
        : around([`[${value.map((item) => this.value(item).join()).join(', ')}]`]);
    }
    if (!isFields(value)) return around([typeof value === 'string' ? style.quoted(value) : String(value)]);
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    const keyOf = (name: string): string => (/^\w+$/.test(name) ? name : style.quoted(name));
    return block(
      '{',
      (comma) => entries.map(([name, item]) => this.value(item, `${keyOf(name)}: `, comma)),
      '}',
    );
  }

  call({ start, options, sequel = [] }: BundlerCall): string[] {
    return [
      ...this.value(options, start, `)${this.style.semicolon}`),
      ...sequel.flatMap((one) => (typeof one === 'string' ? this.lines(one) : this.call(one))),
    ];
  }

  /** Node's own modules come first. `body` tells whether a path is resolved. */
  imports(wanted: Imports, body: string[], asCommonJs = false): string[] {
    const { style } = this;
    const resolves = body.some((line) => line.includes('resolve(')) ? [{ 'node:path': ['resolve'] }] : [];
    const byModule = new Map<string, (string | string[])[]>();
    for (const [from, names] of [...wanted, ...resolves].flatMap(Object.entries))
      append(byModule, from, names as string);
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

const GIVEN_COMMAND = `const [program, ...args] = process.argv.slice(2);
const shell = process.platform === "win32";`;

const OWN_COMPILER = `const require = createRequire(import.meta.url);
const tsc = require.resolve("typescript/bin/tsc");
const program = process.execPath;
const args = [tsc, ...process.argv.slice(2)];
const shell = false;`;

const ONCE = `const options = { shell, stdio: "inherit" };
const { error, status } = spawnSync(program, args, options);
if (error) throw error;
process.exitCode = status ?? 1;`;

const watching = (report: string, afterExit: string): string => `const stdio = ["inherit", "pipe", "inherit"];
const compiler = spawn(program, args, { shell, stdio });
let bundling = Promise.resolve();
const report = ${report};
compiler.stdout.on("data", (text) => {
  process.stdout.write(text);
  if (!report.test(text)) return;
  bundling = bundling.then(bundle).catch(console.error);
});
const [status] = await once(compiler, "close");
process.exitCode = status ?? 1;
${afterExit}`;

export interface ScriptUse {
  watches: boolean;
  /** Whether it is started in place of the compiler, with the compiler's arguments, and not before its command. */
  replacesCompiler: boolean;
}

export function scriptText(
  path: string,
  work: Work,
  { watches, replacesCompiler }: ScriptUse,
  style: Style,
): string {
  const { jobs, pointers, stopsOnError } = work;
  const writer = new ScriptWriter(path, style);
  const calls = jobs.map(({ job, bundler }) => writer.call(bundler.call(job, writer.route)));
  const declaresNames = calls.length > 1 && calls.some(([first]) => first?.startsWith('const'));
  const steps = [
    ...calls.flatMap((lines) => (declaresNames ? ['{', ...writer.indented(lines), '}'] : lines)),
    ...pointers.flatMap(({ path: file, specifier }) => {
      const text = `import ${style.quoted(specifier)};\\n`.replace(/[`$]/g, '\\$&');
      const values = [`resolve(folder, ${style.quoted(writer.route(file))})`, `\`${text}\``];
      return style.call(`${style.indent}writeFileSync`, values).trimStart().split(style.lineEnd);
    }),
  ];
  const last = stopsOnError ? 'if (status === 0) await bundle();' : 'await bundle();';
  const report = stopsOnError ? '/Found 0 errors/' : '/Watching for file changes/';
  const imports: Imports = [
    { 'node:process': 'process', 'node:url': ['URL', 'fileURLToPath'] },
    watches
      ? { 'node:child_process': ['spawn'], 'node:console': 'console', 'node:events': ['once'] }
      : { 'node:child_process': ['spawnSync'] },
    replacesCompiler ? { 'node:module': ['createRequire'] } : {},
    pointers.length ? { 'node:fs': ['writeFileSync'] } : {},
    ...jobs.map(({ job, bundler }) => bundler.imports(job)),
  ];
  return style.file(
    [
      replacesCompiler
        ? '// Stands in for tsc: it runs the compiler, and then makes the bundle.'
        : `// Runs the compiler's command, as in "node ${basename(path)} tsc", and then makes the bundle.`,
      "// Its exit code is the compiler's.",
      ...writer.imports(imports, steps),
    ],
    writer.lines('const here = new URL(".", import.meta.url);\nconst folder = fileURLToPath(here);'),
    ['async function bundle() {', ...writer.indented(steps), '}'],
    writer.lines(
      `${replacesCompiler ? OWN_COMPILER : GIVEN_COMMAND}\n${watches ? watching(report, last) : `${ONCE}\n${last}`}`,
    ),
  );
}
