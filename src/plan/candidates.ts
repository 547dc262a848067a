// Asks the transforms, in order, how each directive could be converted.
import { isAtLeast } from '../compiler/compiler';
import type { Conversion } from '../draft/conversion';
import { isComponentFile } from '../file-kinds';
import { isInNodeModules, shown } from '../paths';
import type { Keep } from '../projects/keep';
import { unresolvedMessage } from '../projects/missing-targets';
import {
  copiesDirectives,
  type LiveUse,
  projectName,
  readsAsText,
  unseenBy,
  type DirectiveSite,
  type Use,
} from '../projects/project';
import { FLAW_MESSAGES, mayBeLive } from './keep-rules';
import type { Obstacles } from './obstacles';
import { isLive, proposing, type Transform } from './transform';

function isCopied({ project, file, reference, target }: LiveUse): boolean {
  if (!copiesDirectives(project) || !file.isEmitted) return false;
  if (reference.kind !== 'path') return reference.kind === 'lib';
  return !isInNodeModules(target.path) && !(project.program.settings.bundles && target.isEmitted);
}

/** The directive's uses if it loads something in every project and may go, otherwise why it stays. */
function liveUses(site: DirectiveSite, uses: Use[]): LiveUse[] | Keep {
  const { flaw, kind } = site.directive;
  if (flaw && !uses.some(({ reference }) => reference)) {
    return { reason: 'inactive', message: FLAW_MESSAGES[flaw] };
  }
  const live: LiveUse[] = [];
  for (const { project, file, reference } of uses.toSorted(
    (a, b) => Number(Boolean(a.project.reader)) - Number(Boolean(b.project.reader)),
  )) {
    if (kind === 'no-default-lib') {
      return uses.every((use) => isAtLeast(use.project.compiler.version, 6))
        ? {
            reason: 'inactive',
            message: 'From TypeScript 6 on it does nothing. The remove-dead transform deletes it.',
          }
        : {
            reason: 'unsupported',
            message:
              'It switches off the libs of the whole project, and no setting does the same for one file. Give the file a config of its own with the right "lib".',
          };
    }
    if (project.reader && readsAsText(project.reader, file)) return unseenBy(project.reader);
    // A component has no `tsc -p` to tell why its directive leads nowhere.
    if (project.reader && !reference?.target && !isComponentFile(site.source.path)) {
      // Without a config its settings are a guess, and the real tool may well find the target.
      if (reference && project.readOnly && !project.owner) {
        return project.neededFiles?.get(file.path) ?? project.readOnly;
      }
      continue;
    }
    if (!reference) {
      const { noResolve, noLib } = project.program.settings;
      const cause =
        (kind === 'lib' ? noLib && 'noLib' : noResolve && 'noResolve') ||
        `TypeScript ${project.compiler.version}`;
      return {
        reason: 'inactive',
        message: `With ${cause}, ${shown(project.config.path)} reads it as a comment. Delete it by hand if no other tool needs it.`,
      };
    }
    const target = project.program.files.get(reference.target ?? '');
    if (!target) return { reason: 'unresolved', message: unresolvedMessage(site, project.compiler.version) };
    live.push({ project, file, reference, target });
  }
  const copying = live.find(isCopied)?.project;
  if (!copying) return live;
  return {
    reason: 'preserve',
    message: `TypeScript ${copying.builtWith} copies it into the declarations that ${projectName(copying)} emits, where consumers rely on it. Upgrade to 5.5 or later, then run again.`,
  };
}

/** A component's directives are for the transform that takes them up, and that one is for no others. */
const isFor = ({ source }: DirectiveSite, { takesUp = [] }: Transform): boolean =>
  isComponentFile(source.path) === takesUp.includes('component');

/** Whether one of the transforms could take the directive, as far as its text tells. */
export function mayConvert(site: DirectiveSite, transforms: Transform[]): boolean {
  return transforms
    .filter((one) => isFor(site, one))
    .some((transform) =>
      transform.form === 'dead'
        ? transform.mayApply(site)
        : isLive(transform) && mayBeLive(site.directive) && transform.kinds.includes(site.directive.kind),
    );
}

/** Why a directive stays that no selected transform takes. `catalogue` holds those that are off as well. */
export function notSelected(site: DirectiveSite, catalogue: Transform[], refusal = ''): Keep {
  const { flaw, kind } = site.directive;
  if (flaw) return { reason: 'inactive', message: FLAW_MESSAGES[flaw] };
  const fitting = catalogue
    .filter(isLive)
    .filter((one) => isFor(site, one))
    .find((transform) => transform.form === 'tsconfig' && transform.kinds.includes(kind));
  return {
    reason: 'not-selected',
    message: `${refusal && `${refusal} `}Select ${fitting?.name ?? 'its transform'} to convert it.`,
  };
}

/** The ways to convert one directive, best first. Once they are used up, `keep` says why it stays. */
export class Candidates {
  /** The first refusal, which explains most. */
  private refusal: Keep | undefined;
  /** Why a transform has nothing to offer, which is no obstacle to the others. */
  private misfit: string | undefined;
  private conversions: Iterator<Conversion, undefined> | undefined;
  current: Conversion | undefined;

  constructor(
    readonly site: DirectiveSite,
    private readonly uses: Use[],
    private readonly selected: Transform[],
    private readonly catalogue: Transform[],
    private readonly obstacles: Obstacles,
  ) {
    this.restart();
  }

  restart(): void {
    this.refusal = undefined;
    this.conversions = this.propose();
    this.current = this.conversions.next().value;
  }

  get keep(): Keep {
    return this.refusal ?? notSelected(this.site, this.catalogue, this.misfit);
  }

  /** Drops the current conversion, which turned out not to hold. */
  reject(keep: Keep): void {
    this.refuse(keep);
    this.current = this.conversions?.next().value;
  }

  private refuse(keep: Keep): void {
    this.refusal ??= keep;
  }

  private *propose(): Generator<Conversion, undefined> {
    const { site, uses, selected } = this;
    const live = liveUses(site, uses);
    if (!Array.isArray(live)) this.refuse(live);
    for (const transform of selected.filter((one) => isFor(site, one))) {
      let answer = proposing();
      if (transform.form === 'dead') answer = transform.propose(site, uses);
      else if (Array.isArray(live) && isLive(transform) && transform.kinds.includes(site.directive.kind)) {
        answer = transform.propose(site, live);
      }
      if (answer.kind === 'misfit') this.misfit ??= answer.why;
      if (answer.kind === 'obstacle') this.refuse(answer.keep);
      for (const proposal of answer.kind === 'proposals' ? answer.proposals : []) {
        const obstacle = proposal.entries.map((entry) => this.obstacles.to(entry)).find(Boolean);
        if (obstacle) this.refuse(obstacle);
        else {
          yield {
            source: site.source,
            directive: site.directive,
            entries: proposal.entries,
            import: proposal.import,
            because: proposal.because,
            transform: transform.name,
            uses,
          };
        }
      }
    }
    return undefined;
  }
}
