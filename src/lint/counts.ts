// ESLint's suppressions file, which counts the errors that it lets pass by file and rule. A count that is too high fails the run.
import { findNodeAtLocation, type Node, type ParseError, parseTree } from 'jsonc-parser';
import { memoize, uniqueBy } from '../collections';
import { removeChildren } from '../edits/jsonc-container';
import { propertyName } from '../edits/jsonc-list';
import type { TextEdit } from '../edits/text-edits';
import { ancestors, dirname, relative } from '../paths';
import type { ConfigFiles } from './config-files';

const NAME = 'eslint-suppressions.json';

/** One rule's count for one source. */
export interface Count {
  /** The suppressions file. */
  file: string;
  rule: string;
  count: number;
  /** The properties of the source and of the rule, and the number. */
  nodes: { entry: Node; rule: Node; count: Node };
}

export class Counts {
  private readonly entriesIn = memoize((file: string) => {
    const errors: ParseError[] = [];
    const root = parseTree(this.textOf(file).replace(/^\ufeff/, ' '), errors);
    // ESLint refuses a broken file, and says so itself.
    const entries = !errors.length && root?.type === 'object' ? (root.children ?? []) : [];
    return new Map(entries.map((entry) => [propertyName(entry), entry]));
  });

  constructor(private readonly configs: ConfigFiles) {}

  /** Paths in a suppressions file count from the folder in which ESLint runs. */
  of(source: string): Count[] {
    const files = [
      ...this.configs.namedBy('eslint', ['--suppressions-location'], source),
      ...ancestors(dirname(source), this.configs.changes.workspace.root).flatMap((folder) => {
        const file = this.configs.find(folder, [NAME]);
        return file ? { file, folder } : [];
      }),
    ];
    return uniqueBy(files, ({ file }) => file).flatMap(({ file, folder }) => {
      const entry = this.entriesIn(file).get(relative(folder, source));
      return (entry?.children?.[1]?.children ?? []).flatMap((rule) => {
        const value = rule.children?.[1];
        const count = value && findNodeAtLocation(value, ['count']);
        if (!entry || count?.type !== 'number') return [];
        return {
          file,
          rule: String(propertyName(rule)),
          count: Number(count.value),
          nodes: { entry, rule, count },
        };
      });
    });
  }

  /** Gives the counts of one suppressions file new values. As in ESLint's own pruning, what comes to nothing goes. */
  editsFor(file: string, values: Map<Count, number>): TextEdit[] {
    const text = this.textOf(file);
    const spent = new Set([...values].filter(([, value]) => !value).map(([{ nodes }]) => nodes.rule));
    const entries = new Set([...values.keys()].map(({ nodes }) => nodes.entry));
    const rulesOf = (entry: Node): Node[] => entry.children?.[1]?.children ?? [];
    const emptied = new Set([...entries].filter((entry) => rulesOf(entry).every((rule) => spent.has(rule))));
    const without = (gone: Node[]): TextEdit[] => {
      const container = gone[0]?.parent;
      if (!container) return [];
      const { offset, length, children = [] } = container;
      return gone.length === children.length
        ? [{ start: offset, end: offset + length, text: '{}' }]
        : removeChildren(text, container, new Set(gone), () => false);
    };
    return [
      ...without([...emptied]),
      ...[...entries]
        .filter((entry) => !emptied.has(entry))
        .flatMap((entry) => without(rulesOf(entry).filter((rule) => spent.has(rule)))),
      ...[...values]
        .filter(([, value]) => value)
        .map(([{ nodes }, value]) => ({
          start: nodes.count.offset,
          end: nodes.count.offset + nodes.count.length,
          text: String(value),
        })),
    ];
  }

  private textOf(file: string): string {
    return this.configs.changes.decoded(file)?.text ?? '';
  }
}
