import { once } from '../collections';
import { isDeclarationFile, isSourceFile } from '../file-kinds';
import { resolveWritten } from '../paths';
import { filesReachedFrom, typesFileFor } from './follow';
import type { Package } from './packages';
import type { Workspace } from './workspace';

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

/** The files that a package.json path stands for. A `*` or a closing slash matches across folders. */
function filesNamedBy(written: string, folder: string, workspace: Workspace): string[] {
  const path = resolveWritten(folder, written.endsWith('/') ? `${written}*` : written);
  const star = path.indexOf('*');
  if (star < 0) return [typesFileFor(path) ?? []].flat();
  const head = path.slice(0, star);
  const tail = path.slice(path.lastIndexOf('*') + 1);
  const tails = [
    tail,
    ...['.d.$1ts', '.$1ts'].map((typed) => tail.replace(/\.([cm]?)js$/, typed)),
    `${tail}.d.ts`,
  ];
  // A bare `./*` opens every file to deep imports, but only declarations are there to be read as types.
  const isOpenDoor = head === `${folder}/` && !tail;
  return workspace
    .inRoot()
    .files.filter(
      (file) => file.startsWith(head) && isSourceFile(file) && tails.some((end) => file.endsWith(end)),
    )
    .filter((file) => !isOpenDoor || isDeclarationFile(file));
}

/** The files of a package that its consumers' compilers read. */
export function publishedFiles({ folder, manifest }: Package, workspace: Workspace): Set<string> {
  if (manifest.private) return new Set();
  const named = (value: unknown): string[] =>
    stringsIn(value).flatMap((path) => filesNamedBy(path, folder, workspace));
  const declared = [manifest.types, manifest.typings, manifest.exports, manifest.typesVersions];
  // Without any of those, consumers get the declarations that lie next to `main`, or index.d.ts.
  const implied = manifest.name && !declared.some(Boolean) ? named([manifest.main, 'index.d.ts']) : [];
  const entries = [...named(declared), ...implied.filter(isDeclarationFile)];
  return filesReachedFrom(
    entries,
    once(() => named(manifest.imports)),
  );
}
