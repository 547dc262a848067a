// ts-node starts from the file that it runs. From 10.8 it adds the config's `files`, and with `--files` all of it.
import { groupBy } from '../../collections';
import { isJavaScriptFile } from '../../file-kinds';
import { basename, dirname, shown } from '../../paths';
import { findInstalled } from '../../workspace/packages';
import { readTextOrEmpty } from '../../workspace/read';
import { compilerOptions } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { type Fields, fieldsOf, textsOf } from '../../syntax/values';
import { lineMatching } from '../../syntax/script';
import { type Command, hasFlag, operandsOf, type Tool, valuesOf } from '../tool';

/** Packages that bring a ts-node of their own and let it check types. */
const CARRIERS = ['ts-node-dev', '@pulumi/pulumi'];
const TAKES_VALUE =
  /^(-[PrOCIDep]|--(project|require|compiler(-options|Options)?|ignore(-diagnostics)?|dir|cwd|eval|print|watch|loader|import))$/;

/** The `ts-node` key is read from 8.6. */
const adviceOnFiles = (config: string, folder: string, repository: Repository): string =>
  repository.isAtLeast('ts-node', folder, 8, 6)
    ? `To convert it, add \`"ts-node": { "files": true }\` to ${shown(config)}.`
    : 'To convert it, update ts-node to 10.8 or later.';

/** `given` is what a flag, a variable or `register()` sets, under the names of the `ts-node` key. */
function readerFor(
  site: Site,
  config: string | undefined,
  entries: Reader['entries'],
  given: Fields,
  repository: Repository,
  carrier?: string,
): Reader[] {
  const own = repository.inherited(config, 'ts-node');
  const settings = { ...own, ...given };
  if (settings.swc || (settings.transpileOnly && !settings.typeCheck)) return [];
  const home = (carrier && findInstalled(carrier, site.folder)?.folder) || site.folder;
  const options = { ...fieldsOf(own.compilerOptions), ...fieldsOf(given.compilerOptions) };
  const rootsFromConfig = settings.files
    ? 'all'
    : repository.isAtLeast('ts-node', home, 10, 8)
      ? 'files'
      : 'none';
  return [
    {
      ...site,
      tool: carrier ?? 'ts-node',
      config,
      rootsFromConfig: config ? rootsFromConfig : 'none',
      entries,
      isEachAlone: true,
      options: compilerOptions(options, config ? dirname(config) : site.folder),
      advice: config && rootsFromConfig === 'none' ? adviceOnFiles(config, home, repository) : undefined,
    },
  ];
}

function parsed(json: string | undefined): unknown {
  try {
    return JSON.parse(json ?? '');
  } catch {
    return undefined;
  }
}

