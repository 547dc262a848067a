// gulp-typescript compiles what is piped into it, with the options of a config or of its own.
import { isJavaScriptFile, isSourceFile } from '../../file-kinds';
import { relative } from '../../paths';
import { adviseConfig } from '../advice';
import { withCompilerOptions } from '../compiler-option-names';
import { chosenBy } from '../config-roots';
import { assumingLeast, notUnderstood } from '../known-options';
import { compilerOptions, joinedFileOf, readCompilerLine } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { chainOf, fieldsOf, Unevaluated, isKnown, textsOf } from '../../syntax/values';
import type { Tool } from '../tool';
import { stagesOf, streamDoubt } from './gulp-stream';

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

// gulp-typescript 2 to 6, and gulp-tsc 1.3, whose `project` is left out. gulp-tsb 4 has the compiler's options only.
const SETTINGS = withCompilerOptions({
  modelled: 'additionalTscParameters',
  harmless: `noExternalResolve declarationFiles getCustomTransformers sortOutput typescript allowbool allowimportmodule emitError keepTree
    pathFilter safe tmpDir tscPath tscSearch`,
});

function settingsOf({ args: [first, second] }: Unevaluated): unknown {
  return typeof first === 'string' ? second : (fieldsOf(first).compilerOptions ?? first);
}

function optionsOf(setup: Unevaluated, folder: string): Reader['options'] {
  const { declarationFiles, additionalTscParameters, ...rest } = fieldsOf(settingsOf(setup));
  const { flags } = readCompilerLine(textsOf(additionalTscParameters));
  return compilerOptions({ ...rest, ...(declarationFiles ? { declaration: true } : {}), ...flags }, folder);
}

/** The files that `gulp.src()` names, or that `src()` of another project lists. */
function rootsOf(
  source: Unevaluated | undefined,
  folder: string,
  repository: Repository,
): ReturnType<Repository['roots']> {
  const [listing] = repository.configsAt(setupOf(source)?.args[0], folder);
  if (listing) {
    return {
      entries: chosenBy(listing, repository.files().filter(isSourceFile), repository).filter(
        (file) => !isJavaScriptFile(file),
      ),
      isGlobbed: true,
    };
  }
  const { cwd, ignore } = fieldsOf(source?.args[1]);
  const written = [...textsOf(source?.args[0]), ...textsOf(ignore).map((glob) => `!${glob}`)];
  return repository.roots(
    written.map((glob) => (isKnown(cwd) ? glob.replace(/^!?/, `$&${cwd}/`) : glob)),
    folder,
  );
}

function readersOf(
  site: Site,
  setup: Unevaluated,
  source: Unevaluated | undefined,
  repository: Repository,
): Reader[] {
  const [first] = setup.args;
  const [config] = repository.configsAt(first, site.folder);
  if (isKnown(first) && !config) return [];
  const options = optionsOf(setup, site.folder);

  const tool = pluginOf(setup);
  const reader: Reader = { ...site, tool, config, rootsFromConfig: 'none', entries: [], options };
  if (config && setupOf(source)?.args[0] === first) return [{ ...reader, rootsFromConfig: 'all' }];
  const roots = rootsOf(source, site.folder, repository);
  const isOpen = !roots.entries.length;
  if (isOpen && !config) return [];
  const piped: Reader = isOpen ? { ...reader, entries: 'any', isEachAlone: true } : { ...reader, ...roots };
  // Not every version of the other plugins has a project that lists its own files.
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
      const setup = stagesOf(pipe.args[0]).map(setupOf).find(Boolean);
      if (!setup) return [];
      const source = chainOf(pipe).find(({ name }) => /(^|\.)src\(\)$/.test(name));
      const settings = settingsOf(setup);
      const doubt = streamDoubt(pipe, source) ?? notUnderstood(settings, SETTINGS);
      const isOrdered = isJoined || Boolean(fieldsOf(settings).sortOutput);
      return readersOf({ file, line: source?.line ?? pipe.line, folder }, setup, source, repository).flatMap(
        (reader) => assumingLeast(isOrdered ? { ...reader, isOrdered } : reader, doubt),
      );
    });
  },
};
