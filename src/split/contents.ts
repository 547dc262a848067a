// Writes a new config: its files, its options, and of the globals around only those that the files use.
import type { ConfigFile } from '../changes/config-file';
import { effectiveList } from '../changes/config-lists';
import { optionOf, pathOption } from '../changes/config-options';
import type { LoadedFile, Program } from '../compiler/compiler';
import { isCompilable, isDeclarationFile } from '../file-kinds';
import { basename, contains, dirname, isInNodeModules, listed, relative } from '../paths';
import { usageFinder } from '../projects/globals';
import type { Fields } from '../syntax/values';
import { wordFinder } from '../workspace/words';
import { patternsFor } from './patterns';
import type { Place } from './places';
import { routeTo, type Step, withSteps } from './split';
import { reachIn, type Survey } from './survey';

export interface Contents {
  files: string[];
  base?: ConfigFile;
  /** `undefined` leaves an option as it is inherited. */
  options: Fields;
  /** Declaration files that the files saw without naming them. */
  ambient?: string[];
  /** Whether the base is about to exclude them. */
  isLeaving?: boolean;
}

/** What a base says of its own output, which the new config must not share. */
function outputOptions({ base, options }: Contents, { path, options: demanded }: Place): Fields {
  if (!base) return {};
  const buildInfo = pathOption(base, 'tsBuildInfoFile');
  const name = `${basename(path).replace(/\.json$/, '')}.tsbuildinfo`;
  const own =
    buildInfo &&
    `${dirname(buildInfo)}/${dirname(path) === dirname(base.path) ? '' : `${basename(dirname(path))}.`}${name}`;
  const wasComposite = optionOf(base, 'composite') && !demanded;
  const emits = !demanded && !(options.noEmit ?? optionOf(base, 'noEmit'));
  return {
    // A composite config must list all that its files import.
    composite: wasComposite ? false : undefined,
    declaration: (wasComposite && (emits || optionOf(base, 'declarationMap'))) || undefined,
    incremental: (wasComposite && Boolean(own)) || undefined,
    tsBuildInfoFile: own && routeTo(own, path),
    declarationDir: demanded && optionOf(base, 'declarationDir') ? null : undefined,
  };
}

export function stepToCreate(contents: Contents, place: Place, { changes }: Survey): Step {
  const { files, base, ambient = [] } = contents;
  const { path, isForFolder } = place;
  const inherits = (list: 'files' | 'include' | 'exclude'): boolean =>
    Boolean(base && effectiveList(base, list)?.length);
  const isNeeded = ([name, value]: [string, unknown]): boolean =>
    value !== undefined &&
    value !== ((base && optionOf(base, name)) ?? (name === 'noEmit' ? false : undefined));
  const options = { ...contents.options, ...outputOptions(contents, place), ...place.options };
  const others = ambient.filter((file) => !isForFolder || !contains(dirname(path), file));
  const include = [
    ...(isForFolder ? ['**/*'] : patternsFor(files, path, changes)),
    ...others.map((file) => relative(dirname(path), file)),
  ];
  const inheritsRoots = base && (effectiveList(base, 'files') ?? effectiveList(base, 'include'));
  const json = {
    extends: base && routeTo(base.path, path),
    ...Object.fromEntries(
      Object.entries(options)
        .filter(isNeeded)
        .map(([name, value]) => [`compilerOptions.${name}`, value]),
    ),
    files: inherits('files') ? [] : undefined,
    include: isForFolder && !inheritsRoots && !others.length ? undefined : include,
    exclude: contents.isLeaving || inherits('exclude') ? [] : undefined,
  };
  return {
    file: path,
    why: `It covers ${isForFolder ? 'the files in its folder' : listed(files)}.`,
    configure(editor) {
      for (const [keys, value] of Object.entries(json)) editor.set(path, keys.split('.'), value);
    },
  };
}

/** Tells whether `files` name something that only loading a given file would bring. */
function useTest(program: Program, files: string[]): (start: string) => boolean {
  const given = reachIn(program, [...files, ...program.configLibs.flatMap((lib) => lib ?? [])]);
  const usageOf = usageFinder([...program.files.values()]);
  const loaded = (paths: Iterable<string>): LoadedFile[] =>
    [...paths].flatMap((path) => program.files.get(path) ?? []);
  const had = loaded(given).map(usageOf);
  const [names, members] = [had.flatMap((one) => one.names), had.flatMap((one) => one.members)].map(
    (all) => new Set(all),
  );
  const own = loaded(given).flatMap(({ path, isLib }) => (isLib || isInNodeModules(path) ? [] : path));
  const entries = new Set(program.typesEntries.map(({ file }) => file));
  return (start) => {
    // What it only passes on from another entry, as many do from Node's, is a reason to name that one.
    const reached = reachIn(program, [start], (file) => !entries.has(file));
    const brought = loaded(reached).filter(({ path, isLib }) => !isLib && !given.has(path));
    const usages = brought.map(usageOf);
    const newNames = usages.flatMap((one) => one.names).filter((name) => !names?.has(name));
    // The members of a rival, such as Jest's matchers beside Cypress's, are no sign that it is meant.
    const newMembers = brought
      .flatMap((file) => (file.path.includes('/@types/') ? [] : usageOf(file).members))
      .filter((name) => !members?.has(name));
    const { hasGlobal, hasWord } = wordFinder(own, [...newNames, ...newMembers]);
    return newNames.some((name) => hasGlobal(name)) || newMembers.some((name) => hasWord(name));
  };
}

/** The contents with only the globals that the files name, and then as given, in case that is too little. */
export function* leanFirst(contents: Contents, place: Place, survey: Survey): Generator<Contents> {
  const trial = survey.on(withSteps(survey.changes, [stepToCreate(contents, place, survey)]));
  const program = trial.programOf(place.path);
  const isUsed = useTest(program, contents.files);
  const used = program.typesEntries.filter(({ file }) => file && isUsed(file));
  const dropsTypes = used.length < program.typesEntries.length;
  const ambient = contents.ambient?.filter(isUsed);
  const types = dropsTypes ? used.map(({ name }) => name) : undefined;
  yield { ...contents, ambient, options: { ...contents.options, types } };
  if (dropsTypes || ambient?.length !== contents.ambient?.length) yield contents;
}

/** The root files of a program that give something to all others. */
export function ambientFilesOf({ rootFiles, files }: Program): string[] {
  return rootFiles.filter((path) => {
    const { declarations = [], references = [] } = files.get(path) ?? {};
    return isDeclarationFile(path) && declarations.length + references.length > 0;
  });
}

/** Whether the files import one that a composite config would have to list as well. */
export function importsOthers(program: Program, files: string[]): boolean {
  return [...reachIn(program, files)].some(
    (file) =>
      (isCompilable(file) || file.endsWith('.json')) && !isInNodeModules(file) && !files.includes(file),
  );
}
