// Adds an entry to the `overrides` of a YAML config. The library's own printer would lay out the whole file anew.
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { lineStart } from '../directives/suppressions';
import { lineEndNear, type TextEdit } from '../edits/text-edits';
import type { Fields } from '../syntax/values';

const lazily = createRequire(__filename);

/** No edit where the file has a form that is not known. */
export function yamlOverride(text: string, entry: Fields): TextEdit[] {
  const { parseDocument, stringify, isMap, isSeq } = lazily('yaml') as typeof Yaml;
  const { contents: root } = parseDocument(text);
  if (!isMap(root) || root.flow) return [];
  const overrides: unknown = root.get('overrides', true);
  if (overrides !== undefined && !isSeq(overrides)) return [];
  const [start = 0, end = 0] = (overrides ?? root).range ?? [];
  if (overrides?.flow) {
    const at = text.slice(0, end - 1).replace(/,?\s*$/, '').length;
    return [{ start: at, end: at, text: `${overrides.items.length ? ', ' : ''}${JSON.stringify(entry)}` }];
  }
  const lines = stringify(overrides ? [entry] : { overrides: [entry] }, {
    indent: /:[ \t]*[\r\n]+( +)[^\s-]/.exec(text)?.[1]?.length ?? 2,
    singleQuote: /["']/.exec(text)?.[0] === "'",
    // YAML 1.1 reads a bare `off` as false.
    version: '1.1',
    lineWidth: 0,
  });
  const margin = lineEndNear(text) + ' '.repeat(start - lineStart(text, start));
  const lastEnd = text.slice(0, end).trimEnd().length;
  const at = lastEnd + (/^.*/.exec(text.slice(lastEnd))?.[0].length ?? 0);
  return [{ start: at, end: at, text: margin + lines.trimEnd().split('\n').join(margin) }];
}
