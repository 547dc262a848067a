// grunt-ts writes a command line for each target. Only with `passThrough` does the compiler see a config.
import { adviseConfig } from '../advice';
import { withCompilerOptions } from '../compiler-option-names';
import { assumingLeast, notUnderstood } from '../known-options';
import { allOptionsIn, compilerOptions, joinedFileOf, readCompilerLine } from '../options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { type Fields, isFields, textOf, textsOf } from '../../syntax/values';
import type { Tool } from '../tool';
import { gruntBundling } from './grunt-bundling';
import { optionsNotCopied, rootsFromCopy } from './grunt-config';
import { passingRemedy, withOutFile } from './grunt-remedy';
import {
  GRUNT_FILE_KEYS,
  GRUNT_HINT,
  gruntFilesOf,
  gruntOrder,
  type GruntTarget,
  gruntTargets,
} from './grunt-tasks';

// As of 5.5 and 6.0.0-beta.22. `vs` is left out: it takes files and settings from a Visual Studio project.
const FOR_HTML = 'htmlModuleTemplate htmlOutDir htmlOutDirFlatten htmlOutputTemplate htmlVarTemplate';
// Compiler options on the target itself get a warning, and no more.
const TARGET = withCompilerOptions({
  modelled: 'tsconfig reference',
  harmless: `${GRUNT_FILE_KEYS} ${FOR_HTML} amdloader baseDir html templateCache watch`,
});
const OPTIONS = withCompilerOptions({
  modelled: 'additionalFlags fast',
  harmless: `${FOR_HTML} comments compile compiler emitGruntEvents failOnTypeErrors forceCompileRegex tsCacheDir
    tsconfig verbose`,
});
// `ignoreFiles` is declared, but nothing reads it.
const TSCONFIG = {
  modelled: 'tsconfig ignoreSettings overwriteFilesGlob passThrough updateFiles',
  harmless: 'ignoreFiles',
};

const passingOn = (config: string): string => `tsconfig: { tsconfig: '${config}', passThrough: true }`;

/** They go into a response file, where double quotes hold a word together. */
const flagsIn = (flags: unknown): string[] =>
  (textOf(flags).match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^"(.*)"$/, '$1'));

/** `tsconfig` in its long form. It counts on a task or a target, but not among their `options`. */
function configUseOf({ tsconfig }: Fields): Fields {
  if (isFields(tsconfig)) return { tsconfig: '.', ...tsconfig };
  return tsconfig ? { tsconfig: tsconfig === true ? '.' : tsconfig } : {};
}

/** It rewrites the `reference` file, and for joined output compiles nothing else. */
function withReferenceFile(reader: Reader, { target }: GruntTarget, repository: Repository): Reader[] {
  const entries = repository.sources(textsOf(target.reference), reader.folder);
  if (!entries.length) return [reader];
  const { tool, file, line, folder, config, options } = reader;
  const advice = `${reader.advice} Remove \`reference\` there too.`;
  return [
    { tool, file, line, folder, config, rootsFromConfig: 'none', entries, options, advice },
    { ...reader, advice },
  ];
}

/** A fast build hands the compiler only the files that changed, unless the output is joined. */
function asFastBuild(reader: Reader, { target, options }: GruntTarget, repository: Repository): Reader {
  const isFast = options.fast === 'always' || (Boolean(target.watch) && options.fast !== 'never');
  const isJoined = joinedFileOf({
    ...repository.inherited(reader.config, 'compilerOptions'),
    ...reader.options,
  });
  if (!isFast || isJoined) return reader;
  const entries = reader.rootsFromConfig === 'all' ? 'any' : reader.entries;
  return { ...reader, rootsFromConfig: 'none', rootFilter: undefined, entries, isEachAlone: true };
}

function readersOf(found: GruntTarget, repository: Repository): Reader[] {
  const { site, task, target } = found;
  const use = { ...configUseOf(task), ...configUseOf(target) };
  const doubt =
    notUnderstood(target, TARGET) ?? notUnderstood(use, TSCONFIG) ?? notUnderstood(found.options, OPTIONS);
  const [config] = repository.configsAt(use.tsconfig, site.folder);
  const { flags } = readCompilerLine(flagsIn(found.options.additionalFlags));
  const whole: Reader = { ...site, tool: 'grunt-ts', config, rootsFromConfig: 'all', entries: [] };
  if (use.passThrough === true) {
    const options = compilerOptions(flags, site.folder);
    const allOptions = allOptionsIn(withOutFile(flags), site.folder);
    return config
      ? assumingLeast({ ...whole, options, allOptions, bundling: gruntBundling(found) }, doubt)
      : [];
  }

  const isOld = !repository.isAtLeast('grunt-ts', site.folder, 6);
  const given = { ...found.options, ...(isOld && { lib: undefined, types: undefined }), ...flags };
  const groups = gruntFilesOf(target);
  if (config && !groups.length) groups.push([undefined, []]);
  return groups.flatMap(([to, written], index) => {
    const outFile = to ?? target.out ?? task.out ?? flags.outfile ?? flags.out;
    const own = compilerOptions({ ...given, out: undefined, outfile: undefined, outFile }, site.folder);
    const unseen = config ? optionsNotCopied(use, isOld) : undefined;
    const options = (own ?? unseen) && { ...unseen, ...own };
    // The config's files go to the first group only.
    const { patterns = written, ...roots } =
      config && !index
        ? rootsFromCopy({ config, use, isOld, written, options: own, folder: site.folder }, repository)
        : {
            rootsFromConfig: 'none' as const,
            ...repository.roots(written, site.folder, gruntOrder(site.folder, repository)),
          };
    if (roots.rootsFromConfig === 'none' && !roots.entries.length) return [];
    const advised = adviseConfig({ ...whole, ...roots, options }, repository, passingOn);
    const remedy = passingRemedy({ ...found, use, flags, isOld, patterns }, advised, repository);
    return withReferenceFile(
      asFastBuild({ ...advised, ...remedy }, found, repository),
      found,
      repository,
    ).flatMap((reader) => assumingLeast(reader, doubt));
  });
}

export const grunt: Tool = {
  hint: GRUNT_HINT,
  inScript: (script, folder, repository) =>
    gruntTargets('ts', script, folder).flatMap((target) => readersOf(target, repository)),
};
