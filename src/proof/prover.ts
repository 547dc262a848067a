// Has a project's own compiler load it with the changes held in memory, and compares that with the load before.
// It knows nothing of how the changes came about.
import { memoize, sameItems } from '../collections';
import { holdsDefaultLibs } from '../compiler/common';
import type { LoadedFile, Overlay, Program, Reference } from '../compiler/compiler';
import type { Change } from '../edits/change';
import { asCompilerReads } from '../edits/encoding';
import { isDeclarationFile } from '../file-kinds';
import { describeSwap } from '../order/rules';
import { ancestors, contains, dirname, realPath, shown } from '../paths';
import { guarded } from '../projects/describe';
import type { Inventory } from '../projects/inventory';
import { copiesDirectives, type Project } from '../projects/project';
import { chainOf } from '../workspace/config-lists';
import { buildOf, compareBuilds, compareDeclarationHeaders } from './builds';
import { harmfulSwap, type Swap } from './swaps';

export interface Difference {
  /** Completes "without it, …". */
  message: string;
  /** The edited file at fault, where that is plain. */
  file?: string;
  /** The files that changed places, where that is the fault. */
  swap?: Swap;
}

const ERASED_IMPORT = /^import type \{\} from ["']/;
const BARE_IMPORT = /^import ["']/;

function withChanges(overlay: Overlay, changes: Change[]): Overlay {
  const changed = new Map(overlay);
  for (const { path, after, encoding } of changes) {
    changed.set(path, after === null ? null : asCompilerReads({ text: after, encoding }));
  }
  return changed;
}

/** What a project asks for and doesn't get. */
function failuresOf({ rootFiles, files, typesEntries, configErrors }: Program): string[] {
  return [
    ...configErrors.map(({ code }) => `its config would have the error TS${code}`),
    ...rootFiles
      .filter((file) => !files.has(file))
      .map((file) => `its config would name ${shown(file)}, which does not load`),
    ...typesEntries
      .filter(({ file }) => !file)
      .map(({ name }) => `its "types" entry "${name}" would not resolve`),
  ];
}

const unresolvedCount = ({ references }: LoadedFile): number =>
  references.filter(({ target }) => !target).length;

export class Prover {
  private readonly buildBefore = memoize((project: Project) => buildOf(project, this.inventory.overlay));

  constructor(
    private readonly inventory: Inventory,
    private readonly depth: 'structure' | 'full',
  ) {}

  /** The projects that load a changed file, or whose config changes or extends one that does. */
  affectedBy(changes: Change[]): Project[] {
    const changed = new Set(changes.map(({ path }) => path));
    return this.inventory.configs
      .filter(
        (project) =>
          this.inventory.loadsAny(project, changed) ||
          chainOf(project.config).some(({ path }) => changed.has(realPath(path))),
      )
      .map((project) => this.inventory.before(project));
  }

  /** The first way in which the project would differ, if any. */
  compare(project: Project, changes: Change[]): Difference | undefined {
    return guarded(project, () => {
      const overlay = withChanges(this.inventory.overlay, changes);
      const after = project.compiler.load(project.config.path, overlay);
      const difference = this.compareStructure(
        project,
        after,
        new Map(changes.map((change) => [change.path, change])),
        overlay,
      );
      if (difference) return difference;
      let message: string | undefined;
      if (this.depth === 'full') {
        message = compareBuilds(this.buildBefore(project), buildOf(project, overlay));
      } else if (copiesDirectives(project) && mayChangeHeaders(project.program, after)) {
        message = compareDeclarationHeaders(project, this.inventory.overlay, overlay);
      }
      return message === undefined ? undefined : { message };
    });
  }

  private compareStructure(
    project: Project,
    after: Program,
    changes: Map<string, Change>,
    overlay: Overlay,
  ): Difference | undefined {
    const before = project.program;
    for (const was of before.files.values()) {
      const now = after.files.get(was.path);
      const change = changes.get(was.realPath);
      const fault = now
        ? fileFault(project, was, now, change, overlay)
        : !mayDropOut(was, change) && 'would no longer load';
      if (fault) return { message: `${shown(was.path)} ${fault}`, file: now && change?.path };
    }
    for (const now of after.files.values()) {
      if (!before.files.has(now.path) && !(now.isLib && holdsDefaultLibs(now.path))) {
        return { message: `${shown(now.path)} would load as well` };
      }
    }
    const moved = movedOutput(before, after);
    if (moved) return moved;
    const known = new Set(failuresOf(before));
    const failure = failuresOf(after).find((one) => !known.has(one));
    const swapped = harmfulSwap(before, after, project.isOrdered, (side, places) =>
      project.compiler.meanings(
        project.config.path,
        side === 'before' ? this.inventory.overlay : overlay,
        places,
      ),
    );
    const message = failure ?? (swapped && describeSwap(swapped));
    return message === undefined ? undefined : { message, swap: failure ? undefined : swapped };
  }
}

/** Output paths and the names of bundled modules count from the folder that all emitted files share. */
function movedOutput(before: Program, after: Program): Difference | undefined {
  const emittedBy = ({ files }: Program): LoadedFile[] =>
    [...files.values()].filter(({ isEmitted }) => isEmitted);
  const [was, now] = [emittedBy(before), emittedBy(after)];
  const { followsCommonFolder, bundles } = before.settings;
  if (
    was.length === now.length ||
    !now[0] ||
    !(followsCommonFolder || (bundles && now.some(({ isModule }) => isModule)))
  ) {
    return undefined;
  }
  const common = ancestors(dirname(now[0].path)).find((folder) =>
    now.every(({ path }) => contains(folder, path)),
  );
  const anchor = was.find(({ path }) => common && !contains(common, path));
  return (
    anchor && {
      message: `the output would move, as ${shown(anchor.path)} would no longer load`,
      file: anchor.realPath,
    }
  );
}

function mayDropOut(file: LoadedFile, change: Change | undefined): boolean {
  const isEmptied =
    change && !file.codeLength && !(file.isModule && file.isEmitted) && !/\S/.test(change.after ?? '');
  return isEmptied || file.isInert || (file.isLib && holdsDefaultLibs(file.path));
}

function fileFault(
  project: Project,
  was: LoadedFile,
  now: LoadedFile,
  change: Change | undefined,
  overlay: Overlay,
): string | undefined {
  if (was.isModule !== now.isModule) {
    return now.isModule ? 'would turn from a script into a module' : 'would turn from a module into a script';
  }
  if (was.isEmitted !== now.isEmitted) {
    return now.isEmitted ? 'would now be emitted' : 'would no longer be emitted';
  }
  if (unresolvedCount(now) > unresolvedCount(was)) return 'would refer to a file that is gone';
  if (was.imports.length) {
    const imported = new Set(now.imports);
    // Of two copies of one package version, the compiler follows only the first that it meets.
    if (!was.imports.every((file) => imported.has(file)) && !(was.isExternal && !imported.size)) {
      return 'would lose an import';
    }
  }
  if (!change?.before) return undefined;
  const [old, edited] = [
    asCompilerReads({ text: change.before, encoding: change.encoding }),
    overlay.get(change.path) ?? '',
  ];
  const codeOf = (text: string, { codeLength }: LoadedFile): string => text.slice(text.length - codeLength);
  if (codeOf(old, was) === codeOf(edited, now)) return undefined;
  const isErased = (statement: string): boolean =>
    ERASED_IMPORT.test(statement) || (isDeclarationFile(was.path) && BARE_IMPORT.test(statement));
  const [oldCode = [], newCode = []] = [old, edited].map((text) =>
    project.compiler.statements(was.path, text).filter((one) => !isErased(one)),
  );
  return sameItems(oldCode, newCode) ? undefined : 'would have other code';
}

/**
 * Whether declarations emitted before 5.5 could start with other directives. They copy those of their source,
 * except to files of the same bundle, and add `types` ones according to how each package came to be loaded.
 */
function mayChangeHeaders(before: Program, after: Program): boolean {
  const causesIn = ({ typesEntries, files }: Program): string[] => {
    const isInBundle = ({ target = '' }: Reference): boolean =>
      before.settings.bundles && Boolean(files.get(target)?.isEmitted);
    const ofFiles = [...files.values()].flatMap(({ path, references, isEmitted }) =>
      references
        .filter((one) => one.kind === 'types' || (isEmitted && !isInBundle(one)))
        .map(({ value }) => `${path} ${value}`),
    );
    return [...typesEntries.map(({ name }) => name), ...ofFiles].sort();
  };
  return !sameItems(causesIn(before), causesIn(after));
}
