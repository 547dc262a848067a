// Reasons to keep a directive that need no compiler. The first rule that speaks decides.
import type { Changes } from '../changes/changes';
import { whyReadOnly } from '../changes/read-only';
import { memoize } from '../collections';
import type { DirectiveKind } from '../directives/kind';
import type { Flaw } from '../directives/parse';
import { hasKeepComment } from '../directives/suppressions';
import { isComponentFile } from '../file-kinds';
import { ancestors, dirname, realPath, shown } from '../paths';
import type { Keep, KeepReason } from '../projects/keep';
import type { DirectiveSite } from '../projects/project';
import type { Consumer } from '../readers/reader';
import { shellWord } from '../shell-words';
import type { Package } from '../workspace/packages';
import type { Source } from '../workspace/scan';
import type { Workspace } from '../workspace/workspace';
import type * as Jsr from '../readers/jsr';
import type * as DenoFiles from '../readers/tools/deno-files';
import type * as Consumers from '../readers/consumers';

type Rule = [KeepReason, (site: DirectiveSite) => string | false | undefined];

export const FLAW_MESSAGES: Record<Flaw, string> = {
  slashes:
    'It does not start with exactly three slashes, so the compiler reads it as a comment. Delete it by hand, or correct it if it was meant to work.',
  malformed:
    'Its value is not in quotes, so the compiler loads nothing for it. Delete it by hand, or correct it if it was meant to work.',
  'after-code':
    'It stands after code, where the compiler reads it as a comment. The remove-dead transform deletes it.',
  unclosed:
    'It does not end in "/>", so compilers before 7 read it as a comment. Delete it by hand, or correct it if it was meant to work.',
  unread:
    "The framework's checker reads it as a comment: svelte-check always does, and the others do unless it opens the code that they generate. Delete it by hand, or move it to the tsconfig if it was meant to work.",
};

// A check that finds no directive needs none of that code, and must start fast.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const consumers = (): typeof Consumers => require('../readers/consumers') as typeof Consumers;
// eslint-disable-next-line @typescript-eslint/no-require-imports
const jsr = (): typeof Jsr => require('../readers/jsr') as typeof Jsr;
// eslint-disable-next-line @typescript-eslint/no-require-imports
const denoFiles = (): typeof DenoFiles => require('../readers/tools/deno-files') as typeof DenoFiles;

const JSR_MANIFESTS = ['jsr.json', 'jsr.jsonc', 'deno.json', 'deno.jsonc'];

/** It takes `path` and `types`, and its consumers need them. */
export const isRefusedByJsr = (kind: DirectiveKind): boolean => kind === 'lib' || kind === 'no-default-lib';

function publishedMessage({ file }: Consumer, { directive: { kind } }: DirectiveSite): string {
  if (!file.endsWith('/package.json') && isRefusedByJsr(kind)) {
    return `${shown(file)} publishes the file on JSR, which refuses this directive. Run with --finish to move it to the config.`;
  }
  return file.endsWith('/package.json')
    ? `${shown(file)} ships the file to consumers, who never read this tsconfig. If the package is not published, mark it "private": true.`
    : `${shown(file)} publishes the file on JSR, whose consumers read none of its configs. If the package is not published, set "publish": false there.`;
}

export class KeepRules {
  /** Those for whose sake a directive stays. */
  readonly consumers = new Set<Consumer>();
  private readonly consumerOfPackage = memoize((one: Package) =>
    consumers().findConsumer(one, this.workspace),
  );
  private readonly consumerOnJsr = memoize((manifest: string) =>
    this.changes.exists(manifest) ? jsr().findJsrConsumer(manifest, this.changes) : undefined,
  );
  private readonly consumerOf = memoize(async ({ path }: Source) => {
    const found = await Promise.all(this.workspace.packagesAround(dirname(path)).map(this.consumerOfPackage));
    const onJsr = ancestors(dirname(path), this.workspace.root)
      .flatMap((at) => JSR_MANIFESTS.map((name) => `${at}/${name}`))
      .map(this.consumerOnJsr);
    return [...found, ...onJsr].find((consumer) => consumer?.reads.has(path));
  });
  private readonly readOnly = memoize(({ path }: Source) => whyReadOnly(path, this.changes));
  private readonly denoConfig = memoize(
    (folder: string) => denoFiles().denoConfigsAround(folder, this.workspace.root, this.changes)[0],
  );
  private readonly signOfDeno = memoize(({ text }: Source) => denoFiles().signOfDeno(text));

  private readonly rules: Rule[] = [
    [
      'keep-comment',
      ({ source, directive }) =>
        hasKeepComment(source.text, directive) &&
        'A triple-slash-keep comment stands above it. Remove the comment to convert it.',
    ],
    [
      'outside-scope',
      ({ source }) => {
        const { cause, problem } = this.readOnly(source) ?? {};
        if (cause !== 'link' && cause !== 'submodule') return undefined;
        const home = this.workspace.submoduleAround(dirname(source.path)) ?? dirname(realPath(source.path));
        return `The file may not change: ${problem}. To migrate it, run on the folder ${shellWord(shown(home))}`;
      },
    ],
    [
      'component',
      ({ source }) =>
        isComponentFile(source.path) &&
        "Only the framework's own checker reads this file. Run with --finish to convert the directive, if that checker honours it.",
    ],
    [
      'generated',
      ({ source }) => {
        const { cause, problem } = this.readOnly(source) ?? {};
        return (
          cause === 'generated' &&
          `An edit would not last: ${problem}. Leave it. If a lint rule reports it, --finish excuses the file in the lint config.`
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
  ];

  private readonly workspace: Workspace;

  constructor(private readonly changes: Changes) {
    this.workspace = changes.workspace;
  }

  /** Whether the rule for that reason speaks of any directive. */
  mayApply(reason: KeepReason, sources: Source[]): boolean {
    const speaks = (site: DirectiveSite): boolean =>
      this.rules.some(([own, rule]) => own === reason && rule(site));
    return sources.some((source) => source.directives.some((directive) => speaks({ source, directive })));
  }

  /** The rules for the reasons in `takenUp` are passed over. */
  async reasonFor(site: DirectiveSite, takenUp: KeepReason[] = []): Promise<Keep | undefined> {
    for (const [reason, rule] of this.rules) {
      const message = !takenUp.includes(reason) && rule(site);
      if (message) return { reason, message };
    }
    const consumer = mayBeLive(site.directive) && (await this.consumerOf(site.source));
    if (!consumer) {
      const message = this.whyDenoNeeds(site);
      return message ? { reason: 'deno', message } : undefined;
    }
    this.consumers.add(consumer);
    return { reason: 'published', message: publishedMessage(consumer, site) };
  }

  private whyDenoNeeds({ source, directive }: DirectiveSite): string | undefined {
    if (denoFiles().givesOwnTypes(source.path, directive, this.changes)) {
      return `Deno takes the types of this JavaScript file from it, wherever the file is copied. Run with --finish to write // @ts-self-types="${directive.value}" in its place.`;
    }
    const config = this.denoConfig(dirname(source.path));
    if (config) {
      return `${shown(config)} puts the file under Deno, which does not load it by a tsconfig. Run with --finish to move the reference to "compilerOptions" there.`;
    }
    const sign = mayBeLive(directive) && this.signOfDeno(source);
    return sign
      ? `The file ${sign}, and Deno may read no tsconfig for it. Add a deno.json, and run with --finish to move the reference there.`
      : undefined;
  }
}

export function mayBeLive({ flaw }: DirectiveSite['directive']): boolean {
  return !flaw || flaw === 'unclosed';
}
