// What a package.json gains for the new build: the bundler, and the declarations among the files that it publishes.
import picomatch from 'picomatch';
import type { Changes } from '../../changes/changes';
import { ConfigEditor } from '../../changes/config-editor';
import { whyReadOnly } from '../../changes/read-only';
import { compareText, sameItems } from '../../collections';
import { relative } from '../../paths';
import { fieldsOf, isKnown, listOf } from '../../syntax/values';
import { declaredRange, findInstalled, managerOf } from '../../workspace/packages';
import type { Build } from './build';
import { ESBUILD_RANGE } from './bundlers';

/** `install` is the command that is still to be run in `home`, if any. */
export function withBundler(
  { bundler, home }: Build,
  changes: Changes,
): { changes: Changes; install?: string } {
  const packages = changes.packagesAround(home);
  const path = `${home}/package.json`;
  const manager = managerOf(home, changes.workspace.root);
  const install = findInstalled(bundler.name, home) ? undefined : `${manager} install`;
  if (declaredRange(packages, bundler.name)) return { changes, install };
  if (!changes.exists(path) || whyReadOnly(path, changes)) {
    return {
      changes,
      install: install && `${manager} ${manager === 'npm' ? 'install' : 'add'} -D ${bundler.name}`,
    };
  }
  const editor = new ConfigEditor(changes);
  const old = fieldsOf(packages[0]?.manifest.devDependencies);
  const names = Object.keys(old);
  // A package manager keeps them sorted, and would move the new one at the next install.
  if (names.some((name) => name > bundler.name) && sameItems(names, names.toSorted(compareText))) {
    const all = Object.entries({ ...old, [bundler.name]: ESBUILD_RANGE }).sort(([a], [b]) =>
      compareText(a, b),
    );
    editor.set(path, ['devDependencies'], Object.fromEntries(all));
  } else editor.set(path, ['devDependencies', bundler.name], ESBUILD_RANGE);
  // The lockfile needs it even where another package has brought the bundler along.
  return { changes: editor.changes, install: `${manager} install` };
}

/** A package that published the global declaration file publishes those that it now loads. */
export function withDeclarations({ home, declarations }: Build, folder: string, changes: Changes): Changes {
  const path = `${home}/package.json`;
  const files = listOf(changes.packagesAround(home)[0]?.manifest.files).filter(isKnown);
  const patterns = files.filter((one) => !one.startsWith('!')).map((one) => one.replace(/^\.?\/|\/$/g, ''));
  const ships = (file: string): boolean =>
    patterns.some((one) => one && picomatch([one, `${one}/**`], { dot: true })(relative(home, file)));
  const isNeeded = declarations && ships(declarations) && !ships(`${folder}/any/any.d.ts`);
  if (!isNeeded || !changes.exists(path) || whyReadOnly(path, changes)) return changes;
  const editor = new ConfigEditor(changes);
  editor.set(path, ['files'], [...files, `${relative(home, folder)}/**/*.d.ts`]);
  return editor.changes;
}
