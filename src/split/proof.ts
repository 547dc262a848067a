// The proof of a split. The usual one compares a config with itself, but here files pass from one config to another.
// Each function says what would differ, in a sentence without its full stop.
import { extendsChain, inheritedFields, pathOption } from '../changes/config-options';
import { groupBy, unique } from '../collections';
import { isAtLeast, type Problem } from '../compiler/compiler';
import { isDeclarationFile } from '../file-kinds';
import { dirname, isInNodeModules, resolveWritten, shown } from '../paths';
import { editorReader } from '../projects/loose-files';
import { readerName } from '../projects/project';
import { standInFor } from '../projects/stand-in';
import type { Reader } from '../readers/reader';
import { emits, flagsOf, isCommand, placeOf } from './commands';
import { filesThatMayNotice } from './losses';
import { isSolution } from './places';
import type { Split } from './split';
import { ownFilesOf, type Survey } from './survey';

/** Names that are declared twice. Files that were each opened alone did not have these. */
const DUPLICATES = new Set([2300, 2393, 2403, 2451, 6200]);

type Diagnostic = Pick<Problem, 'code' | 'message'> & { file?: string };

function firstNew(now: Diagnostic[], before: () => Diagnostic[]): Diagnostic | undefined {
  // An error in the options stands in the config, whose name is not the same.
  const keyOf = ({ file = '', code }: Diagnostic): string => `${file.endsWith('.json') ? '' : file} ${code}`;
  const old = groupBy(now.length ? before() : [], keyOf);
  return now.find((problem) => !old.get(keyOf(problem))?.pop());
}

const worded = ({ file, code, message }: Diagnostic, config: string): string =>
  `${shown(file || config)} would get the error TS${code} (${message.replace(/\.$/, '')})`;

/** Whether `tsc -p` reads the file's declarations, which a referenced project has to emit. */
const isBuilt = (survey: Survey, config: string, file: string): boolean =>
  Boolean(survey.programOf(config).files.get(file)?.isFromReference);

function isSolutionAt(survey: Survey, path: string): boolean {
  const config = survey.configAt(path);
  return config !== undefined && isSolution(config);
}

export class SplitProof {
  /** The configs that the split edits or creates, that extend one of those, or that its files come to. */
  private readonly affected: string[];

  constructor(
    private readonly split: Split,
    private readonly before: Survey,
    private readonly after: Survey,
  ) {
    const edited = new Set(split.steps.map(({ file }) => file));
    const heirs = after.configs.filter((config) => extendsChain(config).some(({ path }) => edited.has(path)));
    this.affected = unique([...split.homes, ...split.left, ...heirs.map(({ path }) => path)]);
  }

  /** What loading can tell. It also holds together with other splits. */
  faultInStructure(): string | undefined {
    return this.inEditor() ?? this.inConfigs() ?? this.inCommands();
  }

  /** What takes the type checker. */
  faultInResults(): string | undefined {
    return this.inErrors() ?? this.inNewChecks() ?? this.inOutput();
  }

  private inEditor(): string | undefined {
    const { split, before, after } = this;
    // Files that stay where they are may have several configs, and any of those will do.
    const movesNothing = !split.left.length && split.homes.every((home) => before.configAt(home));
    const astray = split.files.find((file) => {
      const found = after.editorConfigOf(file);
      return !found || !(movesNothing || split.homes.includes(found));
    });
    if (astray) return `an editor would not find the config of ${shown(astray)}`;
    const lost = split.left
      .flatMap((config) => before.programOf(config).rootFiles)
      .find((file) => !after.editorConfigOf(file) && before.editorConfigOf(file));
    return lost && `an editor would no longer find a config for ${shown(lost)}`;
  }

