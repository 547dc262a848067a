// Has gulp-typescript take its files from `src()` of a project. Where that would change the output, the glob stays.
import { pathOption } from '../../changes/config-options';
import { declaredBefore, printed, replaced, Verbatim, withProperties } from '../../changes/script-edits';
import { sameItems, unique } from '../../collections';
import { indentOfLine } from '../../edits/jsonc-container';
import { applyEdits, type FileEdit } from '../../edits/text-edits';
import { isDeclarationFile } from '../../file-kinds';
import { commonFolder, dirname, relative, resolveWritten } from '../../paths';
import { type Fields, fieldsOf, isKnown, textOf, type Unevaluated } from '../../syntax/values';
import { type Written, writtenAs } from '../../syntax/written';
import { sourcesOf } from '../config-roots';
import { emitsMore, listingRemedy } from '../listing-remedy';
import { allOptionsIn, joinedFileOf } from '../options';
import type { Reader } from '../reader';
import {
  COMPUTED,
  type ConfigRemedy,
  optionsForConfig,
  readsInPlace,
  scriptEdit,
  UNTOLD_FILES,
} from '../remedy';
import type { Repository } from '../repository';
import { globPattern } from '../root-filter';
import { globsOf } from './gulp-stream';

/** `source.pipe(stage)`, where `setup` is the call that has the stage's settings. */
export interface Pipeline {
  source: Unevaluated;
  pipe: Unevaluated;
  stage: unknown;
  setup: Unevaluated;
  /** The compiler options among those settings. */
  settings: Fields;
  /** Whether another stream runs through the same project. */
  isShared: boolean;
  /** Whether a later stage joins the output, in the order in which the files were piped. */
  isConcatenated: boolean;
  /** For a new variable. */
  freeName: string;
}

const READS_PATHS = ['baseUrl', 'rootDir', 'rootDirs', 'typeRoots'];

/** Gulp writes each file by its path from the fixed start of its glob. `undefined` where the globs differ in that. */
function baseOf(source: Unevaluated, folder: string, repository: Repository): string | undefined {
  const { base, cwd, cwdbase } = fieldsOf(source.args[1]);
  const given = cwdbase ? (cwd ?? '.') : base;
  if (given) return isKnown(given) ? resolveWritten(folder, given) : undefined;
  const starts = globsOf(source)
    .filter((glob) => !repository.sources([glob], folder).every(isDeclarationFile))
    .map((glob) => globPattern(glob, folder))
    .flatMap((pattern) => ('glob' in pattern ? (pattern.glob ? pattern.base : dirname(pattern.base)) : []));
  return unique(starts).length === 1 ? starts[0] : undefined;
}

/** Whether `src()` of the project gives the same files as the glob, with paths from the same folder. */
function listsSame(
  config: string,
  { settings }: Pipeline,
  reader: Reader,
  base: string,
  repository: Repository,
): boolean {
  const sources = sourcesOf(config, repository);
  const read = repository.readConfig(config);
  const root =
    (read && pathOption(read, 'rootDir')) ?? commonFolder(sources.filter((file) => !isDeclarationFile(file)));
  return !settings.rootDir && root === base && sameItems(sources, [...reader.entries].sort());
}

/** The arguments for `createProject`, without the options that `moved` names. */
function projectArguments(config: string, setup: Written, moved: string[], indent: string): string {
  const [first, second] = setup.args;
  const settings = typeof setup.code.values.get(first?.node ?? setup.node) === 'string' ? second : first;
  if (!settings) return printed(config, setup);
  const edits = withProperties(settings, Object.fromEntries(moved.map((name) => [name, undefined])));
  const { text } = setup.code;
  const left = applyEdits(text.slice(0, settings.end), edits)
    .slice(settings.start)
    .replaceAll(`\n${indentOfLine(text, settings.start)}`, `\n${indent}`);
  return printed(config, setup) + (left === '{}' ? '' : `, ${left}`);
}

