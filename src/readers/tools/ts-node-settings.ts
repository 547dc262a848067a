// What one start of ts-node loads. It starts from the file that it runs; from 10.8 it adds the config's `files`, and
// with `--files` all of it. Read in 8.10, 9.1, 10.0, 10.1, 10.7 and 10.9.
import { groupBy, unique } from '../../collections';
import { isJavaScriptFile } from '../../file-kinds';
import { dirname, resolveWritten, shown } from '../../paths';
import { findInstalled } from '../../workspace/packages';
import { editCommand } from '../commands/edit';
import { assumingLeast, type KnownOptions, notUnderstood } from '../known-options';
import { compilerOptions } from '../options';
import { layered, parsedArgument } from '../layered-settings';
import type { CommandLine, Reader, Site } from '../reader';
import type { OptionRemedy } from '../remedy';
import type { Repository } from '../repository';
import { type Fields, fieldsOf, isKnown, textsOf } from '../../syntax/values';

/** Of `register()` and of the `ts-node` key. */
const KNOWN: KnownOptions = {
  modelled: 'project projectSearchDir skipProject cwd dir files compilerOptions',
  entries: 'require',
  // Those that switch checking off do so only where they are plainly true.
  harmless: `transpileOnly fast typeCheck swc transpiler transformers compiler compilerHost emit ignore skipIgnore
    ignoreDiagnostics ignoreWarnings disableWarnings logError preferTsExts pretty scope scopeDir moduleTypes esm tsTrace
    cache cacheDirectory experimentalReplAwait experimentalResolver experimentalSpecifierResolution
    experimentalTsImportSpecifiers experimentalEsmLoader`,
};

export interface TsNodeStart {
  site: Site;
  /** Paths and globs. Where they name no source, it may run any file of its config. */
  scripts: string[];
  /** What flags or `register()` set. It beats the `ts-node` key of the config, which beats the variables. */
  given?: Fields;
  env?: Record<string, string>;
  /** The package that starts it, and may bring a ts-node of its own. */
  carrier?: string;
  /** Whether it looks for a config from its script, not from the working folder. */
  looksFromScript?: boolean;
  doubt?: string;
  /** Its own command, which takes `--files`. */
  command?: CommandLine;
}

function settingsInVariables(env: Record<string, string> = {}): Fields {
  const isOn = (name: string): boolean => /^(y|yes|true|1|on)$/i.test(env[name] ?? '');
  return {
    files: isOn('TS_NODE_FILES'),
    transpileOnly: isOn('TS_NODE_TRANSPILE_ONLY'),
    typeCheck: isOn('TS_NODE_TYPE_CHECK'),
    skipProject: isOn('TS_NODE_SKIP_PROJECT'),
    project: env.TS_NODE_PROJECT,
    cwd: env.TS_NODE_CWD ?? env.TS_NODE_DIR,
    compilerOptions: parsedArgument(env.TS_NODE_COMPILER_OPTIONS),
  };
}

const homeOf = ({ carrier, site }: TsNodeStart): string =>
  (carrier && findInstalled(carrier, site.folder)?.folder) || site.folder;

/** The key is read from 8.6, and from the config's bases from 10.1. */
function settingsInKey(config: string | undefined, home: string, repository: Repository): Fields {
  const isPresent = repository.isAtLeast('ts-node', home, 0);
  const isBefore = (major: number, minor: number): boolean =>
    isPresent && !repository.isAtLeast('ts-node', home, major, minor);
  if (!config || isBefore(8, 6)) return {};
  return isBefore(10, 1)
    ? fieldsOf(repository.readConfig(config)?.json['ts-node'])
    : repository.inherited(config, 'ts-node');
}

function adviceOnFiles(start: TsNodeStart, config: string, repository: Repository): string {
  if (start.given?.files === false) {
    return "To convert it, turn on ts-node's option `files` there (`--files`).";
  }
  return repository.isAtLeast('ts-node', homeOf(start), 8, 6)
    ? `To convert it, add \`"ts-node": { "files": true }\` to ${shown(config)}.`
    : 'To convert it, update ts-node to 10.8 or later.';
}

