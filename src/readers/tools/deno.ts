// Deno checks the files that it is given and what they lead to. The flags are those of 2.9.
import { groupBy, unique } from '../../collections';
import { isSourceFile } from '../../file-kinds';
import { contains, dirname, resolveWritten } from '../../paths';
import { UNKNOWN } from '../../syntax/values';
import { flagNotUnderstood, type KnownOptions } from '../known-options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { type Command, operandsOf, type Tool, valuesOf } from '../tool';
import {
  DENO_HINT,
  denoConfigsAround,
  ownTypesOf,
  reachedByDeno,
  readDenoConfig,
  signOfDeno,
} from './deno-files';
import {
  guardsOfTsconfig,
  readsTsconfig,
  tsconfigOfDeno,
  withoutConfig,
  withTsconfig,
} from './deno-tsconfig';

const FLAGS: KnownOptions = {
  modelled: '-c --config --no-config --import-map --check --no-check',
  entries: '--preload --require --include',
  harmless: `-q --quiet -L --log-level --all --watch --watch-hmr --hmr --watch-exclude --no-clear-screen --env-file
    --no-code-cache --no-remote --no-npm --vendor -r --reload --lock --no-lock --frozen --frozen-lockfile --cert
    --min-dep-age --cached-only --location --v8-flags --seed --inspect --inspect-brk --inspect-wait --no-prompt
    -A -P -R -W -I -N -E -S --permission-set --no-run --coverage --coverage-threshold --coverage-raw-data-only --clean
    --fail-fast --filter --shuffle --parallel --sanitize-ops --sanitize-resources --trace-leaks -u --update-snapshots
    --reporter --junit-path --hide-stacktraces --retry --repeats --shard --ignore --permit-no-files --json
    -o --output --target --no-terminal --icon --exclude --minify --port --host --open`,
};
const PERMISSION_OR_FEATURE = /^--(allow|deny|ignore|unstable)-(?!sloppy)/;
const TAKES_VALUE =
  /^(-[cLo]|--(config|import-map|preload|require|include|exclude|log-level|cert|location|seed|ext|conditions|filter|reporter|junit-path|retry|repeats|shard|related|coverage-threshold|min-dep-age|output|outdir|target|icon|name|port|host|cwd))$/;

/** These take one file, and hand the other words to it. */
const STARTS_ONE = /^(run|serve|watch|compile|desktop)$/;
const TAKES_FILES = /^(check|test|bench|doc|cache|install|bundle|transpile|task)$/;
const ALWAYS_CHECKS = /^(check|test|bench|compile|desktop)$/;

/** What a subcommand picks from a folder. Without a path, that is the working folder. */
const PICKED: Record<string, RegExp> = {
  check: /./,
  test: /([/_.]test\.\w+$|\/__tests__\/)/,
  bench: /[/_.]bench\.\w+$/,
};

const MOVE_TO_CONFIG = 'To move the reference to "compilerOptions" in a deno.json, run with --finish.';

function filesGiven(
  subcommand: string,
  { args, site }: Command,
  paths: string[],
  repository: Repository,
): string[] {
  const picked = PICKED[subcommand];
  const sourcesIn = (folder: string): string[] => repository.filesIn(folder).filter(isSourceFile);
  const filesAt = (path: string): string[] => {
    if (path === UNKNOWN) return picked ? sourcesIn(site.folder) : [];
    const inFolder = sourcesIn(resolveWritten(site.folder, path));
    if (picked && inFolder.length) return inFolder.filter((file) => picked.test(file));
    // The compiler's way to resolve a path would put a declaration in the place of a JavaScript file.
    const exact = resolveWritten(site.folder, path);
    if (isSourceFile(exact) && repository.holds(exact)) return [exact];
    return picked || isSourceFile(path) || path.includes('*') ? repository.sources([path], site.folder) : [];
  };
  const named = STARTS_ONE.test(subcommand) ? paths.slice(0, 1) : paths;
  return [
    ...(picked && !named.length ? ['.'] : named),
    ...valuesOf(args, /^--(preload|require|include)$/),
  ].flatMap(filesAt);
}

