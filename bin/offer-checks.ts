// Offers the package's own scripts for --verify-with. Their text is the repository's, so none runs without a yes.
import { realPath, relative, resolve } from '../src/paths';
import { shellWord } from '../src/shell-words';
import { printable } from '../src/report/text';
import { fieldsOf } from '../src/syntax/values';
import { managerOf, type Package, packageFinder, repositoryRoot } from '../src/workspace/packages';
import { confirm } from './prompts';

const OFFERED = ['build', 'typecheck'];

function scriptsOf({ manifest }: Package): { name: string; text: string }[] {
  return OFFERED.flatMap((name) => {
    const text = fieldsOf(manifest.scripts)[name];
    return typeof text === 'string' ? [{ name, text }] : [];
  });
}

/** The commands that the user agrees to, as they run from the working folder. */
export async function offerChecks(target: string): Promise<string[]> {
  const root = repositoryRoot(target);
  const owner = packageFinder(root)(target).find((one) => scriptsOf(one).length);
  if (!owner) return [];
  const manager = managerOf(owner.folder, root);
  const route = relative(realPath(resolve('.')), owner.folder);
  // The "./" keeps a folder from being taken for an option, or looked up in CDPATH.
  const cd = process.platform === 'win32' ? `cd /d "${route}"` : `cd ${shellWord(`./${route}`)}`;
  for (const { name, text } of scriptsOf(owner)) {
    const command = `${route ? `${cd} && ` : ''}${manager} run ${name}`;
    if (await confirm(printable(`Verify with ${command} (${text}), before and after the write?`), false)) {
      return [command];
    }
  }
  return [];
}
