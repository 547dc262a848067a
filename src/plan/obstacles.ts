// Why a config must not gain an entry that a transform proposes.
import { memoize, reachable } from '../collections';
import { endsAutomaticTypes, type Entry } from '../draft/conversion';
import { isDeclarationFile } from '../file-kinds';
import { ancestors, contains, dirname, isFile, isInNodeModules, isRelativeSpecifier, shown } from '../paths';
import { configIn } from '../projects/init';
import type { Keep } from '../projects/keep';
import { isOwn, type Project, unseenBy } from '../projects/project';
import { loadsListed } from '../readers/root-filter';
import { isWorkspaceRoot } from '../workspace/packages';
import type { Workspace } from '../workspace/workspace';
import { keepFor } from './order-holds';

const RIVAL_LIBS = ['dom', 'webworker'];
export const ALLOW_WIDE = 'Pass --allow-wide to make the edit all the same.';

function whyUnseen({ project, list, target, file }: Entry): Keep | undefined {
  const { reader, neededFiles } = project;
  if (!reader) return undefined;
  if (neededFiles) return neededFiles.get(file.path);
  const sees =
    reader.config && (list === 'files' ? loadsListed(reader, target) : reader.options?.[list] === undefined);
  return sees ? undefined : unseenBy(reader);
}

function whyNotWritable(entry: Entry): Keep | undefined {
  const { readOnly, missingTypes, config } = entry.project;
  if (readOnly || !missingTypes.length || !endsAutomaticTypes(entry)) return readOnly;
  return {
    reason: 'unresolved',
    message: `A "types" list in ${shown(config.path)} must name the @types packages that load by themselves now, but ${missingTypes[0]} is not installed. Install the dependencies, then run again.`,
  };
}

export const keyOfEntry = ({ project, list, target }: Entry): string =>
  `${project.config.path} ${list} ${target}`;

export class Obstacles {
  /** What a project reaches by paths alone, with no package name or alias on the way. */
  private readonly reachedByPath = memoize(({ program }: Project) =>
    reachable([...program.rootFiles, ...program.referencedRoots], (path) => {
      const { references = [], imports = [], importsByName = [] } = program.files.get(path) ?? {};
      const byPath = references.filter(({ kind, value }) => kind === 'path' || isRelativeSpecifier(value));
      return [
        ...byPath.flatMap(({ target }) => target ?? []),
        ...imports.filter((one) => !importsByName.includes(one)),
      ];
    }),
  );
  /** The package or project that a folder belongs to. A folder right inside a package is part of it, config or not. */
  private readonly homeOf = memoize((folder: string) => {
    const isPackage = (at: string): boolean => isFile(`${at}/package.json`);
    const isPartOfPackage = (at: string): boolean => isPackage(dirname(at)) && !isWorkspaceRoot(dirname(at));
    return ancestors(folder).find((at) => isPackage(at) || (configIn(at) && !isPartOfPackage(at)));
  });
  /** The rival libs that a config lists, and those with the ones that its directives ask for. */
  private readonly rivalLibsOf = memoize(({ program }: Project) => {
    const asked = [...program.files.values()]
      .filter(isOwn)
      .flatMap(({ references }) => references.map(({ target }) => target));
    const among = (starts: (string | undefined)[]): string[] => {
      const libs = reachable(starts, (file) => {
        const lib = program.files.get(file ?? '');
        return lib?.isLib ? lib.references.map(({ target }) => target) : [];
      });
      return RIVAL_LIBS.filter((name) => [...libs].some((file) => file?.endsWith(`/lib.${name}.d.ts`)));
    };
    return { listed: among(program.configLibs), wanted: among([...program.configLibs, ...asked]) };
  });

  /** `granted` holds the keys of the entries that other directives bring anyway. */
  constructor(
    private readonly workspace: Workspace,
    private readonly allowsWide: boolean,
    private readonly granted = new Set<string>(),
  ) {}

  to(entry: Entry): Keep | undefined {
    const obstacle = whyUnseen(entry) ?? whyNotWritable(entry);
    if (obstacle || this.granted.has(keyOfEntry(entry))) return obstacle;
    const transient = this.whyTransient(entry);
    if (transient) return transient;
    const clash = this.whyLibsClash(entry);
    // The build never had the lib of a project that it references, so there the clash is real.
    if (clash && entry.file.isFromReference) {
      return keepFor(entry.project, 'the build would load both "dom" and "webworker"');
    }
    const width = this.allowsWide ? undefined : (clash ?? this.whyOtherPackage(entry));
    return width ? { reason: 'wide-edit', message: `${width} ${ALLOW_WIDE}` } : undefined;
  }

  /** With `skipLibCheck` the target of a directive in a declaration file may be missing. An entry of `files` may not. */
  private whyTransient({ project, list, target, file }: Entry): Keep | undefined {
    const mayBeMissing =
      list === 'files' && project.program.settings.skipsLibCheck && isDeclarationFile(file.path);
    if (!mayBeMissing || isInNodeModules(target) || !contains(this.workspace.root, target)) return undefined;
    if (this.workspace.isListed(project.program.files.get(target)?.realPath ?? target)) return undefined;
    return {
      reason: 'generated',
      message: `Git ignores ${shown(target)}, and a fresh clone would fail on it in "files". Add it to "include" in ${shown(project.config.path)}, then run again.`,
    };
  }

  private whyLibsClash({ project, list, name }: Entry): string | undefined {
    const family = name.toLowerCase().split('.')[0] ?? '';
    if (
      list !== 'lib' ||
      !RIVAL_LIBS.includes(family) ||
      /importscripts/i.test(name) ||
      this.rivalLibsOf(project).wanted.length < 2 ||
      this.rivalLibsOf(project).listed.includes(family)
    ) {
      return undefined;
    }
    return `${shown(project.config.path)} would list "dom" and "webworker" together, which contradict each other. Mark it with a triple-slash-keep comment, or move the worker to a folder that this config excludes.`;
  }

  private whyOtherPackage({ project, file }: Entry): string | undefined {
    const home = this.homeOf(dirname(file.realPath));
    if (!home || contains(home, project.config.path) || this.reachedByPath(project).has(file.path)) {
      return undefined;
    }
    return `${shown(project.config.path)} reaches the file by a package name or an alias and would need the entry too, as would each later user of ${shown(home)}.`;
  }
}
