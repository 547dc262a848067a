// Picks the JavaScript that builds, since reading every source would cost too much.
import { reachable } from '../collections';
import { isDeclarationFile, isSourceFile } from '../file-kinds';
import { dirname, isRelativeSpecifier, pathBelow, resolveWritten } from '../paths';
import { importedSpecifiers } from '../workspace/follow';
import type { Repository } from './repository';
import type { Command } from './tool';

const NAME =
  /\/((grunt|gulp|jake)file|webpack|rollup|karma|build|make|compile|bundle|package-scripts)[^/]*$|\.(conf|config|jake)(\.[\w.-]+)?$/i;
const SETTINGS = /\.(conf|config|jake)\b[^/]*$|\/(webpack|rollup|karma)[^/]*$/i;
const FOLDER =
  /^\/(\.?(build|scripts?|tools?|tooling|configs?|tasks|bin|webpack|storybook)|(grunt|gulp|jake)[\w.-]*)\//i;
const UNMISTAKABLE = /\/((grunt|gulp|jake)file|(webpack|rollup|karma)\.)[^/]*$/i;

const isCode = (file: string): boolean =>
  (isSourceFile(file) && !isDeclarationFile(file)) || /(\.jake|\/jakefile)$/i.test(file);

function isPlacedToBuild(file: string, repository: Repository): boolean {
  const home = repository.packageAround(dirname(file))?.folder ?? repository.workspace.root;
  const path = pathBelow(home, file);
  if (FOLDER.test(path) || UNMISTAKABLE.test(path)) return true;
  if (dirname(file) === home && /\.[cm]?js$/.test(file)) return true;
  if (!NAME.test(path) || /\/(tests?|__tests__)\//.test(path) || !isCode(file)) return false;
  // A `builder.ts` that exports something is the product's own code, unless a build file leads to it.
  return dirname(file) === home || SETTINGS.test(path) || !/\bexports?\b/.test(repository.textOf(file));
}

/** By its name or its place, because a command names it, or because another build file imports it. */
export function findBuildScripts(commands: Command[], repository: Repository): string[] {
  const isWanted = (file: string): boolean => isCode(file) && !repository.workspace.isLeftAlone(file);
  const modulesAt = (paths: string[], folder: string): string[] =>
    paths.flatMap((path) => repository.moduleAt(resolveWritten(folder, path)) ?? []).filter(isWanted);
  const named = commands.flatMap(({ args, site }) => {
    const paths = args
      .map((arg) => arg.replace(/^--\w+=/, ''))
      .filter((arg) => /^[\w.-]*[./][\w./-]+$/.test(arg));
    return modulesAt(
      paths.filter((path) => !/^(\.\/)?tests?\/.*\.tsx?$/.test(path)),
      site.folder,
    );
  });
  const placed = repository.files().filter((file) => isPlacedToBuild(file, repository) && isWanted(file));
  return [
    ...reachable([...placed, ...named], (file) =>
      NAME.test(file)
        ? modulesAt(importedSpecifiers(repository.textOf(file)).filter(isRelativeSpecifier), dirname(file))
        : [],
    ),
  ];
}
