// The ways to take workers out of the configs that they share with other code.
import type { ConfigFile } from '../changes/config-file';
import { effectiveList } from '../changes/config-lists';
import { optionOf } from '../changes/config-options';
import { unique } from '../collections';
import type { Program } from '../compiler/compiler';
import { isCompilable, isComponentFile, isSourceFile } from '../file-kinds';
import { basename, commonFolder, contains, dirname, shown } from '../paths';
import type { Source } from '../workspace/scan';
import { commandsOn, emits, stepsForCommands } from './commands';
import { ambientFilesOf, type Contents, importsOthers, leanFirst, stepToCreate } from './contents';
import { angularTargetsAround, scriptsChecking, stepsForAngular, stepsForScripts } from './frameworks';
import { stepsToLeave } from './leaving';
import { libsFor, libsOf, nameForLibs, stepsToDropSwitch } from './libs';
import { impliedRootDir, stepsToHoldOutput } from './output';
import { freePath, isServed, isSolution, type Place, placeInFolder, placesBehind } from './places';
import {
  type IsTaken,
  isRefusal,
  joined,
  type Refusal,
  routeToFolder,
  type Split,
  type Step,
  withSteps,
} from './split';
import { ownFilesOf, reachIn, type Survey } from './survey';

const WORKER_NAME = /worker|^sw\./i;

export class WorkerSplit {
  private readonly workers: string[];
  /** The configs that hold nothing else, and those that hold the rest of the code too. */
  private readonly dedicated: ConfigFile[];
  private readonly shared: ConfigFile[];

  constructor(
    private readonly sources: Source[],
    holders: ConfigFile[],
    private readonly survey: Survey,
    private readonly isTaken: IsTaken,
  ) {
    this.workers = sources.map(({ path }) => path);
    this.dedicated = holders.filter(({ path }) => this.holdsOnlyWorkers(survey.programOf(path)));
    this.shared = holders.filter((config) => !this.dedicated.includes(config));
  }

  *ways(): Generator<Split | Refusal> {
    const { survey, workers, shared } = this;
    for (const { path } of shared) {
      const program = survey.programOf(path);
      const own = reachIn(program, workers);
      const importer = ownFilesOf(program).find(
        (file) => !own.has(file) && program.files.get(file)?.imports.some((one) => workers.includes(one)),
      );
      if (importer) {
        yield { problem: `${shown(importer)} imports the code into ${shown(path)}` };
        return;
      }
    }
    yield* this.waysFor(workers);
    const dependents = this.dependents();
    if (dependents.length) yield* this.waysFor([...workers, ...dependents]);
  }

  private holdsOnlyWorkers(program: Program): boolean {
    const reached = reachIn(program, this.workers);
    const hasNoPage = ![...program.files.keys()].some((file) => file.endsWith('/lib.dom.d.ts'));
    const namesLib = program.configLibs.some((file) => file?.endsWith('/lib.webworker.d.ts'));
    return (
      (namesLib && hasNoPage) || program.rootFiles.every((file) => reached.has(file) || !isCompilable(file))
    );
  }

  /** Other workers and the workers' helpers, which had the libs only because the workers brought them. */
  private dependents(): string[] {
    const { survey, workers, shared } = this;
    const without = survey.on(withSteps(survey.changes, stepsToLeave(shared, workers, survey)));
    const found = shared.flatMap(({ path }) => {
      const program = survey.programOf(path);
      const others = program.rootFiles.filter((file) => WORKER_NAME.test(basename(file)));
      const reached = reachIn(program, [...workers, ...others]);
      const failing = without.problemsOf(path).map(({ file }) => file);
      return failing.filter((file) => reached.has(file) && isCompilable(file) && !workers.includes(file));
    });
    return unique(found);
  }