function readersOfCommand(command: Command, repository: Repository): Reader[] {
  const { site } = command;
  const words = command.args.slice(0, [...command.args, '--'].indexOf('--'));
  const operands = operandsOf(words, TAKES_VALUE);
  const [subcommand = '', ...paths] = isSourceFile(operands[0] ?? '') ? ['run', ...operands] : operands;
  const startsOne = STARTS_ONE.test(subcommand);
  if (!startsOne && !TAKES_FILES.test(subcommand)) return [];
  const args = startsOne ? words.slice(0, words.indexOf(paths[0] ?? '')) : words;
  if (args.includes('--no-check')) return [];
  const given = filesGiven(subcommand, { ...command, args }, paths, repository);
  if (!given.length) return [];

  const pathsOf = (flag: RegExp): string[] =>
    valuesOf(args, flag).map((path) => resolveWritten(site.folder, path));
  const named = pathsOf(/^(-c|--config)$/);
  const found = denoConfigsAround(site.folder, repository.workspace.root, repository);
  const entries = reachedByDeno(given, [...named, ...found, ...pathsOf(/^--import-map$/)], repository).roots;
  const start = { ...site, tool: `deno ${subcommand}`, entries };
  const alone = withoutConfig(start, MOVE_TO_CONFIG, repository);
  const hasOwnOptions = [...named, ...found].some((file) => readDenoConfig(file, repository).compilerOptions);
  const config = tsconfigOfDeno(site.folder, repository);
  if (!config || hasOwnOptions || args.includes('--no-config')) return [alone];

  const doubt = flagNotUnderstood(
    args.filter((arg) => !PERMISSION_OR_FEATURE.test(arg)),
    FLAGS,
  );
  const isKnownToRead = !named.length && !found.length && readsTsconfig(site.folder, repository);
  const reader = isKnownToRead ? withTsconfig(start, given, config, repository) : undefined;
  const checks = ALWAYS_CHECKS.test(subcommand) || args.some((arg) => /^--check(=|$)/.test(arg));
  return [
    reader && doubt ? { ...alone, doubt } : (reader ?? alone),
    ...(checks ? guardsOfTsconfig(start, config, repository) : []),
  ];
}

/** The files below a config are Deno's by a keep rule. This is for those that they reach outside. */
function readersOfConfig(file: string, repository: Repository): Reader[] {
  const folder = dirname(file);
  const own = repository.filesIn(folder).filter(isSourceFile);
  const { all, roots } = reachedByDeno(own, [file], repository);
  const leadsOutside = [...all].some((one) => !contains(folder, one));
  const start = { file, folder, line: 1, tool: 'deno', entries: roots };
  return leadsOutside ? [withoutConfig(start, MOVE_TO_CONFIG, repository)] : [];
}

/** What a file that is written for Deno imports, and the declarations that a JavaScript file names as its own. */
function readersOfSource(file: string, repository: Repository): Reader[] {
  const given = signOfDeno(repository.textOf(file)) ? [file] : ownTypesOf(file, repository);
  const entries = given.length ? reachedByDeno(given, [], repository).roots : [];
  const start = { file, folder: dirname(file), line: 1, tool: 'deno', entries };
  return entries.length ? [withoutConfig(start, MOVE_TO_CONFIG, repository)] : [];
}

function readersInRepository(repository: Repository): Reader[] {
  const configs = repository.named(/\/deno\.jsonc?$/);
  const isBelowConfig = (file: string): boolean => configs.some((one) => contains(dirname(one), file));
  const ofSources = repository
    .named(/\.[cm]?[jt]sx?$/)
    .filter((file) => !isBelowConfig(file) && repository.changes.matches(file, DENO_HINT))
    .flatMap((file) => readersOfSource(file, repository));
  // A library may have hundreds of such files. One program for each config serves them all.
  const joined = [...groupBy(ofSources, ({ config }) => config).values()].flatMap((readers) =>
    readers.slice(0, 1).map((first) => ({
      ...first,
      entries: unique(readers.flatMap(({ entries }) => entries)),
      isEachAlone: true,
    })),
  );
  return [...configs.flatMap((file) => readersOfConfig(file, repository)), ...joined];
}

export const deno: Tool = {
  programs: /^deno$/,
  inCommand: readersOfCommand,
  inRepository: readersInRepository,
};
