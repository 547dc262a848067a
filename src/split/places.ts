// Where a new config can stand so that the editor finds it: in its files' folder, or behind a reference.
import type { ConfigFile } from '../changes/config-file';
import { effectiveList, listsInForce } from '../changes/config-lists';
import { optionOf } from '../changes/config-options';
import { isAtLeast } from '../compiler/compiler';
import { ancestors, basename, commonFolder, contains, dirname, shown } from '../paths';
import { configIn } from '../projects/init';
import { type Fields, fieldsOf, listOf } from '../syntax/values';
import { lintsByNearestConfig } from './linters';
import { type IsTaken, jsonIn, routeTo, type Step } from './split';
import { ownFilesOf, type Survey } from './survey';

export interface Place {
  path: string;
  /** Whether the config takes in its whole folder. */
  isForFolder?: boolean;
  /** The config whose references lead to it. */
  foundFrom?: string;
  /** Whether those references pass through a config that is only there for them. */
  isDetour?: boolean;
  /** What the compiler demands of a config in this place. */
  options?: Fields;
  steps: Step[];
}

/** Where Vite's templates put the output that nobody reads. */
const SCRATCH = 'node_modules/.tmp';

export function isSolution(config: ConfigFile): boolean {
  const { files = [], include = [] } = listsInForce(config);
  return !files.length && !include.length;
}

/** Bundlers copy these folders to the site as they are, and would copy a config too. */
export const isServed = (folder: string): boolean =>
  /^(public|static|assets|wwwroot)$/.test(basename(folder));

export const placeInFolder = (path: string): Place => ({ path, isForFolder: true, steps: [] });

export function stepToReference(from: string, to: string): Step {
  return {
    file: from,
    why: `Its "references" lead the editor to ${shown(to)}.`,
    configure(editor) {
      const references = listOf(jsonIn(editor, from).references);
      const reference = { path: routeTo(to, from) };
      if (references.some((one) => fieldsOf(one).path === reference.path)) return;
      if (references.length) editor.set(from, ['references', references.length], reference);
      else editor.set(from, ['references'], [reference]);
    },
  };
}

function stepsThrough(file: string, from: string, to: string): Step[] {
  const create: Step = {
    file,
    why: `It stands in between, since ${shown(from)} may reference only a composite config.`,
    configure(editor) {
      editor.set(file, ['compilerOptions', 'composite'], true);
      editor.set(file, ['files'], []);
    },
  };
  return [stepToReference(from, file), create, stepToReference(file, to)];
}

/**
 * The ways to lead the editor from `nearest` to the config at `path`, the plainest first. A config with files may
 * reference only composite ones, which can share no source with it. One without files may reference any.
 */
export function placesBehind(nearest: ConfigFile, path: string, survey: Survey, isTaken: IsTaken): Place[] {
  const place = { path, foundFrom: nearest.path };
  if (survey.withReferences(nearest.path).includes(path)) return [{ ...place, steps: [] }];
  const direct = { ...place, steps: [stepToReference(nearest.path, path)] };
  if (isSolution(nearest)) return [direct];

  const between = `${dirname(nearest.path)}/tsconfig.references.json`;
  const indirect = { ...place, isDetour: true, steps: stepsThrough(between, nearest.path, path) };
  const existing = survey.configAt(path);
  if (existing) {
    return optionOf(existing, 'composite') && !optionOf(existing, 'noEmit') ? [direct] : [indirect];
  }
  const outDir = `${SCRATCH}/${basename(path).replace(/\.json$/, '')}`;
  const options = { composite: true, noEmit: false, emitDeclarationOnly: true, outDir };
  // Before 5.5, the declarations that a composite config emits would be a reason to keep the directives.
  const mayBeComposite = isAtLeast(survey.compilerOf(nearest.path).version, 5, 5) && !isTaken(between);
  return mayBeComposite ? [{ ...direct, options }, indirect] : [indirect];
}

/**
 * A new `tsconfig.json` near the files that holds nothing but references. Unlike `nearest`, it may lead to a config
 * that shares sources with that one. It passes on the options of `nearest`, and leads there too if it hides it from any file.
 */
export function placesBehindNewSolution(
  files: string[],
  path: string,
  nearest: ConfigFile | undefined,
  survey: Survey,
): Place[] {
  const { changes } = survey;
  const folder = commonFolder(nearest ? files : [...files, path]) ?? '';
  const file = `${folder}/tsconfig.json`;
  const isOpen =
    contains(changes.workspace.target, folder) && !ancestors(folder, changes.workspace.target).some(isServed);
  if (!isOpen || configIn(folder) || changes.exists(file)) return [];
  const hides = (config: string): boolean =>
    ownFilesOf(survey.programOf(config)).some((one) => contains(folder, one));
  const hidden = nearest && survey.withReferences(nearest.path).some(hides) ? [nearest.path] : [];
  if (hidden.length && lintsByNearestConfig(folder, survey)) return [];
  const create: Step = {
    file,
    why: 'It compiles nothing.',
    configure(editor) {
      if (nearest) editor.set(file, ['extends'], routeTo(nearest.path, file));
      editor.set(file, ['files'], []);
      if (nearest && effectiveList(nearest, 'include')) editor.set(file, ['include'], []);
    },
  };
  const references = [...hidden, path].map((config) => stepToReference(file, config));
  return [{ path, foundFrom: file, steps: [create, ...references] }];
}

/** `tsconfig.NAME.json` in the folder, for the first of the names that is free. */
export function freePath(folder: string, names: string[], isTaken: IsTaken): string {
  for (let count = 1; ; count++) {
    const paths = names.map((name) => `${folder}/tsconfig.${name}${count > 1 ? count : ''}.json`);
    const free = paths.find((path) => !isTaken(path));
    if (free) return free;
  }
}
