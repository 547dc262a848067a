// Adds the bundler to a package.json.
import type { Changes } from '../../changes/changes';
import { ConfigEditor } from '../../changes/config-editor';
import { whyReadOnly } from '../../changes/read-only';
import { compareText, sameItems } from '../../collections';
import { fieldsOf } from '../../syntax/values';
import { declaredRange, findInstalled, managerOf } from '../../workspace/packages';
import type { Build } from '../runs';
import { ESBUILD_RANGE } from './bundlers';

/** `install` is the command that is still to be run in `home`, if any. */
export function withBundler(
  { bundler, home }: Build,
  changes: Changes,
): { changes: Changes; install?: string } {
  const packages = changes.packagesAround(home);
  const path = `${home}/package.json`;
  const manager = managerOf(home, changes.workspace.root);
  const install = findInstalled(bundler, home) ? undefined : `${manager} install`;
  if (declaredRange(packages, bundler)) return { changes, install };
  if (!changes.exists(path) || whyReadOnly(path, changes)) {
    return {
      changes,
      install: install && `${manager} ${manager === 'npm' ? 'install' : 'add'} -D ${bundler}`,
    };
  }
  const editor = new ConfigEditor(changes);
  const old = fieldsOf(packages[0]?.manifest.devDependencies);
  const names = Object.keys(old);
  // A package manager keeps them sorted, and would move the new one at the next install.
  if (names.some((name) => name > bundler) && sameItems(names, names.toSorted(compareText))) {
    const all = Object.entries({ ...old, [bundler]: ESBUILD_RANGE }).sort(([a], [b]) => compareText(a, b));
    editor.set(path, ['devDependencies'], Object.fromEntries(all));
  } else editor.set(path, ['devDependencies', bundler], ESBUILD_RANGE);
  // The lockfile needs it even where another package has brought the bundler along.
  return { changes: editor.changes, install: `${manager} install` };
}
