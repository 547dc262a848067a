// Where the new configs of builds go, so that the editor finds them and no other config loses its files.
import { groupBy } from '../collections';
import { isDeclarationFile, withoutExtension } from '../file-kinds';
import { ancestors, basename, commonFolder, contains, dirname } from '../paths';
import type { Inventory } from '../projects/inventory';
import { textOf } from '../syntax/values';

export interface Homeless {
  /** Where the build runs. */
  folder: string;
  /** The config that it has, beside which the new one goes. */
  base?: string;
  /** The repository's own files that it loads. */
  files: string[];
  /** Its output file or folder, or else its script's name or its first source. */
  namesake: unknown;
}

export interface ConfigPlace {
  path: string;
  /** A new tsconfig.json whose `references` lead the editor to it. */
  solution?: string;
}

/** Whether a tsconfig.json there would be the first, and come between no config and its files. */
function isFree(folder: string, { changes, inProjects }: Inventory): boolean {
  const hasConfig = (at: string): boolean =>
    ['tsconfig.json', 'jsconfig.json'].some((name) => changes.exists(`${at}/${name}`));
  const isAbove = (config: string): boolean =>
    ancestors(dirname(folder)).includes(dirname(config)) && hasConfig(dirname(config));
  return (
    contains(changes.workspace.target, folder) &&
    !hasConfig(folder) &&
    ![...inProjects].some(([file, config]) => contains(folder, file) && isAbove(config))
  );
}

export function placesFor<Build extends Homeless>(
  builds: Build[],
  inventory: Inventory,
): Map<Build, ConfigPlace> {
  const { changes, inProjects, foundByEditor } = inventory;
  const homeOf = ({ folder, files, base }: Build): string => {
    if (base) return dirname(base);
    const isHeld = files.every((file) => foundByEditor.has(inProjects.get(file) ?? ''));
    const common = commonFolder(files.filter((file) => !isDeclarationFile(file))) ?? folder;
    const homes = [...(contains(folder, common) ? [folder] : []), ...(isHeld ? [] : [common])];
    return homes.find((home) => isFree(home, inventory)) ?? folder;
  };
  const taken = new Set<string>();
  const named = (home: string, { namesake }: Build): string => {
    const word = /\w[\w-]*/.exec(withoutExtension(basename(textOf(namesake))))?.[0] ?? 'build';
    for (let count = 1; ; count++) {
      const path = `${home}/tsconfig.${word}${count > 1 ? count : ''}.json`;
      if (taken.has(path.toLowerCase()) || changes.exists(path)) continue;
      taken.add(path.toLowerCase());
      return path;
    }
  };
  return new Map(
    [...groupBy(builds, homeOf)].flatMap(([home, own]) => {
      const usual = isFree(home, inventory) ? `${home}/tsconfig.json` : undefined;
      return own.map((build): [Build, ConfigPlace] => [
        build,
        usual && own.length === 1 ? { path: usual } : { path: named(home, build), solution: usual },
      ]);
    }),
  );
}
