// A reader gets credit only for what is understood. Any other option may narrow what the tool loads.
import type { Reader } from './reader';
import { fieldsOf, isFields, listOf, Unevaluated, UNKNOWN } from '../syntax/values';

/** The options of a tool, or of one object in its settings. Each list is names between white space. */
export interface KnownOptions {
  /** Those that the tool's file reads. Their values must be worked out. */
  modelled: string;
  /** Those that name where the tool starts. If they are computed, it may start from any file. */
  entries?: string;
  /** Those that the tool's source shows to have no say in what is loaded. */
  harmless: string;
}

const namesIn = (list = ''): string[] => list.split(/\s+/).filter(Boolean);

const isComputed = (value: unknown): boolean =>
  value instanceof Unevaluated ||
  (typeof value === 'string' && value.includes(UNKNOWN)) ||
  (isFields(value) && Object.keys(value).some((key) => key.includes(UNKNOWN)));

/** What is not understood of a tool's settings, in words that "is not understood" completes. */
export function notUnderstood(settings: unknown, known: KnownOptions): string | undefined {
  if (isComputed(settings)) return 'a computed part of its options';
  const modelled = namesIn(known.modelled);
  const others = [...namesIn(known.entries), ...namesIn(known.harmless)];
  for (const [name, value] of Object.entries(fieldsOf(settings))) {
    if (value === undefined || others.includes(name)) continue;
    if (!modelled.includes(name)) return `its option \`${name}\``;
    if (listOf(value).some(isComputed)) return `the value of its option \`${name}\``;
  }
  return undefined;
}

/** The same for a command's flags, which `known` lists with their dashes. `--env.NAME` goes by `--env`. */
export function flagNotUnderstood(args: string[], known: KnownOptions): string | undefined {
  const end = args.indexOf('--');
  const flags = (end < 0 ? args : args.slice(0, end)).flatMap((arg, at): [string, unknown][] => {
    const [, name, attached] = /^(--?[a-z][\w-]*)[^=]*(?:=([^]*))?$/i.exec(arg) ?? [];
    return name ? [[name, attached ?? args[at + 1] ?? true]] : [];
  });
  return notUnderstood(Object.fromEntries(flags), known);
}

/**
 * The least that the tool could load: each entry by itself, and no list of its config. The config still resolves
 * imports, so that the files behind an alias are covered. Without a `doubt`, the reader stays as it is.
 */
export function assumingLeast(reader: Reader, doubt: string | undefined): Reader[] {
  if (!doubt) return [reader];
  const least: Reader = {
    ...reader,
    rootsFromConfig: 'none',
    rootFilter: undefined,
    isEachAlone: true,
    options: { ...reader.options, lib: ['es5'], types: [] },
    doubt,
    advice: undefined,
    remedy: undefined,
    bundling: undefined,
  };
  // It may still check any file of its config, and then without the others.
  const checksConfig = reader.config && reader.rootsFromConfig === 'all' && reader.entries !== 'any';
  return [
    ...(least.entries.length ? [least] : []),
    ...(checksConfig ? [{ ...least, entries: 'any' as const }] : []),
  ];
}
