// Decides what a config that cannot be loaded means for the run.
import { memoize } from '../collections';
import { MigrationError } from '../errors';
import { isComponentFile, isSourceFile } from '../file-kinds';
import { ancestors, contains, dirname, resolveWritten } from '../paths';
import { filesReachedFrom } from '../workspace/follow';
import { readTextOrEmpty } from '../workspace/read';
import type { Workspace } from '../workspace/workspace';
import type { Keep } from './keep';

/** The places outside its folder that a config seems to reach for. */
function placesNamedBy(config: string): string[] {
  const written = readTextOrEmpty(config).matchAll(
    /(?<!"(?:extends|outDir|outFile|baseUrl|rootDir|path)"\s{0,9}:\s{0,9})"(\.\.\/[^"*\n]*)/g,
  );
  return [...written].map(([, route = '']) => resolveWritten(dirname(config), route));
}

export class Unloadable {
  readonly warnings = new Set<string>();
  /** The files that a project which is not ready may load, each with the reason to keep its directives. */
  readonly waiting = new Map<string, Keep>();
  private readonly nearestFolder: (folder: string) => string | undefined;

  /** `sources` are the files whose directives may go, and `configs` all that were found. */
  constructor(
    private readonly workspace: Workspace,
    private readonly sources: string[],
    configs: string[],
  ) {
    const folders = new Set(configs.map(dirname));
    this.nearestFolder = memoize((folder) => ancestors(folder).find((at) => folders.has(at)));
  }

  isNearestToSource(config: string): boolean {
    return this.sources.some((file) => this.nearestFolder(dirname(file)) === dirname(config));
  }

  /** Throws the error, unless the config can be done without. */
  excuse(config: string, error: unknown, bears = this.sources.some(this.mayName(config))): void {
    const { workspace } = this;
    if (!(error instanceof MigrationError) || (bears && !workspace.isLeftAlone(config))) throw error;
    const because = bears ? '--ignore names it' : 'No directive depends on it';
    if (contains(workspace.target, config)) {
      this.warnings.add(`${error.message} ${because}, so it was skipped.`);
    }
  }

  /**
   * For a config whose base is yet to come: it stops only itself, and the directives that it may share.
   * `loaded` are the files that it loads without that base.
   */
  wait(config: string, error: MigrationError, loaded: string[]): void {
    const own = [...this.workspace.inRoot().files.filter(this.mayName(config)), ...loaded];
    const reached = filesReachedFrom(own.filter((file) => isSourceFile(file) || isComponentFile(file)));
    if (this.workspace.isLeftAlone(config) || !this.sources.some((file) => reached.has(file))) {
      return this.excuse(config, error, this.workspace.isLeftAlone(config));
    }
    const keep: Keep = {
      reason: 'unresolved',
      message: `The file may belong to a project that cannot load. ${error.message}`,
    };
    for (const file of reached) this.waiting.set(file, keep);
    this.warnings.add(
      `${error.message} Until then that project is skipped, and the directives that it may load stay.`,
    );
  }

  private mayName(config: string): (file: string) => boolean {
    const places = placesNamedBy(config);
    return (file) =>
      this.nearestFolder(dirname(file)) === dirname(config) || places.some((place) => contains(place, file));
  }
}
