// tsify adds a config's files to what Browserify bundles. Its own `files`, `include` and `exclude` replace the config's.
import { dirname, resolveWritten } from '../../paths';
import {
  type Fields,
  fieldsOf,
  isFields,
  isKnown,
  leavesOf,
  spreadOf,
  textOf,
  textsOf,
  Unevaluated,
} from '../../syntax/values';
import { readersOfBundle } from '../bundling';
import { notUnderstood } from '../known-options';
import { readCompilerLine } from '../options';
import type { Reader, Site } from '../reader';
import { rootsWithLists } from '../replaced-lists';
import type { Repository } from '../repository';
import type { Tool } from '../tool';

/** From the source of tsify 5.0, which hands any other option to the compiler. */
const MODELLED = ['project', 'p', 'files', 'include', 'exclude'];

function configOf(project: unknown, folder: string, repository: Repository): string | undefined {
  if (isFields(project)) return undefined;
  const start = isKnown(project) ? resolveWritten(folder, project) : folder;
  return repository.configsAt(project, folder)[0] ?? repository.configFor(undefined, start);
}

function readersOf(site: Site, entries: unknown[], settings: Fields, repository: Repository): Reader[] {
  const project = settings.project ?? settings.p;
  const inline = fieldsOf(project);
  const config = configOf(project, site.folder, repository);
  const folder = config ? dirname(config) : site.folder;
  const lists = { ...(isFields(project) && { exclude: [] }), ...inline, ...settings };
  const roots = rootsWithLists(lists, config, folder, repository);
  const listed = repository.sources(textsOf(roots.entries), folder);
  const harmless = Object.keys(settings).filter((name) => !MODELLED.includes(name));
  const { t: target, m: module } = settings;
  return readersOfBundle(
    site,
    {
      tool: 'tsify',
      rootsFromConfig: roots.rootsFromConfig,
      entries: [listed, entries],
      tsconfig: config ?? false,
      compilerOptions: {
        ...fieldsOf(inline.compilerOptions),
        ...(target ? { target } : {}),
        ...(module ? { module } : {}),
        ...settings,
        out: undefined,
        outFile: undefined,
      },
      doubt: notUnderstood(settings, { modelled: MODELLED.join(' '), harmless: harmless.join(' ') }),
      advice: settings.files ? 'To convert it, take `files` out of the options of tsify.' : undefined,
    },
    repository,
  );
}

const isTypeScript = (value: unknown): boolean => isKnown(value) && /\.tsx?$/.test(value);

const isTsify = (plugin: unknown): boolean =>
  (plugin instanceof Unevaluated ? plugin.name : plugin) === 'tsify';

/** In `[ tsify --files [ a.ts b.ts ] --target es6 ]`, brackets hold a list. `words` start after `tsify`. */
function settingsIn(words: string[]): Fields {
  const lists: Fields = {};
  const others: string[] = [];
  for (let word = words.shift(); word !== undefined && word !== ']'; word = words.shift()) {
    if (words[0] === '[') lists[word.slice(2)] = words.splice(0, words.indexOf(']') + 1).slice(1, -1);
    else if (/^--(files|include|exclude)$/.test(word)) lists[word.slice(2)] = words.splice(0, 1);
    else others.push(word);
  }
  return { ...readCompilerLine(others).flags, ...lists };
}

/** `plugin: [[tsify, options]]`, as Browserify, Karma and Grunt take it. */
const pluginsIn = ({ plugin }: Fields): unknown[][] =>
  Array.isArray(plugin)
    ? plugin.map((one: unknown): unknown[] => (Array.isArray(one) ? one : [one]))
    : [[plugin]];

export const tsify: Tool = {
  hook: /^\[?tsify\]?$/,
  inCommand({ args, site }, repository) {
    const words = args.flatMap((arg) => arg.split(/(?<=^\[)|(?=\]$)/));
    const at = words.indexOf('tsify');
    const settings = words[at - 1] === '[' ? settingsIn(words.slice(at + 1)) : {};
    return readersOf(site, args.filter(isTypeScript), settings, repository);
  },
  hint: /['"]tsify['"]/,
  inScript({ file, calls, objects, lineOf }, folder, repository) {
    const starts = calls.filter(
      ({ name }) => /browserify|watchify/.test(name) && !name.endsWith('.plugin()'),
    );
    const basedir = starts.flatMap(({ args }) => args.map((arg) => fieldsOf(arg).basedir)).find(isKnown);
    const entries = starts
      .flatMap(({ args }) => leavesOf(args))
      .filter(({ trail, value }) => !trail.includes('extensions') && isTypeScript(value))
      .map(({ value }) => resolveWritten(resolveWritten(folder, basedir ?? '.'), textOf(value)));
    const uses = [
      ...calls.filter(({ name }) => name.endsWith('.plugin()')),
      ...objects.flatMap((one) => pluginsIn(one).map((args) => ({ args, line: lineOf(one) || 1 }))),
    ];
    return uses
      .filter(({ args: [plugin] }) => isTsify(plugin))
      .flatMap(({ args, line }) => {
        const settings = Object.fromEntries(spreadOf(args[1]));
        return readersOf(
          { file, line, folder },
          entries,
          { project: settings.p ?? basedir, ...settings },
          repository,
        );
      });
  },
};
