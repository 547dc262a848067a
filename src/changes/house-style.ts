// What the project's formatter wants of a file. Its settings are read as text, and neither it nor they are run.
import { parse } from 'jsonc-parser';
import { memoize } from '../collections';
import type { JsonLayout } from '../edits/jsonc-layout';
import { ancestors, dirname } from '../paths';
import { type Fields, fieldsOf } from '../syntax/values';
import { readTextOrEmpty } from '../workspace/read';
import type { CodeStyle } from './code-style';
import { biomeOptionsFor, isPrettierSetUp, prettierOptionsFor } from './formatter-options';

const LINE_ENDS = new Map<unknown, string>([
  ['crlf', '\r\n'],
  ['cr', '\r'],
]);
const WIDEST_INDENT = 24;

function measures(
  width: unknown,
  tabs: boolean,
  size: unknown,
  lineEnd: unknown,
): Pick<JsonLayout, 'width' | 'indent' | 'tabWidth' | 'lineEnd'> {
  const tabWidth = typeof size === 'number' && size >= 0 && size <= WIDEST_INDENT ? size : 2;
  return {
    width: typeof width === 'number' ? width : 80,
    indent: tabs ? '\t' : ' '.repeat(tabWidth),
    tabWidth,
    lineEnd: LINE_ENDS.get(lineEnd) ?? '\n',
  };
}

function prettierLayout(options: Fields, path: string): JsonLayout {
  const parser = options.parser ?? (path.endsWith('.jsonc') ? 'jsonc' : 'json');
  return {
    ...measures(options.printWidth, options.useTabs === true, options.tabWidth, options.endOfLine),
    trailingCommas: (parser === 'jsonc' || parser === 'json5') && options.trailingComma !== 'none',
    padsObjects: options.bracketSpacing !== false,
    padsLists: false,
    expand: parser === 'json-stringify' ? 'always' : options.objectWrap === 'collapse' ? 'never' : 'auto',
    blankLineExpands: false,
  };
}

function biomeLayout(options: Fields): JsonLayout {
  const { lineWidth, indentStyle, indentWidth, lineEnding, expand } = options;
  return {
    ...measures(lineWidth, indentStyle !== 'space', indentWidth, lineEnding),
    trailingCommas: options.trailingCommas === 'all',
    padsObjects: options.bracketSpacing !== false,
    padsLists: options.delimiterSpacing === true,
    expand: expand === 'always' || expand === 'never' ? expand : 'auto',
    blankLineExpands: true,
  };
}

/** Of `deno fmt`. It passes a list that is left open as well as one that is closed. */
function denoLayouts(path: string): JsonLayout[] {
  if (!/\/(deno|jsr)\.jsonc?$/.test(path)) return [];
  const settings = ancestors(dirname(path))
    .flatMap((folder) => [`${folder}/deno.json`, `${folder}/deno.jsonc`])
    .reverse()
    .map((file) => fieldsOf(fieldsOf(parse(readTextOrEmpty(file))).fmt));
  const { lineWidth, useTabs, indentWidth } = Object.assign({}, ...settings) as Fields;
  const layout = {
    ...prettierLayout({}, path),
    ...measures(lineWidth, useTabs === true, indentWidth, 'lf'),
    trailingCommas: false,
  };
  return [layout, { ...layout, keepsListsOpen: true }];
}

type Layouts = [JsonLayout, ...JsonLayout[]];

/** The layouts that a JSON file may be held to, the likeliest first. Without any settings, that is Prettier's default. */
function findLayouts(path: string): Layouts {
  const biome = biomeOptionsFor(path, 'json');
  const prettier = prettierLayout(prettierOptionsFor(path), path);
  const [likeliest = prettier, ...others] = [
    ...denoLayouts(path),
    ...(biome ? [biomeLayout(biome)] : []),
    prettier,
  ];
  return [likeliest, ...others];
}

// By the run's workspace, so that an answer lasts for one run and no longer.
const finders = new WeakMap<object, (path: string) => Layouts>();

export function layoutsFor(path: string, run: object = {}): Layouts {
  const find = finders.get(run) ?? memoize(findLayouts);
  finders.set(run, find);
  return find(path);
}

/** The style of a source that shows none of its own. */
export function formatterStyleFor(source: string): CodeStyle {
  const biome = biomeOptionsFor(source, 'javascript');
  const options = biome ?? prettierOptionsFor(source);
  const { indent, lineEnd } = biome ? biomeLayout(biome) : prettierLayout(options, source);
  const isSingle = biome ? biome.quoteStyle === 'single' : options.singleQuote === true;
  const semicolons = biome ? biome.semicolons !== 'asNeeded' : options.semi !== false;
  return { quote: isSingle ? 'single' : 'double', semicolons, indent, lineEnd };
}

/** Where a formatter breaks a line of code, and how. */
export interface SourceLayout {
  width: number;
  tabWidth: number;
  /** `es5` leaves out the one after a last argument or parameter. */
  trailingCommas: 'all' | 'es5' | 'none';
  padsBraces: boolean;
}

/** `undefined` where neither Biome nor Prettier is set up. */
export function sourceLayoutFor(source: string): SourceLayout | undefined {
  const biome = biomeOptionsFor(source, 'javascript');
  if (!biome && !isPrettierSetUp(source)) return undefined;
  const options = biome ?? prettierOptionsFor(source);
  const { width, tabWidth, padsObjects } = biome ? biomeLayout(biome) : prettierLayout(options, source);
  const commas = options.trailingCommas ?? options.trailingComma;
  const trailingCommas = commas === 'es5' || commas === 'none' ? commas : 'all';
  return { width, tabWidth, trailingCommas, padsBraces: padsObjects };
}
