// The edits that make a config one for ES modules, which TypeScript 5 to 7 accept alike.
import type { ConfigEditor } from '../../changes/config-editor';
import type { ConfigFile } from '../../changes/config-file';
import { effectiveList, entryPath, filesEntryFor, type Lists } from '../../changes/config-lists';
import { basesFirst, optionOf, wordOf } from '../../changes/config-options';
import { uniqueBy } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { isAtLeast } from '../../compiler/compiler';
import { withoutExtension } from '../../file-kinds';
import { commonFolder, contains, dirname, isInNodeModules, relative } from '../../paths';
import { includedBy } from '../../readers/config-roots';
import { listOf } from '../../syntax/values';
import { isGulp } from '../runs';
import { excludeFor, outputOptions } from './config-output';
import { type Unit, versionOf } from '../unit';
import type { Created } from './created';

const LIBS_OF_ES5 = ['es5', 'dom', 'webworker.importscripts', 'scripthost'];

/**
 * What becomes of an ES5 target, in the order of trying. From ES2015 on, spreading and destructuring need the
 * types of iterators, but those can clash with a project's own.
 */
export const OLD_TARGETS = ['raised-with-iterators', 'raised', 'kept'] as const;

export type OldTarget = (typeof OLD_TARGETS)[number];

type SetOption = (name: string, value: unknown) => void;

export interface ConfigContext {
  /** The repository's. */
  root: string;
  /** Whether a base config may be edited, and serves only projects that are converted. */
  isOurs: (base: ConfigFile) => boolean;
  created: Created;
  /** The files that only a removed directive led to. */
  orphansOf: (unit: Unit) => Set<ts.SourceFile>;
  oldTarget: OldTarget;
  usesUmdGlobal: (unit: Unit) => boolean;
}

/** Whether the target is ES3 or ES5 unless the config names one. */
export const hasOldDefaults = (unit: Unit): boolean => !isAtLeast(versionOf(unit), 6);

/** TypeScript 7 has no ES5, and no bundler emits it. TypeScript 4 is left with what it has, and so is a build that can keep it. */
export function hasOldTarget(unit: Unit): boolean {
  const target = wordOf(unit.project.config, 'target');
  const isOld = target ? /^es[35]$/.test(target) : hasOldDefaults(unit);
  return isOld && isAtLeast(versionOf(unit), unit.build ? 7 : 5) && unit.scripts.length > 0;
}

/** With `module` unset, an old target brought the resolution by which packages find one another's types. */
const resolvesAsNode = ({ project: { config }, others }: Unit): boolean =>
  !optionOf(config, 'moduleResolution') &&
  (wordOf(config, 'module') ?? wordOf(config, 'target') ?? 'es5').match(/^(commonjs|es[35])$/) !== null &&
  others.some(({ fileName }) => isInNodeModules(fileName));

function setModules(set: SetOption, unit: Unit): void {
  const { config } = unit.project;
  const module = wordOf(config, 'module') ?? 'none';
  if (/^(node|preserve)/.test(module) || (!unit.outFile && !/^(none|amd|umd|system)$/.test(module))) return;
  if (!/^es(2020|2022|next)$/.test(module)) {
    set('module', isAtLeast(versionOf(unit), 2, 4) ? 'esnext' : 'es2015');
  }
  // TypeScript 4 has no resolution that 7 still knows, but the default of each finds relative imports.
  if (isAtLeast(versionOf(unit), 5)) set('moduleResolution', 'bundler');
  else if (wordOf(config, 'moduleResolution') === 'classic') {
    set('moduleResolution', undefined);
  } else if (unit.build && resolvesAsNode(unit)) set('moduleResolution', 'node');
}

/** The compiler's own output gets a folder, since JavaScript beside the sources would hide them from a bundler. */
function setOutput(set: SetOption, unit: Unit, entry: string, created: Created): void {
  const { config } = unit.project;
  for (const name of ['outFile', 'out']) set(name, undefined);
  if (unit.build) return Object.entries(outputOptions(unit, created)).forEach((option) => set(...option));
  if (!unit.outFile || optionOf(config, 'noEmit')) return;

  const folder = dirname(config.path);
  const sources = [...unit.scripts, ...unit.others.filter((file) => !file.isDeclarationFile)].map(
    ({ fileName }) => fileName,
  );
  const stem = withoutExtension(unit.outFile);
  const outDir = sources.some((file) => contains(stem, file)) ? `${stem}-modules` : stem;
  if (!optionOf(config, 'outDir')) set('outDir', relative(folder, outDir));
  // From TypeScript 6 on it is no longer inferred.
  const root = relative(folder, commonFolder([...sources, entry]) ?? folder);
  if (!optionOf(config, 'rootDir') && root) set('rootDir', root);
}

