// gulp-typescript compiles what is piped into it, with the options of a config or of its own.
import { relative } from '../../paths';
import { adviseConfig } from '../advice';
import { compilerOptions, joinedFileOf } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { chainOf, fieldsOf, Unevaluated, isKnown, textsOf } from '../../syntax/values';
import type { Tool } from '../tool';

/** Also by way of gulp-load-plugins, as `$.typescript`. */
const PLUGIN =
  /^(gulp-(typescript|tsc|type|tsb|ts)|(?!typescript).*\.(typescript|tsc))(\.createProject|\.create)?\(\)$/;

/** The call that holds a stage's settings: `ts(settings)`, or the `createProject` behind `project()` and `ts(project)`. */
function setupOf(stage: unknown): Unevaluated | undefined {
  const call = chainOf(stage).find(({ name }) => PLUGIN.test(name));
  return call && (setupOf(call.args[0]) ?? call);
}

/** gulp-load-plugins drops the `gulp-`. */
const pluginOf = ({ name }: Unevaluated): string => {
  const [, , imported, loaded] = PLUGIN.exec(name) ?? [];
  return `gulp-${imported ?? loaded}`;
};

function readersOf(
  site: Site,
  setup: Unevaluated,
  source: Unevaluated | undefined,
  repository: Repository,
): Reader[] {
  const [first, second] = setup.args;
  const isNamed = typeof first === 'string';
  const config = isNamed ? repository.configsAt(first, site.folder)[0] : undefined;
  if (isKnown(first) && !config) return [];
  const options = compilerOptions(isNamed ? second : (fieldsOf(first).compilerOptions ?? first), site.folder);

  const tool = pluginOf(setup);
  const reader: Reader = { ...site, tool, config, rootsFromConfig: 'none', entries: [], options };
  if (setupOf(source)) return config ? [{ ...reader, rootsFromConfig: 'all' }] : [];
  const written = textsOf(source?.args[0]);
  const base = fieldsOf(source?.args[1]).cwd;
  const roots = repository.roots(
    written.map((glob) => (isKnown(base) ? glob.replace(/^!?/, `$&${base}/`) : glob)),
    site.folder,
  );
  const isOpen = !roots.entries.length;
  if (isOpen && !config) return [];
  const piped: Reader = isOpen ? { ...reader, entries: 'any', isEachAlone: true } : { ...reader, ...roots };
  // The other plugins have no project that could list its own files.
  if (tool !== 'gulp-typescript') return [adviseConfig(piped, repository)];
  if (config) {
    return [{ ...piped, advice: 'To convert it, put `src()` of the project there, in place of the glob.' }];
  }
  const out = joinedFileOf(options);
  const settings = out ? `, { outFile: '${relative(site.folder, out)}' }` : '';
  const lineFor = (path: string): string =>
    `ts.createProject('${path}').src().pipe(ts.createProject('${path}'${settings})())`;
  return [adviseConfig(piped, repository, lineFor)];
}

export const gulp: Tool = {
  hint: /gulp-(ts|type|load-plugins)/,
  inScript({ file, calls }, folder, repository) {
    const pipes = calls.filter(({ name }) => name.endsWith('.pipe()'));
    // The output comes in the order of loading, and a later stage may join it.
    const isJoined = pipes.some(
      ({ args: [stage] }) => stage instanceof Unevaluated && /concat/.test(stage.name),
    );
    return pipes.flatMap((pipe) => {
      const setup = setupOf(pipe.args[0]);
      if (!setup) return [];
      const source = chainOf(pipe).find(({ name }) => /(^|\.)src\(\)$/.test(name));
      const readers = readersOf({ file, line: source?.line ?? pipe.line, folder }, setup, source, repository);
      return readers.map((reader) => (isJoined ? { ...reader, isOrdered: true } : reader));
    });
  },
};
