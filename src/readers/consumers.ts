// What the users of a published package can come to compile.
import { createRequire } from 'node:module';
import { once } from '../collections';
import { isDeclarationFile, isJavaScriptFile, isSourceFile, withoutExtension } from '../file-kinds';
import { basename, dirname, isFile, resolveWritten } from '../paths';
import { filesReachedFrom, typesFileFor } from '../workspace/follow';
import type { Package } from '../workspace/packages';
import type { Workspace } from '../workspace/workspace';
import { copiedDeclarations } from './copies';
import type { Consumer } from './reader';
import { fieldsOf, isKnown, listOf, textsOf } from './syntax/values';

type Packlist = (tree: { path: string; package: object; isProjectRoot: true }) => Promise<string[]>;

/** Shipped by oversight, if at all, and nothing that a consumer would import. */
const NOT_FOR_CONSUMERS =
  /\/(tests?|__tests__|test-d|specs?|e2e|cypress|examples?|demos?|samples?|playgrounds?|docs?|website|fixtures|bench(marks?)?|scripts|\.[^/]+)\/|[.-](tests?|test-d|spec|config|stories)\.[^/]+$|^\/tests?\.[^/]+$/;

async function shippedBy({ folder, manifest }: Package): Promise<string[] | undefined> {
  const packlist = createRequire(__filename)('npm-packlist') as Packlist;
  const files = Array.isArray(manifest.files) ? manifest.files.filter(isKnown) : undefined;
  try {
    const shipped = await packlist({
      path: folder,
      package: { files, main: manifest.main },
      isProjectRoot: true,
    });
    return shipped.map((file) => `${folder}/${file}`);
  } catch {
    return undefined;
  }
}

/** Of `files`, those that a package.json path stands for. A `*` or a closing slash matches across folders. */
function filesNamedBy(written: string, folder: string, files: Set<string>): string[] {
  const path = resolveWritten(folder, written.endsWith('/') ? `${written}*` : written);
  const star = path.indexOf('*');
  if (star < 0) return [typesFileFor(path, (file) => files.has(file)) ?? []].flat();
  const head = path.slice(0, star);
  const tail = path.slice(path.lastIndexOf('*') + 1);
  const tails = [
    tail,
    ...['.d.$1ts', '.$1ts'].map((typed) => tail.replace(/\.([cm]?)js$/, typed)),
    `${tail}.d.ts`,
  ];
  return [...files].filter(
    (file) => file.startsWith(head) && isSourceFile(file) && tails.some((end) => file.endsWith(end)),
  );
}

/** An application has a package.json too, but nothing in it for an importer. */
function offersCode({ folder, manifest }: Package): boolean {
  const { name, types, typings, exports, typesVersions, main, module, files } = manifest;
  if (manifest.private) return false;
  if ([types, typings, exports, typesVersions].some(Boolean)) return true;
  // `npm init` writes this `main` whether or not there is such a file.
  const hasMain = Boolean(main && main !== 'index.js') || Boolean(module ?? files);
  return Boolean(name) && (hasMain || typesFileFor(`${folder}/index.js`) !== undefined);
}

export async function findConsumer(written: Package, workspace: Workspace): Promise<Consumer | undefined> {
  // pnpm and Yarn lay `publishConfig` over the manifest when they pack.
  const pkg = { ...written, manifest: { ...written.manifest, ...fieldsOf(written.manifest.publishConfig) } };
  if (!offersCode(pkg)) return undefined;
  const { folder, manifest } = pkg;
  const own = workspace.inRoot().files.filter((file) => file.startsWith(`${folder}/`) && isSourceFile(file));
  const shipped = (await shippedBy(pkg))?.filter(isSourceFile) ?? own;
  // A declaration that is named but not packed is published from another folder.
  const there = new Set([...shipped, ...own.filter(isDeclarationFile)]);
  const named = (paths: string[]): string[] => paths.flatMap((path) => filesNamedBy(path, folder, there));

  const declared = textsOf([
    manifest.types,
    manifest.typings,
    manifest.exports,
    manifest.typesVersions,
  ]).filter(isKnown);
  const isOpenDoor = (path: string): boolean => /^(\.\/)?\*?$/.test(path);
  const main = manifest.exports
    ? []
    : listOf(manifest.types ?? manifest.typings ?? manifest.main ?? 'index.js').filter(isKnown);
  const entries = [
    ...named(declared.filter((path) => !isOpenDoor(path))),
    ...named([...main, ...(main.length ? ['index.d.ts'] : [])]).filter((file) => !isJavaScriptFile(file)),
  ];

  // Sources are there to be imported only where the package has no built declarations to offer instead.
  const offersSources = entries.some((file) => !isDeclarationFile(file) && !isJavaScriptFile(file));
  const isOffered = (file: string): boolean =>
    (isDeclarationFile(file) || (offersSources && !isJavaScriptFile(file))) &&
    !NOT_FOR_CONSUMERS.test(file.slice(folder.length)) &&
    !isInInnerPackage(file);
  const isInInnerPackage = (file: string): boolean =>
    workspace
      .packagesAround(dirname(file))
      .some((one) => one.folder.length > folder.length && Boolean(one.manifest.name ?? one.manifest.private));
  const deep = !manifest.exports || declared.some(isOpenDoor) ? shipped.filter(isOffered) : [];

  const unbuilt = [...declared, ...main]
    .map((path) => resolveWritten(folder, path))
    .filter((path) => !isFile(path));
  const copies = copiedDeclarations(pkg, own, {
    built: [...entries, ...deep],
    unbuilt: unbuilt.map((path) => basename(withoutExtension(path))),
  });
  const reads = filesReachedFrom(
    [...entries, ...deep, ...copies.filter((file) => !isInInnerPackage(file))],
    once(() => named(textsOf(manifest.imports).filter(isKnown))),
    (file) => there.has(file),
  );
  return reads.size ? { file: `${folder}/package.json`, reads } : undefined;
}
