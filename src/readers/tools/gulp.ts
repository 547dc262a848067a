// gulp-typescript compiles what is piped into it, with the options of a config or of its own.
import { reachable } from '../../collections';
import { relative, resolveWritten } from '../../paths';
import { adviseConfig } from '../advice';
import { withCompilerOptions } from '../compiler-option-names';
import { sourcesOf } from '../config-roots';
import { assumingLeast, notUnderstood } from '../known-options';
import { allOptionsIn, compilerOptions, joinedFileOf, readCompilerLine } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { chainOf, type Fields, fieldsOf, Unevaluated, isKnown, textsOf, UNKNOWN } from '../../syntax/values';
import type { Tool } from '../tool';
import { gulpBundling } from './gulp-bundling';
import { gulpRemedy } from './gulp-remedy';
import { globsOf, gulpOrder, stagesOf, streamDoubt } from './gulp-stream';

/** Also by way of gulp-load-plugins, as `$.typescript`. */
const PLUGIN =
  /^(gulp-(typescript|tsc|type|tsb|ts)|(?!typescript).*\.(typescript|tsc))(\.createProject|\.create)?\(\)$/;

/** The call that holds a stage's settings: `ts(settings)`, or the `createProject` behind `project()` and `ts(project)`. */
function setupOf(stage: unknown): Unevaluated | undefined {
  const call = chainOf(stage).find(({ name }) => PLUGIN.test(name));
  return call && (setupOf(call.args[0]) ?? call);
}

/** gulp-load-plugins drops the `gulp-`. */
const pluginOf = ({ name }: Unevaluated): string => {
  const [, , imported, loaded] = PLUGIN.exec(name) ?? [];
  return `gulp-${imported ?? loaded}`;
};

// gulp-typescript 2 to 6, and gulp-tsc 1.3, whose `project` is left out. gulp-tsb 4 has the compiler's options only.
const OWN_SETTINGS = `noExternalResolve declarationFiles getCustomTransformers sortOutput typescript allowbool
  allowimportmodule emitError keepTree pathFilter safe tmpDir tscPath tscSearch`;
const SETTINGS = withCompilerOptions({ modelled: 'additionalTscParameters', harmless: OWN_SETTINGS });

function settingsOf({ args: [first, second] }: Unevaluated): unknown {
  return typeof first === 'string' ? second : (fieldsOf(first).compilerOptions ?? first);
}

/** The compiler options among the settings. */
function optionsOf(setup: Unevaluated): Fields {
  const { declarationFiles, additionalTscParameters, ...rest } = fieldsOf(settingsOf(setup));
  const { flags } = readCompilerLine(textsOf(additionalTscParameters));
  const options = Object.entries(rest)
    .filter(([name]) => !OWN_SETTINGS.split(/\s+/).includes(name))
    .map(([name, value]) => [name, value instanceof Unevaluated ? UNKNOWN : value] as const);
  return { ...Object.fromEntries(options), ...(declarationFiles ? { declaration: true } : {}), ...flags };
}

/** The files that `gulp.src()` names, or that `src()` of another project lists. */
function rootsOf(
  source: Unevaluated | undefined,
  folder: string,
  repository: Repository,
): ReturnType<Repository['roots']> {
  const [listing] = repository.configsAt(setupOf(source)?.args[0], folder);
  if (listing) return { entries: sourcesOf(listing, repository), isGlobbed: true };
  return repository.roots(globsOf(source), folder, gulpOrder);
}

