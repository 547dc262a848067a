// Finds the settings of a tool such as tsup: in the file that is given, in `NAME.config.*`, or in package.json.
import { ancestors, resolveWritten } from '../paths';
import type { Script } from '../syntax/script';
import {
  calledWith,
  type Fields,
  fieldsOf,
  isFields,
  listOf,
  spreadOf,
  Unevaluated,
  UNKNOWN,
} from '../syntax/values';
import type { Repository } from './repository';

export interface SettingsSearch {
  /** The file names, in the order in which the tool tries them. */
  names: string[];
  /** In package.json. */
  key: string;
  looksUpwards?: boolean;
}

export const configNames = (tool: string): string[] =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json'].map((end) => `${tool}.config.${end}`);

/** One object for each build. A function gets the command's flags, which the caller lays over the result anyway. */
const buildsIn = (written: unknown): Fields[] =>
  listOf(calledWith(written, [{}]))
    .filter(Boolean)
    .map((one) => (isFields(one) ? one : { [UNKNOWN]: one }));

function buildsInFile(file: string | undefined, key: string, repository: Repository): Fields[] {
  const exported = (file && repository.scriptAt(file)?.exported) ?? new Unevaluated('');
  return buildsIn(fieldsOf(exported)[key] ?? exported);
}

/** Without any settings, the tool makes one build with its defaults. */
export function settingsFor(
  { names, key, looksUpwards }: SettingsSearch,
  given: string | undefined,
  folder: string,
  repository: Repository,
): Fields[] {
  if (given) return buildsInFile(repository.moduleAt(resolveWritten(folder, given)), key, repository);
  for (const at of looksUpwards ? ancestors(folder, repository.workspace.root) : [folder]) {
    const file = names.map((name) => `${at}/${name}`).find((path) => repository.textOf(path));
    if (file) return buildsInFile(file, key, repository);
    const own = repository.packageAround(at);
    if (own?.folder === at && own.manifest[key]) return buildsIn(own.manifest[key]);
  }
  return [{}];
}

/** The builds that a script exports, if it is a config of the tool, and those that it starts through `build()`. */
export function settingsInScript(
  tool: string,
  { file, exported, calls }: Script,
): { settings: Fields; isCall: boolean }[] {
  const isNamed = configNames(tool).some((name) => file.endsWith(`/${name}`));
  const own = buildsIn(fieldsOf(exported)[tool] ?? exported).filter((one) => isNamed || one.entry);
  const started = calls
    .filter(({ name }) => name === `${tool}.build()`)
    .map(({ args: [settings] }) => Object.fromEntries(spreadOf(settings)));
  return [
    ...own.map((settings) => ({ settings, isCall: false })),
    ...started.map((settings) => ({ settings, isCall: true })),
  ];
}

/** Whether a computed part of the settings, such as a preset that is spread in, may set the option. */
export function mayBeReplaced(settings: Fields, option: string): boolean {
  const keys = Object.keys(settings);
  return keys.indexOf(option) < keys.indexOf(UNKNOWN);
}
