// The editor as a reader of the files that it has no config for, and so opens alone.
import { memoize, reachable } from '../collections';
import { isAtLeast, type Program } from '../compiler/compiler';
import { isJavaScriptFile, isSourceFile } from '../file-kinds';
import { predecessorsIn, successorsIn } from '../order/load-model';
import { isInNodeModules, listed, shown } from '../paths';
import type { Reader } from '../readers/reader';
import { entriesLeadingTo, follower } from '../workspace/follow';
import { readTextOrEmpty } from '../workspace/read';
import type { Source } from '../workspace/scan';
import { holdsAnyWord } from '../workspace/words';
import type { Workspace } from '../workspace/workspace';
import { adviceForHeld } from './editor-advice';
import type { EditorConfigs } from './editor-configs';
import { usageFinder, wordsOf } from './globals';
import { editorTarget, isWorker } from './init';
import type { Keep } from './keep';
import { orphanAdvice } from './orphans';

export const EDITOR = 'the editor';

export interface LoadedRepository {
  workspace: Workspace;
  /** Every file that holds a directive. */
  scanned: Source[];
  editor: EditorConfigs;
  /** For each file that a config loads, one such config. */
  inProjects: Map<string, string>;
}

/** Whether an editor reports errors in a file without a config. */
const isCheckedAlone = (file: string): boolean =>
  !isJavaScriptFile(file) || /^\s*\/\/\s*@ts-check/m.test(readTextOrEmpty(file));

/**
 * The files that an editor opens alone and that lead to one for which `matters` holds.
 * `isAccountedFor` names files that a config would hold if it could load.
 */
export function looseFiles(
  { workspace, scanned, editor }: LoadedRepository,
  isAccountedFor: (file: string) => boolean,
  matters: (file: string) => boolean,
): { entries: string[]; notes: string[] } {
  const isLoose = (file: string): boolean =>
    isSourceFile(file) && !editor.holds(file) && !isAccountedFor(file) && !workspace.isLeftAlone(file);
  const referring = scanned.filter(({ path }) => isLoose(path));
  const leftOver = referring.filter((source) => editor.isLeftOverFromBundle(source)).map(({ path }) => path);
  const referringPaths = new Set(referring.map(({ path }) => path));
  const candidates = workspace
    .inRoot()
    .files.filter(
      (file) =>
        isLoose(file) && !leftOver.includes(file) && (referringPaths.has(file) || isCheckedAlone(file)),
    );
  const entries = entriesLeadingTo(candidates, matters, follower());
  const note = `No config holds ${listed(leftOver)}, which add to the namespaces of a bundle. Opened alone, they will see only the files that they name themselves. Add them to the config, or delete them.`;
  return { entries, notes: leftOver.length ? [note] : [] };
}

/** With the settings that VS Code gives such files. */
export function editorReader(entries: string[], folder: string, version: string): Reader {
  const moduleResolution = isAtLeast(version, 5) ? 'bundler' : 'node';
  return {
    tool: EDITOR,
    file: entries[0] ?? folder,
    line: 1,
    folder,
    rootsFromConfig: 'none',
    entries,
    isEachAlone: true,
    options: {
      target: editorTarget(version),
      module: 'esnext',
      moduleResolution,
      jsx: 'preserve',
      allowJs: true,
      noEmit: true,
    },
  };
}

/**
 * The files whose directives matter to the entries, each with one such entry. An editor shows the errors of the open
 * file only, so those are the files that it refers to, and those that it imports if it names what their directives bring.
 */
function neededByEntries(program: Program, entries: string[]): Map<string, string> {
  const targetsOf = (file: string): string[] =>
    program.files.get(file)?.references.flatMap(({ target }) => target ?? []) ?? [];
  // To refer to a module without globals is the same as to import it.
  const isAsImported = (path: string): boolean => {
    const file = program.files.get(path);
    return Boolean(file?.isModule && !file.declarations.length && !isInNodeModules(path));
  };
  const needed = new Map<string, string>();
  const relyOn = (start: string, entry: string): void => {
    const isNew = (file: string): boolean => !needed.has(file);
    const next = (file: string): string[] =>
      targetsOf(file).filter((one) => isNew(one) && !isAsImported(one));
    for (const file of reachable([start].filter(isNew), next)) {
      needed.set(file, entry);
    }
  };
  for (const entry of entries) relyOn(entry, entry);

  const predecessors = predecessorsIn(program, successorsIn(program, new Map()));
  const usageOf = usageFinder([...program.files.values()]);
  const givenLibs = reachable(
    program.configLibs.flatMap((lib) => lib ?? []),
    targetsOf,
  );
  const wordsBroughtBy = memoize((path: string) => {
    const file = program.files.get(path);
    return file && !givenLibs.has(path) ? wordsOf(usageOf(file)) : [];
  });
  const checked = new Set(entries.filter(isCheckedAlone));
  for (const { path, references, isLib } of program.files.values()) {
    if (!references.length || isLib || needed.has(path) || isInNodeModules(path)) continue;
    const words = [...reachable(targetsOf(path), targetsOf)].flatMap(wordsBroughtBy);
    const importers = [...reachable([path], (file) => predecessors.get(file) ?? [])];
    const entry = importers.find((file) => checked.has(file) && holdsAnyWord([file], words));
    if (entry) relyOn(path, entry);
  }
  return needed;
}

/** For each file whose directives matter to one of the entries, the reason to keep them. */
export function keepsForEditor(
  program: Program,
  entries: string[],
  { workspace, scanned, inProjects }: LoadedRepository,
): Map<string, Keep> {
  const directivesOf = new Map(scanned.map(({ path, directives }) => [path, directives]));
  const orphans = entries
    .filter((path) => !inProjects.has(path))
    .map((path) => ({ path, directives: directivesOf.get(path) ?? [] }));
  const held = entries.flatMap((file) => {
    const holder = inProjects.get(file);
    return holder ? { file, holder, isWorker: isWorker(directivesOf.get(file) ?? []) } : [];
  });
  const advice = new Map([
    ...orphanAdvice(orphans, inProjects.keys(), workspace),
    ...adviceForHeld(held, workspace),
  ]);
  const keepFor = memoize((entry: string): Keep => {
    return {
      reason: 'used-without-config',
      message: `An editor finds no config for ${shown(entry)}, which then needs this directive. ${advice.get(entry)}`,
    };
  });
  return new Map([...neededByEntries(program, entries)].map(([file, entry]) => [file, keepFor(entry)]));
}