/** The key serves every start, and works under any shell. The flag is for a start that would not heed it. */
function filesRemedy(start: TsNodeStart, config: string, repository: Repository): OptionRemedy | undefined {
  const { given, command } = start;
  const effect = 'loads the files of its config';
  const isOlderThan = (major: number, minor?: number): boolean =>
    repository.isAtLeast('ts-node', homeOf(start), 0) &&
    !repository.isAtLeast('ts-node', homeOf(start), major, minor);
  if (given?.files !== false && !isOlderThan(8, 6)) {
    return {
      edit: () => ({
        edits: [],
        settings: [{ file: config, keys: ['ts-node', 'files'], value: true }],
        effect,
      }),
    };
  }
  if (!command || isOlderThan(7)) return undefined;
  return {
    edit(_, changes) {
      const result = editCommand(
        command,
        { put: ['--files'], after: 0 },
        (file) => changes.decoded(file)?.text ?? '',
      );
      return 'problem' in result ? result : { ...result, effect };
    },
  };
}

function readersWith(
  start: TsNodeStart,
  config: string | undefined,
  scripts: Reader['entries'],
  repository: Repository,
): Reader[] {
  const home = homeOf(start);
  const key = settingsInKey(config, home, repository);
  const layers = [settingsInVariables(start.env), key, start.given ?? {}];
  const settings = layered(layers);
  const doubt = start.doubt ?? notUnderstood(start.given, KNOWN) ?? notUnderstood(layers[0], KNOWN);
  if (!settings.typeCheck && (settings.swc === true || settings.transpileOnly === true)) return [];
  const folder = config ? dirname(config) : start.site.folder;
  const listed = repository.isAtLeast('ts-node', home, 10, 8) ? 'files' : 'none';
  const rootsFromConfig = !config ? 'none' : settings.files === true ? 'all' : listed;
  const preloaded = repository.sources(textsOf(key.require), folder).filter((one) => !isJavaScriptFile(one));
  const reader: Reader = {
    ...start.site,
    tool: start.carrier ?? 'ts-node',
    config,
    rootsFromConfig,
    entries: scripts === 'any' ? scripts : [...preloaded, ...scripts],
    isEachAlone: true,
    options: compilerOptions(layered(layers.map((layer) => fieldsOf(layer.compilerOptions))), folder),
    ...(config &&
      rootsFromConfig === 'none' && {
        advice: adviceOnFiles(start, config, repository),
        remedy: filesRemedy(start, config, repository),
      }),
  };
  // It compiles only what it runs, so a doubt adds no entry.
  return assumingLeast(doubt ? { ...reader, rootsFromConfig: 'none' } : reader, doubt);
}

export function readersOfTsNode(start: TsNodeStart, repository: Repository): Reader[] {
  const { site, scripts, given = {}, env, looksFromScript } = start;
  const { project, projectSearchDir, skipProject, cwd, dir } = layered([settingsInVariables(env), given]);
  const folder = resolveWritten(site.folder, [dir, cwd].find(isKnown) ?? '.');
  const searchFrom = resolveWritten(folder, isKnown(projectSearchDir) ? projectSearchDir : '.');
  const configFrom = (at: string): string | undefined =>
    skipProject === true ? undefined : repository.configFor(project, folder, at);
  // Versions differ in whether a script counts from `--cwd`.
  const entries = unique([folder, site.folder].flatMap((at) => repository.sources(scripts, at))).filter(
    (file) => !isJavaScriptFile(file),
  );
  if (!entries.length) {
    const config = configFrom(searchFrom);
    return config ? readersWith(start, config, 'any', repository) : [];
  }
  return [...groupBy(entries, (file) => configFrom(looksFromScript ? dirname(file) : searchFrom))].flatMap(
    ([config, files]) => readersWith(start, config, files, repository),
  );
}
