// Whether a file may change. What to do about one that may not depends on the edit, and is for the caller to say.
import { contains, dirname, isInNodeModules, realPath, shown } from '../paths';
import { generatedBecause } from '../workspace/generated';
import type { Changes } from './changes';

export interface ReadOnly {
  cause: 'dependency' | 'outside' | 'link' | 'submodule' | 'ignored' | 'generated' | 'git-ignored';
  /** A sentence without its full stop, that starts with a small letter. */
  problem: string;
}

export function whyReadOnly(file: string, changes: Changes): ReadOnly | undefined {
  const { target, submoduleAround, isLeftAlone, isListed } = changes.workspace;
  if (isInNodeModules(file)) return { cause: 'dependency', problem: 'it belongs to a dependency' };
  if (!contains(target, file)) return { cause: 'outside', problem: 'it lies outside the target folder' };
  if (!contains(target, realPath(file))) {
    return { cause: 'link', problem: 'it is a link that leads out of the target folder' };
  }
  const submodule = submoduleAround(dirname(file));
  if (submodule) return { cause: 'submodule', problem: `it belongs to the submodule ${shown(submodule)}` };
  if (isLeftAlone(file)) return { cause: 'ignored', problem: '--ignore names it' };
  const generated = generatedBecause(file, changes.decoded(file)?.text ?? '', changes.workspace);
  if (generated) return { cause: 'generated', problem: generated };
  const isKnown = changes.has(file) || !changes.exists(file) || isListed(file);
  return isKnown ? undefined : { cause: 'git-ignored', problem: 'git ignores it' };
}
