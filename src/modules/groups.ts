// Finds the projects of global scripts, and those that must be converted together with each.
import type { Changes } from '../changes/changes';
import { extendsChain, wordOf } from '../changes/config-options';
import { type BundledPrograms, ts } from '../compiler/bundled';
import type { LoadedFile } from '../compiler/compiler';
import { causeOf } from '../errors';
import { isCompilable, isJavaScriptFile } from '../file-kinds';
import { contains, shown } from '../paths';
import { connected } from './connected';
import type { ModulesProject, ModulesRequest } from './request';
import type { Unit } from './unit';

interface Survey {
  project: ModulesProject;
  scripts: string[];
  modules: string[];
  isCandidate: boolean;
}

const asksForScripts = (project: ModulesProject): boolean =>
  Boolean(project.outFile) || wordOf(project.config, 'module') === 'none';

function survey(project: ModulesProject, files: LoadedFile[]): Survey {
  const sources = files.filter(({ path, isExternal }) => isCompilable(path) && !isExternal);
  const scripts = sources.filter(({ isModule }) => !isModule);
  const own = scripts.filter(({ isEmitted, path }) => isEmitted && !isJavaScriptFile(path));
  const isOnlyNamespaces =
    sources.length === scripts.length &&
    own.some(({ declarations }) => declarations.some(({ kind }) => kind === 'namespace'));
  return {
    project,
    scripts: scripts.map(({ realPath }) => realPath),
    modules: sources
      .filter(({ isModule, isFromReference }) => isModule && !isFromReference)
      .map(({ realPath }) => realPath),
    isCandidate: own.length > 0 && (asksForScripts(project) || isOnlyNamespaces),
  };
}

/** Says why nothing is done, where `export namespace` makes a project look like one for this transform. */
export function alreadyModules({ config }: ModulesProject, modules: string[], changes: Changes): string[] {
  const wrapped = modules.find(
    (file) => isCompilable(file) && /^export\s+(namespace|module)\s/m.test(changes.textOf(file)),
  );
  return wrapped
    ? [
        `${shown(config.path)} is left as it is: its files are ES modules already, and an "export namespace" such as that in ${shown(wrapped)} needs neither outFile nor a load order.`,
      ]
    : [];
}

export async function findGroups(
  { projects, changes, step }: ModulesRequest,
  warnings: string[],
): Promise<ModulesProject[][]> {
  const { workspace } = changes;
  const isInScope = (path: string): boolean =>
    contains(workspace.target, path) && !workspace.isLeftAlone(path);
  const [only] = projects;
  // With nothing to share its files with, a bundle need not be loaded twice.
  if (only && projects.length === 1 && asksForScripts(only) && isInScope(only.config.path)) return [projects];

  const overlay = changes.overlay();
  const surveys: Survey[] = [];
  for (const project of projects) {
    const { config, compiler } = project;
    await step(`Looking for global scripts in ${shown(config.path)}`);
    try {
      surveys.push(survey(project, [...compiler.load(config.path, overlay).files.values()]));
    } catch (error) {
      if (isInScope(config.path)) {
        warnings.push(
          `${shown(config.path)} cannot be loaded, so it was not turned into modules: ${causeOf(error).split('\n')[0]}`,
        );
      }
    }
  }
  for (const { project, isCandidate, modules } of surveys) {
    if (!isCandidate && isInScope(project.config.path)) {
      warnings.push(...alreadyModules(project, modules, changes));
    }
  }
  // A config inherits the edits of one that it extends.
  const configs = new Set(
    surveys.filter(({ isCandidate }) => isCandidate).map(({ project }) => project.config.path),
  );
  const shared = ({ project, scripts }: Survey): string[] => [
    ...scripts,
    ...extendsChain(project.config).flatMap(({ path }) => (configs.has(path) && scripts.length ? path : [])),
  ];
  return connected(surveys, shared)
    .filter((group) =>
      group.some(({ isCandidate, project }) => isCandidate && isInScope(project.config.path)),
    )
    .map((group) => group.map(({ project }) => project));
}

/** The sources of the referenced projects that the bundle doesn't take in with `prepend`. */
function referencedSources(
  references: readonly (ts.ResolvedProjectReference | undefined)[] = [],
  written: readonly ts.ProjectReference[] = [],
): string[] {
  return references.flatMap((one, at) =>
    one
      ? [
          ...(written[at]?.prepend ? [] : one.commandLine.fileNames),
          ...referencedSources(one.references, written[at]?.prepend ? one.commandLine.projectReferences : []),
        ]
      : [],
  );
}

export function openUnit(
  project: ModulesProject,
  programs: BundledPrograms,
  changes: Changes,
  moreRoots?: string[],
): Unit {
  const program = programs.open(project.config.path, changes, moreRoots);
  const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const isScript = (file: ts.SourceFile): boolean =>
    isCompilable(file.fileName) &&
    !ts.isExternalModule(file) &&
    !program.isSourceFileFromExternalLibrary(file);
  const referenced = new Set(
    referencedSources(program.getResolvedProjectReferences(), program.getProjectReferences()),
  );
  const visible = files.filter(isScript);
  return {
    project,
    program,
    outFile: project.outFile,
    scripts: visible.filter(({ fileName }) => !referenced.has(fileName)),
    borrowed: new Set(visible.filter(({ fileName }) => referenced.has(fileName))),
    visible: new Set(visible),
    others: files.filter((file) => !isScript(file) && !file.fileName.endsWith('.json')),
  };
}
