// The editor as a reader. It takes a file's nearest tsconfig.json or jsconfig.json that holds it, or one that such a
// config references. Any other file it opens alone.
import { append, memoize, reachable } from '../collections';
import { pathCandidates } from '../compiler/common';
import { isAtLeast, type Program } from '../compiler/compiler';
import { EDITOR_CONFIG_NAMES, isJavaScriptFile, isSourceFile } from '../file-kinds';
import { predecessorsIn, successorsIn } from '../order/load-model';
import { basename, dirname, isInNodeModules, listed, shown } from '../paths';
import type { Reader } from '../readers/reader';
import type { ConfigFile } from '../workspace/config-file';
import { filesReachedFrom } from '../workspace/follow';
import { readTextOrEmpty } from '../workspace/read';
import type { Source } from '../workspace/scan';
import { holdsAnyWord } from '../workspace/words';
import type { Workspace } from '../workspace/workspace';
import { referencedConfigs } from './configs';
import { valuesOfLib, wordsFor } from './globals';
import type { Keep } from './keep';

const NAMESPACE_AT_TOP = /^\ufeff?(namespace|module)\s+[\w$]/m;

/** Which files the editor has a config for. */
export class EditorConfigs {
  private readonly held = new Set<string>();
  private readonly bundled = new Set<string>();
  /** For each config, the folders from which the editor comes to it. */
  private readonly foundFrom = new Map<string, string[]>();

  /** The user vouches for `named`, the configs of `--project`. */
  constructor(configs: ConfigFile[], named: string[], root: string) {
    const references = new Map(configs.map((config) => [config.path, referencedConfigs(config)]));
    for (const { path } of configs) {
      const folder = named.includes(path)
        ? root
        : EDITOR_CONFIG_NAMES.includes(basename(path)) && dirname(path);
      if (!folder) continue;
      for (const found of reachable([path], (one) => references.get(one) ?? [])) {
        append(this.foundFrom, found, folder);
      }
    }
  }

  note(config: string, { files, settings }: Program): void {
    const prefixes = (this.foundFrom.get(config) ?? []).map((folder) => folder.replace(/\/?$/, '/'));
    for (const { path, realPath, isEmitted } of files.values()) {
      if (prefixes.some((prefix) => path.startsWith(prefix))) this.held.add(realPath);
      if (settings.bundles && isEmitted) this.bundled.add(realPath);
    }
  }

  holds(file: string): boolean {
    return this.held.has(file);
  }

  /** Whether a file that no config names adds to the namespaces of a bundle, and so never was a program by itself. */
  isLeftOverFromBundle({ path, text, directives }: Source): boolean {
    const leadsIntoBundle = directives.some(
      ({ kind, value }) =>
        kind === 'path' && pathCandidates(path, value).some((file) => this.bundled.has(file)),
    );
    return leadsIntoBundle && !this.bundled.has(path) && NAMESPACE_AT_TOP.test(text);
  }
}

/** Whether an editor reports errors in a file without a config. */
const isCheckedAlone = (file: string): boolean =>
  !isJavaScriptFile(file) || /^\s*\/\/\s*@ts-check/m.test(readTextOrEmpty(file));

/**
 * The files that an editor opens alone and that lead to one for which `matters` holds.
 * `isAccountedFor` names files that a config would hold if it could load.
 */
export function looseFiles(
  workspace: Workspace,
  scanned: Source[],
  editor: EditorConfigs,
  isAccountedFor: (file: string) => boolean,
  matters: (file: string) => boolean,
): { entries: string[]; notes: string[] } {
  const isLoose = (file: string): boolean =>
    isSourceFile(file) && !editor.holds(file) && !isAccountedFor(file) && !workspace.isLeftAlone(file);
  const referring = scanned.filter(({ path }) => isLoose(path));
  const leftOver = referring.filter((source) => editor.isLeftOverFromBundle(source)).map(({ path }) => path);
  const referringPaths = new Set(referring.map(({ path }) => path));
  const candidates = workspace
    .inRoot()
    .files.filter(
      (file) =>
        isLoose(file) && !leftOver.includes(file) && (referringPaths.has(file) || isCheckedAlone(file)),
    );
  const leadsThere = (files: string[]): boolean => [...filesReachedFrom(files)].some(matters);
  // One look for all of them settles it for most repositories.
  const entries = leadsThere(candidates) ? candidates.filter((file) => leadsThere([file])) : [];
  const note = `No config holds ${listed(leftOver)}, which add to the namespaces of a bundle. Opened alone, they will see only the files that they name themselves. Add them to the config, or delete them.`;
  return { entries, notes: leftOver.length ? [note] : [] };
}

/** With the settings that VS Code gives such files. */
export function editorReader(entries: string[], folder: string, version: string): Reader {
  const moduleResolution = isAtLeast(version, 5) ? 'bundler' : 'node';
  return {
    tool: 'the editor',
    file: entries[0] ?? folder,
    line: 1,
    folder,
    takes: 'none',
    entries,
    isEachAlone: true,
    options: {
      target: 'es2022',
      module: 'esnext',
      moduleResolution,
      jsx: 'preserve',
      allowJs: true,
      noEmit: true,
    },
  };
}

export const openedAlone = (entry: string): Keep => ({
  reason: 'used-without-config',
  message: `An editor opens ${shown(entry)} without a config, and it then needs this. Add that file to the nearest tsconfig.json, or add a config that holds it to "references" there.`,
});

/**
 * The files whose directives matter to the entries, each with one such entry. An editor shows the errors of the open
 * file only, so those are the files that it refers to, and those that it imports if it names what their directives bring.
 */
export function reliedOnByEntries(program: Program, entries: string[]): Map<string, string> {
  const targetsOf = (file: string): string[] =>
    program.files.get(file)?.references.flatMap(({ target }) => target ?? []) ?? [];
  const reliedOn = new Map<string, string>();
  const relyOn = (start: string, entry: string): void => {
    const isNew = (file: string): boolean => !reliedOn.has(file);
    for (const file of reachable([start].filter(isNew), (one) => targetsOf(one).filter(isNew))) {
      reliedOn.set(file, entry);
    }
  };
  for (const entry of entries) relyOn(entry, entry);

  const predecessors = predecessorsIn(program, successorsIn(program, new Map()));
  const wordsOf = memoize((path: string) => {
    const file = program.files.get(path);
    return file?.isLib ? valuesOfLib(path) : wordsFor(file?.declarations ?? []);
  });
  const checked = new Set(entries.filter(isCheckedAlone));
  for (const { path, references, isLib } of program.files.values()) {
    if (!references.length || isLib || reliedOn.has(path) || isInNodeModules(path)) continue;
    const words = [...reachable(targetsOf(path), targetsOf)].flatMap(wordsOf);
    const importers = [...reachable([path], (file) => predecessors.get(file) ?? [])];
    const entry = importers.find((file) => checked.has(file) && holdsAnyWord([file], words));
    if (entry) relyOn(path, entry);
  }
  return reliedOn;
}
