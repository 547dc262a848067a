// Edits configs that may extend one another, and keeps what is inherited from reaching those that must not change.
import { parse } from 'jsonc-parser';
import { memoize } from '../../collections';
import { asCompilerReads, asWrittenIn } from '../../edits/encoding';
import { setList, withPlainSpaces } from '../../edits/jsonc';
import { type OptionValue, setOption } from '../../edits/jsonc-option';
import { dirname, relative } from '../../paths';
import type { ConfigFile } from '../../workspace/config-file';
import { chainOf, effectiveList, keysOf, type ListName } from '../../workspace/config-lists';
import { layoutsFor } from '../../workspace/formatter';
import { asRecord } from '../../workspace/packages';
import { optionOf, pathOption, settersOf } from '../options';

const HOLDS_PATH = /^(out|outFile|outDir|rootDir)$/;

const valueIn = (config: ConfigFile, name: string): OptionValue => {
  const path = HOLDS_PATH.test(name) ? pathOption(config, name) : undefined;
  return path === undefined
    ? (optionOf(config, name) as OptionValue)
    : relative(dirname(config.path), path) || '.';
};

export class ConfigEditor {
  /** The new text of each config that changes. */
  readonly texts = new Map<string, string>();
  private readonly options = new Set<string>();
  private readonly lists = new Set<ListName>();
  /** The configs and names that were set on purpose. */
  private readonly decided = new Set<string>();

  /** `isOurs` says whether a base config may be edited, and serves only projects that are converted. */
  constructor(
    private readonly read: (file: string) => string | undefined,
    private readonly isOurs: (base: ConfigFile) => boolean,
  ) {}

  edit(config: ConfigFile, change: (text: string) => string): void {
    const text = this.textOf(config);
    const changed = change(text);
    if (changed !== text) this.texts.set(config.path, changed);
  }

  /** Changes the option where it is set, unless other projects rely on that place. `undefined` unsets it. */
  set(config: ConfigFile, name: string, value: OptionValue): void {
    this.options.add(name);
    this.decided.add(`${config.path} ${name}`);
    const now = this.current(config);
    if (value !== undefined && valueIn(now, name) === value) return;
    const setters = settersOf(now, name).filter((one) => one === now || this.isOurs(one));
    if (value === undefined) for (const setter of setters) this.write(setter, name, undefined);
    else if (setters[0] && !HOLDS_PATH.test(name)) this.write(setters[0], name, value);
    this.pin(config, name, value);
  }

  setList(config: ConfigFile, list: ListName, values: string[] | null): void {
    this.lists.add(list);
    this.decided.add(`${config.path} ${list}`);
    const spell = (text: string): string => asWrittenIn(config.encoding, text);
    this.edit(config, (text) => setList(text, keysOf(list), values, spell, layoutsFor(config)));
  }

  /** Restates whatever the config would now inherit differently. Its bases must be final. */
  pinInherited(config: ConfigFile): void {
    const isOpen = (name: string): boolean => !this.decided.has(`${config.path} ${name}`);
    if (!chainOf(config).some(({ path }) => this.texts.has(path))) return;
    for (const name of [...this.options].filter(isOpen)) this.pin(config, name, valueIn(config, name));
    for (const list of [...this.lists].filter(isOpen)) {
      const [was, is] = [config, this.current(config)].map((one) => effectiveList(one, list));
      if (JSON.stringify(was) === JSON.stringify(is)) continue;
      const isEverything = list === 'include' && !effectiveList(config, 'files');
      this.setList(config, list, was ?? (list === 'lib' ? null : isEverything ? ['**/*'] : []));
    }
  }

  private pin(config: ConfigFile, name: string, value: OptionValue): void {
    if (valueIn(this.current(config), name) !== value) this.write(config, name, value ?? null);
  }

  private write(config: ConfigFile, name: string, value: OptionValue): void {
    const spelled = typeof value === 'string' ? asWrittenIn(config.encoding, value) : value;
    this.edit(config, (text) => setOption(text, name, spelled));
  }

  private textOf({ path }: ConfigFile): string {
    return this.texts.get(path) ?? this.read(path) ?? '';
  }

  private current(config: ConfigFile): ConfigFile {
    const reread = memoize((one: ConfigFile): ConfigFile => {
      const text = this.texts.get(one.path);
      const json = text && asRecord(parse(withPlainSpaces(asCompilerReads({ ...one, text }))));
      return { ...one, json: json || one.json, bases: one.bases.map(reread) };
    });
    return reread(config);
  }
}
