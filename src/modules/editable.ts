// Which files a conversion may change.
import { memoize } from '../collections';
import { contains, dirname, isInNodeModules, realPath, shown } from '../paths';
import { generatedBecause } from '../workspace/generated';
import { gitRoot } from '../workspace/packages';
import type { Workspace } from '../workspace/workspace';
import type { Texts } from './texts';

/** Gives, for a file that must stay as it is, why and what to do about that. */
export function freezer(workspace: Workspace, texts: Texts): (file: string) => string | undefined {
  const listed = new Set([...workspace.inTarget.files, ...texts.created]);
  const repositoryOf = memoize(gitRoot);
  const leaveOut = 'take it out of the project and load it before the bundle';
  return (file) => {
    if (isInNodeModules(file)) return `it belongs to a dependency. Copy it into the project, or ${leaveOut}.`;
    if (!contains(workspace.target, file)) {
      return `it lies outside the target folder. Run on a folder that holds it too.`;
    }
    if (realPath(file) !== file) {
      return `it is reached through a link. Name it by its real path, ${shown(realPath(file))}.`;
    }
    if (workspace.isLeftAlone(file)) return `--ignore names it. Drop that pattern, or ${leaveOut}.`;
    const repository = repositoryOf(dirname(file));
    if (repository !== repositoryOf(workspace.target) && repositoryOf(workspace.target)) {
      return `it is in the submodule ${shown(repository ?? file)}. Copy it into the project, or ${leaveOut}.`;
    }
    const generated =
      generatedBecause(file, texts.read(file) ?? '', workspace) ??
      (listed.has(file) ? undefined : 'git ignores it');
    return (
      generated &&
      `${generated}, so an edit may be lost. Commit it as an ordinary source for this run and adapt its generator, or ${leaveOut}.`
    );
  };
}
