// What Deno takes from a tsconfig.json. 2.2 takes nothing. 2.5 and 2.9 read the one beside a package.json, for the
// files that it holds: `lib`, `types`, and the declarations in `files`, but nothing that `include` alone brings.
import { isDeclarationFile } from '../../file-kinds';
import { dirname, shown } from '../../paths';
import { importedSpecifiers } from '../../workspace/follow';
import { chosenBy } from '../config-roots';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';

type Start = Site & { tool: string; entries: string[] };

/** For files that get nothing from a config. The nearest one still resolves their aliases. */
export function withoutConfig(start: Start, advice: string, repository: Repository): Reader {
  const config = repository.configFor(undefined, start.folder);
  const options = { lib: ['es5'], types: [], allowJs: true };
  return { ...start, config, rootsFromConfig: 'none', options, needsExtensions: true, advice };
}

/** The config that a Deno which is new enough finds from the folder. */
export function tsconfigOfDeno(folder: string, repository: Repository): string | undefined {
  const home = repository.packageAround(folder)?.folder;
  return home && repository.exists(`${home}/tsconfig.json`) ? `${home}/tsconfig.json` : undefined;
}

const hasLibList = (config: string, repository: Repository): boolean =>
  Boolean(repository.inherited(config, 'compilerOptions').lib);

export const readsTsconfig = (folder: string, repository: Repository): boolean =>
  repository.isAtLeast('deno', folder, 2, 5);

/** The reader for a Deno that reads a tsconfig, if it takes its settings for all of `given` from this one. */
export function withTsconfig(
  start: Start,
  given: string[],
  config: string,
  repository: Repository,
): Reader | undefined {
  // A referenced or a nested config takes the files that it holds.
  const isOnlyConfig =
    !repository.readConfig(config)?.json.references &&
    given.every((file) => repository.configFor(undefined, dirname(file)) === config);
  const isHeld = chosenBy(config, given, repository).length === given.length;
  if (!isOnlyConfig || !isHeld) return undefined;
  return {
    ...start,
    config,
    rootsFromConfig: 'files',
    needsExtensions: true,
    rootFilter: { include: [{ regex: '\\.d\\.[cm]?ts$' }] },
    advice:
      'Deno loads only the declaration files in "files". To convert it, move what it declares to a .d.ts file.',
  };
}

/** Holds off the entries that would break Deno's check, even where they come from a file that it never loads. */
export function guardsOfTsconfig(start: Start, config: string, repository: Repository): Reader[] {
  const whole: Reader = { ...start, config, rootsFromConfig: 'all', entries: [] };
  const lacksExtension = (specifier: string): boolean =>
    specifier.startsWith('.') && !/\.([cm]?[jt]sx?|json)$/.test(specifier);
  const unreadable = repository
    .filesIn(dirname(config))
    .filter(
      (file) => isDeclarationFile(file) && importedSpecifiers(repository.textOf(file)).some(lacksExtension),
    )
    .filter((file) => !start.entries.includes(file));
  const guards: Reader[] = [];
  if (!hasLibList(config, repository)) {
    guards.push({
      ...whole,
      options: { lib: ['es5', 'dom'] },
      advice: `A new "lib" list in ${shown(config)} would replace Deno's own libs. If Deno needs nothing from that config, add --no-config to the line.`,
    });
  }
  if (unreadable.length) {
    guards.push({
      ...whole,
      rootFilter: { exclude: unreadable.map((base) => ({ base, glob: '' })) },
      advice: 'Deno would load the target from "files", and fail on its imports. Give them their extensions.',
    });
  }
  return guards;
}