  private *waysFor(files: string[]): Generator<Split | Refusal> {
    const { survey, shared, dedicated } = this;
    const folder = commonFolder(files) ?? '';
    const nearest = survey.configAt(survey.nearestConfig(folder));
    const [home] = dedicated;
    if (home) {
      const places = nearest
        ? placesBehind(nearest, home.path, survey, this.isTaken)
        : [{ path: home.path, steps: [] }];
      const steps = dedicated.flatMap((config) => this.stepsForLibsOf(config));
      for (const place of places) yield this.splitFor(files, place, steps, !optionOf(home, 'noEmit'));
      return;
    }
    const readers = commandsOn(
      shared.map(({ path }) => path),
      files,
      survey,
    );
    const builder = readers.find((reader) => emits(reader, survey.configAt(reader.config)));
    const base = survey.configAt(builder?.config ?? survey.editorConfigOf(files[0] ?? '')) ?? shared[0];
    if (!base) return;
    const program = survey.programOf(base.path);
    const rootDir = builder && impliedRootDir(base, survey);
    const pins = rootDir ? stepsToHoldOutput(base, rootDir, files, survey) : [];
    for (const place of this.placesFor(files, nearest, program)) {
      if (place.options && (builder ?? importsOthers(program, files))) continue;
      const options = {
        lib: libsFor(this.sources, libsOf(base, program)),
        noEmit: builder ? undefined : true,
        rootDir: rootDir && routeToFolder(rootDir, place.path),
      };
      const contents: Contents = { files, base, options, ambient: ambientFilesOf(program), isLeaving: true };
      for (const one of leanFirst(contents, place, survey)) {
        yield this.splitFor(files, place, [...pins, stepToCreate(one, place, survey)], Boolean(builder));
      }
    }
  }

  private placesFor(files: string[], nearest: ConfigFile | undefined, program: Program): Place[] {
    const { survey } = this;
    const folder = commonFolder(files) ?? '';
    const [angular] = angularTargetsAround(folder, survey.changes);
    const path =
      nearest && freePath(angular?.root ?? dirname(nearest.path), [nameForLibs(this.sources)], this.isTaken);
    const behind = nearest && path ? placesBehind(nearest, path, survey, this.isTaken) : [];
    const own = reachIn(program, files);
    const isStray = (file: string): boolean =>
      (isSourceFile(file) || isComponentFile(file)) && contains(folder, file) && !own.has(file);
    const hasFolder =
      !angular &&
      !isServed(folder) &&
      folder !== dirname(nearest?.path ?? '') &&
      !survey.changes.files().some(isStray);
    const inFolder = hasFolder ? [placeInFolder(`${folder}/tsconfig.json`)] : [];
    return nearest && isSolution(nearest) ? [...behind, ...inFolder] : [...inFolder, ...behind];
  }

  private stepsForLibsOf(config: ConfigFile): Step[] {
    const lib = libsFor(this.sources, libsOf(config, this.survey.programOf(config.path)));
    const now = effectiveList(config, 'lib') ?? [];
    if (lib.length === now.length && lib.every((name) => now.includes(name))) return [];
    const configure: Step['configure'] = (editor) => editor.set(config.path, ['compilerOptions', 'lib'], lib);
    const why = `"lib" becomes ${lib.map((name) => `"${name}"`).join(', ')}, as its files ask.`;
    return [{ file: config.path, why, configure }];
  }

  private splitFor(files: string[], place: Place, own: Step[], homeEmits: boolean): Split | Refusal {
    const { survey, shared } = this;
    const left = shared.map(({ path }) => path);
    const leaving = place.isForFolder ? [dirname(place.path)] : files;
    const steps = joined([
      own,
      stepsToLeave(shared, leaving, survey),
      place.steps,
      stepsToDropSwitch(this.sources),
      stepsForCommands(commandsOn(left, files, survey), place, homeEmits, survey),
      stepsForScripts(scriptsChecking(left, survey.changes), place.path, homeEmits),
      stepsForAngular(angularTargetsAround(commonFolder(files) ?? '', survey.changes), place.path),
    ]);
    return isRefusal(steps) ? steps : { files, homes: [place.path], left, steps };
  }
}
