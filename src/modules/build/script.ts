// The script that runs the compiler and then the bundler, for what a command line cannot say in every shell.
import { Verbatim } from '../../changes/script-edits';
import { basename } from '../../paths';
import { BUNDLE_FLAG } from '../../readers/remedy';
import type { Style } from '../layout/style';
import { JOIN_DECLARATIONS, joinCall } from './joined-declarations';
import { type Imports, ScriptWriter } from './script-writer';
import type { Work } from './sites';

// On Windows only a shell finds `tsc.cmd`, and it is handed the words as they are.
const GIVEN_COMMAND = `const shell = process.platform === "win32";
const quoted = (word) => (shell && /\\s/.test(word) ? "\\x22" + word + "\\x22" : word);
const [program, ...args] = process.argv.slice(2).map(quoted);`;

// grunt-ts hands over its arguments in a file, where double quotes hold a word together.
const GRUNT_ARGUMENTS = String.raw`const given = readFileSync(process.argv[2].slice(1), "utf8");
const words = [...given.matchAll(/\x22(.*?)\x22|\S+/g)];
const args = words.map(([word, quoted]) => quoted ?? word);`;

const GIVEN_OUTPUT = `const [, named] = args.splice(args.indexOf("--${BUNDLE_FLAG}"), 2);
const outfile = resolve(named);`;

const OWN_COMPILER = `const require = createRequire(import.meta.url);
const tsc = require.resolve("typescript/bin/tsc");`;

const BY_NODE = `const options = { stdio: "inherit" };
const { status } = spawnSync(process.execPath, [tsc, ...args], options);
process.exitCode = status ?? 1;`;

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
  /** Set where grunt-ts starts it in place of the compiler. Otherwise it is handed the compiler's command. */
  grunt?: { compiler?: string; namesOutput: boolean };
}

function stepsOf({ jobs, joinings }: Work, namesOutput: boolean, writer: ScriptWriter): string[] {
  const { semicolon } = writer.style;
  const calls = jobs.map(({ job, bundler }) => {
    const call = bundler.call(job, writer.route);
    return writer.call(
      namesOutput ? { ...call, options: { ...call.options, outfile: new Verbatim('outfile') } } : call,
    );
  });
  const joins = joinings.map((joining) => {
    const path = namesOutput
      ? writer.style.code('outfile.replace(/\\.js$/, ".d.ts")')
      : writer.inFolder(joining.output);
    return [
      `const types = ${path}${semicolon}`,
      `const text = ${joinCall(joining, 'types', writer)}${semicolon}`,
      ...writer.lines(
        `${jobs.length ? '' : 'mkdirSync(dirname(types), { recursive: true });\n'}writeFileSync(types, text);`,
      ),
    ];
  });
  const all = [...calls, ...joins];
  const clash = [calls, joins].some(
    (some) => some.filter(([first]) => first?.startsWith('const')).length > 1,
  );
  return all.flatMap((lines) => (clash ? ['{', ...writer.indented(lines), '}'] : lines));
}

function runLines({ stopsOnError }: Work, { watches, grunt }: ScriptUse, writer: ScriptWriter): string[] {
  const last = stopsOnError ? 'if (status === 0) await bundle();' : 'await bundle();';
  const report = stopsOnError ? '/Found 0 errors/' : '/Watching for file changes/';
  if (!grunt) {
    return writer.lines(`${GIVEN_COMMAND}\n${watches ? watching(report, last) : `${ONCE}\n${last}`}`);
  }
  return [
    ...writer.lines(GRUNT_ARGUMENTS),
    ...(grunt.namesOutput ? writer.lines(GIVEN_OUTPUT) : []),
    ...(grunt.compiler
      ? [`const tsc = ${writer.inFolder(grunt.compiler)}${writer.style.semicolon}`]
      : writer.lines(OWN_COMPILER)),
    ...writer.lines(`${BY_NODE}\n${last}`),
  ];
}

export function scriptText(path: string, work: Work, use: ScriptUse, style: Style): string {
  const { watches, grunt } = use;
  const writer = new ScriptWriter(path, style);
  const body = [
    writer.lines('const folder = dirname(fileURLToPath(import.meta.url));'),
    [
      'async function bundle() {',
      ...writer.indented(stepsOf(work, Boolean(grunt?.namesOutput), writer)),
      '}',
    ],
    work.joinings.length ? writer.lines(JOIN_DECLARATIONS) : [],
    runLines(work, use, writer),
  ];
  const imports: Imports = [
    { 'node:process': 'process', 'node:url': ['fileURLToPath'] },
    watches && !grunt
      ? { 'node:child_process': ['spawn'], 'node:console': 'console', 'node:events': ['once'] }
      : { 'node:child_process': ['spawnSync'] },
    grunt && !grunt.compiler ? { 'node:module': ['createRequire'] } : {},
    ...work.jobs.map(({ bundler }) => bundler.imports),
  ];
  return style.file(
    [
      grunt
        ? '// grunt-ts starts this in place of tsc. It runs the compiler, and then makes the bundle.'
        : `// Runs the compiler's command, as in "node ${basename(path)} tsc", and then makes the bundle.`,
      "// Its exit code is the compiler's.",
      ...writer.imports(imports, body.flat()),
    ],
    ...body,
  );
}