function settingsOf({ program, args, env }: Command): Fields {
  const isOwn = /^(ts-node|tsnd|ts-script)/.test(program);
  const flags = isOwn ? args : [];
  const isOn = (flag: RegExp, name: string): true | undefined =>
    hasFlag(flags, flag) || /^(y|yes|true|1|on)$/i.test(env[name] ?? '') || undefined;
  const skipsTypes =
    [program, ...args, env.NODE_OPTIONS].some((word) => /ts-node\S*transpile-only/.test(word ?? '')) ||
    (program === 'ts-mocha' && !args.includes('--type-check'));
  const settings = {
    files: isOn(/^--files$/, 'TS_NODE_FILES'),
    transpileOnly: skipsTypes || isOn(/^(-T|-F|--transpile-?only|--fast|--swc)$/i, 'TS_NODE_TRANSPILE_ONLY'),
    typeCheck: isOn(/^--type-?check$/i, 'TS_NODE_TYPE_CHECK'),
    skipProject: isOn(/^--skip-?project$/i, 'TS_NODE_SKIP_PROJECT'),
    project:
      valuesOf(
        program === 'ts-mocha' ? args : flags,
        program === 'ts-mocha' ? /^(-p|--project)$/ : /^(-P|--project)$/,
      )[0] ?? env.TS_NODE_PROJECT,
    compilerOptions: parsed(
      valuesOf(flags, /^(-O|--compiler-?options)$/i)[0] ?? env.TS_NODE_COMPILER_OPTIONS,
    ),
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

function readersOn(
  site: Site,
  written: string[],
  given: Fields,
  repository: Repository,
  program = '',
): Reader[] {
  const entries = repository.sources(written, site.folder).filter((file) => !isJavaScriptFile(file));
  const carrier = /^(tsnd|ts-node-dev)$/.test(program)
    ? 'ts-node-dev'
    : program === 'ts-mocha'
      ? program
      : undefined;
  // From 10, the command looks for a config from its script, and the hook still from the working folder.
  const looksFromScript =
    /^ts-node(?!-dev|-cwd)/.test(program) && repository.isAtLeast('ts-node', site.folder, 10);
  const configOf = (start: string): string | undefined =>
    given.skipProject ? undefined : repository.configFor(given.project, site.folder, start);
  if (!entries.length) {
    const config = configOf(site.folder);
    return config ? readerFor(site, config, 'any', given, repository, carrier) : [];
  }
  return [...groupBy(entries, (file) => configOf(looksFromScript ? dirname(file) : site.folder))].flatMap(
    ([config, files]) => readerFor(site, config, files, given, repository, carrier),
  );
}

function ofDependencies(repository: Repository): Reader[] {
  return repository.configs
    .filter(({ path }) => basename(path) === 'tsconfig.json')
    .flatMap(({ path }) =>
      ['ts-node', ...CARRIERS].flatMap((name) => {
        const site = repository.siteOfDependency(name, dirname(path));
        return site
          ? readerFor(site, path, 'any', {}, repository, name === 'ts-node' ? undefined : name)
          : [];
      }),
    );
}

/** Mocha's own options name the hook and the tests. */
function ofMocha(repository: Repository): Reader[] {
  return repository.named(/\/(\.mocharc\.\w+|mocha\.opts)$/).flatMap((file) => {
    const text = readTextOrEmpty(file);
    if (!/ts-node\/(register|esm)(?!\/transpile)/.test(text)) return [];
    const isOld = file.endsWith('.opts');
    const site = {
      file,
      line: lineMatching({ text }, /ts-node\//),
      folder: isOld ? dirname(dirname(file)) : dirname(file),
    };
    const specs = isOld ? text.split(/\s+/) : textsOf(fieldsOf(repository.scriptAt(file)?.exported).spec);
    return readersOn(
      site,
      specs.filter((spec) => /\.[cm]?tsx?\b/.test(spec)),
      {},
      repository,
    );
  });
}

export const tsNode: Tool = {
  programs: /^(ts-node(-(esm|script|cwd|dev|transpile-only))?|ts-script|tsnd|ts-mocha)$/,
  hook: /\bts-node\/(register|esm)/,
  inCommand(command, repository) {
    const { program, args, site } = command;
    if (hasFlag(args, /^(-v|--version)$/)) return [];
    const operands = operandsOf(args, TAKES_VALUE);
    // What follows the script is the script's own business.
    const written =
      /^(ts-node|tsnd|ts-script|node$)/.test(program) && !args.includes('--test')
        ? operands.slice(0, 1)
        : operands;
    return readersOn(
      site,
      [...written, ...valuesOf(args, /^(-r|--require)$/)],
      settingsOf(command),
      repository,
      program,
    );
  },
  hint: /['"]ts-node['"]/,
  inScript: ({ file, calls }, folder, repository) =>
    calls
      .filter(({ name }) => name === 'ts-node.register()')
      .flatMap(({ args, line }) => readersOn({ file, line, folder }, [], fieldsOf(args[0]), repository)),
  inRepository: (repository) => [...ofDependencies(repository), ...ofMocha(repository)],
};
