// Builds a project with real tools, runs the result in a page of its own, and notes what that page sees.
import path from 'node:path';
import vm from 'node:vm';
import { buildSync, stop } from 'esbuild';
import ts from 'typescript';

afterAll(stop);

export interface Page {
  /** A script that the page runs first. */
  setup?: string;
  /** An expression that it evaluates last. */
  probe?: string;
}

const SAME_OUTPUT = { target: ts.ScriptTarget.ES2020, useDefineForClassFields: false, sourceMap: false };

function parse(config: string) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  return ts.getParsedCommandLineOfConfigFile(path.resolve(config), {}, host)!;
}

/** The bundle, the names that it may define, and its const enums, which exist or not as the tool likes. */
export function oldBundle(config: string) {
  const { fileNames, options } = parse(config);
  const forced = {
    noLib: true,
    lib: undefined,
    noEmit: false,
    declaration: false,
    composite: false,
    outFile: 'old.js',
  };
  const program = ts.createProgram(fileNames, { ...options, ...SAME_OUTPUT, ...forced });
  let code = '';
  program.emit(undefined, (_, text) => (code = text));
  const sources = program
    .getSourceFiles()
    .map(({ text }) => text)
    .join('\n');
  const names = (text: string, pattern: RegExp) => [
    ...new Set([...text.matchAll(pattern)].map(([, name]) => name)),
  ];
  return {
    code,
    lexical: names(code, /^(?:let|const|class) (\w+)/gm),
    optional: names(sources, /const enum (\w+)/g),
  };
}

type Old = ReturnType<typeof oldBundle>;

function open({ setup = '', probe = 'null' }: Page, { lexical, optional }: Old) {
  const logged: unknown[] = [];
  const context = vm.createContext({ log: (value: unknown) => void logged.push(JSON.stringify(value)) });
  const run = (code: string) => vm.runInContext(code, context);
  run(setup);
  const describe = (name: string, value: unknown, depth: number): string[] => [
    `${name}: ${typeof value}`,
    ...Object.entries(depth && typeof value === 'object' ? (value ?? {}) : {})
      .filter(([key, inner]) => inner !== undefined && !optional.includes(key))
      .flatMap(([key, inner]) => describe(`${name}.${key}`, inner, depth - 1)),
  ];
  // The compiler's helpers, such as __decorate, are no part of the program.
  const isOwn = (name: string) => !optional.includes(name) && !name.startsWith('__');
  const look = () => {
    const names = [...new Set([...Object.keys(context), ...lexical])].filter(isOwn);
    const surface = names
      .flatMap((name) => (run(name) === undefined ? [] : describe(name, run(name), 4)))
      .sort();
    return { surface, result: JSON.stringify(run(probe)), logged };
  };
  return { context, run, look };
}

export function runScripts(codes: string[], page: Page, old: Old) {
  const { run, look } = open(page, old);
  codes.forEach(run);
  return look();
}

export function bundle(config: string, entry: string) {
  const { experimentalDecorators, jsxFactory } = parse(config).options;
  const compilerOptions = { experimentalDecorators, jsxFactory, useDefineForClassFields: false };
  const options = { bundle: true, write: false, keepNames: true, logLevel: 'silent' } as const;
  return buildSync({ ...options, entryPoints: [path.resolve(entry)], tsconfigRaw: { compilerOptions } })
    .outputFiles![0].text;
}

/** Compiles each file on its own, and lets the engine link and run them as modules. */
export async function runModules(config: string, entry: string, page: Page, old: Old) {
  const { context, look } = open(page, old);
  const compilerOptions = { ...parse(config).options, ...SAME_OUTPUT, module: ts.ModuleKind.ESNext };
  const modules = new Map<string, vm.SourceTextModule>();
  const load = (fileName: string) => {
    if (!modules.has(fileName)) {
      const { outputText } = ts.transpileModule(ts.sys.readFile(fileName)!, { fileName, compilerOptions });
      modules.set(fileName, new vm.SourceTextModule(outputText, { context, identifier: fileName }));
    }
    return modules.get(fileName)!;
  };
  const main = load(path.resolve(entry));
  await main.link((specifier, { identifier }) => {
    const stem = path.resolve(path.dirname(identifier), specifier.replace(/\.js$/, ''));
    return load([`${stem}.ts`, `${stem}.tsx`].find(ts.sys.fileExists)!);
  });
  await main.evaluate();
  return look();
}
