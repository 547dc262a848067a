// What the users of a published package can come to compile. It is asked once, of the disk, as npm packs from there.
import { createRequire } from 'node:module';
import { once } from '../collections';
import {
  isComponentFile,
  isDeclarationFile,
  isJavaScriptFile,
  isSourceFile,
  withoutExtension,
} from '../file-kinds';
import { basename, dirname, isFile, pathBelow, resolveWritten } from '../paths';
import { filesReachedFrom, ON_DISK, typesFileFor } from '../workspace/follow';
import type { Package } from '../workspace/packages';
import type { Workspace } from '../workspace/workspace';
import { copiedDeclarations } from './copies';
import type { Consumer } from './reader';
import { fieldsOf, isKnown, listOf, textsOf } from '../syntax/values';

/** Of npm's tree, it reads only this much when no dependency is bundled. */
type Packlist = (tree: { path: string; package: object; isProjectRoot: true }) => Promise<string[]>;

/** Shipped by oversight, if at all. They count only where an entry leads to them. */
const SIDE_FOLDER =
  /\/(tests?|__tests__|test-d|specs?|e2e|cypress|examples?|demos?|samples?|playgrounds?|docs?|website|fixtures|bench(marks?)?|scripts|\.[^/]+)\//;
const SIDE_FILE = /[.-](tests?|test-d|spec|config|stories)\.[cm]?tsx?$|^\/tests?\.[cm]?tsx?$/;

/** `./*` opens every file to deep imports, as having no `exports` does. */
const isOpenDoor = (path: string): boolean => /^(\.\/)?\*?$/.test(path);

const isTypeScriptSource = (file: string): boolean => /\.[cm]?tsx?$/.test(file) && !isDeclarationFile(file);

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
  return [...files].filter((file) => file.startsWith(head) && tails.some((end) => file.endsWith(end)));
}

/** An application has a package.json too, and is often not marked private, but it offers an importer no types. */
function offersTypes({ folder, manifest }: Package): boolean {
  const { name, types, typings, typesVersions, main, files, scripts } = manifest;
  if (manifest.private) return false;
  if ([types, typings, manifest.exports, typesVersions].some(Boolean)) return true;
  if (!name) return false;
  if (files ?? isFile(`${folder}/index.d.ts`)) return true;
  const written = isKnown(main) ? main : 'index.js';
  const entry = typesFileFor(resolveWritten(folder, written));
  if (!entry || isJavaScriptFile(entry)) return false;
  // The source beside a script that is started is that script's source, not an offer.
  return isDeclarationFile(entry) || isTypeScriptSource(written) || !fieldsOf(scripts).start;
}

export async function findConsumer(written: Package, workspace: Workspace): Promise<Consumer | undefined> {
  // pnpm and Yarn lay `publishConfig` over the manifest when they pack.
  const pkg = { ...written, manifest: { ...written.manifest, ...fieldsOf(written.manifest.publishConfig) } };
  if (!offersTypes(pkg)) return undefined;
  const { folder, manifest } = pkg;
  const isOwn = (file: string): boolean =>
    !workspace
      .packagesAround(dirname(file))
      .some((one) => one.folder.length > folder.length && Boolean(one.manifest.name ?? one.manifest.private));
  const inRepository = workspace
    .inRoot()
    .files.filter((file) => file.startsWith(`${folder}/`) && isSourceFile(file));
  const packed = (await shippedBy(pkg)) ?? inRepository;
  const shipped = packed.filter(isSourceFile);
  // A declaration that is named but not packed is published from another folder.
  const there = new Set([...shipped, ...inRepository.filter(isDeclarationFile)]);
  const named = (paths: string[]): string[] => paths.flatMap((path) => filesNamedBy(path, folder, there));

  const declared = textsOf([
    manifest.types,
    manifest.typings,
    manifest.exports,
    manifest.typesVersions,
  ]).filter(isKnown);
  const main = manifest.exports
    ? []
    : listOf(manifest.types ?? manifest.typings ?? manifest.main ?? 'index.js').filter(isKnown);
  const entries = [
    ...named(declared.filter((path) => !isOpenDoor(path))),
    ...named(main).filter((file) => !isJavaScriptFile(file)),
  ];

  // Sources are there to be imported only where the package has no built declarations to offer instead.
  const offersSources = entries.some(isTypeScriptSource);
  const isMeant = (file: string): boolean =>
    ![SIDE_FOLDER, SIDE_FILE].some((side) => side.test(pathBelow(folder, file))) && isOwn(file);
  const isOffered = (file: string): boolean =>
    (isDeclarationFile(file) || (offersSources && isTypeScriptSource(file))) && isMeant(file);
  const isOpen = !manifest.exports || declared.some(isOpenDoor);
  const deep = isOpen ? shipped.filter(isOffered) : [];
  // Imports of components are not followed, so where a consumer may come to one, all that are packed count.
  const components = packed.filter((file) => isComponentFile(file) && isMeant(file));
  const startOf = (path: string): string => resolveWritten(folder, path.replace(/\*.*/, ''));
  const offersComponents =
    isOpen ||
    offersSources ||
    declared.some((path) => components.some((file) => file.startsWith(startOf(path))));

  const unbuilt = [...declared, ...main]
    .map((path) => resolveWritten(folder, path))
    .filter((path) => !isFile(path));
  const outputs = {
    built: [...entries, ...deep],
    unbuilt: unbuilt.map((path) => basename(withoutExtension(path))),
  };
  const reads = filesReachedFrom(
    [...entries, ...deep, ...(await copiedDeclarations(pkg, inRepository.filter(isOwn), outputs))],
    { ...ON_DISK, exists: (file) => there.has(file) },
    once(() => named(textsOf(manifest.imports).filter(isKnown))),
  );
  for (const file of offersComponents ? components : []) reads.add(file);
  return reads.size ? { file: `${folder}/package.json`, reads } : undefined;
}
