// JSON and YAML, with each string as an excerpt of its file.
import { createRequire } from 'node:module';
import { type Node, parseTree } from 'jsonc-parser';
import type * as Yaml from 'yaml';
import type { Syntax } from '../../shell-words';
import { Excerpt } from './excerpt';

/** Any other value is its text. */
export type Data = Excerpt | Data[] | Map<string, Data>;

const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\n': '', '\r\n': '' };

/** What stands between the quotes of a string in JSON, YAML or JavaScript, given the value that it has. */
export const unescapedString = (written: Excerpt, value: string): Excerpt =>
  written
    .replace(
      /\\(?:u([\da-f]{4})|x([\da-f]{2})|(\r\n|[^]))/gi,
      (_, long?: string, short?: string, one?: string) =>
        one ? (CONTROLS[one] ?? one) : String.fromCharCode(parseInt(long ?? short ?? '', 16)),
    )
    .readAs(value);

function fromJson({ type, children = [], offset, length, value }: Node, source: Excerpt): Data {
  if (type === 'array') return children.map((child) => fromJson(child, source));
  if (type === 'object') {
    return new Map(
      children.flatMap(({ children: [key, item] = [] }) =>
        item ? [[String(key?.value), fromJson(item, source)]] : [],
      ),
    );
  }
  if (type !== 'string') return Excerpt.unplaced(source.file, String(value));
  return unescapedString(source.slice(offset + 1, offset + length - 1), String(value)).within('json');
}

function fromScalar(
  { type, range, source: value = '' }: Yaml.Scalar,
  source: Excerpt,
  isInFlow: boolean,
): Excerpt {
  const [start = 0, end = 0] = range ?? [];
  const written = source.slice(start, end);
  const inner = source.slice(start + 1, end - 1);
  if (type === 'QUOTE_DOUBLE') return unescapedString(inner, value).within('yaml-double');
  if (type === 'QUOTE_SINGLE') return inner.replace(/''/g, "'").readAs(value).within('yaml-single');
  const syntax: Syntax = type === 'PLAIN' ? (isInFlow ? 'yaml-flow' : 'yaml-plain') : 'yaml-block';
  return (syntax === 'yaml-block' ? written.slice(written.text.indexOf('\n') + 1) : written)
    .readAs(value)
    .within(syntax);
}

function readYaml(source: Excerpt): Data | undefined {
  // The parser takes a while to load, and many repositories don't need it.
  const yaml = createRequire(__filename)('yaml') as typeof Yaml;
  const documents = yaml.parseAllDocuments(source.text, { logLevel: 'silent', uniqueKeys: false });
  if (documents.some(({ errors }) => errors.length)) return undefined;
  const anchors = new Map<string, Data>();
  const dataOf = (node: unknown, isInFlow = false): Data => {
    if (yaml.isAlias(node)) return anchors.get(node.source) ?? [];
    let data: Data = [];
    if (yaml.isScalar(node)) data = fromScalar(node, source, isInFlow);
    else if (yaml.isSeq(node)) data = node.items.map((item) => dataOf(item, node.flow));
    else if (yaml.isMap(node)) {
      data = new Map(node.items.map(({ key, value }) => [String(key), dataOf(value, node.flow)]));
    }
    if (yaml.isNode(node) && node.anchor) anchors.set(node.anchor, data);
    return data;
  };
  return documents.map(({ contents }) => dataOf(contents));
}

/** `undefined` where the text is neither. */
export function dataIn(source: Excerpt): Data | undefined {
  if (!/^\s*[{[/]/.test(source.text)) return readYaml(source);
  const tree = parseTree(source.text, [], { allowTrailingComma: true });
  return tree && fromJson(tree, source);
}

export const entriesOf = (data: Data | undefined): Map<string, Data> =>
  data instanceof Map ? data : new Map<string, Data>();

/** A value and all that it holds. What an alias repeats comes once. */
export function partsOf(data: Data | undefined, seen = new Set<Data>()): Data[] {
  if (!data || seen.has(data)) return [];
  seen.add(data);
  return data instanceof Excerpt
    ? [data]
    : [data, ...[...data.values()].flatMap((one) => partsOf(one, seen))];
}

/** A string, or those of a list. */
export function stringsIn(data: Data | undefined): Excerpt[] {
  return data instanceof Map ? [] : partsOf(data, new Set()).filter((one) => one instanceof Excerpt);
}
