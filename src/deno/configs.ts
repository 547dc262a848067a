// Which config Deno takes its `compilerOptions` from. Tried with 2.9: a member of a workspace inherits each option
// from the root, and a tsconfig.json counts only while neither has any.
import type { Changes } from '../changes/changes';
import { parseConfigText } from '../changes/config-file';
import { memoize } from '../collections';
import { MigrationError } from '../errors';
import { ancestors, dirname, shown } from '../paths';
import { globPattern, matchesPattern } from '../readers/root-filter';
import { denoConfigsAround, readDenoConfig } from '../readers/tools/deno-files';
import { type Fields, fieldsOf, isFields, isKnown, listOf } from '../syntax/values';

export interface DenoConfig {
  /** It may be yet to create. */
  path: string;
  folder: string;
  json: Fields;
  /** The root of the workspace that it is a member of. */
  root: DenoConfig | undefined;
}

export type DenoList = 'lib' | 'types';

export function ownEntries({ json }: DenoConfig, list: DenoList): string[] | undefined {
  const entries = fieldsOf(json.compilerOptions)[list];
  return entries === undefined ? undefined : listOf(entries).filter(isKnown);
}

export const hasOptions = ({ json, root }: DenoConfig): boolean =>
  Boolean(json.compilerOptions ?? root?.json.compilerOptions);

/** What is wrong with the file, in a sentence. */
export function flawOf({ path }: DenoConfig, changes: Changes): string | undefined {
  try {
    const { compilerOptions = {} } = parseConfigText(path, changes.textOf(path));
    if (!isFields(compilerOptions)) return `${shown(path)}: "compilerOptions" must be an object.`;
    const isList = (value: unknown = []): boolean => Array.isArray(value) && value.every(isKnown);
    const list = ['lib', 'types'].find((name) => !isList(compilerOptions[name]));
    return list && `${shown(path)}: "${list}" must be a list of strings.`;
  } catch (error) {
    if (error instanceof MigrationError) return error.message;
    throw error;
  }
}

export class DenoConfigs {
  readonly at = memoize((path: string): DenoConfig => {
    const folder = dirname(path);
    const root = this.around(dirname(folder))
      .filter((above) => above !== path && dirname(above) !== folder)
      .map((above) => this.at(above))
      .find((above) => this.isMember(folder, above));
    return { path, folder, json: readDenoConfig(path, this.changes), root };
  });

  readonly nearest = memoize((folder: string): DenoConfig | undefined => {
    const [path] = this.around(folder);
    return path === undefined ? undefined : this.at(path);
  });

  constructor(private readonly changes: Changes) {}

  isMember(folder: string, root: DenoConfig): boolean {
    const { workspaces } = readDenoConfig(`${root.folder}/package.json`, this.changes);
    const { workspace } = root.json;
    return [fieldsOf(workspace).members ?? workspace, fieldsOf(workspaces).packages ?? workspaces]
      .flatMap((members) => listOf(members).filter(isKnown))
      .some(
        (written) =>
          !written.startsWith('!') &&
          matchesPattern(folder, globPattern(written.replace(/\/$/, ''), root.folder)),
      );
  }

  /** The tsconfig that Deno asks first about the file. */
  tsconfigFor(file: string, config: DenoConfig): string | undefined {
    if (hasOptions(config)) return undefined;
    const root = config.root ?? config;
    return ancestors(dirname(file), root.folder)
      .filter((folder) => folder === root.folder || this.isMember(folder, root))
      .map((folder) => `${folder}/tsconfig.json`)
      .find(this.changes.exists);
  }

  private around(folder: string): string[] {
    const { root } = this.changes.workspace;
    return folder.length < root.length ? [] : denoConfigsAround(folder, root, this.changes);
  }
}
