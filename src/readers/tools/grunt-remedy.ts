// Makes a target of grunt-ts pass a config on to the compiler. What is no plain value goes to `additionalFlags`.
import { isDeepStrictEqual } from 'node:util';
import { isDeclarationFile } from '../../file-kinds';
import { commonFolder, relative, resolveWritten } from '../../paths';
import { type Fields, fieldsOf, isKnown, listOf, textOf } from '../../syntax/values';
import { writtenAs } from '../../syntax/written';
import { allOptionsIn, withPaths } from '../options';
import type { Reader } from '../reader';
import { type ConfigRemedy, COMPUTED, readsInPlace, scriptEdit, UNTOLD_FILES } from '../remedy';
import type { Repository } from '../repository';
import { globPattern, matchesPattern } from '../root-filter';
import { editTarget, isReadElsewhere, LISTS, OUTPUT_KEYS, placeOf, type Setting } from './grunt-edit';
import { optionsLost, optionsPassed } from './grunt-options';
import { gruntFilesOf, type GruntTarget } from './grunt-tasks';

export interface ListingTarget extends GruntTarget {
  /** Its `tsconfig` setting, and its `additionalFlags`. */
  use: Fields;
  flags: Fields;
  isOld: boolean;
  /** The paths and globs that it compiles. */
  patterns: string[];
}

/** These have grunt-ts work on the list of files, or have Grunt change it. */
const NEEDS_LIST = ['reference', 'html', 'amdloader', 'cwd', 'expand', 'dot'];
const TRANSFORM = /^\s*\/\/\/\s*ts:(ref|import|export)\b/m;

/** `out`, as the compiler has called it since 1.6. */
export function withOutFile({ out, ...flags }: Fields): Fields {
  return { outfile: out, ...flags };
}

function outputOf({ target }: GruntTarget): Setting | undefined {
  const [group] = target.files ? listOf(target.files) : [target];
  const holder = fieldsOf(group);
  const key = target.files && !holder.src ? undefined : OUTPUT_KEYS.find((one) => holder[one]);
  const value = key ? holder[key] : target.files && Object.keys(holder)[0];
  if (!value) return undefined;
  const isJoined = key === 'out' || (key !== 'outDir' && /\.js$/.test(textOf(value)));
  const place = key ? writtenAs(holder)?.property(key) : undefined;
  return { name: isJoined ? 'outFile' : 'outDir', value: textOf(value), place };
}

/** A fast build adds a file to the folder that all its sources share, and the output paths then count from there. */
function baseFolderOf({ target, options, site }: GruntTarget, entries: string[]): string | undefined {
  if (isKnown(target.baseDir)) return resolveWritten(site.folder, target.baseDir);
  const common = options.fast === 'never' ? undefined : commonFolder(entries);
  const usual = commonFolder(entries.filter((file) => !isDeclarationFile(file)));
  return common === site.folder || common === usual ? undefined : common;
}

function whyListIsNeeded(
  found: ListingTarget,
  entries: string[],
  repository: Repository,
): string | undefined {
  const { name, task, target, options, site, use } = found;
  const key = NEEDS_LIST.find((one) =>
    [task, target, ...listOf(target.files)].some((at) => fieldsOf(at)[one]),
  );
  if (key) return `its option \`${key}\` needs the list of files`;
  if (options.compile === false) return 'it compiles nothing';
  if (repository.isAtLeast('grunt-ts', site.folder, 0) && !repository.isAtLeast('grunt-ts', site.folder, 5)) {
    return 'grunt-ts passes no config on before version 5';
  }
  if (gruntFilesOf(target).length > 1) return 'its target has several groups of files';
  if (use.overwriteFilesGlob || use.updateFiles) return 'grunt-ts keeps the files of its config up to date';
  if (isReadElsewhere(found, '(src|files)', repository)) {
    return `a template reads the files of \`ts.${name}\``;
  }
  return entries.some((file) => TRANSFORM.test(repository.textOf(file)))
    ? 'grunt-ts would no longer expand the `///ts:` comments in its files'
    : undefined;
}

