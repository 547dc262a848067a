// Mocha runs its tests through ts-node where a flag or its settings load the hook. ts-mocha always does.
import { dirname, resolveWritten } from '../../paths';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { lineMatching } from '../../syntax/script';
import { fieldsOf, textsOf } from '../../syntax/values';
import { type Command, hasFlag, operandsOf, type Tool, valuesOf } from '../tool';
import { TS_NODE_HOOK, TS_NODE_HOOK_WITHOUT_TYPES } from './ts-node';
import { readersOfTsNode } from './ts-node-settings';

const TAKES_VALUE =
  /^(-[rRgfstuOnjp]|--(require|reporter(-options?)?|grep|fgrep|slow|timeouts?|ui|node-option|jobs|project|config|opts|package|extension|ignore|exclude|watch-\w+|retries|globals?|loader|import|compilers))$/;

const SETTINGS_FILES = ['cjs', 'js', 'yaml', 'yml', 'jsonc', 'json'].map((end) => `.mocharc.${end}`);

/** A file of settings, as the arguments that say the same. */
function argumentsIn(file: string, repository: Repository): string[] {
  if (file.endsWith('.opts')) return repository.textOf(file).split(/\s+/).filter(Boolean);
  const exported = fieldsOf(repository.scriptAt(file)?.exported);
  const settings = file.endsWith('/package.json') ? fieldsOf(exported.mocha) : exported;
  return Object.entries(settings).flatMap(([name, value]) =>
    value === true ? `--${name}` : textsOf(value).map((text) => `--${name}=${text}`),
  );
}

function settingsFilesOf({ args, site }: Command, repository: Repository): string[] {
  const home = repository.packageAround(site.folder)?.folder ?? site.folder;
  const [own] = [
    ...valuesOf(args, /^--(config|opts)$/).map((path) => resolveWritten(site.folder, path)),
    ...[site.folder, home].flatMap((at) =>
      [...SETTINGS_FILES, 'test/mocha.opts'].map((name) => `${at}/${name}`),
    ),
  ].filter(repository.holds);
  return [own ?? [], `${home}/package.json`].flat();
}

/** `around` is other text that may load the hook, such as the flags of nyc. */
function readersOfRun(command: Command, around: string[], repository: Repository): Reader[] {
  const { program, site, env } = command;
  const args = [
    ...command.args,
    ...settingsFilesOf(command, repository).flatMap((file) => argumentsIn(file, repository)),
  ];
  const hooks = [...args, ...around].filter((word) => TS_NODE_HOOK.test(word));
  const isWrapped = program === 'ts-mocha';
  if (!isWrapped && hooks.every((hook) => TS_NODE_HOOK_WITHOUT_TYPES.test(hook))) return [];
  const specs = [...operandsOf(args, TAKES_VALUE), ...valuesOf(args, /^--spec$/)];
  const below = `${hasFlag(args, /^--recursive$/) ? '**/' : ''}*.{ts,tsx,mts,cts}`;
  const scripts = [
    ...valuesOf(args, /^(-r|--require|--file)$/),
    ...(specs.length ? specs : ['test']).flatMap((spec) =>
      spec.includes('*') ? spec : [spec, `${spec}/${below}`],
    ),
  ];
  const given = isWrapped
    ? { project: valuesOf(args, /^(-p|--project)$/)[0], transpileOnly: !args.includes('--type-check') }
    : {};
  return readersOfTsNode({ site, scripts, env, given, carrier: isWrapped ? program : undefined }, repository);
}

function hooksOfNyc(folder: string, repository: Repository): string[] {
  const home = repository.packageAround(folder);
  const files = ['.nycrc', '.nycrc.json', '.nycrc.yml', '.nycrc.yaml', 'nyc.config.js']
    .map((name) => `${home?.folder ?? folder}/${name}`)
    .filter(repository.holds);
  return [home?.manifest.nyc, ...files.map((file) => repository.scriptAt(file)?.exported)].flatMap(
    (settings) => textsOf(fieldsOf(settings).require),
  );
}

export const mocha: Tool = {
  programs: /^(_|ts-)?mocha$/,
  inCommand(command, repository) {
    const { site, env } = command;
    const line = repository.textOf(site.file).split(/\r\n?|\n/)[site.line - 1] ?? '';
    const around = [line, env.NODE_OPTIONS ?? '', ...hooksOfNyc(site.folder, repository)];
    return readersOfRun(command, around, repository);
  },
  inRepository: (repository) =>
    repository.named(/\/(\.mocharc\.\w+|mocha\.opts|package\.json)$/).flatMap((file) => {
      const text = repository.textOf(file);
      if (!TS_NODE_HOOK.test(text) || !argumentsIn(file, repository).length) return [];
      const folder = file.endsWith('.opts') ? dirname(dirname(file)) : dirname(file);
      const site = { file, folder, line: lineMatching({ text }, TS_NODE_HOOK) };
      return readersOfRun({ site, program: 'mocha', args: [`--config=${file}`], env: {} }, [], repository);
    }),
};