  private inConfigs(): string | undefined {
    const { split, before, after } = this;
    for (const config of this.affected) {
      const { configErrors, rootFiles } = after.programOf(config);
      const old = before.configAt(config) && before.programOf(config);
      const inherited = split.left.flatMap((one) => before.programOf(one).configErrors);
      const error = firstNew(configErrors, () => old?.configErrors ?? inherited);
      if (error) return worded(error, config);
      const had = new Set(old?.rootFiles ?? rootFiles);
      const gained = rootFiles.find((file) => !had.has(file));
      if (gained) return `${shown(config)} would take in ${shown(gained)}`;
      const unbuilt =
        old && ownFilesOf(old).find((file) => isBuilt(after, config, file) && !isBuilt(before, config, file));
      if (unbuilt) return `${shown(config)} would need a build of ${shown(unbuilt)} before it can be checked`;
      const kept = split.left.includes(config) && split.files.find((file) => rootFiles.includes(file));
      if (kept) return `${shown(config)} would still take in ${shown(kept)}`;
    }
    return undefined;
  }

  private commandsIn(survey: Survey): Reader[] {
    return survey.readers.filter(
      (reader) => isCommand(reader) && this.affected.includes(reader.config ?? ''),
    );
  }

  /** For each build file and each source, the commands there that compile it. */
  private coverageIn(survey: Survey): Map<string, { reader: Reader; file: string }[]> {
    const pairs = this.commandsIn(survey).flatMap((reader) =>
      [...survey.filesOf(reader)]
        .filter((file) => !isDeclarationFile(file))
        .map((file) => ({ reader, file })),
    );
    return groupBy(pairs, ({ reader, file }) => `${reader.file}\0${file}`);
  }

  private inCommands(): string | undefined {
    const { split, before, after } = this;
    const countOf = (pairs: { reader: Reader }[] = []): number =>
      unique(pairs.map(({ reader }) => placeOf(reader))).length;
    const now = this.coverageIn(after);
    for (const [key, pairs] of this.coverageIn(before)) {
      const [first] = pairs;
      if (first && countOf(now.get(key)) < countOf(pairs)) {
        return `${readerName(first.reader)} would no longer compile ${shown(first.file)}`;
      }
    }
    const stillLoads = (reader: Reader): boolean =>
      split.left.includes(reader.config ?? '') && split.files.some((file) => after.filesOf(reader).has(file));
    const behind = this.commandsIn(after).find(stillLoads);
    if (behind) return `${readerName(behind)} would still compile the code by ${shown(behind.config ?? '')}`;

    // A tool that takes the nearest config, or none, may now find the new one.
    const isEmpty = (path = ''): boolean =>
      path.endsWith('/tsconfig.json') && !before.configAt(path) && isSolutionAt(after, path);
    const misled = after.readers.find(({ config }) => isEmpty(config));
    if (misled) return `${readerName(misled)} would find ${shown(misled.config ?? '')}, which holds no files`;
    for (const reader of before.readers) {
      const successor = this.commandsIn(after).find(
        ({ tool, file, line }) => tool === reader.tool && file === reader.file && line === reader.line,
      );
      const config = after.configAt(successor?.config);
      const isNew = config && !before.configAt(config.path) && !successor?.tool.includes('tsc');
      // One line may stand for a reader of each config, of which the new one can extend only the nearest.
      const former = before.readers
        .filter((one) => placeOf(one) === placeOf(reader))
        .map((one) => one.config);
      if (isNew && !extendsChain(config).some(({ path }) => former.includes(path))) {
        return `${readerName(reader)} would take its settings from ${shown(config.path)}`;
      }
      const beside = `${reader.folder}/tsconfig.json`;
      const isRefused =
        !reader.config && reader.command && split.homes.includes(beside) && !before.configAt(beside);
      if (isRefused && isAtLeast(after.compilerOf(beside).version, 6)) {
        return `${readerName(reader)} names files, which TypeScript 6 refuses beside a tsconfig.json`;
      }
    }
    return undefined;
  }

