// API Extractor compiles an entry that is a declaration file, with the config's other declarations. Read: 7.61.
import { unique } from '../../collections';
import { isDeclarationFile } from '../../file-kinds';
import { ancestors, dirname, isRelativeSpecifier, realPath, resolveWritten } from '../../paths';
import { filtered } from '../config-roots';
import { assumingLeast, type KnownOptions, notUnderstood } from '../known-options';
import { compilerOptions } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { type Fields, fieldsOf, isKnown, listOf } from '../../syntax/values';
import { type Tool, valuesOf } from '../tool';

// Those under `compiler` are listed with the rest.
const KNOWN: KnownOptions = {
  modelled: 'projectFolder compiler tsconfigFilePath overrideTsconfig',
  entries: 'mainEntryPointFilePath',
  harmless: `$schema bundledPackages trimUnusedImports newlineKind enumMemberOrder testMode apiReport docModel dtsRollup
    tsdocMetadata messages skipLibCheck`,
};

const PATH_OPTION = /^(projectFolder|mainEntryPointFilePath|tsconfigFilePath)$/;

function baseOf(written: unknown, folder: string, repository: Repository): string | undefined {
  if (!isKnown(written)) return undefined;
  const found = isRelativeSpecifier(written)
    ? [resolveWritten(folder, written)]
    : ancestors(folder).flatMap((at) => ['', '.json'].map((end) => `${at}/node_modules/${written}${end}`));
  return found.filter(repository.exists).map(realPath)[0];
}

/** With those of its bases. A path counts from the file that holds it. An `extends` that leads nowhere stays. */
function flattened(written: unknown, folder: string, repository: Repository, seen: string[] = []): Fields {
  const own = Object.entries({ ...fieldsOf(written), ...fieldsOf(fieldsOf(written).compiler) }).map(
    ([name, value]): [string, unknown] => [
      name,
      PATH_OPTION.test(name) && isKnown(value) && !value.startsWith('<')
        ? resolveWritten(folder, value)
        : value,
    ],
  );
  const base = baseOf(fieldsOf(written).extends, folder, repository);
  if (!base || seen.includes(base)) return Object.fromEntries(own);
  const inherited = flattened(repository.scriptAt(base)?.exported, dirname(base), repository, [
    ...seen,
    base,
  ]);
  return { ...inherited, ...Object.fromEntries(own), extends: inherited.extends };
}

/** A program without any file would load no libs and no `types`. */
function unbuiltEntry(folder: string): Pick<Reader, 'entries' | 'standIns'> {
  const entry = `${folder}/api-extractor-entry.d.ts`;
  return { entries: [entry], standIns: new Map([[entry, entry]]) };
}

/** The declarations that an `overrideTsconfig` chooses by itself. */
function declarationsOf(override: Fields, folder: string, repository: Repository): string[] {
  const [files = [], include = [], exclude = []] = [override.files, override.include, override.exclude].map(
    (list) => listOf(list).filter(isKnown),
  );
  const choosesAll = !override.files && !override.include && !override.extends;
  return [
    ...repository.sources(files, folder),
    ...filtered(choosesAll ? ['.'] : include, exclude, folder, repository),
  ].filter(isDeclarationFile);
}

function readersOf(site: Site, written: unknown, repository: Repository): Reader[] {
  const settings = flattened(written, site.folder, repository);
  const { projectFolder, mainEntryPointFilePath: main, tsconfigFilePath, overrideTsconfig } = settings;
  if (!main && !settings.extends) return [];
  const nearest = repository.configFor(undefined, site.folder);
  const isGiven = isKnown(projectFolder) && projectFolder !== '<lookup>';
  const folder = isGiven ? projectFolder : nearest ? dirname(nearest) : site.folder;
  const plain = (path: unknown): string | undefined =>
    isKnown(path) ? path.replace('<projectFolder>', folder) : undefined;
  const override = fieldsOf(overrideTsconfig);
  const named = overrideTsconfig ? override.extends : (plain(tsconfigFilePath) ?? 'tsconfig.json');
  const [config] = repository.configsAt(named, folder);
  // A built entry holds only the directives that the compiler hands on, and those stay anyway.
  const entries = unique([
    ...(overrideTsconfig ? declarationsOf(override, folder, repository) : []),
    ...repository.sources([plain(main) ?? ''], folder),
  ]).filter((entry) => isDeclarationFile(entry) && repository.holds(entry));
  if (!config && !entries.length) return [];
  const choosesFiles = Boolean(override.files ?? override.include ?? override.exclude);
  const reader: Reader = {
    ...site,
    tool: 'API Extractor',
    folder,
    config,
    rootsFromConfig: config && !choosesFiles ? 'declarations' : 'none',
    ...(entries.length ? { entries } : unbuiltEntry(folder)),
    options: compilerOptions(override.compilerOptions, folder),
    avoidsGlobals: true,
    advice:
      "It takes only the config's `.d.ts` files. To convert it, make the target one, and use `tsconfigFilePath` in place of any `overrideTsconfig`.",
  };
  return assumingLeast(reader, notUnderstood(settings, KNOWN));
}

function readersOfFile(file: string, repository: Repository): Reader[] {
  const script = repository.scriptAt(file);
  const line = script?.lineOf(fieldsOf(script.exported).mainEntryPointFilePath) || 1;
  return readersOf({ file, line, folder: dirname(file) }, script?.exported, repository);
}

export const apiExtractor: Tool = {
  programs: /^api-extractor$/,
  inCommand: ({ args, site }, repository) =>
    valuesOf(args, /^(-c|--config)$/).flatMap((path) =>
      readersOfFile(resolveWritten(site.folder, path), repository),
    ),
  hint: /@microsoft\/api-extractor/,
  inScript: ({ file, objects, lineOf }, folder, repository) =>
    objects
      .filter((one) => one.mainEntryPointFilePath)
      .flatMap((one) => readersOf({ file, line: lineOf(one) || 1, folder }, one, repository)),
  inRepository: (repository) =>
    repository.named(/\/api-extractor[\w.-]*\.json$/).flatMap((file) => readersOfFile(file, repository)),
};
