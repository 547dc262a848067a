// What the users of a package on JSR compile: its sources, with none of its configs.
import type { Changes } from '../changes/changes';
import { isSourceFile } from '../file-kinds';
import { ancestors, contains, dirname, resolveWritten } from '../paths';
import { fieldsOf, isKnown, listOf, textsOf } from '../syntax/values';
import type { Consumer, FilePattern } from './reader';
import { globPattern, matchesPattern } from './root-filter';
import { reachedByDeno, readDenoConfig } from './tools/deno-files';

/** A path or a glob stands for all that lies below it, too. */
export function covers(written: string, folder: string, file: string): boolean {
  const pattern: FilePattern = globPattern(written, folder);
  return ancestors(file, folder).some((at) => matchesPattern(at, pattern));
}

/** A consumer can import only what `exports` names, so a file that is uploaded but not reached has none. */
export function findJsrConsumer(file: string, changes: Changes): Consumer | undefined {
  const { name, exports: exported, publish, exclude } = readDenoConfig(file, changes);
  if (!isKnown(name) || publish === false) return undefined;
  const folder = dirname(file);
  const listed = (value: unknown): string[] => listOf(value).filter(isKnown);
  const included = listed(fieldsOf(publish).include);
  const excluded = listed([...listOf(exclude), ...listOf(fieldsOf(publish).exclude)]);
  const isUploaded = (source: string): boolean =>
    (!included.length || included.some((one) => covers(one, folder, source))) &&
    (excluded.findLast((one) => covers(one.replace(/^!/, ''), folder, source))?.startsWith('!') ?? true);
  const entries = textsOf(exported).map((path) => resolveWritten(folder, path));
  // Without its entries, which a build may write first, any uploaded source may be reached.
  const starts =
    entries.length && entries.every(changes.exists)
      ? entries.filter(isSourceFile)
      : changes.files().filter((one) => contains(folder, one) && isSourceFile(one) && isUploaded(one));
  const reads = reachedByDeno(starts, [file], changes).all;
  return reads.size ? { file, reads } : undefined;
}