  private inErrors(): string | undefined {
    const { split, before, after } = this;
    for (const config of this.affected) {
      const existed = Boolean(before.configAt(config));
      const only = existed ? this.filesAtRisk(config) : undefined;
      const problems = after.problemsIn(config, only);
      const error = firstNew(problems, () => {
        if (existed) return before.problemsIn(config, only);
        return split.left.length
          ? split.left.flatMap(before.problemsOf)
          : this.problemsAlone(config, problems);
      });
      // A dependency's errors are shown nowhere until a command reports them.
      if (error && (existed || split.left.length || !isInNodeModules(error.file ?? ''))) {
        return worded(error, config);
      }
    }
    return undefined;
  }

  /** The files of an old config that could get an error, or `undefined` for all. */
  private filesAtRisk(config: string): string[] | undefined {
    const { split, before, after } = this;
    const optionsIn = (survey: Survey): string => {
      const found = survey.configAt(config);
      return JSON.stringify(found && inheritedFields(found, 'compilerOptions'));
    };
    const dropsSwitch = split.steps.some(({ file }) => after.holds(config, file));
    return dropsSwitch || optionsIn(before) !== optionsIn(after)
      ? undefined
      : filesThatMayNotice(before.programOf(config), after.programOf(config));
  }

  /** The errors that an editor showed in the files of a new config. */
  private problemsAlone(config: string, now: Problem[]): Problem[] {
    const { before, after } = this;
    const { rootFiles } = after.programOf(config);
    const reader = editorReader(rootFiles, dirname(config), after.compilerOf(config).version);
    const own = new Set(ownFilesOf(after.programOf(config)));
    const files = unique(now.map(({ file }) => file)).filter((file) => own.has(file));
    const alone = files.length
      ? before.run(standInFor(reader, undefined, before.changes), 'check', files)
      : [];
    return [
      ...alone.filter(({ code }) => !DUPLICATES.has(code)),
      ...now.filter(({ file }) => isInNodeModules(file)),
    ];
  }

  /** A command that comes to a config for the first time must find no error that it did not report before. */
  private inNewChecks(): string | undefined {
    const { before, after } = this;
    for (const reader of this.commandsIn(after)) {
      const { config = '', file } = reader;
      const earlier = this.commandsIn(before).filter((one) => one.file === file);
      if (earlier.some((one) => one.config === config)) continue;
      const reported = (): Problem[] =>
        unique(earlier.flatMap((one) => one.config ?? [])).flatMap(before.problemsOf);
      const error = firstNew(after.problemsOf(config), reported);
      if (error) return `${readerName(reader)} would begin to check the code, and ${worded(error, config)}`;
    }
    return undefined;
  }

  private outputIn(survey: Survey): Map<string, string> {
    const outputs = this.commandsIn(survey).flatMap((reader) => {
      const config = survey.configAt(reader.config);
      if (!config || !emits(reader, config) || !survey.filesOf(reader).size) return [];
      const { outdir, rootdir } = flagsOf(reader);
      const [outDir, rootDir] = [outdir, rootdir].map((path) =>
        typeof path === 'string' ? resolveWritten(reader.folder, path) : undefined,
      );
      if (isInNodeModules(outDir ?? pathOption(config, 'outDir') ?? '')) return [];
      const own = { config, program: survey.programOf(config.path) };
      const loadable = standInFor(
        { ...reader, options: { ...reader.options, outDir, rootDir } },
        own,
        survey.changes,
      );
      return [...survey.run(loadable, 'emit')].filter(([file]) => !isDeclarationFile(file));
    });
    const withoutDirectives = (text: string): string => text.replace(/^\/\/\/.*\r?\n/gm, '');
    return new Map(outputs.map(([file, text]) => [file, withoutDirectives(text)]));
  }

  private inOutput(): string | undefined {
    const [old, now] = [this.outputIn(this.before), this.outputIn(this.after)];
    const file = [...old.keys(), ...now.keys()].find((one) => old.get(one) !== now.get(one));
    return file && `the build would not write ${shown(file)} as before`;
  }
}