export function passingRemedy(
  found: ListingTarget,
  reader: Reader,
  repository: Repository,
): Pick<Reader, 'allOptions' | 'remedy'> {
  const { target, options, use, flags, isOld, patterns, site } = found;
  const { folder } = site;
  const entries = reader.entries === 'any' ? [] : reader.entries;
  const inConfig = repository.inherited(reader.config, 'compilerOptions');
  const passed = optionsPassed(options, use.ignoreSettings ? {} : inConfig, isOld);
  const output = inConfig.outDir ? undefined : outputOf(found);
  const rootDir = output?.name === 'outDir' && !passed.rootDir && baseFolderOf(found, entries);
  const settings = Object.entries({ ...passed, ...(rootDir && { rootDir: relative(folder, rootDir) }) })
    .filter(([name, value]) => !isDeepStrictEqual(inConfig[name], value))
    .map(([name, value]): Setting => ({ name, value, place: placeOf(found, name) }));
  // A config that is there already also serves others, and stays as it is.
  const moves = ({ name, value, place }: Setting): boolean =>
    !reader.config &&
    name !== 'locale' &&
    (typeof value !== 'string' || (place?.isLiteral ?? isKnown(value)));
  const forConfig = (some: Setting[]): Fields =>
    Object.fromEntries(
      some
        .filter(moves)
        .map(({ name, value }) => [name, withPaths(name, value, (path) => resolveWritten(folder, path))]),
    );
  const outputs = listOf(output) as Setting[];
  // grunt-ts leaves out the declarations that it wrote itself.
  const declared = textOf(output?.value).replace(/\.js$/, '.d.ts');
  const matchesOutput = patterns.some((glob) =>
    matchesPattern(resolveWritten(folder, declared), globPattern(glob, folder)),
  );

  const edit: ConfigRemedy['edit'] = ({ path, holdsOutput }, changes) => {
    const written = writtenAs(target);
    const problem = whyListIsNeeded(found, entries, repository);
    if (problem) return { problem };
    const lists = LISTS.flatMap((key) => written?.property(key) ?? []);
    if (!patterns.every(isKnown) || lists.some((list) => list.isDefault)) return UNTOLD_FILES;
    const isOpen = ({ value, place }: Setting): boolean =>
      typeof value !== 'string' &&
      (Boolean(place?.isDefault) || !listOf(value).every((one) => typeof one !== 'object'));
    const open = settings.find(isOpen);
    if (open) return { problem: `only running the build would tell its option \`${open.name}\`` };
    const tsconfig = relative(folder, path);
    if (/\s/.test(tsconfig)) return { problem: 'grunt-ts does not quote the path of a config' };
    const flagged = [
      ...settings.filter((one) => !moves(one)),
      ...outputs.filter((one) => !moves(one) || !holdsOutput),
    ];
    const edits =
      written?.isShared === false &&
      lists.length === LISTS.filter((key) => key in target).length &&
      editTarget(found, written, { tsconfig, passThrough: true }, flagged, repository);
    return edits ? scriptEdit(edits, readsInPlace(path, folder), changes) : COMPUTED;
  };
  const given = Object.fromEntries([...settings, ...outputs].map(({ name, value }) => [name, value]));
  const copied = Object.entries(passed).filter(([name]) => name !== 'typeRoots' || !inConfig.typeRoots);
  return {
    allOptions: {
      ...allOptionsIn({ ...optionsLost(inConfig, passed), ...Object.fromEntries(copied), ...given }, folder),
      ...allOptionsIn(withOutFile(flags), folder),
    },
    remedy: {
      wants: {
        roots: [...patterns, ...(matchesOutput && output?.name === 'outFile' ? [`!${declared}`] : [])],
        options: forConfig(settings),
        output: forConfig(outputs),
        ownCompiler: isOld ? '1.8.9' : undefined,
      },
      edit,
    },
  };
}
