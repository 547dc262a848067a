// Finds the plugins of Rollup, Rolldown and Vite. Without one that runs the compiler, these are no readers.
import { reachable, unique } from '../../../collections';
import { dirname, resolveWritten } from '../../../paths';
import { doubtsAboutPlugin, packageOfPlugin } from '../../doubt/in-plugins';
import type { Reader } from '../../reader';
import type { Repository } from '../../repository';
import type { Script } from '../../../syntax/script';
import { type Fields, fieldsOf, isFields, Unevaluated, UNKNOWN } from '../../../syntax/values';
import { type Command, operandsOf, type Tool, valuesOf } from '../../tool';
import type { PluginReader } from './plugin';
import { pluginDts } from './plugin-dts';
import { pluginTs } from './plugin-ts';
import { pluginTypescript } from './plugin-typescript';
import { rolldownDts } from './rolldown-dts';
import { typescript2 } from './typescript2';
import { viteDts } from './vite-dts';

const PLUGINS = new Map<string, PluginReader>([
  ['@rollup/plugin-typescript', pluginTypescript],
  ['rollup-plugin-typescript2', typescript2],
  ['rollup-plugin-dts', pluginDts],
  ['rolldown-plugin-dts', rolldownDts],
  ['rollup-plugin-ts', pluginTs],
  ['@wessberg/rollup-plugin-ts', pluginTs],
  ['vite-plugin-dts', viteDts],
  ['unplugin-dts', viteDts],
]);

const BUNDLER_CONFIG = /\/(rollup|rolldown|vite)\.[^/]*$/;
const BUNDLER_IMPORT = /['"/](@rollup\/|unplugin-|(rollup|rolldown|vite|esbuild|bun)(-plugin-|['"]))/;
const COMPUTED_NAME = new RegExp(`^[^${UNKNOWN}]*tsconfig[^/]*${UNKNOWN}[^/]*\\.json$`);

const isCall = (value: unknown): value is Unevaluated =>
  value instanceof Unevaluated && value.name.endsWith('()');

/** What a value holds, or was made of, as a list is by `.filter(Boolean)`. */
function partsOf(value: unknown): unknown[] {
  if (value instanceof Unevaluated) return [value.of, ...value.args];
  return Array.isArray(value) ? value : Object.values(fieldsOf(value));
}

/** The calls that make up a value, without those in the options that they are given. */
const outerCallsIn = (whole: unknown): Unevaluated[] =>
  [...reachable([whole], (value) => (isFields(value) ? [] : partsOf(value)))].filter(isCall);

function entriesOf(build: Fields): unknown {
  const { lib, rollupOptions, rolldownOptions } = fieldsOf(build.build);
  const ofVite = fieldsOf(lib).entry ?? fieldsOf(rollupOptions ?? rolldownOptions).input;
  return build.input ?? build.entry ?? build.entryPoints ?? build.entrypoints ?? ofVite;
}

/** A `tsconfig` whose name is computed in part, such as `tsconfig.${format}.json`, stands for each one that fits. */
function forEachConfig(settings: unknown, folder: string, repository: Repository): unknown[] {
  const { tsconfig } = fieldsOf(settings);
  const configs =
    typeof tsconfig === 'string' && COMPUTED_NAME.test(tsconfig)
      ? repository.configsAt(tsconfig, folder)
      : [];
  return configs.length ? configs.map((one) => ({ ...fieldsOf(settings), tsconfig: one })) : [settings];
}

function readersOfConfig(script: Script, folder: string, repository: Repository): Reader[] {
  // What it exports may come from a config that several packages share.
  const values = [...reachable([script.exported], partsOf)];
  const objects = unique([...script.objects, ...values.filter(isFields)]);
  const presets = BUNDLER_CONFIG.test(script.file) ? outerCallsIn(script.exported) : [];
  const known = [...script.calls, ...values.filter(isCall)].filter((call) =>
    PLUGINS.has(packageOfPlugin(call.name)),
  );
  const builds = objects.map((build) => ({ build, plugins: outerCallsIn(build.plugins) }));
  const everyEntry = objects.flatMap((one) => entriesOf(one) ?? []);
  return unique([...known, ...builds.flatMap(({ plugins }) => plugins), ...presets]).flatMap((call) => {
    const tool = packageOfPlugin(call.name);
    const read = PLUGINS.get(tool) ?? doubtsAboutPlugin;
    const users = builds.filter(({ plugins }) => plugins.includes(call)).map(({ build }) => build);
    const whole = users.filter((build) => entriesOf(build) !== undefined);
    return (whole.length ? whole : [users[0]]).flatMap((build) => {
      const line = script.calls.includes(call) ? call.line : script.lineOf(build) || 1;
      const site = { file: script.file, line, folder };
      const entries = (build && entriesOf(build)) ?? everyEntry;
      return forEachConfig(call.args[0], folder, repository).flatMap((settings) =>
        tool ? read({ tool, site, entries, build, call, settings }, repository) : [],
      );
    });
  });
}

/** Rollup takes a plugin on its command line by a short name too, with options in JavaScript after `=`. */
function readersOfFlags({ args, site }: Command, config: string, repository: Repository): Reader[] {
  const read = (flag: RegExp, entries: unknown): Reader[] =>
    valuesOf(args, flag).flatMap((written) => {
      const [name = '', options] = written.split('=');
      const tool = [`@rollup/plugin-${name}`, `rollup-plugin-${name}`, name].find((one) => PLUGINS.has(one));
      const settings = options === undefined ? undefined : UNKNOWN;
      return (tool && PLUGINS.get(tool)?.({ tool, site, entries, settings }, repository)) || [];
    });
  const operands = operandsOf(args, /^(-[cod]|--(config|file|dir))$/).filter((one) =>
    /\.[cm]?tsx?$/.test(one),
  );
  return [
    ...read(/^(-p|--plugin)$/, [...operands, ...valuesOf(args, /^--input$/)]),
    ...read(/^--configPlugin$/, config),
  ];
}

export const rollup: Tool = {
  programs: /^(rollup|rolldown|vite)$/,
  inCommand(command, repository) {
    const { program, args, site } = command;
    const [given] = valuesOf(args, /^(-c|--config)$/);
    const file = given && repository.moduleAt(resolveWritten(site.folder, given));
    // A config from another folder still counts its paths from where the command runs.
    const script = file && dirname(file) !== site.folder ? repository.scriptAt(file) : undefined;
    return [
      ...(script ? readersOfConfig(script, site.folder, repository) : []),
      ...(program === 'rollup' ? readersOfFlags(command, given ?? 'rollup.config.ts', repository) : []),
    ];
  },
  hint: new RegExp(`${BUNDLER_CONFIG.source}|${BUNDLER_IMPORT.source}`),
  inScript: readersOfConfig,
};
