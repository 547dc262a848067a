// ts-node as a command, as a hook, through its API, and as a dependency that is run by hand.
import { basename, dirname } from '../../paths';
import { declaredRange } from '../../workspace/packages';
import { flagNotUnderstood, type KnownOptions } from '../known-options';
import { parsedArgument } from '../layered-settings';
import { joinedFileOf } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { type Fields, fieldsOf, isFields, isKnown, UNKNOWN } from '../../syntax/values';
import { type Command, hasFlag, operandsOf, type Tool, valuesOf } from '../tool';
import { readersOfTsNode } from './ts-node-settings';

export const TS_NODE_HOOK = /\bts-node\/(register|esm)/;
export const TS_NODE_HOOK_WITHOUT_TYPES = /\bts-node\S*transpile-only/;

const TAKES_VALUE =
  /^(-[PrOCIDep]|--(project|require|compiler(-?options)?|ignore(-?diagnostics|-watch)?|(scope-?)?dir|cwd|eval|print|watch|(experimental-)?loader|import|transpiler|experimental-?specifier-?resolution|deps-level|compile-timeout|interval|debounce|cache-directory|env-file))$/i;

/** Of ts-node 7 to 10.9. ts-node-dev hands any flag that it doesn't know to Node. */
const FLAGS: KnownOptions = {
  modelled: `-P --project -O --compiler-options --compilerOptions --cwd --dir`,
  entries: '-r --require -e --eval',
  harmless: `--files --skip-project --skipProject -s --script-mode --scriptMode --cwd-mode --cwdMode
    -T -F --fast --transpile-only --transpileOnly --swc --transpiler --type-check --typeCheck
    -p --print -i --interactive -h --help --show-config --showConfig --esm -C --compiler -H --compiler-host --compilerHost
    -I --ignore --skip-ignore --skipIgnore -D --ignore-diagnostics --ignoreDiagnostics --ignoreWarnings --pretty --emit
    --prefer-ts-exts --preferTsExts --log-error --logError --scope --scope-dir --scopeDir --no-cache --cache-directory
    --no-experimental-repl-await --noExperimentalReplAwait --experimental-specifier-resolution
    --experimentalSpecifierResolution`,
};

function settingsInFlags(flags: string[], isDev: boolean): Fields {
  // ts-node-dev passes each switch, on or off, so that neither the `ts-node` key nor a variable can set one.
  const isOn = (flag: RegExp): boolean | undefined => hasFlag(flags, flag) || (isDev ? false : undefined);
  return {
    files: isOn(/^--files$/),
    transpileOnly: isOn(/^(-T|-F|--transpile-?only|--fast|--swc|--transpiler)$/i),
    typeCheck: hasFlag(flags, /^--type-?check$/i) || undefined,
    skipProject: isOn(/^--skip-?project$/i),
    project: valuesOf(flags, /^(-P|--project)$/).at(-1),
    cwd: valuesOf(flags, /^--(cwd|dir)$/).at(-1),
    compilerOptions: parsedArgument(valuesOf(flags, /^(-O|--compiler-?options)$/i).at(-1)),
  };
}

function ofOwnCommand(command: Command, repository: Repository): Reader[] {
  const { program, args, env, site } = command;
  const scripts = operandsOf(args, TAKES_VALUE).slice(0, 1);
  // What follows the script is the script's own business.
  const flags = scripts[0] === undefined ? args : args.slice(0, args.indexOf(scripts[0]));
  if (hasFlag(flags, /^(-v+|--version)$/)) return [];
  const isDev = /^(tsnd|ts-node-dev)$/.test(program);
  const given = settingsInFlags(program.endsWith('transpile-only') ? [...flags, '-T'] : flags, isDev);
  const isScriptMode = program.endsWith('script') || hasFlag(flags, /^(-s|--script-?mode)$/i);
  const isCwdMode = isDev || program.endsWith('cwd') || hasFlag(flags, /^--cwd-?mode$/i);
  return readersOfTsNode(
    {
      site,
      env,
      given,
      command,
      scripts: [...scripts, ...valuesOf(flags, /^(-r|--require)$/)],
      carrier: isDev ? 'ts-node-dev' : undefined,
      looksFromScript: isScriptMode || (!isCwdMode && repository.isAtLeast('ts-node', site.folder, 10)),
      doubt: isDev ? undefined : flagNotUnderstood(flags, FLAGS),
    },
    repository,
  );
}

