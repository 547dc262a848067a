// What the planner knows of one loaded program.
import { reachable } from '../collections';
import type { LoadedFile, Program, Reference } from '../compiler/compiler';
import { mergeRules } from '../order/merges';
import { bundleRules } from '../order/rules';
import { dirname, isInNodeModules } from '../paths';
import type { Reader } from '../readers/reader';
import { effectiveList } from '../changes/config-lists';
import { dependenciesOf, findInstalled } from '../workspace/packages';
import type { Workspace } from '../workspace/workspace';
import { rivalUsages, undeclaredUsages } from './optional-types';
import type { Project, ProjectConfig } from './project';
import { listedFilesOf, configRootsOf } from './stand-in';

export interface Surroundings {
  workspace: Workspace;
  /** Whether any package.json of the repository asks for the package. */
  isDeclared: (name: string) => boolean;
  /** The directives of a file that may go. */
  openReferences: (file: LoadedFile) => Reference[];
}

export interface Subject extends ProjectConfig, Pick<Project, 'reader' | 'owner' | 'neededFiles'> {
  /** Whether the order counts although the program's own settings don't say so. */
  isOrdered: boolean;
}

/** What the config gives, and what that leads to by directives that stay in the repository's own files. */
function providedBy(
  roots: string[],
  { config, reader }: Subject,
  program: Program,
  around: Surroundings,
): Set<string> {
  // A project must not come to rely on automatic inclusion, which 6.0 ends. Without a config it has nothing else.
  const countsTypes = effectiveList(config, 'types') || (reader && (!reader.config || reader.options?.types));
  const types = countsTypes ? program.typesEntries.map(({ file }) => file) : [];
  const starts = [...roots, ...types, ...program.configLibs].filter((file) => file !== undefined);
  return reachable(starts, (path) => {
    const file = program.files.get(path);
    if (!file || (!file.isLib && isInNodeModules(path))) return [];
    const open = around.openReferences(file);
    if (open.length === file.references.length) return [];
    const going = new Set(open);
    return file.references.flatMap((reference) => (going.has(reference) ? [] : (reference.target ?? [])));
  });
}

function undeclaredTypesIn(
  { config, isNewForFolder }: Subject,
  program: Program,
  { isDeclared }: Surroundings,
): Project['undeclaredTypes'] {
  if (effectiveList(config, 'types')?.includes('*') === false) return new Map();
  return new Map([...undeclaredUsages(program, isDeclared), ...(isNewForFolder ? rivalUsages(program) : [])]);
}

const withoutDeclarations = (program: Program): Program => ({
  ...program,
  files: new Map(
    [...program.files].map(([path, file]) => [
      path,
      file.declarations.length ? { ...file, declarations: [] } : file,
    ]),
  ),
});

function asReadBy(
  subject: Subject,
  program: Program,
  around: Surroundings,
): Pick<Project, 'givenRoots' | 'provided'> {
  const { reader, owner } = subject;
  const givenRoots = reader?.isEachAlone ? configRootsOf(reader, owner) : program.rootFiles;
  return { givenRoots, provided: providedBy(givenRoots, subject, program, around) };
}

export function describeProject(subject: Subject, loaded: Program, around: Surroundings): Project {
  const { config } = subject;
  const folder = dirname(config.path);
  const isOrdered = subject.isOrdered || loaded.settings.bundles;
  const declared = around.workspace.packagesAround(folder).flatMap((one) => Object.keys(dependenciesOf(one)));
  return {
    ...subject,
    ...asReadBy(subject, loaded, around),
    program: withoutDeclarations(loaded),
    isOrdered,
    // Files that each load alone have no order among them.
    orderRules: subject.neededFiles
      ? []
      : [...(isOrdered ? bundleRules(loaded.files.values()) : []), ...mergeRules(loaded.files.values())],
    listedFiles: listedFilesOf({ config, program: loaded }),
    missingTypes: declared.filter((name) => name.startsWith('@types/') && !findInstalled(name, folder)),
    undeclaredTypes: undeclaredTypesIn(subject, loaded, around),
  };
}

/** A reader that loads the same program as `tsc -p`, but may start from any one file of it. */
export function describeSharing(owner: Project, reader: Reader, around: Surroundings): Project {
  const project = { ...owner, reader, owner };
  return { ...project, ...asReadBy(project, owner.program, around) };
}
