// How a project is built once it is modules. That is settled first, since its config and its new files depend on it.
import { withRepeats } from '../../builds/blocking';
import type { Changes } from '../../changes/changes';
import { unique } from '../../collections';
import { isAtLeast } from '../../compiler/compiler';
import { withoutExtension } from '../../file-kinds';
import { basename, contains, dirname, isFile, relative, resolveWritten } from '../../paths';
import { allOptionsOf } from '../../proof/rewritten-builds';
import type { Reader } from '../../readers/reader';
import { isKnown } from '../../syntax/values';
import { type Build, isCheck, isGulp, type Run } from '../runs';
import { type Unit, versionOf } from '../unit';
import { bundlerFor, BUNDLERS } from './bundlers';
import { targetOf } from './job';

const STARTS_COMPILER = /^(\w*tsc|tsgo|ngc)\b|^(grunt|gulp)-|^msbuild/i;
/** A bundler reads these from the config, so it would miss those of a command line. */
const SHAPES_CODE =
  /^(target|jsx\w*|reactnamespace|experimentaldecorators|usedefineforclassfields|(always)?strict|noemit|emitdeclarationonly)$/;

/** Whether the config says it from now on. */
export const isReplaced = (option: string): boolean =>
  /^(out|outFile|outDir|rootDir|declarationDir|module|moduleResolution|mapRoot|tsBuildInfoFile)$/i.test(
    option,
  );

export const startsCompiler = ({ tool }: Reader): boolean => STARTS_COMPILER.test(tool);

function runOf(reader: Reader | undefined, unit: Unit): Run {
  const options = { ...allOptionsOf(unit.project.config), ...reader?.allOptions };
  const named = options.noemit ? undefined : (options.outfile ?? options.out);
  if (typeof named !== 'string') return { reader, options };
  // gulp-typescript counts the paths in its settings from the config.
  const isShifted =
    reader && isGulp({ reader }) && isKnown(reader.allOptions?.outfile ?? reader.allOptions?.out);
  const joined = isShifted
    ? resolveWritten(dirname(unit.project.config.path), relative(reader.folder, named))
    : named;
  return {
    reader,
    options,
    bundle: options.emitdeclarationonly ? undefined : joined,
    declarations: options.declaration || options.composite ? `${withoutExtension(joined)}.d.ts` : undefined,
  };
}

/** Whether only the compiler would make of the sources what it made of them before. */
function needsCompiler({ reader, options, bundle }: Run, unit: Unit): boolean {
  const inConfig = allOptionsOf(unit.project.config);
  const isHidden = (file: string): boolean =>
    isFile(`${withoutExtension(file)}.js`) ||
    `${withoutExtension(file)}.js`.toLowerCase() === bundle?.toLowerCase();
  return [
    targetOf(options, unit) === 'es5',
    options.emitdecoratormetadata,
    options.noemithelpers,
    // A plugin or a patched compiler may transform the code.
    reader && !/^(tsc|tsgo|grunt-ts)( |$)/.test(reader.tool),
    // Before `import type`, only the whole program tells which imports are left at run time.
    !isAtLeast(versionOf(unit), 3, 8),
    Object.keys(options).some((name) => SHAPES_CODE.test(name) && options[name] !== inConfig[name]),
    // A bundler would take `app.js` in place of the `app.ts` beside it.
    unit.scripts.some(({ fileName }) => isHidden(fileName)),
  ].some(Boolean);
}

/** A folder for what the compiler writes beside a joined file. */
function folderBeside(file: string, { scripts, others }: Unit): string {
  const stem = withoutExtension(file);
  const isTaken = isFile(stem) || [...scripts, ...others].some(({ fileName }) => contains(stem, fileName));
  return isTaken ? `${stem}-modules` : stem;
}

function isHandled(declarations: string, runs: Run[], home: string, changes: Changes): boolean {
  const files = [`${home}/package.json`, ...runs.flatMap(({ reader }) => reader?.file ?? [])];
  const namesSome = (file: string): boolean =>
    /^(?!\s*"(types|typings)":).*\.d\.ts/m.test(changes.textOf(file));
  return (
    runs.some(({ reader }) => reader?.bundling) ||
    changes.workspace.isListed(declarations) ||
    files.some(namesSome)
  );
}

function buildOf(unit: Unit, readers: Reader[], taken: Set<string>, changes: Changes): Build | undefined {
  const { config } = unit.project;
  const own = withRepeats(readers).filter(
    (reader) => reader.config === config.path && startsCompiler(reader),
  );
  const found = own.map((reader) => runOf(reader, unit));
  const runs = found.every(isCheck) ? [...found, runOf(undefined, unit)] : found;
  const bundling = runs.filter(({ bundle }) => bundle);
  const declarations = runs.find((run) => run.declarations)?.declarations;
  const output = bundling[0]?.bundle ?? declarations;
  if (!unit.scripts.length || !output) return undefined;

  const [nearest] = changes.packagesAround(dirname(config.path));
  const home =
    nearest && contains(changes.workspace.target, nearest.folder) ? nearest.folder : dirname(config.path);
  const bundler = bundlerFor(unit, bundling, changes);
  // Older compilers refuse `--noEmit` together with the `emitDeclarationOnly` that the config would get.
  const wouldFailCheck =
    declarations && runs.some(({ options }) => options.noemit) && !isAtLeast(versionOf(unit), 5, 9);
  const isCompiled = Boolean(
    !BUNDLERS[bundler].readsTypeScript || wouldFailCheck || bundling.some((run) => needsCompiler(run, unit)),
  );
  // An incremental build would not notice that an install has emptied the cache.
  const isIncremental = runs.some(
    ({ options }) => options.incremental || options.composite || options.b || options.build,
  );
  const stem = basename(withoutExtension(output));
  const cached = `${home}/node_modules/.cache/${isKnown(stem) ? stem : 'modules'}`;
  let cache = isIncremental && isKnown(output) ? folderBeside(output, unit) : cached;
  for (let count = 2; taken.has(cache); count++) cache = `${cached}-${count}`;
  taken.add(cache);
  const joinsDeclarations = Boolean(declarations && isHandled(declarations, runs, home, changes));
  return { runs, bundler, home, cache, isCompiled, declarations, joinsDeclarations };
}

/** The joined files that the build wrote for the project. */
export function outputsOf({ build, outFile, project }: Unit): string[] {
  const written = ({ reader, bundle, declarations }: Run): string[] =>
    [bundle, declarations].filter(isKnown).flatMap((file) => {
      const route = relative(dirname(project.config.path), file);
      return reader?.bundling?.destinations?.map((folder) => resolveWritten(folder, route)) ?? file;
    });
  return unique(build?.runs.flatMap(written) ?? [outFile].filter(isKnown));
}

/** The units, each with its build if it joins its files. */
export function withBuilds(units: Unit[], readers: Reader[], changes: Changes): Unit[] {
  const taken = new Set<string>();
  return units.map((unit) => ({ ...unit, build: buildOf(unit, readers, taken, changes) }));
}
