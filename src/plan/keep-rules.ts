// Reasons to keep a directive that need no compiler. The first rule that speaks decides.
import { memoize } from '../collections';
import type { Flaw } from '../directives/parse';
import { hasKeepComment } from '../directives/suppressions';
import { isComponentFile } from '../file-kinds';
import { ancestors, dirname, isFile, shown } from '../paths';
import type { Keep, KeepReason } from '../projects/keep';
import type { Site } from '../projects/project';
import { filesReachedFrom } from '../workspace/follow';
import { generatedBecause } from '../workspace/generated';
import type { Package } from '../workspace/packages';
import { publishedFiles } from '../workspace/published';
import type { Source } from '../workspace/scan';
import type { CompilerCall } from '../workspace/scripts';
import type { Workspace } from '../workspace/workspace';

type Rule = [KeepReason, (site: Site) => string | false | undefined];

export const FLAW_MESSAGES: Record<Flaw, string> = {
  slashes:
    'It does not start with exactly three slashes, so the compiler reads it as a comment. Delete it by hand, or correct it if it was meant to work.',
  malformed:
    'Its value is not in quotes, so the compiler loads nothing for it. Delete it by hand, or correct it if it was meant to work.',
  'after-code':
    'It stands after code, where the compiler reads it as a comment. The remove-dead transform deletes it.',
  unclosed:
    'It does not end in "/>", so compilers before 7 read it as a comment. Delete it by hand, or correct it if it was meant to work.',
};

export class KeepRules {
  private readonly published = memoize((one: Package) => publishedFiles(one, this.workspace));
  private readonly reachedBy = memoize(({ entries }: CompilerCall) => filesReachedFrom(entries));
  private readonly generated = memoize(({ path, text }: Source) =>
    generatedBecause(path, text, this.workspace),
  );
  private readonly denoConfig = memoize((folder: string) =>
    ancestors(folder, this.workspace.root)
      .flatMap((at) => [`${at}/deno.json`, `${at}/deno.jsonc`])
      .find(isFile),
  );

  private readonly rules: Rule[] = [
    [
      'keep-comment',
      ({ source, directive }) =>
        hasKeepComment(source.text, directive) &&
        'A triple-slash-keep comment stands above it. Remove the comment to convert it.',
    ],
    [
      'outside-scope',
      ({ source }) =>
        source.leadsOutside &&
        'The file is a link that leads out of the target folder. Run on the folder where it really is.',
    ],
    [
      'component',
      ({ source }) =>
        isComponentFile(source.path) &&
        "Only the framework's own checker reads this file, so nothing can be proved. Move the reference to the tsconfig by hand.",
    ],
    [
      'generated',
      ({ source }) => {
        const because = this.generated(source);
        return (
          because && `An edit would not last: ${because}. Leave it, and exclude the file from the lint rule.`
        );
      },
    ],
    [
      'deno',
      ({ source }) => {
        const config = this.denoConfig(dirname(source.path));
        return (
          config &&
          `${shown(config)} puts the file under Deno, which does not load it by a tsconfig. Move the reference to "compilerOptions" there by hand.`
        );
      },
    ],
    [
      'unsupported',
      ({ directive }) =>
        !directive.flaw &&
        directive.kind.startsWith('amd-') &&
        'It shapes the AMD output, and no config setting does the same. Leave it for as long as you emit AMD.',
    ],
    [
      'preserve',
      ({ directive }) =>
        !directive.flaw &&
        directive.preserve &&
        'preserve="true" copies it into the output, where consumers rely on it. Remove the attribute if they do not.',
    ],
    [
      'published',
      ({ source, directive }) => {
        const owner =
          mayBeLive(directive) &&
          this.workspace
            .packagesAround(dirname(source.path))
            .find((one) => this.published(one).has(source.path));
        return (
          owner &&
          `${shown(`${owner.folder}/package.json`)} ships the file to consumers, who never read this tsconfig. If the package is not published, mark it "private": true.`
        );
      },
    ],
    [
      'used-without-config',
      ({ source, directive }) => {
        const use =
          mayBeLive(directive) &&
          this.callsReaching(source.path).find(({ entries }) => !this.isReplacedByInit(entries));
        if (!use) return undefined;
        const step =
          use.tool === 'dts-bundle-generator'
            ? 'which ignores "files". Import what the file needs instead.'
            : 'which then reads no config. Change the script to "tsc -p" with a config, or create one with --init.';
        return `The file is compiled by ${use.caller} through ${use.tool}, ${step}`;
      },
    ],
  ];

  /** `initEntries` are the files that `--init` names: the new config takes over from scripts that compile them. */
  constructor(
    private readonly workspace: Workspace,
    private readonly initEntries: string[],
  ) {}

  reasonFor(site: Site): Keep | undefined {
    for (const [reason, rule] of this.rules) {
      const message = rule(site);
      if (message) return { reason, message };
    }
    return undefined;
  }

  /** The scripts that must switch to the config that `--init` creates. */
  scriptsReplacedByInit(): string[] {
    return this.initEntries
      .flatMap((path) => this.callsReaching(path))
      .filter(({ entries }) => this.isReplacedByInit(entries))
      .map(({ caller }) => caller);
  }

  private callsReaching(file: string): CompilerCall[] {
    return this.workspace.compilerCalls().filter((call) => this.reachedBy(call).has(file));
  }

  private isReplacedByInit(entries: string[]): boolean {
    return entries.every((entry) => this.initEntries.includes(entry));
  }
}

export function mayBeLive({ flaw }: Site['directive']): boolean {
  return !flaw || flaw === 'unclosed';
}
