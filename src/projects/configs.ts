// Finds the configs that count as projects, and decides which of them may be edited.
import type { Changes } from '../changes/changes';
import { type BaseFinder, type ConfigFile, configReader, MissingBaseError } from '../changes/config-file';
import { holdsPaths, LIST_NAMES } from '../changes/config-lists';
import { extendsChain } from '../changes/config-options';
import { whyReadOnly } from '../changes/read-only';
import { compareText, groupBy } from '../collections';
import { isAtLeast } from '../compiler/compiler';
import type { CompilerChoice } from '../compiler/select';
import { MigrationError } from '../errors';
import { configOfProject, isConfigName, isEditorConfigName } from '../file-kinds';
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
import { fieldsOf, isFields } from '../syntax/values';
import { spelledAsOnDisk } from '../workspace/letter-case';
import type { Keep, KeepReason } from './keep';

export interface FoundConfigs {
  configs: { config: ConfigFile; readOnly: Keep | undefined }[];
  broken: { path: string; error: MigrationError }[];
  readers: Reader[];
}

export function referencedConfigs({ path, json }: ConfigFile, changes: Changes): string[] {
  return (Array.isArray(json.references) ? json.references : [])
    .map((reference) => fieldsOf(reference).path)
    .filter((written) => typeof written === 'string')
    .map((written) => resolveWritten(dirname(path), written))
    .map(configOfProject)
    .filter(changes.exists)
    .map(spelledAsOnDisk);
}

/** An edit would overwrite a list that isn't one, and the proof would rest on a guess at what was meant. */
function checkLists(config: ConfigFile): void {
  for (const { path, json } of extendsChain(config)) {
    const options = json.compilerOptions ?? {};
    if (!isFields(options)) {
      throw new MigrationError(`${shown(path)}: "compilerOptions" must be an object.`);
    }
    for (const list of LIST_NAMES) {
      const value = (holdsPaths(list) ? json : fieldsOf(options))[list] ?? [];
      if (!Array.isArray(value) || value.some((entry) => typeof entry !== 'string')) {
        throw new MigrationError(`${shown(path)}: "${list}" must be a list of strings.`);
      }
    }
  }
}

function keepForReadOnly(
  { path }: ConfigFile,
  changes: Changes,
  isNamed: boolean,
  isShared: boolean,
): Keep | undefined {
  const sharedLink = { cause: 'link', problem: 'it is a link to a config that others use' } as const;
  const { cause, problem } = whyReadOnly(path, changes) ?? (isShared ? sharedLink : {});
  if (!cause || (cause === 'git-ignored' && isNamed)) return undefined;
  const keep = (reason: KeepReason, advice = ''): Keep => ({
    reason,
    message: `${shown(path)} would need an edit, but ${problem}. ${advice}`.trim(),
  });
  if (cause === 'ignored') return keep('not-selected');
  if (cause === 'outside') return keep('outside-scope', `Run on ${shown(changes.workspace.root)} instead.`);
  if (cause === 'link') return keep('outside-scope', 'Replace the link with a config that extends it.');
  if (cause === 'dependency' || cause === 'submodule') return keep('outside-scope', 'Leave the directive.');
  return keep('generated', "Add the entry in the generator's settings.");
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
    for (const base of error instanceof MissingBaseError ? extendsChain(read(path)).slice(1) : []) {
      keeps.set(realPath(base.path), {
        reason: 'unresolved',
        message: `${shown(base.path)} would need an edit, but a project that cannot load extends it. ${error.message}`,
      });
    }
  }
  return keeps;
}

export const unlessBroken =
  (read: (path: string) => ConfigFile) =>
  (path: string): ConfigFile | undefined => {
    try {
      return read(path);
    } catch (error) {
      if (error instanceof MigrationError) return undefined;
      throw error;
    }
  };

/** `named` are the configs of `--project`. */
export function findConfigs(changes: Changes, named: string[], findBase: BaseFinder): FoundConfigs {
  const { workspace } = changes;
  const [files, { links }] = [changes.files(), workspace.inRoot()];
  const hasConfigName = (file: string): boolean => isConfigName(basename(file));
  const wanted = new Set(named);
  const paths = new Set<string>();
  const read = configReader(changes, findBase);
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
    referencedConfigs(config, changes).forEach(want);
  };
  const want = (path: string): void => {
    wanted.add(path);
    visit(path);
  };
  [...wanted, ...files.filter(hasConfigName), ...links.filter(hasConfigName).filter(isFile)].forEach(visit);

  const readers = findReaders({ changes, configs: [...readable], readConfig: unlessBroken(read) });
  for (const { config } of readers) {
    if (config && contains(workspace.root, config) && !isInNodeModules(config) && changes.exists(config)) {
      want(config);
    }
  }

  const extended = new Set(
    readable.flatMap((config) => extendsChain(config).slice(1)).map(({ path }) => realPath(path)),
  );
  const isBase = ({ path, json }: ConfigFile): boolean =>
    !wanted.has(path) &&
    !isEditorConfigName(basename(path)) &&
    extended.has(realPath(path)) &&
    !json.files &&
    !json.include;
  const projects = readable.filter((config) => !isBase(config)).sort((a, b) => compareText(a.path, b.path));
  const byRealPath = groupBy(projects, ({ path }) => realPath(path));
  const isShared = ({ path }: ConfigFile): boolean => (byRealPath.get(realPath(path))?.length ?? 0) > 1;
  const awaited = basesOfWaiting(
    broken.filter(({ path }) => !workspace.isLeftAlone(path)),
    configReader(changes, findBase, true),
  );
  return {
    configs: projects.map((config) => ({
      config,
      readOnly:
        keepForReadOnly(config, changes, named.includes(config.path), isShared(config)) ??
        awaited.get(realPath(config.path)),
    })),
    broken,
    readers,
  };
}
