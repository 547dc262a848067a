// The edits that make a config one for ES modules, which TypeScript 5 to 7 accept alike.
import { unique } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { isAtLeast } from '../../compiler/compiler';
import { asWrittenIn } from '../../edits/encoding';
import { setList } from '../../edits/jsonc';
import { type OptionValue, removeProperty, setOption } from '../../edits/jsonc-option';
import { withoutExtension } from '../../file-kinds';
import { contains, dirname, relative } from '../../paths';
import type { ConfigFile } from '../../workspace/config-file';
import { chainOf, effectiveList, entryPath } from '../../workspace/config-lists';
import { optionOf, ownOptions, settersOf, wordOf } from '../options';
import type { Unit } from '../unit';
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
  /** Whether a base config may be edited, and serves no project outside the group. */
  isOurs: (base: ConfigFile) => boolean;
  read: (file: string) => string | undefined;
  oldTarget: OldTarget;
}

const versionOf = ({ project }: Unit): string => project.builtWith ?? project.compiler.version;

/** TypeScript 7 has no ES5, and no bundler emits it. TypeScript 4 is left with what it has. */
export function hasOldTarget(unit: Unit): boolean {
  const target = wordOf(unit.project.config, 'target');
  const isOld = target ? /^es[35]$/.test(target) : !isAtLeast(versionOf(unit), 6);
  return isOld && isAtLeast(versionOf(unit), 5) && unit.scripts.length > 0;
}

class ConfigEditor {
  readonly texts = new Map<string, string>();
  private readonly written = new Map<string, Record<string, OptionValue>>();

  constructor(private readonly context: ConfigContext) {}

  convert(unit: Unit): void {
    if (unit.scripts.length) {
      this.setModules(unit);
      this.setOutput(unit);
      if (this.context.oldTarget !== 'kept' && hasOldTarget(unit)) this.raiseTarget(unit.project.config);
    }
    this.setFiles(unit);
  }

  private edit(config: ConfigFile, change: (text: string) => string): void {
    const text = this.texts.get(config.path) ?? this.context.read(config.path) ?? '';
    const changed = change(text);
    if (changed !== text) this.texts.set(config.path, changed);
  }

  private write(config: ConfigFile, name: string, value: OptionValue): void {
    this.written.set(config.path, { ...this.written.get(config.path), [name]: value });
    this.edit(config, (text) =>
      setOption(text, name, typeof value === 'string' ? asWrittenIn(config.encoding, value) : value),
    );
  }

  /** Changes the option where it is set, unless other projects rely on that place. */
  private set(config: ConfigFile, name: string, value: string): void {
    const place =
      settersOf(config, name)[0] ??
      chainOf(config).find(({ path }) => this.written.get(path)?.[name] === value);
    this.write(place && this.context.isOurs(place) ? place : config, name, value);
  }

  private unset(config: ConfigFile, name: string): void {
    const setters = settersOf(config, name);
    const isOwn = (one: ConfigFile): boolean => one === config || this.context.isOurs(one);
    for (const setter of setters.filter(isOwn)) this.write(setter, name, undefined);
    if (setters.some((one) => !isOwn(one) && ownOptions(one)[name] !== null)) this.write(config, name, null);
  }

  private setModules(unit: Unit): void {
    const { config } = unit.project;
    const module = wordOf(config, 'module') ?? 'none';
    if (/^(node|preserve)/.test(module) || (!unit.outFile && !/^(none|amd|umd|system)$/.test(module))) return;
    if (!/^es(2020|2022|next)$/.test(module)) this.set(config, 'module', 'esnext');
    // TypeScript 4 has no resolution that 7 still knows, but the default of each finds relative imports.
    if (isAtLeast(versionOf(unit), 5)) this.set(config, 'moduleResolution', 'bundler');
    else if (wordOf(config, 'moduleResolution') === 'classic') this.unset(config, 'moduleResolution');
  }

