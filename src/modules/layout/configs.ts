// The edits that make a config one for ES modules, which TypeScript 5 to 7 accept alike.
import { unique } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { isAtLeast } from '../../compiler/compiler';
import { removeProperty } from '../../edits/jsonc-option';
import { withoutExtension } from '../../file-kinds';
import { contains, dirname, relative } from '../../paths';
import type { ConfigFile } from '../../workspace/config-file';
import { chainOf, effectiveList, entryPath } from '../../workspace/config-lists';
import { optionOf, wordOf } from '../options';
import type { Unit } from '../unit';
import type { ConfigEditor } from './config-editor';
import type { Created } from './created';
import { commonFolder } from './new-files';

const LIBS_OF_ES5 = ['es5', 'dom', 'webworker.importscripts', 'scripthost'];

/**
 * What becomes of an ES5 target, in the order of trying. From ES2015 on, spreading and destructuring need the
 * types of iterators, but those can clash with a project's own.
 */
export const OLD_TARGETS = ['raised-with-iterators', 'raised', 'kept'] as const;

export type OldTarget = (typeof OLD_TARGETS)[number];

export interface ConfigContext {
  created: Created;
  /** The files that only a removed directive led to. */
  orphansOf: (unit: Unit) => Set<ts.SourceFile>;
  oldTarget: OldTarget;
  usesUmdGlobal: (unit: Unit) => boolean;
}

const versionOf = ({ project }: Unit): string => project.builtWith ?? project.compiler.version;

/** Whether the target is ES3 or ES5 unless the config names one. */
export const hasOldDefaults = (unit: Unit): boolean => !isAtLeast(versionOf(unit), 6);

/** TypeScript 7 has no ES5, and no bundler emits it. TypeScript 4 is left with what it has. */
export function hasOldTarget(unit: Unit): boolean {
  const target = wordOf(unit.project.config, 'target');
  const isOld = target ? /^es[35]$/.test(target) : hasOldDefaults(unit);
  return isOld && isAtLeast(versionOf(unit), 5) && unit.scripts.length > 0;
}

function setModules(editor: ConfigEditor, unit: Unit): void {
  const { config } = unit.project;
  const module = wordOf(config, 'module') ?? 'none';
  if (/^(node|preserve)/.test(module) || (!unit.outFile && !/^(none|amd|umd|system)$/.test(module))) return;
  if (!/^es(2020|2022|next)$/.test(module)) editor.set(config, 'module', 'esnext');
  // TypeScript 4 has no resolution that 7 still knows, but the default of each finds relative imports.
  if (isAtLeast(versionOf(unit), 5)) editor.set(config, 'moduleResolution', 'bundler');
  else if (wordOf(config, 'moduleResolution') === 'classic') {
    editor.set(config, 'moduleResolution', undefined);
  }
}

/** The compiler's own output gets a folder, since JavaScript beside the sources would hide them from a bundler. */
function setOutput(editor: ConfigEditor, unit: Unit, entry: string): void {
  const { config } = unit.project;
  for (const name of ['outFile', 'out']) editor.set(config, name, undefined);
  const references = Array.isArray(config.json.references) ? config.json.references : [];
  references.forEach((_, at) =>
    editor.edit(config, (text) => removeProperty(text, ['references', at, 'prepend'])),
  );
  if (!unit.outFile || optionOf(config, 'noEmit')) return;

  const folder = dirname(config.path);
  const sources = [...unit.scripts, ...unit.others.filter((file) => !file.isDeclarationFile)].map(
    ({ fileName }) => fileName,
  );
  const stem = withoutExtension(unit.outFile);
  const outDir = sources.some((file) => contains(stem, file)) ? `${stem}-modules` : stem;
  if (!optionOf(config, 'outDir')) editor.set(config, 'outDir', relative(folder, outDir));
  // From TypeScript 6 on it is no longer inferred.
  const root = relative(folder, commonFolder([...sources, entry]));
  if (!optionOf(config, 'rootDir') && root) editor.set(config, 'rootDir', root);
}

function raiseTarget(editor: ConfigEditor, config: ConfigFile, oldTarget: OldTarget): void {
  editor.set(config, 'target', 'es2015');
  editor.set(config, 'downlevelIteration', undefined);
  const libs = effectiveList(config, 'lib');
  const hasIterators = libs?.some((lib) => /^es(6|7|next|20\d\d|2015\.iterable)$/i.test(lib));
  const added = hasIterators || oldTarget === 'raised' ? [] : ['es2015.iterable'];
  if (!optionOf(config, 'noLib') && (!libs || added.length)) {
    editor.setList(config, 'lib', [...(libs ?? LIBS_OF_ES5), ...added]);
  }
}

/** Without a target, a bundler takes the newest, where a field that is only declared is set to `undefined`. */
function keepFields(editor: ConfigEditor, unit: Unit): void {
  const isUnset = (name: string): boolean => optionOf(unit.project.config, name) === undefined;
  if (hasOldDefaults(unit) && isUnset('target') && isUnset('useDefineForClassFields')) {
    editor.set(unit.project.config, 'useDefineForClassFields', false);
  }
}

/** The entry takes the place of the scripts. What else was listed stays, in the order in which it loaded. */
function setFiles(editor: ConfigEditor, unit: Unit, { created, orphansOf }: ConfigContext): void {
  const { project, program, others, visible } = unit;
  const { config } = project;
  const listed = effectiveList(config, 'files');
  const prefix = listed?.length && listed.every((one) => /^\.\.?\//.test(one)) ? './' : '';
  const entryFor = (file: string): string =>
    relative(dirname(config.path), file).replace(/^(?!\.\.\/)/, prefix);
  const written = new Map(listed?.map((one) => [program.getSourceFile(entryPath(config, one)) ?? one, one]));
  const orphans = orphansOf(unit);
  const entry = created.entries.get(unit);
  // A composite project must list every source.
  const listsAll = Boolean(optionOf(config, 'composite'));
  const files = [
    ...others.flatMap((file) => written.get(file) ?? (orphans.has(file) ? entryFor(file.fileName) : [])),
    ...[...written].flatMap(([file, one]) =>
      typeof file === 'string' || !visible.has(file) || listsAll ? one : [],
    ),
    ...(created.declarations.get(unit) ?? []).map(entryFor),
    ...[...created.texts.keys()]
      .filter((file) => listsAll && entry && dirname(file) === dirname(entry))
      .map(entryFor),
    ...(entry ? [entryFor(entry)] : []),
  ];
  if (!listed && !effectiveList(config, 'include')) editor.setList(config, 'include', ['**/*']);
  editor.setList(config, 'files', unique(files));
}

/** `configs` are those of all projects, since any may extend one that changes. */
export function convertConfigs(
  editor: ConfigEditor,
  units: Unit[],
  configs: ConfigFile[],
  context: ConfigContext,
): void {
  for (const config of configs.toSorted((a, b) => chainOf(a).length - chainOf(b).length)) {
    const unit = units.find(({ project }) => project.config === config);
    const entry = unit && context.created.entries.get(unit);
    if (unit && entry) {
      setModules(editor, unit);
      setOutput(editor, unit, entry);
      // An import would bundle a second copy of a library that the page loads.
      if (context.usesUmdGlobal(unit)) editor.set(config, 'allowUmdGlobalAccess', true);
      if (context.oldTarget !== 'kept' && hasOldTarget(unit)) raiseTarget(editor, config, context.oldTarget);
      else keepFields(editor, unit);
    }
    if (unit) setFiles(editor, unit, context);
    editor.pinInherited(config);
  }
}
