// Finds the configs that count as projects, and decides which of them may be edited.
import { compareText, groupBy } from '../collections';
import { isAtLeast } from '../compiler/compiler';
import type { CompilerChoice } from '../compiler/select';
import type { Decoded } from '../edits/encoding';
import { MigrationError } from '../errors';
import { configOfProject, EDITOR_CONFIG_NAMES, isConfigName } from '../file-kinds';
import {
  basename,
  contains,
  dirname,
  isFile,
  isInNodeModules,
  realPath,
  resolveWritten,
  shown,
} from '../paths';
import { findReaders } from '../readers';
import type { Reader } from '../readers/reader';
import { type BaseFinder, type ConfigFile, configReader, MissingBaseError } from '../workspace/config-file';
import { chainOf, holdsPaths, LIST_NAMES } from '../workspace/config-lists';
import { generatedBecause } from '../workspace/generated';
import { asRecord } from '../workspace/packages';
import type { Workspace } from '../workspace/workspace';
import type { Keep } from './keep';

export interface FoundConfigs {
  configs: { config: ConfigFile; readOnly: Keep | undefined }[];
  broken: { path: string; error: MigrationError }[];
  readers: Reader[];
}

export function referencedConfigs({ path, json }: ConfigFile): string[] {
  return (Array.isArray(json.references) ? json.references : [])
    .map((reference) => asRecord(reference).path)
    .filter((written) => typeof written === 'string')
    .map((written) => resolveWritten(dirname(path), written))
    .map(configOfProject)
    .filter(isFile)
    .map((found) => `${realPath(dirname(found))}/${basename(found)}`);
}

/** An edit would overwrite a list that isn't one, and the proof would rest on a guess at what was meant. */
function checkLists(config: ConfigFile): void {
  for (const { path, json } of chainOf(config)) {
    const options = json.compilerOptions ?? {};
    if (asRecord(options) !== options || Array.isArray(options)) {
      throw new MigrationError(`${shown(path)}: "compilerOptions" must be an object.`);
    }
    for (const list of LIST_NAMES) {
      const value = (holdsPaths(list) ? json : asRecord(options))[list] ?? [];
      if (!Array.isArray(value) || value.some((entry) => typeof entry !== 'string')) {
        throw new MigrationError(`${shown(path)}: "${list}" must be a list of strings.`);
      }
    }
  }
}

function whyReadOnly(
  config: ConfigFile,
  workspace: Workspace,
  isListed: boolean,
  isShared: boolean,
): Keep | undefined {
  const name = shown(config.path);
  const outside = (problem: string): Keep => ({
    reason: 'outside-scope',
    message: `${name} would need an edit, but ${problem}`,
  });
  if (isInNodeModules(config.path)) return outside('belongs to a dependency. Leave the directive.');
  if (!contains(workspace.target, config.path)) {
    return outside(`lies outside the target folder. Run on ${shown(workspace.root)} instead.`);
  }
  const submodule = workspace.submoduleAround(dirname(config.path));
  if (submodule) return outside(`belongs to the submodule ${shown(submodule)}. Leave the directive.`);
  if (isShared || !contains(workspace.target, realPath(config.path))) {
    return outside('is a link to a config that others use. Replace the link with a config that extends it.');
  }
  if (workspace.isLeftAlone(config.path)) {
    return { reason: 'not-selected', message: `${name} would need an edit, but --ignore names it.` };
  }
  const generated =
    generatedBecause(config.path, config.text, workspace) ?? (isListed ? undefined : 'git ignores it');
  return generated
    ? {
        reason: 'generated',
        message: `${name} would need an edit, but is generated: ${generated}. Add the entry in the generator's settings.`,
      }
    : undefined;
}

/** Before 2.0 there is no `include` to stand beside a new `files` list, which would then be all that is compiled. */
export function whyTooOld({ path, json }: ConfigFile, { builtWith }: CompilerChoice): Keep | undefined {
  if (!builtWith || isAtLeast(builtWith, 2) || json.files) return undefined;
  return {
    reason: 'changes-program',
    message: `TypeScript ${builtWith} would compile nothing but a new "files" list in ${shown(path)}. List every source there, or upgrade the compiler.`,
  };
}

/** A config that lacks one of its bases would inherit an edit of another, and can't be loaded to see what that does. */
function basesOfWaiting(
  broken: FoundConfigs['broken'],
  read: (path: string) => ConfigFile,
): Map<string, Keep> {
  const keeps = new Map<string, Keep>();
  for (const { path, error } of broken) {
    for (const base of error instanceof MissingBaseError ? chainOf(read(path)).slice(1) : []) {
      keeps.set(realPath(base.path), {
        reason: 'unresolved',
        message: `${shown(base.path)} would need an edit, but a project that cannot load extends it. ${error.message}`,
      });
    }
  }
  return keeps;
}

/** `named` are the configs of `--project`; `unsaved` holds those that `--init` creates. */
export function findConfigs(
  workspace: Workspace,
  named: string[],
  unsaved: Map<string, Decoded>,
  findBase: BaseFinder,
): FoundConfigs {
  const { files, links } = workspace.inRoot();
  const hasConfigName = (file: string): boolean => isConfigName(basename(file));
  const wanted = new Set([...named, ...unsaved.keys()]);
  const paths = new Set<string>();
  const read = configReader(unsaved, findBase);
  const readable: ConfigFile[] = [];
  const broken: FoundConfigs['broken'] = [];
  const visit = (path: string): void => {
    if (paths.has(path)) return;
    paths.add(path);
    let config: ConfigFile;
    try {
      config = read(path);
      checkLists(config);
    } catch (error) {
      if (!(error instanceof MigrationError) || named.includes(path)) throw error;
      broken.push({ path, error });
      return;
    }
    readable.push(config);
    referencedConfigs(config).forEach(want);
  };
  const want = (path: string): void => {
    wanted.add(path);
    visit(path);
  };
  [...wanted, ...files.filter(hasConfigName), ...links.filter(hasConfigName).filter(isFile)].forEach(visit);

  const readConfig = (path: string): ConfigFile | undefined => {
    try {
      return read(path);
    } catch (error) {
      if (error instanceof MigrationError) return undefined;
      throw error;
    }
  };
  const readers = findReaders({ workspace, configs: [...readable], readConfig });
  for (const { config } of readers) {
    if (config && contains(workspace.root, config) && !isInNodeModules(config) && isFile(config)) {
      want(config);
    }
  }

  const extended = new Set(
    readable.flatMap((config) => chainOf(config).slice(1)).map(({ path }) => realPath(path)),
  );
  const isBase = ({ path, json }: ConfigFile): boolean =>
    !wanted.has(path) &&
    !EDITOR_CONFIG_NAMES.includes(basename(path)) &&
    extended.has(realPath(path)) &&
    !json.files &&
    !json.include;
  const projects = readable.filter((config) => !isBase(config)).sort((a, b) => compareText(a.path, b.path));
  const byRealPath = groupBy(projects, ({ path }) => realPath(path));
  const listed = new Set([...files, ...links, ...named, ...unsaved.keys()].filter((file) => paths.has(file)));
  const isShared = ({ path }: ConfigFile): boolean => (byRealPath.get(realPath(path))?.length ?? 0) > 1;
  const awaited = basesOfWaiting(
    broken.filter(({ path }) => !workspace.isLeftAlone(path)),
    configReader(unsaved, findBase, true),
  );
  return {
    configs: projects.map((config) => ({
      config,
      readOnly:
        whyReadOnly(config, workspace, listed.has(config.path), isShared(config)) ??
        awaited.get(realPath(config.path)),
    })),
    broken,
    readers,
  };
}