function projectEdits(pipeline: Pipeline, config: string, moved: string[], isOwn: boolean): FileEdit[] {
  const [source, stage, setup] = [pipeline.source, pipeline.stage, pipeline.setup].map(writtenAs);
  if (!source || !stage || !setup?.callee) return [];
  const listing = (project: string): FileEdit[] => replaced(source, new Verbatim(`${project}.src()`));
  const creating = (callee: string, indent: string): string =>
    `${callee}(${projectArguments(config, setup, moved, indent)})`;
  if (stage === setup) {
    const { freeName } = pipeline;
    const reporter = setup.args[1]?.text ?? '';
    const created = (indent: string): string => creating(`${setup.callee?.text}.createProject`, indent);
    const declared = declaredBefore(setup, freeName, created);
    if (!declared.length) return [];
    return [...declared, ...listing(freeName), ...replaced(setup, new Verbatim(`${freeName}(${reporter})`))];
  }
  // `project()`, or the older `ts(project)`.
  const project = [stage.callee, stage.args[0]].find(
    (one) => one && one.code.values.get(one.node) === pipeline.setup,
  );
  if (!project?.isSteadyName || setup.contains(project)) return [];
  const created = creating(setup.callee.text, indentOfLine(setup.code.text, setup.start));
  return [...listing(project.text), ...(isOwn ? [] : replaced(setup, new Verbatim(created)))];
}

function projectRemedy(pipeline: Pipeline, reader: Reader, rootDir: string | undefined): ConfigRemedy {
  const { source, setup, settings } = pipeline;
  const { folder, config } = reader;
  const options = config ? {} : { ...optionsForConfig(settings, folder), ...(rootDir && { rootDir }) };
  const object = writtenAs(setup)?.args[0];
  const moved = Object.keys(options).filter((name) => object?.property(name)?.isLiteral);
  return {
    wants: { roots: globsOf(source), options },
    edit({ path }, changes, needed) {
      if (!globsOf(source).every(isKnown) || writtenAs(source)?.args[0]?.isDefault) return UNTOLD_FILES;
      const unpiped = needed.find((file) => !isDeclarationFile(file) && !reader.entries.includes(file));
      if (unpiped && rootDir) return emitsMore(unpiped);
      // From 5 on, the paths in the settings count from the config.
      const shifts =
        !config &&
        dirname(path) !== folder &&
        READS_PATHS.some((name) => settings[name] && !moved.includes(name));
      if (shifts) return COMPUTED;
      const edits = projectEdits(pipeline, relative(folder, path), moved, path === config);
      return scriptEdit(edits, readsInPlace(path, folder), changes);
    },
  };
}

export function gulpRemedy(
  pipeline: Pipeline,
  reader: Reader,
  repository: Repository,
): Pick<Reader, 'remedy' | 'allOptions'> {
  const { source, pipe, settings, isShared, isConcatenated } = pipeline;
  const { tool, folder, config } = reader;
  const { cwd, sourcemaps } = fieldsOf(source.args[1]);
  const written = writtenAs(source);
  const isJoined = joinedFileOf({ ...repository.inherited(config, 'compilerOptions'), ...reader.options });
  const base = isJoined ? undefined : baseOf(source, folder, repository);
  const keepsPaths = (from: string): boolean =>
    config
      ? listsSame(config, pipeline, reader, from, repository)
      : !settings.rootDir || resolveWritten(folder, textOf(settings.rootDir)) === from;
  const hasProjects =
    tool === 'gulp-typescript' &&
    (repository.isAtLeast(tool, folder, 3) || !repository.isAtLeast(tool, folder, 0));
  const fits =
    hasProjects &&
    written &&
    writtenAs(pipe)?.contains(written) &&
    !sourcemaps &&
    (config ?? !isShared) &&
    (isJoined ?? (base && !isConcatenated && keepsPaths(base)));
  if (!fits) {
    return { remedy: listingRemedy(written?.args[0], resolveWritten(folder, isKnown(cwd) ? cwd : '.')) };
  }
  return {
    remedy: projectRemedy(pipeline, reader, base),
    allOptions: { ...reader.allOptions, ...(!config && allOptionsIn({ rootDir: base }, folder)) },
  };
}
