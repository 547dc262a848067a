// The functions that build files use to put paths, lists and options together.
import { posix } from 'node:path';
import { deeplyMerged, spreadOf, Unevaluated, isFields, isKnown, listOf, textOf, UNKNOWN } from './values';

type Builtin = (args: unknown[]) => unknown;

const joined: Builtin = (args) => {
  const parts = args.map(textOf);
  const lastAbsolute = parts.findLastIndex((part) => /^[a-z]:\//i.test(part));
  const kept = parts.slice(Math.max(lastAbsolute, 0));
  // A network share starts with two slashes, which posix.join takes for one.
  return (/^\/\/[^/]/.test(kept[0] ?? '') ? '/' : '') + posix.join(...kept);
};

const first: Builtin = ([value]) => value;

/** By the name of the `Unevaluated` that is called. */
const FUNCTIONS: [RegExp, Builtin][] = [
  [/^(u?path|pathe)(\.posix)?\.join$/, joined],
  [
    /^(u?path|pathe)(\.posix)?\.resolve$/,
    (args) =>
      joined(
        args.slice(
          Math.max(
            args.findLastIndex((arg) => textOf(arg).startsWith('/')),
            0,
          ),
        ),
      ),
  ],
  [/^(u?path|pathe)(\.posix)?\.dirname$/, ([path]) => posix.dirname(textOf(path))],
  [
    /^(u?path|pathe)\.normalize$|fileURLToPath$|^require\.resolve$|^Object\.freeze$|^fs\.realpathSync$/,
    first,
  ],
  // ESLint's takes any number of configs.
  [/eslint[\w/-]*\.defineConfig$/, listOf],
  [/(^|\.)define\w*Config$/, first],
  [/^URL$/, ([path, base]) => joined([posix.dirname(textOf(base)), path])],
  [/^process\.cwd$/, () => '.'],
  // A glob stands for the files that it matches.
  [
    /^(glob|globby|fast-glob|tinyglobby)\.(sync|globSync|globbySync)$|\.file\.expand$/,
    (args) => listOf(args.find((arg) => !isFields(arg))),
  ],
  [
    /^Object\.assign$|^(lodash|underscore|_)\.(assign|extend)$/,
    (args) => Object.fromEntries(args.flatMap(spreadOf)),
  ],
  [
    /^(lodash|_)\.merge$|^deepmerge$|^webpack-merge(\.(merge|smart|mergeWith\w+\(\)))?$/,
    (args) => listOf(args).reduce(deeplyMerged, {}),
  ],
];

export function builtinFor(callee: unknown): Builtin | undefined {
  return callee instanceof Unevaluated ? FUNCTIONS.find(([name]) => name.test(callee.name))?.[1] : undefined;
}

export function methodOf(receiver: unknown, name: string): Builtin | undefined {
  if (Array.isArray(receiver)) {
    const items: unknown[] = receiver;
    if (name === 'concat') return (args) => items.concat(...args);
    if (name === 'join') return ([between = ',']) => items.map(textOf).join(textOf(between));
    if (name === 'slice') return (args) => (args.length ? [UNKNOWN] : items);
  }
  if (typeof receiver !== 'string') return undefined;
  if (name === 'trim') return () => receiver.trim();
  return name === 'split' ? ([at]) => (isKnown(at) ? receiver.split(at) : [UNKNOWN]) : undefined;
}