function readersOf(
  site: Site,
  setup: Unevaluated,
  source: Unevaluated | undefined,
  repository: Repository,
): Reader[] {
  const [first] = setup.args;
  const [config] = repository.configsAt(first, site.folder);
  if (isKnown(first) && !config) return [];
  const options = compilerOptions(optionsOf(setup), site.folder);
  const allOptions = allOptionsIn(optionsOf(setup), site.folder);

  const tool = pluginOf(setup);
  const reader: Reader = { ...site, tool, config, rootsFromConfig: 'none', entries: [], options, allOptions };
  if (config && setupOf(source)?.args[0] === first) return [{ ...reader, rootsFromConfig: 'all' }];
  const roots = rootsOf(source, site.folder, repository);
  const isOpen = !roots.entries.length;
  if (isOpen && !config) return [];
  const piped: Reader = isOpen ? { ...reader, entries: 'any', isEachAlone: true } : { ...reader, ...roots };
  // Not every version of the other plugins has a project that lists its own files.
  if (tool !== 'gulp-typescript') return [adviseConfig(piped, repository)];
  if (config) {
    return [{ ...piped, advice: 'To convert it, put `src()` of the project there, in place of the glob.' }];
  }
  const out = joinedFileOf(options);
  const settings = out ? `, { outFile: '${relative(site.folder, out)}' }` : '';
  const lineFor = (path: string): string =>
    `ts.createProject('${path}').src().pipe(ts.createProject('${path}'${settings})())`;
  return [adviseConfig(piped, repository, lineFor)];
}

const joins = ({ args: [stage] }: Unevaluated): boolean =>
  stage instanceof Unevaluated && /concat/.test(stage.name);

function destinationOf({ args: [stage] }: Unevaluated, folder: string): string | [] {
  const to = stage instanceof Unevaluated && /(^|\.)dest\(\)$/.test(stage.name) && stage.args[0];
  return isKnown(to) ? resolveWritten(folder, to) : [];
}

const feeds = (pipe: Unevaluated, later: Unevaluated): boolean =>
  reachable<unknown>([later], (one) => (one instanceof Unevaluated ? [one.of, ...one.args.flat()] : [])).has(
    pipe,
  );

/** A name for a project that the text does not have, after skipping as many for the streams before. */
function freeName(text: string, skipped: number, count = 1): string {
  const name = `tsProject${count > 1 ? count : ''}`;
  const isFree = !new RegExp(`\\b${name}\\b`).test(text);
  return isFree && !skipped ? name : freeName(text, skipped - Number(isFree), count + 1);
}

export const gulp: Tool = {
  hint: /gulp-(ts|type|load-plugins)/,
  inScript({ file, text, calls }, folder, repository) {
    const pipes = calls.filter(({ name }) => name.endsWith('.pipe()'));
    const compiling = pipes.flatMap((pipe) => {
      const stage = stagesOf(pipe.args[0]).find(setupOf);
      const setup = setupOf(stage);
      const source = chainOf(pipe).find(({ name }) => /(^|\.)src\(\)$/.test(name));
      return setup ? { pipe, stage, setup, source } : [];
    });
    const isBefore3 =
      repository.isAtLeast('gulp-typescript', folder, 0) &&
      !repository.isAtLeast('gulp-typescript', folder, 3);
    return compiling.flatMap(({ pipe, stage, setup, source }, at) => {
      const settings = settingsOf(setup);
      const doubt = streamDoubt(pipe, source) ?? notUnderstood(settings, SETTINGS);
      const sorts = Boolean(fieldsOf(settings).sortOutput);
      // The output comes in the order of loading, and a later stage may join it.
      const isOrdered = sorts || pipes.some(joins);
      const withRemedy = (reader: Reader): Reader => {
        if (
          reader.config &&
          reader.rootsFromConfig === 'all' &&
          reader.tool === 'gulp-typescript' &&
          !isBefore3
        ) {
          const destinations = pipes
            .filter((later) => feeds(pipe, later))
            .flatMap((later) => destinationOf(later, folder));
          const own = { stage, setup, settings: optionsOf(setup) };
          return { ...reader, bundling: gulpBundling(own, settings, destinations) };
        }
        if (!source || setupOf(source) || reader.entries === 'any') return reader;
        const pipeline = {
          source,
          pipe,
          stage,
          setup,
          settings: optionsOf(setup),
          isShared: compiling.some((other) => other.setup === setup && other.pipe !== pipe),
          isConcatenated: sorts || pipes.some((later) => joins(later) && feeds(pipe, later)),
          freeName: freeName(text, at),
        };
        return { ...reader, ...gulpRemedy(pipeline, reader, repository) };
      };
      return readersOf({ file, line: source?.line ?? pipe.line, folder }, setup, source, repository).flatMap(
        (reader) => assumingLeast(withRemedy(isOrdered ? { ...reader, isOrdered } : reader), doubt),
      );
    });
  },
};
