// Has a project's own compiler load it with the changes held in memory, and compares that with the load before.
// It knows nothing of how the changes came about.
import type { Changes } from '../changes/changes';
import { configReader } from '../changes/config-file';
import { extendsChain } from '../changes/config-options';
import { unique } from '../collections';
import { realPath, shown } from '../paths';
import { guarded } from '../projects/guarded';
import type { Inventory, LoadOptions } from '../projects/inventory';
import { copiesDirectives, type Project } from '../projects/project';
import { configRootsOf, type Loadable, type LoadedConfig, standInFor } from '../projects/stand-in';
import { Builds, compareDeclarationHeaders } from './builds';
import { alteredFile, movedOutput, newFailure } from './files';
import { mayChangeHeaders, newTypesPackage } from './headers';
import { swapInOtherOrder } from './other-orders';
import { gainsOverloads, otherFiles } from './reach';
import { harmfulSwap, type Swap } from './swaps';
import type { Difference, Trial } from './trial';

const differenceFor = ({ first, second, because }: Swap): Difference => ({
  message: `${shown(second)} would load before ${shown(first)}, and ${because}`,
});

function reordered({ project, after, sides }: Trial): Difference | undefined {
  const swap = harmfulSwap(project.program, after, project.isOrdered, (side, places) =>
    project.compiler.meanings(sides[side].config, sides[side].overlay, places),
  );
  return swap && { ...differenceFor(swap), swap };
}

/** The planner's layout is for `tsc -p`, so such a swap is no rule for it to hold. */
function reorderedElsewhere(trial: Trial): Difference | undefined {
  const swap = swapInOtherOrder(trial);
  return swap && differenceFor(swap);
}

/** A reader that would differ, and the first way in which it would. */
export interface Fault {
  project: Project;
  difference: Difference;
}

export class Prover {
  private readonly builds: Builds;

  constructor(
    private readonly inventory: Inventory,
    readonly depth: 'structure' | 'full',
    step: LoadOptions['step'],
  ) {
    this.builds = new Builds(step);
  }

  /** The readings of each config that loads a changed file, changes, or extends one that does; and the readers without one. */
  affectedBy(changes: Changes): Project[][] {
    const { inventory } = this;
    const changed = new Set(changes.since(inventory.changes).map(({ path }) => path));
    const loading = inventory.loadingAny(changed);
    const loadingConfigs = new Set(loading.map(([first]) => first?.config));
    const ofConfigs = inventory.configs
      .filter(
        ({ config }) =>
          loadingConfigs.has(config) || extendsChain(config).some(({ path }) => changed.has(realPath(path))),
      )
      .map((base) => inventory.readingsOf(base));
    return unique([...ofConfigs, ...loading]);
  }

  /** `readings` are those of one config, `tsc -p` first, or one reader that has none. */
  async compare(readings: Project[], edited: Changes): Promise<Fault | undefined> {
    const overlay = edited.overlay();
    const changes = new Map(edited.since(this.inventory.changes).map((change) => [change.path, change]));
    let own: LoadedConfig | undefined;
    for (const project of readings) {
      const { reader, owner, compiler, config } = project;
      const difference = await guarded(project, () => {
        const loadable = reader ? standInFor(reader, own, edited) : { config: config.path, overlay };
        const isShared = project.program === owner?.program;
        if (!reader) {
          const now = configReader(edited, this.inventory.compilers.baseOf)(config.path);
          own = { config: now, program: this.inventory.programs.load({ config: now, compiler }, edited) };
        }
        const after =
          own && (isShared || !reader) ? own.program : compiler.load(loadable.config, loadable.overlay);
        const givenRoots = reader?.isEachAlone ? configRootsOf(reader, own) : after.rootFiles;
        const sides = { before: this.loadableBefore(project), after: loadable };
        const trial = { project, after, sides, changes, givenRoots, readings };
        // The editor's loose files and a shared program are no build of their own.
        if (project.neededFiles) return otherFiles(trial);
        return isShared ? (otherFiles(trial) ?? reorderedElsewhere(trial)) : this.differenceIn(trial);
      });
      if (difference) return { project, difference };
    }
    return undefined;
  }

  private async differenceIn(trial: Trial): Promise<Difference | undefined> {
    const { project, after, sides } = trial;
    const difference =
      alteredFile(trial) ??
      otherFiles(trial) ??
      movedOutput(project.program, after) ??
      newFailure(trial) ??
      newTypesPackage(trial) ??
      reordered(trial) ??
      reorderedElsewhere(trial);
    if (difference) return difference;
    let message: string | undefined;
    if (this.depth === 'full' || gainsOverloads(trial)) {
      message = await this.builds.compare(trial);
    } else if (copiesDirectives(project) && mayChangeHeaders(project.program, after)) {
      message = compareDeclarationHeaders(project, sides.before, sides.after);
    }
    return message === undefined ? undefined : { message };
  }

  private loadableBefore({ reader, owner, config }: Project): Loadable {
    const { changes } = this.inventory;
    return reader ? standInFor(reader, owner, changes) : { config: config.path, overlay: changes.overlay() };
  }
}
