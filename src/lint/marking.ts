// Decides, for each directive that stays, between a comment in its file, an entry in the lint config, and nothing.
import type { Changes } from '../changes/changes';
import { whyReadOnly } from '../changes/read-only';
import { groupBy, memoize, unique } from '../collections';
import type { Directive } from '../directives/parse';
import { listed, shown } from '../paths';
import { complaintsAbout, needingComments } from './complaints';
import { Counts } from './counts';
import { type Excuse, excuse } from './excuse';
import { Linters } from './linters';
import type { Linting } from './linting';
import { markEdits } from './marks';
import { CommittedOutput } from './committed-output';
import type { SourceText } from './reports';

export interface Site {
  source: SourceText;
  directive: Directive;
}

interface Proposal<Item> extends Excuse {
  explanations: Record<string, string[]>;
  directives: Item[];
}

export class Marking<Item extends Site> {
  readonly warnings = new Set<string>();
  private readonly linters: Linters;
  private readonly counts: Counts;
  private readonly outputs: CommittedOutput;

  constructor(private readonly changes: Changes) {
    this.linters = new Linters(changes);
    this.counts = new Counts(this.linters.configs);
    this.outputs = new CommittedOutput(this.linters.configs);
  }

  private readonly isRewritten = memoize(
    (path: string) => whyReadOnly(path, this.changes)?.cause === 'generated' || this.outputs.has(path),
  );

  /** Whether a tool or the compiler writes its file, so that no comment would last. */
  readonly isGenerated = ({ source }: Item): boolean => this.isRewritten(source.path);

  readonly complaintsAbout = ({ source, directive }: Item): Linting[] =>
    complaintsAbout(source, directive, this.linters.of(source.path), this.counts);

  /** Whether every config that bears on its file could be read. Warns of one that could not. */
  readonly isCertain = ({ source }: Item): boolean => {
    const unread = this.linters.of(source.path).flatMap((linting) => (linting.unread ? [linting] : []));
    for (const { config, unread: other = config } of unread) {
      const cause =
        other === config
          ? 'it cannot be worked out without running it'
          : `${this.changes.exists(other) ? shown(other) : other} is missing or cannot be parsed`;
      this.warnings.add(
        `mark-kept cannot tell whether ${shown(config)} forbids directives: ${cause}. Run the linter to see.`,
      );
    }
    return !unread.length;
  };

  /** One proposal a file. `reasonOf` gives the words of a keep comment, where one is needed. */
  comments(sites: Item[], reasonOf: (site: Item) => string | undefined): Proposal<Item>[] {
    return [...groupBy(sites, ({ source }) => source)].flatMap(([{ path, text }, own]) => {
      const marks = own
        .map((site) => ({
          site,
          directive: site.directive,
          reason: reasonOf(site),
          complaints: needingComments(this.complaintsAbout(site)).map(({ tool, rules }) => ({
            tool,
            rules: rules.map(({ name }) => name),
          })),
        }))
        .filter(({ reason, complaints }) => reason ?? complaints.length);
      const edits = markEdits(text, marks).map((edit) => ({ ...edit, file: path }));
      return edits.length
        ? { explanations: { [path]: [] }, edits, directives: marks.map(({ site }) => site) }
        : [];
    });
  }

  /** One proposal a config, for the complaints that no comment can silence. */
  excuses(sites: Item[]): Proposal<Item>[] {
    const open = sites.flatMap((site) =>
      this.complaintsAbout(site)
        .filter(({ heeds }) => !heeds.length || this.isGenerated(site))
        .map((linting) => ({ site, linting })),
    );
    return [...groupBy(open, ({ linting }) => linting.config)].flatMap(([config, own]) => {
      const files = unique(own.map(({ site }) => site.source.path));
      const [first] = own;
      const rules = own.flatMap(({ linting }) => linting.rules);
      const made = first && excuse({ ...first.linting, rules }, files, this.changes);
      if (!made) {
        this.warnings.add(
          `mark-kept leaves ${shown(config)} alone: it has a syntax error, or no list that an entry could be added to. Switch off ${rules[0]?.name} for ${listed(files)} by hand.`,
        );
        return [];
      }
      const why = `It switches off the rule against directives for ${listed(files)}, where a comment would not hold.`;
      return { ...made, explanations: { [config]: [why] }, directives: own.map(({ site }) => site) };
    });
  }
}
