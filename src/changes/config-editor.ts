// Edits configs that may extend one another, and keeps what is inherited from reaching those that must not change.
import { append, memoize, sameItems } from '../collections';
import { asCompilerReads, asWrittenIn } from '../edits/encoding';
import { type JsonPath, layOut, setValue } from '../edits/jsonc';
import { dirname, realPath, relative } from '../paths';
import type { Changes } from './changes';
import { type ConfigFile, parseConfigText } from './config-file';
import {
  entryPath,
  holdsPaths,
  inheritedList,
  keysOf,
  type ListName,
  type Lists,
  listsInForce,
} from './config-lists';
import { optionOf, pathOption, settersOf } from './config-options';
import { layoutsFor } from './house-style';
import { keyOrderFor } from './key-order';

const HOLDS_PATH = /^(out|outFile|outDir|rootDir)$/;

function valueIn(config: ConfigFile, name: string): unknown {
  const path = HOLDS_PATH.test(name) ? pathOption(config, name) : undefined;
  return path === undefined ? optionOf(config, name) : relative(dirname(config.path), path) || '.';
}

/** Any JSON file will do for `set`. The configs that the other methods get are as they read before these edits. */
export class ConfigEditor {
  private readonly texts = new Map<string, string>();
  private readonly parsed = new Map<string, ConfigFile['json']>();
  /** For each option that was set on purpose, the configs. */
  private readonly decided = new Map<string, string[]>();
  private readonly keyOrderOf = memoize((path: string) => keyOrderFor(path, this.start));

  constructor(private readonly start: Changes) {}

  get changes(): Changes {
    return this.start.with([...this.texts].map(([path, text]) => [realPath(path), text]));
  }

  get edited(): string[] {
    return [...this.texts.keys()];
  }

  /** Writes a value in the file's own style. `undefined` removes it. A file that is missing is created. */
  set(path: string, keys: JsonPath, value: unknown): void {
    const layouts = layoutsFor(path, this.start.workspace);
    const { text: first = layOut('{}\n', layouts[0]), encoding = 'utf8' } =
      this.start.decoded(realPath(path)) ?? {};
    const old = this.texts.get(path) ?? first;
    const text = setValue(
      old,
      keys,
      value,
      (fresh) => asWrittenIn(encoding, fresh),
      layouts,
      this.keyOrderOf(path),
    );
    if (text === old) return;
    this.texts.set(path, text);
    this.parsed.set(path, parseConfigText(path, asCompilerReads({ text, encoding })));
  }

  /** The config as it reads with the edits so far. */
  current(config: ConfigFile): ConfigFile {
    const reread = memoize((one: ConfigFile): ConfigFile => ({
      ...one,
      json: this.parsed.get(one.path) ?? one.json,
      bases: one.bases.map(reread),
    }));
    return this.parsed.size ? reread(config) : config;
  }

  /** Writes the fewest own lists that put `wanted` in force; what it leaves out stays as it was. Its bases must be final. */
  setLists(config: ConfigFile, wanted: Partial<Lists> = {}): void {
    const { files = [], ...others } = { ...listsInForce(config), ...wanted };
    const meaningOf = (list: ListName, entries: string[]): string[] =>
      holdsPaths(list) ? entries.map((entry) => entryPath(config, entry)) : entries;
    const differs = (list: ListName, entries: string[] | undefined): boolean => {
      const now = listsInForce(this.current(config))[list] ?? (list === 'files' ? [] : undefined);
      return now && entries ? !sameItems(meaningOf(list, now), meaningOf(list, entries)) : now !== entries;
    };
    if (differs('files', files)) {
      // An empty list is an error, except to cancel an inherited one.
      const isNeeded = files.length || inheritedList(this.current(config), 'files')?.length;
      this.set(config.path, ['files'], isNeeded ? files : undefined);
    }
    if (differs('include', others.include)) this.set(config.path, ['include'], others.include);
    // A config that only references others compiles nothing, whatever it inherits.
    if (!files.length && !others.include?.length) return;
    for (const list of ['exclude', 'types', 'lib'] as const) {
      if (differs(list, others[list])) this.set(config.path, keysOf(list), others[list] ?? null);
    }
  }

  /** Changes the option where it is set, if `mayEdit` allows that base, and else overrides it. `undefined` unsets it. */
  setOption(config: ConfigFile, name: string, value: unknown, mayEdit: (base: ConfigFile) => boolean): void {
    append(this.decided, name, config.path);
    const now = this.current(config);
    if (value !== undefined && valueIn(now, name) === value) return;
    const setters = settersOf(now, name).filter((one) => one === now || mayEdit(one));
    const places = value === undefined ? setters : HOLDS_PATH.test(name) ? [] : setters.slice(0, 1);
    for (const { path } of places) this.set(path, ['compilerOptions', name], value);
    this.override(config, name, value);
  }

  /** Restates the options that the config would now inherit differently. Its bases must be final. */
  pinOptions(config: ConfigFile): void {
    for (const [name, configs] of this.decided) {
      if (!configs.includes(config.path)) this.override(config, name, valueIn(config, name));
    }
  }

  private override(config: ConfigFile, name: string, value: unknown): void {
    if (valueIn(this.current(config), name) === value) return;
    this.set(config.path, ['compilerOptions', name], value ?? null);
  }
}