/** Returns the libs that the config needs then. */
function raiseTarget(set: SetOption, config: ConfigFile, oldTarget: OldTarget): string[] | undefined {
  set('target', 'es2015');
  set('downlevelIteration', undefined);
  const libs = effectiveList(config, 'lib');
  const hasIterators = libs?.some((lib) => /^es(6|7|next|20\d\d|2015\.iterable)$/i.test(lib));
  const added = hasIterators || oldTarget === 'raised' ? [] : ['es2015.iterable'];
  return optionOf(config, 'noLib') ? libs : [...(libs ?? LIBS_OF_ES5), ...added];
}

/** Without a target, a bundler takes the newest, where a field that is only declared is set to `undefined`. */
function keepFields(set: SetOption, unit: Unit): void {
  const isUnset = (name: string): boolean => optionOf(unit.project.config, name) === undefined;
  if (hasOldDefaults(unit) && isUnset('target') && isUnset('useDefineForClassFields')) {
    set('useDefineForClassFields', false);
  }
}

/** The entry takes the place of the scripts. What else was listed stays, in the order in which it loaded. */
function filesOf(unit: Unit, { created, orphansOf, root }: ConfigContext): string[] {
  const { project, program, others, visible } = unit;
  const { config } = project;
  const listed = effectiveList(config, 'files');
  const entryFor = (file: string): string => filesEntryFor(config, file);
  const written = new Map(listed?.map((one) => [program.getSourceFile(entryPath(config, one)) ?? one, one]));
  const orphans = orphansOf(unit);
  const entry = created.entries.get(unit);
  // A composite project must list every source, and Gulp emits only those that it is given.
  const listsAll = Boolean(optionOf(config, 'composite') ?? unit.build?.runs.some(isGulp));
  // A `files` list switches off the implicit `include`, and the proof matches no new file against a pattern.
  const isIncluded =
    effectiveList(config, 'include') && !optionOf(config, 'composite')
      ? includedBy(config, root)
      : () => false;
  const beside = (main: string): string[] =>
    [...created.texts.keys()].filter((file) => (created.homes.get(file) ?? dirname(file)) === dirname(main));
  const files = [
    ...others.flatMap((file) => written.get(file) ?? (orphans.has(file) ? entryFor(file.fileName) : [])),
    ...[...written].flatMap(([file, one]) =>
      typeof file === 'string' || !visible.has(file) || listsAll ? one : [],
    ),
    ...(created.declarations.get(unit) ?? []).map(entryFor),
    ...(listsAll && entry ? [...unit.scripts.map(({ fileName }) => fileName), ...beside(entry)] : [])
      .filter((file) => !isIncluded(file))
      .map(entryFor),
    ...(entry ? [entryFor(entry)] : []),
  ];
  return uniqueBy(files, (one) => entryPath(config, one));
}

/** `configs` are those of all projects, since any may extend one that changes. */
export function convertConfigs(
  editor: ConfigEditor,
  units: Unit[],
  configs: ConfigFile[],
  context: ConfigContext,
): void {
  for (const config of basesFirst(configs)) {
    const set: SetOption = (name, value) => editor.setOption(config, name, value, context.isOurs);
    const unit = units.find(({ project }) => project.config === config);
    const entry = unit && context.created.entries.get(unit);
    const lists: Partial<Lists> = unit
      ? { files: filesOf(unit, context), exclude: excludeFor(unit, context.created) }
      : {};
    if (unit && entry) {
      setModules(set, unit);
      setOutput(set, unit, entry, context.created);
      listOf(config.json.references).forEach((_, at) =>
        editor.set(config.path, ['references', at, 'prepend'], undefined),
      );
      // Scripts got their helpers inline all the same, so the project may not have tslib.
      if (optionOf(config, 'importHelpers') && unit.others.every((file) => file.isDeclarationFile)) {
        set('importHelpers', undefined);
      }
      // An import would bundle a second copy of a library that the page loads.
      if (context.usesUmdGlobal(unit)) set('allowUmdGlobalAccess', true);
      if (context.oldTarget !== 'kept' && hasOldTarget(unit)) {
        lists.lib = raiseTarget(set, config, context.oldTarget);
      } else if (!unit.build?.isCompiled) keepFields(set, unit);
    }
    editor.setLists(config, lists);
    editor.pinOptions(config);
  }
}
