import picomatch from 'picomatch';
import { once } from '../collections';
import { ancestors, contains, realPath, relative, resolve } from '../paths';
import { type Package, packageFinder, repositoryRoot } from './packages';
import { type CompilerCall, compilerCalls } from './scripts';
import { type Listing, walk } from './walk';

/** What is on disk around one migration. */
export interface Workspace {
  /** The only folder in which files change. */
  target: string;
  /** The repository or workspace around it. */
  root: string;
  inTarget: Listing;
  inRoot: () => Listing;
  /** Whether `--ignore` names the file or a folder above it. */
  isLeftAlone: (file: string) => boolean;
  packagesAround: (folder: string) => Package[];
  compilerCalls: () => CompilerCall[];
}

/** Globs count from the working folder and from the target alike. */
function globMatcher(globs: string[], target: string): (file: string) => boolean {
  const patterns = globs
    .map((glob) => (process.platform === 'win32' ? glob.replaceAll('\\', '/') : glob).replace(/\/+$/, ''))
    .filter(Boolean);
  if (!patterns.length) return () => false;
  const matches = picomatch(patterns, { dot: true });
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
  const inRoot = once((): Listing => {
    if (root === target) return inTarget;
    const around = walk(root, options);
    const merged = (key: keyof Listing): string[] => [
      ...inTarget[key],
      ...around[key].filter((path) => !contains(target, path)),
    ];
    return { files: merged('files'), links: merged('links') };
  });
  return {
    target,
    root,
    inTarget,
    inRoot,
    isLeftAlone,
    packagesAround: packageFinder(root),
    compilerCalls: once(() => compilerCalls(inRoot().files)),
  };
}