  /** The compiler's own output gets a folder, since JavaScript beside the sources would hide them from a bundler. */
  private setOutput(unit: Unit): void {
    const {
      project: { config },
      outFile,
      scripts,
      others,
    } = unit;
    this.unset(config, 'outFile');
    this.unset(config, 'out');
    const references = Array.isArray(config.json.references) ? config.json.references : [];
    references.forEach((_, at) =>
      this.edit(config, (text) => removeProperty(text, ['references', at, 'prepend'])),
    );
    if (!outFile) return;
    const folder = dirname(config.path);
    const sources = [...scripts, ...others.filter((file) => !file.isDeclarationFile)].map(
      ({ fileName }) => fileName,
    );
    if (optionOf(config, 'noEmit')) return;
    if (!optionOf(config, 'outDir')) {
      const stem = withoutExtension(outFile);
      this.write(
        config,
        'outDir',
        relative(folder, sources.some((file) => contains(stem, file)) ? `${stem}-modules` : stem),
      );
    }
    // From TypeScript 6 on it is no longer inferred.
    const root = commonFolder([...sources, this.context.created.entries.get(unit) ?? config.path]);
    if (!optionOf(config, 'rootDir') && root !== folder) {
      this.write(config, 'rootDir', relative(folder, root));
    }
  }

  private raiseTarget(config: ConfigFile): void {
    this.set(config, 'target', 'es2015');
    this.unset(config, 'downlevelIteration');
    const libs = effectiveList(config, 'lib');
    const hasIterators = libs?.some((lib) => /^es(6|7|next|20\d\d|2015\.iterable)$/i.test(lib));
    const added = hasIterators || this.context.oldTarget === 'raised' ? [] : ['es2015.iterable'];
    if (optionOf(config, 'noLib') || (libs && !added.length)) return;
    this.edit(config, (text) =>
      setList(text, ['compilerOptions', 'lib'], [...(libs ?? LIBS_OF_ES5), ...added]),
    );
  }

  private setFiles(unit: Unit): void {
    const { project, program, others, visible } = unit;
    const { config } = project;
    const { entries, bridges, texts } = this.context.created;
    const folder = dirname(config.path);
    const listed = effectiveList(config, 'files');
    const roots = new Set(program.getRootFileNames());
    const written = new Map(
      listed?.map((entry) => [program.getSourceFile(entryPath(config, entry)) ?? entry, entry]),
    );
    const orphans = this.context.orphansOf(unit);
    const kept = [
      ...others.flatMap(
        (file) =>
          written.get(file) ??
          (orphans.has(file) && !roots.has(file.fileName) ? relative(folder, file.fileName) : []),
      ),
      ...[...written].flatMap(([file, entry]) =>
        typeof file === 'string' || !(visible.has(file) || others.includes(file)) ? entry : [],
      ),
    ];
    const entry = entries.get(unit);
    // A composite project must list every source.
    const sources =
      optionOf(config, 'composite') && entry
        ? [
            ...unit.scripts.flatMap((file) => written.get(file) ?? []),
            ...[...texts.keys()]
              .filter((file) => dirname(file) === dirname(entry) && !file.endsWith('.d.ts'))
              .map((file) => relative(folder, file)),
          ]
        : [];
    const prefix = listed?.length && listed.every((one) => /^\.\.?\//.test(one)) ? './' : '';
    const added = [bridges.get(unit) ?? [], entry ?? []].flat().map((file) => relative(folder, file));
    const files = unique(
      [...kept, ...sources, ...added].map((one) =>
        listed?.includes(one) || one.startsWith('../') ? one : prefix + one,
      ),
    );
    const spell = (text: string): string => asWrittenIn(config.encoding, text);
    if (!listed && !effectiveList(config, 'include')) {
      this.edit(config, (text) => setList(text, ['include'], ['**/*']));
    }
    this.edit(config, (text) => setList(text, ['files'], files, spell));
  }
}

/** The new text of each config that changes. */
export function convertConfigs(units: Unit[], context: ConfigContext): Map<string, string> {
  const editor = new ConfigEditor(context);
  const depthOf = ({ project }: Unit): number => chainOf(project.config).length;
  for (const unit of units.toSorted((a, b) => depthOf(a) - depthOf(b))) editor.convert(unit);
  return editor.texts;
}
