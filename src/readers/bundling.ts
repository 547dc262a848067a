// What the bundlers have in common: entries, and a config that is given or found.
import { isJavaScriptFile } from '../file-kinds';
import { dirname, resolveWritten } from '../paths';
import { fieldsOf, isKnown, textsOf } from '../syntax/values';
import { readersOfImportedDeclarations } from './joined-declarations';
import { assumingLeast } from './known-options';
import { compilerOptions } from './options';
import type { Reader, Site } from './reader';
import type { Repository } from './repository';

export interface Bundle extends Pick<
  Reader,
  'tool' | 'rootsFromConfig' | 'rootFilter' | 'isEachAlone' | 'doubt' | 'advice' | 'remedy'
> {
  /** As written: a path or a glob, or a list or a map of them. */
  entries: unknown;
  tsconfig?: unknown;
  compilerOptions?: unknown;
  /** The `target` that it uses where its config sets none. */
  defaultTarget?: string;
  /** Whether it looks for a config from its first entry, not from the working folder. */
  looksFromEntry?: boolean;
  /** Whether it copies the declaration files that it imports into its output, with their directives. */
  joinsDeclarations?: boolean;
}

function understoodReaders(site: Site, bundle: Bundle, repository: Repository): Reader[] {
  const { tool, rootsFromConfig, rootFilter, isEachAlone, advice, remedy } = bundle;
  const written = textsOf(bundle.entries);
  const found = repository.sources(written, site.folder);
  const entries = found.filter((file) => !isJavaScriptFile(file));
  const start = bundle.looksFromEntry && entries[0] ? dirname(entries[0]) : site.folder;
  const config =
    bundle.tsconfig === false ? undefined : repository.configFor(bundle.tsconfig, site.folder, start);
  const target = repository.inherited(config, 'compilerOptions').target ? undefined : bundle.defaultTarget;
  const options = compilerOptions({ target, ...fieldsOf(bundle.compilerOptions) }, site.folder);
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
    remedy,
  };
  // Where an entry is computed or is JavaScript, any source may be the first that the compiler gets.
  const isOpen = !entries.length || entries.length < found.length || !written.every(isKnown);
  if (!isOpen || (config && rootsFromConfig === 'all')) return [reader];
  if (!config) return entries.length ? [reader] : [];
  return [{ ...reader, entries: 'any', isEachAlone: true }, ...(entries.length ? [reader] : [])];
}

export function readersOfBundle(site: Site, bundle: Bundle, repository: Repository): Reader[] {
  return understoodReaders(site, bundle, repository).flatMap((reader) => [
    ...assumingLeast(reader, bundle.doubt),
    ...(bundle.joinsDeclarations ? readersOfImportedDeclarations(reader, repository) : []),
  ]);
}

/** The advice of a tool that takes only the `.d.ts` files of its config. */
export const ONLY_DECLARATIONS =
  'Of the listed files it loads only declarations: to convert it, make the target a `.d.ts` file.';

/** Entries for a tool whose globs take a folder for everything in it. */
export function withFoldersOpened(entries: unknown, folder: string, repository: Repository): string[] {
  return textsOf(entries).map((entry) =>
    repository.filesIn(resolveWritten(folder, entry.replace(/^!/, ''))).length
      ? `${entry.replace(/\/$/, '')}/**`
      : entry,
  );
}

/** Matches any of the flags between white space, also with a key, as in `--env.NAME`. */
export const flagPattern = (flags: string): RegExp =>
  new RegExp(`^(${flags.trim().split(/\s+/).join('|')})(\\.[^=]*)?$`);
