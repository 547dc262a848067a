// What the bundlers have in common: entries, a config that is given or found, and a file of settings.
import { isJavaScriptFile } from '../file-kinds';
import { dirname, isFile, resolveWritten } from '../paths';
import { assumingLeast } from './known-options';
import { compilerOptions } from './options';
import type { Reader, Site } from './reader';
import type { Repository } from './repository';
import { type Fields, isFields, isKnown, listOf, textsOf, UNKNOWN } from './syntax/values';

export interface Bundle extends Pick<
  Reader,
  'tool' | 'rootsFromConfig' | 'rootFilter' | 'isEachAlone' | 'doubt' | 'advice'
> {
  /** As written: a path or a glob, or a list or a map of them. */
  entries: unknown;
  tsconfig?: unknown;
  compilerOptions?: unknown;
  /** Whether it looks for a config from its first entry, not from the working folder. */
  looksFromEntry?: boolean;
}

function understoodReaders(site: Site, bundle: Bundle, repository: Repository): Reader[] {
  const { tool, rootsFromConfig, rootFilter, isEachAlone, advice } = bundle;
  const written = textsOf(bundle.entries);
  const found = repository.sources(written, site.folder);
  const entries = found.filter((file) => !isJavaScriptFile(file));
  const start = bundle.looksFromEntry && entries[0] ? dirname(entries[0]) : site.folder;
  const config =
    bundle.tsconfig === false ? undefined : repository.configFor(bundle.tsconfig, site.folder, start);
  const options = compilerOptions(bundle.compilerOptions, site.folder);
  const reader: Reader = {
    ...site,
    tool,
    config,
    rootsFromConfig: config ? rootsFromConfig : 'none',
    rootFilter,
    entries,
    isEachAlone,
    options,
    advice,
  };
  // Where an entry is computed or is JavaScript, any source may be the first that the compiler gets.
  const isOpen = !entries.length || entries.length < found.length || !written.every(isKnown);
  if (!isOpen || (config && rootsFromConfig === 'all')) return [reader];
  if (!config) return entries.length ? [reader] : [];
  return [{ ...reader, entries: 'any', isEachAlone: true }, ...(entries.length ? [reader] : [])];
}

export function readersOfBundle(site: Site, bundle: Bundle, repository: Repository): Reader[] {
  return understoodReaders(site, bundle, repository).flatMap((reader) => assumingLeast(reader, bundle.doubt));
}

/** The settings of a tool such as tsup: from the file that is given, `NAME.config.*`, or its key in package.json. */
export function settingsFor(
  name: string,
  given: string | undefined,
  folder: string,
  repository: Repository,
  key = name,
): Fields[] {
  const file = (
    given ? [given] : ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json'].map((end) => `${name}.config.${end}`)
  )
    .map((one) => resolveWritten(folder, one))
    .find(isFile);
  const written = file
    ? repository.scriptAt(file)?.exported
    : repository.packageAround(folder)?.manifest[key];
  const settings = listOf(written).filter(isFields);
  // What a preset sets can't be seen, so it may well ask for declarations, from any entry.
  const unseen = { dts: true, declaration: true, entry: UNKNOWN };
  if (!settings.length) return [file ? unseen : {}];
  return settings.map((one) => (UNKNOWN in one ? { ...unseen, ...one } : one));
}
