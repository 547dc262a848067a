// What the project's formatter wants of a file. Its settings are read as text, and neither it nor they are run.
import type { ImportStyle } from '../edits/import-edit';
import type { JsonLayout } from '../edits/jsonc-layout';
import { biomeOptionsFor, type Options, prettierOptionsFor } from './formatter-options';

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

function prettierLayout(options: Options, path: string): JsonLayout {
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

function biomeLayout(options: Options): JsonLayout {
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

// By the caller's object rather than by path, so that the answer lasts for one run and no longer.
const known = new WeakMap<object, [JsonLayout, ...JsonLayout[]]>();

/** The layouts that a config may be held to, the likeliest first. Without any settings, that is Prettier's default. */
export function layoutsFor(config: { path: string }): [JsonLayout, ...JsonLayout[]] {
  let layouts = known.get(config);
  if (!layouts) {
    const biome = biomeOptionsFor(config.path, 'json');
    const prettier = prettierLayout(prettierOptionsFor(config.path), config.path);
    layouts = biome ? [biomeLayout(biome), prettier] : [prettier];
    known.set(config, layouts);
  }
  return layouts;
}

export function importStyleFor(source: string): ImportStyle {
  const biome = biomeOptionsFor(source, 'javascript');
  if (biome) {
    return {
      quote: biome.quoteStyle === 'single' ? 'single' : 'double',
      semicolons: biome.semicolons !== 'asNeeded',
    };
  }
  const { singleQuote, semi } = prettierOptionsFor(source);
  return { quote: singleQuote === true ? 'single' : 'double', semicolons: semi !== false };
}
