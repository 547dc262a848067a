// Decides, as far as Deno is concerned, what becomes of each directive.
import type { Changes } from '../changes/changes';
import { whyReadOnly } from '../changes/read-only';
import { groupBy, memoize, once, unique } from '../collections';
import { isJavaScriptFile } from '../file-kinds';
import { dirname, shown } from '../paths';
import { isRefusedByJsr } from '../plan/keep-rules';
import { ALLOW_WIDE } from '../plan/obstacles';
import type { EditRequest, KeptDirective } from '../plan/transform';
import type { Inventory } from '../projects/inventory';
import { findConsumer } from '../readers/consumers';
import { givesOwnTypes } from '../readers/tools/deno-files';
import type { Package } from '../workspace/packages';
import { type Check, type Checks, NO_CONFIG } from './checks';
import { clashesAmong, isPageLib, isWorkerLib, runtimesUnder } from './clashes';
import { type DenoConfig, flawOf } from './configs';
import { entryFor, targetOf } from './entries';
import { isProvided, type PlacedEntry } from './lists';

export interface Move {
  site: KeptDirective;
  /** Those that come to its file. */
  checks: Check[];
  entries: PlacedEntry[];
  /** Whether it turns into `@ts-self-types`. */
  isOwnTypes: boolean;
  /** Why it stays after all. */
  obstacle: string | undefined;
}

export class Moves {
  private readonly changes: Changes;
  private readonly flawOf = memoize((config: DenoConfig) => flawOf(config, this.changes));
  private readonly runtimes = memoize((config: DenoConfig) =>
    runtimesUnder(config, this.checks, this.inventory),
  );
  private readonly consumerOnNpm = memoize((one: Package) => findConsumer(one, this.changes.workspace));
  private readonly imported = once(
    () =>
      new Set(unique(this.checks.all.flatMap(({ reached }) => [...reached])).flatMap(this.checks.importsOf)),
  );

  constructor(
    private readonly request: EditRequest,
    private readonly inventory: Inventory,
    private readonly checks: Checks,
  ) {
    this.changes = request.changes;
  }

  async of(sites: KeptDirective[]): Promise<Move[]> {
    const moves: Move[] = [];
    for (const site of sites) {
      const { source, directive, keep } = site;
      const checks = this.checks.all.filter(({ reached }) => reached.has(source.path));
      const isFirstTypes =
        source.directives.find(({ kind, flaw }) => kind === 'types' && !flaw) === directive;
      const isOwnTypes = isFirstTypes && givesOwnTypes(source.path, directive, this.changes);
      const isTakenUp =
        keep.reason === 'published'
          ? (isOwnTypes || isRefusedByJsr(directive.kind)) && !(await this.isOnNpm(source.path))
          : keep.reason === 'deno' || checks.length > 0;
      if (!isTakenUp) continue;
      const move: Move = { site, checks, entries: [], isOwnTypes, obstacle: undefined };
      if (!isOwnTypes) move.obstacle = this.place(move);
      moves.push(move);
    }
    await this.holdBackClashes(moves.filter(({ obstacle }) => !obstacle));
    return moves;
  }

  private async isOnNpm(file: string): Promise<boolean> {
    const consumers = await Promise.all(
      this.changes.workspace.packagesAround(dirname(file)).map(this.consumerOnNpm),
    );
    return consumers.some((consumer) => consumer?.reads.has(file));
  }

  /** Gives the move its entries, or says what is in the way. */
  private place({ site, checks, entries }: Move): string | undefined {
    const { source, directive } = site;
    const home = this.checks.configs.nearest(dirname(source.path));
    if (!checks.length && !home) return NO_CONFIG;
    if (
      directive.kind === 'types' &&
      checks.length &&
      isJavaScriptFile(source.path) &&
      this.isImportedModule(site)
    ) {
      return 'Deno takes its target for the types of this JavaScript module, so without it the importers would see other types. Leave it, or write declarations for the module.';
    }
    for (const { config, obstacle } of checks) {
      if (!config && obstacle) return obstacle;
      // Deno's own compiler has reached 6, where that one does nothing.
      if (!config || directive.kind === 'no-default-lib') continue;
      const flaw = this.flawOf(config);
      if (flaw) return flaw;
      const found = entryFor(site, config, home, this.changes);
      if (!found) {
        return `As an entry in ${shown(config.path)}, "${directive.value}" would not lead to the same types. Install or correct its target, then run again.`;
      }
      const entry = { ...found, config };
      const cause = isProvided(entry)
        ? undefined
        : (obstacle ?? this.whyNotEdited(config) ?? this.whyWide(entry, site));
      if (cause) return cause;
      entries.push(entry);
    }
    return undefined;
  }

  private isImportedModule({ source }: KeptDirective): boolean {
    return /^\s*export\b/m.test(source.text) && this.imported().has(source.path);
  }

  private whyNotEdited({ path }: DenoConfig): string | undefined {
    const problem = this.request.isDeclined(path)
      ? 'it was skipped in the review'
      : whyReadOnly(path, this.changes)?.problem;
    return problem && `${shown(path)} would need an edit, but ${problem}.`;
  }

  /** A published worker goes in all the same: JSR refuses its directive, and checks all exports as one program anyway. */
  private whyWide({ config, list, name }: PlacedEntry, { keep }: KeptDirective): string | undefined {
    if (this.request.allowWide || list !== 'lib' || !(isWorkerLib(name) || isPageLib(name))) return undefined;
    const { hasBoth, outsideWorkers } = this.runtimes(config);
    const advice = `Make the worker a workspace member with a deno.json of its own. ${ALLOW_WIDE}`;
    if (hasBoth) {
      return `${shown(config.path)} would give the same files the libs of a page and of a worker, which contradict each other. ${advice}`;
    }
    return isWorkerLib(name) && outsideWorkers && keep.reason !== 'published'
      ? `${shown(config.path)} would give the globals of a worker to ${shown(outsideWorkers)} too. ${advice}`
      : undefined;
  }

  private async holdBackClashes(moves: Move[]): Promise<void> {
    const placed = moves.flatMap((move) => {
      const target = targetOf(move.site);
      return target
        ? move.entries.filter((entry) => !isProvided(entry)).map(({ config }) => ({ move, config, target }))
        : [];
    });
    for (const [config, own] of groupBy(placed, (one) => one.config)) {
      const clashes = await clashesAmong(
        own.map(({ target }) => target),
        config,
        this.inventory,
      );
      for (const { move, target } of own) {
        const clash = clashes.get(target);
        if (clash) {
          move.obstacle = `With an entry in ${shown(config.path)} it would load for every file, but ${clash}.`;
        }
      }
    }
  }
}
