import fs from 'node:fs';
import type Picomatch from 'picomatch';
import { memoize, once, unique } from '../collections';
import { ancestors, contains, dirname, realPath, relative, resolve } from '../paths';
import { committedThoughIgnored } from './git';
import { ignoresCase } from './letter-case';
import {
  dependenciesOf,
  gitRoot,
  type Package,
  packageFinder,
  readPackage,
  repositoryRoot,
} from './packages';
import { isInDependencies, type Listing, walk } from './walk';

/** What is on disk around one migration. */
export interface Workspace {
  /** The only folder in which files change. */
  target: string;
  /** The repository or workspace around it. */
  root: string;
  inTarget: Listing;
  /** Also with what is committed although git ignores it. */
  inRoot: () => Listing;
  /** What `inRoot` could not find out. */
  warnings: string[];
  /** Whether `inRoot` has the file or link. */
  isListed: (file: string) => boolean;
  /** Whether `--ignore` names the file or a folder above it. */
  isLeftAlone: (file: string) => boolean;
  packagesAround: (folder: string) => Package[];
  /** The repository of its own that a folder lies in, below the target's. */
  submoduleAround: (folder: string) => string | undefined;
}

/** Globs count from the working folder and from the target alike. */
function globMatcher(globs: string[], target: string): (file: string) => boolean {
  const patterns = globs
    .map((glob) => (process.platform === 'win32' ? glob.replaceAll('\\', '/') : glob).replace(/\/+$/, ''))
    .filter(Boolean);
  if (!patterns.length) return () => false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs have no globs, and a check must start fast
  const matches = (require('picomatch') as typeof Picomatch)(patterns, {
    dot: true,
    nocase: ignoresCase(target),
  });
  const cwd = realPath(resolve('.'));
  return (file) =>
    ancestors(file, target).some(
      (at) =>
        at !== target && [at, relative(cwd, at), relative(target, at)].some((form) => form && matches(form)),
    );
}

export function openWorkspace(target: string, ignored: string[]): Workspace {
  const root = repositoryRoot(target);
  const isLeftAlone = globMatcher(ignored, target);
  const options = {
    root,
    mustRead: (folder: string): boolean => contains(target, folder) && !isLeftAlone(folder),
  };
  const inTarget = walk(target, options);
  const warnings: string[] = [];
  const inRoot = once((): Listing => {
    const around = root === target ? { files: [], links: [] } : walk(root, options);
    const isOutside = (path: string): boolean => !contains(target, path);
    const committed = committedThoughIgnored(root, warnings).filter(
      (file) =>
        !isInDependencies(relative(root, file)) && fs.lstatSync(file, { throwIfNoEntry: false })?.isFile(),
    );
    return {
      files: unique([...inTarget.files, ...around.files.filter(isOutside), ...committed]),
      links: [...inTarget.links, ...around.links.filter(isOutside)],
    };
  });
  const [listedInTarget, listedInRoot] = [() => inTarget, inRoot].map((listing) =>
    once(() => new Set([...listing().files, ...listing().links])),
  );
  return {
    target,
    root,
    inTarget,
    inRoot,
    warnings,
    // A check that finds nothing to convert never lists the rest.
    isListed: (file) => Boolean(listedInTarget?.().has(file) || listedInRoot?.().has(file)),
    isLeftAlone,
    packagesAround: packageFinder(root),
    submoduleAround: memoize((folder) => {
      const repository = gitRoot(folder);
      return repository !== root && gitRoot(target) !== undefined ? repository : undefined;
    }),
  };
}

/** The packages that any package.json of the repository asks for. */
export function declaredAnywhere(workspace: Workspace): Set<string> {
  const manifests = workspace.inRoot().files.filter((file) => file.endsWith('/package.json'));
  const packages = manifests.flatMap((file) => readPackage(dirname(file)) ?? []);
  return new Set(packages.flatMap((one) => Object.keys(dependenciesOf(one))));
}
