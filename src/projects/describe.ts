// What the planner knows of one loaded project.
import { groupBy, reachable, unique } from '../collections';
import type { Program } from '../compiler/compiler';
import { causeOf, MigrationError } from '../errors';
import { mergeRules } from '../order/merges';
import { bundleRules } from '../order/rules';
import { dirname, realPath, shown } from '../paths';
import { effectiveList, entryPath } from '../workspace/config-lists';
import { dropsListedSources, ignoresInclude } from '../workspace/loaders';
import { dependenciesOf, findInstalled } from '../workspace/packages';
import type { Workspace } from '../workspace/workspace';
import type { Project, ProjectConfig } from './project';

/** Runs the compiler, and words a crash in it as a problem of the project. */
export function guarded<Result>({ config, compiler }: ProjectConfig, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (error instanceof MigrationError) throw error;
    const cause = /call stack/i.test(causeOf(error))
      ? 'its references, imports or code nest too deep for the compiler. Shorten the longest chain, or list its files in "files", deepest first'
      : causeOf(error).split('\n')[0];
    throw new MigrationError(
      `${shown(config.path)}: TypeScript ${compiler.version} cannot load it: ${cause}.`,
    );
  }
}

/** `isCreated` marks the config of `--init`. Anything may concatenate its files, so their order is held. */
export function describeProject(
  base: ProjectConfig,
  loaded: Program,
  workspace: Workspace,
  isCreated: boolean,
): Project {
  const { config } = base;
  const folder = dirname(config.path);
  const packages = workspace.packagesAround(folder);
  for (const call of workspace.compilerCalls().filter(({ configs }) => configs.includes(config.path))) {
    loaded.settings.bundles ||= call.bundles;
    loaded.settings.emitsDeclarations ||= call.emitsDeclarations;
  }
  const isOrdered = loaded.settings.bundles || isCreated;
  const declarations = mergeRules(loaded.files.values());
  const orderRules = [...(isOrdered ? bundleRules(loaded.files.values()) : []), ...declarations];
  const hasReferences = [...loaded.files.values()].some(({ isFromReference }) => isFromReference);
  const rivals = hasReferences
    ? [
        ...[
          ...groupBy(
            [...loaded.files.values()].flatMap(({ path, declarations }) =>
              declarations
                .filter(({ kind }) => ['variable', 'function', 'class'].includes(kind))
                .map(({ name }) => ({ name, path })),
            ),
            ({ name }) => name,
          ).values(),
        ]
          .map((same) => unique(same.map(({ path }) => path)))
          .filter(({ length }) => length > 1),
        ...declarations.map(({ first, second }) => [first, second]),
      ]
    : [];
  // Declarations hold on to their files' texts, which nothing needs from here on.
  for (const file of loaded.files.values()) file.declarations = [];

  const asLoaded = (file: string): string => (loaded.files.has(file) ? file : realPath(file));
  const listedFiles = new Set(
    (effectiveList(config, 'files') ?? []).map((entry) => asLoaded(entryPath(config, entry))),
  );
  const libs = reachable(
    loaded.configLibs,
    (lib) => loaded.files.get(lib ?? '')?.references.map(({ target }) => target) ?? [],
  );
  const types = effectiveList(config, 'types') ? loaded.typesEntries.map(({ file }) => file) : [];
  const provided = [
    ...(ignoresInclude(config, packages) ? listedFiles : loaded.rootFiles),
    ...types,
    ...libs,
  ];
  const declared = packages.flatMap((one) => Object.keys(dependenciesOf(one)));
  return {
    ...base,
    program: loaded,
    isOrdered,
    orderRules,
    rivals,
    listedFiles,
    provided: new Set(provided.filter((file) => file !== undefined)),
    dropsListedSources: packages.slice(0, 1).some(dropsListedSources),
    missingTypes: declared.filter((name) => name.startsWith('@types/') && !findInstalled(name, folder)),
  };
}
