// A project of ts-morph holds the files that a script adds to it, and those of a config only if it is given one.
// Read in 8.2 and 27.
import { isJavaScriptFile, isSourceFile } from '../../file-kinds';
import { chosenBy } from '../config-roots';
import { assumingLeast, type KnownOptions, notUnderstood } from '../known-options';
import { compilerOptions } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { chainOf, fieldsOf, isKnown, textsOf, type Unevaluated } from '../../syntax/values';
import type { Tool } from '../tool';

const CREATES = /^((ts-morph|ts-simple-ast)(\.Project)?|@ts-morph\/bootstrap\.createProject(Sync)?)\(\)$/;
const ADDS = /\.add(Existing)?SourceFiles?((At|By)Paths?)?(IfExists)?(Sync)?\(\)$/;
const ADDS_CONFIG = /\.addSourceFilesFromTsConfig(Sync)?\(\)$/;

const KNOWN: KnownOptions = {
  modelled: 'tsConfigFilePath compilerOptions skipAddingFilesFromTsConfig addFilesFromTsConfig',
  harmless: `manipulationSettings skipFileDependencyResolution useInMemoryFileSystem useVirtualFileSystem
    skipLoadingLibFiles libFolderPath`,
};

/** `calls` are those of the project's methods. */
function readersOfProject(
  site: Site,
  given: unknown,
  calls: Unevaluated[],
  repository: Repository,
): Reader[] {
  const { folder } = site;
  const settings = fieldsOf(given);
  if (settings.useInMemoryFileSystem === true || settings.useVirtualFileSystem === true) return [];
  const passedTo = (method: RegExp): string[] =>
    textsOf(calls.filter(({ name }) => method.test(name)).map(({ args }) => args[0]));
  const [config] = repository.configsAt(settings.tsConfigFilePath, folder);
  const addedConfigs = passedTo(ADDS_CONFIG).flatMap((path) => repository.configsAt(path, folder));
  // Version 9 turned the option round.
  const skipping = settings.skipAddingFilesFromTsConfig
    ? 'skipAddingFilesFromTsConfig'
    : settings.addFilesFromTsConfig === false && 'addFilesFromTsConfig';
  const isWhole = config !== undefined && (!skipping || addedConfigs.includes(config));
  const sources = repository.files().filter((file) => isSourceFile(file) && !isJavaScriptFile(file));
  const entries = [
    ...addedConfigs.flatMap((other) => (other === config ? [] : chosenBy(other, sources, repository))),
    ...repository.sources(passedTo(ADDS), folder),
  ];
  const reader: Reader = {
    ...site,
    tool: 'ts-morph',
    config,
    rootsFromConfig: isWhole ? 'all' : 'none',
    entries,
    options: compilerOptions(settings.compilerOptions, folder),
    advice: config
      ? `To convert it, remove \`${skipping || 'compilerOptions'}\` there.`
      : 'To convert it, set `tsConfigFilePath` there.',
  };
  const isOpen = config && !isWhole && !passedTo(ADDS).every(isKnown);
  return [
    ...(entries.length || isWhole ? [reader] : []),
    ...(isOpen ? [{ ...reader, entries: 'any' as const, isEachAlone: true }] : []),
  ].flatMap((one) => assumingLeast(one, notUnderstood(given, KNOWN)));
}

export const tsMorph: Tool = {
  hint: /['"](@?ts-morph(\/bootstrap)?|ts-simple-ast)['"]/,
  inScript: ({ file, calls }, folder, repository) =>
    calls
      .filter(({ name }) => CREATES.test(name))
      .flatMap((project) =>
        readersOfProject(
          { file, line: project.line, folder },
          project.args[0],
          calls.filter((call) => chainOf(call).includes(project)),
          repository,
        ),
      ),
};