function ofHookedCommand({ program, args, env, site }: Command, repository: Repository): Reader[] {
  const operands = operandsOf(args, TAKES_VALUE);
  const scripts = program === 'node' && !args.includes('--test') ? operands.slice(0, 1) : operands;
  const skipsTypes = [...args, env.NODE_OPTIONS ?? ''].some((word) => TS_NODE_HOOK_WITHOUT_TYPES.test(word));
  const given = { transpileOnly: skipsTypes || undefined };
  return readersOfTsNode(
    { site, env, given, scripts: [...scripts, ...valuesOf(args, /^(-r|--require)$/)] },
    repository,
  );
}

const PROGRAMS = /^(ts-node(-(esm|script|cwd|dev|transpile-only))?|ts-script|tsnd)$/;

export const readersOfTsNodeCommand = (command: Command, repository: Repository): Reader[] =>
  (PROGRAMS.test(command.program) ? ofOwnCommand : ofHookedCommand)(command, repository);

const WORKSPACE_FILES = ['pnpm-workspace.yaml', 'lerna.json', 'rush.json', 'nx.json'];

/** Whether someone may run a config's files by hand, with a ts-node that the package in `dependent` asks for. */
function mayRunByHand(config: string, dependent: string, repository: Repository): boolean {
  const owner = repository.packageAround(dirname(config));
  if (!owner || dirname(config) === dependent) return true;
  const isWorkspace =
    Boolean(repository.packageAround(dependent)?.manifest.workspaces) ||
    WORKSPACE_FILES.some((name) => repository.exists(`${dependent}/${name}`));
  if (isWorkspace && dirname(config) === owner.folder) return true;
  // A package outside a workspace that installs its own compiler installs its own tools.
  const isApart = !isWorkspace && owner.folder !== dependent && declaredRange([owner], 'typescript');
  // Node can't run scripts that are written to be joined or loaded by a browser.
  const options = repository.inherited(config, 'compilerOptions');
  const isForBrowser =
    joinedFileOf(options) ?? (isKnown(options.module) && /^(none|amd|system)$/i.test(options.module));
  return !isApart && !isForBrowser;
}

/** Packages that run ts-node with its type checks on, and what they pass to it. */
const DEPENDENCIES: Record<string, (compilerOptions: Fields) => Fields> = {
  'ts-node': () => ({}),
  'ts-node-dev': () => ({}),
  '@pulumi/pulumi': ({ target }) => ({ compilerOptions: { target: target ? undefined : 'es6' } }),
};

function ofDependencies(config: string, repository: Repository): Reader[] {
  return Object.entries(DEPENDENCIES).flatMap(([name, passed]) => {
    const site = repository.siteOfDependency(name, dirname(config));
    if (!site || !mayRunByHand(config, dirname(site.file), repository)) return [];
    const given = passed(repository.inherited(config, 'compilerOptions'));
    return readersOfTsNode(
      { site, scripts: [], given, carrier: name === 'ts-node' ? undefined : name },
      repository,
    );
  });
}

/** Jest hands its own config to ts-node, with the tsconfig of the working folder, unless the file names another loader. */
function ofJestConfig(file: string, repository: Repository): Reader[] {
  const site: Site = { file, line: 1, folder: dirname(file) };
  const hasOtherLoader = /@jest-config-loader\s+(?!ts-node)\S/.test(repository.textOf(file));
  if (hasOtherLoader || !repository.siteOfDependency('ts-node', site.folder)) return [];
  return readersOfTsNode({ site, scripts: [basename(file)] }, repository);
}

export const tsNode: Tool = {
  programs: PROGRAMS,
  hook: TS_NODE_HOOK,
  inCommand: readersOfTsNodeCommand,
  hint: /['"]ts-node['"]/,
  inScript: ({ file, calls }, folder, repository) =>
    calls
      .filter(({ name }) => /^ts-node\.register\(\)$/.test(name))
      .flatMap(({ args: [options], line }) => {
        const given = options === undefined || isFields(options) ? fieldsOf(options) : { [UNKNOWN]: options };
        return readersOfTsNode({ site: { file, line, folder }, scripts: [], given }, repository);
      }),
  inRepository: (repository) => [
    ...repository.configs
      .filter(({ path }) => basename(path) === 'tsconfig.json')
      .flatMap(({ path }) => ofDependencies(path, repository)),
    ...repository.named(/\/jest\.config\.c?ts$/).flatMap((file) => ofJestConfig(file, repository)),
  ],
};
