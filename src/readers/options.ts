// The compiler options that a tool sets, cut down to those that decide what is loaded and handed on.
import { unique } from '../collections';
import { resolveWritten } from '../paths';
import { type Fields, fieldsOf, isKnown, listOf, textOf, UNKNOWN } from '../syntax/values';
import {
  FLAGS_WITH_VALUE,
  SHORT_FLAGS,
  SWITCHES,
  WRAPPER_FLAGS_WITH_VALUE,
  WRAPPER_SWITCHES,
} from './tsc-flags';

type Kind = 'switch' | 'word' | 'words' | 'path' | 'paths';

const NAMES: Record<Kind, string> = {
  switch: `allowJs checkJs composite declaration emitDeclarationOnly noEmit noLib noResolve preserveSymlinks
    resolveJsonModule allowArbitraryExtensions allowImportingTsExtensions importHelpers`,
  word: 'target module moduleResolution moduleDetection jsx jsxImportSource',
  words: 'lib types customConditions moduleSuffixes',
  path: 'out outFile baseUrl',
  paths: 'typeRoots rootDirs',
};

const OPTIONS = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) =>
    names.split(/\s+/).map((name) => [name.toLowerCase(), { name, kind: kind as Kind }] as const),
  ),
);

function written(kind: Kind, value: unknown, folder: string): unknown {
  if (kind === 'switch') return typeof value === 'boolean' ? value : undefined;
  if (kind === 'word') return isKnown(value) ? value.replace(/^latest$/i, 'esnext') : undefined;
  // Where the output goes doesn't matter, only that it is joined.
  if (kind === 'path') return value ? resolveWritten(folder, isKnown(value) ? value : 'out.js') : undefined;
  if (value === undefined || value === null) return undefined;
  const items = listOf(typeof value === 'string' ? value.split(',') : value)
    .filter(isKnown)
    .filter(Boolean);
  return items.map((item) =>
    kind === 'paths' ? resolveWritten(folder, item) : item.trim().replace(/^lib\.|\.d\.ts$/g, ''),
  );
}

/** Of a tool's settings, the compiler options that count, as a tsconfig writes them. */
export function compilerOptions(settings: unknown, folder: string): Fields | undefined {
  const options = Object.entries(fieldsOf(settings)).flatMap(([key, given]): [string, unknown][] => {
    const option = OPTIONS.get(key.toLowerCase());
    const value = option && written(option.kind, given, folder);
    // A mere check loads what the build loads, and can share its program.
    return !option || value === undefined || (option.name === 'noEmit' && value)
      ? []
      : [[option.name, value]];
  });
  return options.length ? Object.fromEntries(options) : undefined;
}

/** The file into which the options have the compiler join its output. */
export const joinedFileOf = ({ outFile, out }: Fields = {}): string | undefined =>
  [outFile, out].find((path) => typeof path === 'string');

const HOLDS_PATHS = /^(out|outFile|outDir|rootDirs?|baseUrl|declarationDir|typeRoots|tsBuildInfoFile)$/i;

/** An option's value with each of its paths changed. */
export function withPaths(name: string, value: unknown, change: (path: string) => string): unknown {
  if (!HOLDS_PATHS.test(name)) return value;
  const changed = (item: unknown): unknown => (isKnown(item) ? change(item) : item);
  return Array.isArray(value) ? value.map(changed) : changed(value);
}

/** Every option in one spelling, for comparing: its name in lower case, and its paths absolute. */
export function allOptionsIn(settings: Fields, folder: string): Fields {
  const spelt = (name: string, value: unknown): unknown => {
    const { kind } = OPTIONS.get(name) ?? {};
    if (kind && kind !== 'path' && isKnown(value)) value = written(kind, value, folder);
    return /^(target|module|moduleresolution|moduledetection|jsx|lib|newline)$/.test(name) && value
      ? textOf(value)
          .toLowerCase()
          .replace(/\bes6\b/g, 'es2015')
      : withPaths(name, value, (path) => resolveWritten(folder, path));
  };
  return Object.fromEntries(
    Object.entries(settings)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name.toLowerCase(), spelt(name.toLowerCase(), value)]),
  );
}

export interface CompilerLine {
  /** By name in lower case. */
  flags: Fields;
  operands: string[];
  /** Which arguments give each of those. */
  wordsOf: { flags: Record<string, number[]>; operands: number[] };
  /** The first flag that no compiler known here has. */
  unknownFlag?: string;
}

/** Reads arguments as `tsc` does. */
export function readCompilerLine(args: string[]): CompilerLine {
  const line: CompilerLine = { flags: {}, operands: [], wordsOf: { flags: {}, operands: [] } };
  const pending = [...args];
  for (let arg = pending.shift(); arg !== undefined; arg = pending.shift()) {
    const [, given, attached] = /^--?(\w+)(?:=(.*))?$/.exec(arg) ?? [];
    const at = args.length - pending.length - 1;
    if (!given) {
      if (!arg || arg.startsWith('-')) continue;
      line.operands.push(arg);
      line.wordsOf.operands.push(at);
      continue;
    }
    const name = SHORT_FLAGS[given] ?? given.toLowerCase();
    const takesValue = FLAGS_WITH_VALUE.has(name) || WRAPPER_FLAGS_WITH_VALUE.test(name);
    if (!takesValue && !SWITCHES.has(name) && !WRAPPER_SWITCHES.test(name)) line.unknownFlag ??= arg;
    if (takesValue) line.flags[name] = attached ?? pending.shift() ?? UNKNOWN;
    else {
      line.flags[name] = (/^(true|false)$/.test(pending[0] ?? '') ? pending.shift() : attached) !== 'false';
    }
    (line.wordsOf.flags[name] ??= []).push(...unique([at, args.length - pending.length - 1]));
  }
  return line;
}
