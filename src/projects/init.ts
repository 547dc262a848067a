// The configs that `--init` creates for code that never had one.
import fs from 'node:fs';
import { parse } from 'jsonc-parser';
import { layoutsFor } from '../changes/house-style';
import { groupBy, unique } from '../collections';
import { isAtLeast, type Program } from '../compiler/compiler';
import { type Directive, parseDirectives } from '../directives/parse';
import { layOut, setValue } from '../edits/jsonc';
import { MigrationError } from '../errors';
import {
  EDITOR_CONFIG_NAMES,
  isDeclarationFile,
  isEditorConfigName,
  isJavaScriptFile,
  isSourceFile,
} from '../file-kinds';
import { basename, contains, dirname, isFile, relative, resolveWritten, shown } from '../paths';
import type { Reader } from '../readers/reader';
import { type Fields, fieldsOf } from '../syntax/values';
import { findInstalled } from '../workspace/packages';
import { readTextOrEmpty } from '../workspace/read';
import { holdsAnyWord } from '../workspace/words';
import type { Workspace } from '../workspace/workspace';

export const configIn = (folder: string): string | undefined =>
  EDITOR_CONFIG_NAMES.map((name) => `${folder}/${name}`).find((path) =>
    fs.lstatSync(path, { throwIfNoEntry: false }),
  );

/** Where the config for an entry goes: into the target, or beside the entry if the target has one. */
export const folderForEntry = (entry: string, target: string): string =>
  configIn(target) ? dirname(entry) : target;

/** A config that loads what `tsc ENTRY…` does. */
function textForEntries(routes: string[]): string {
  // Without noEmit the compiler would refuse to write JavaScript over its own input.
  const options = routes.some(isJavaScriptFile)
    ? `{\n  "compilerOptions": { "allowJs": true, "noEmit": true }\n}\n`
    : '{}\n';
  return setValue(options, ['files'], routes);
}

const isJavaScriptOrTypes = (file: string): boolean => isJavaScriptFile(file) || isDeclarationFile(file);

export const isWorker = (directives: Directive[]): boolean =>
  directives.some(({ kind, value, flaw }) => !flaw && kind === 'lib' && value.toLowerCase() === 'webworker');

function isWorkerFolder(files: string[]): boolean {
  const texts = files.map(readTextOrEmpty);
  return (
    texts.some((text) => isWorker(parseDirectives(text))) && !holdsAnyWord(files, ['document', 'window'])
  );
}

const MODULE_SYNTAX = /^\s*(import[\s{*"']|export\b)/m;
const TOP_LEVEL_NAME = /^(?:async )?(?:const|let|class|function|type|enum) ([\w$]+)/gm;

/** Whether two scripts, which did not see each other without a config, declare one name. */
function haveClashingScripts(files: string[]): boolean {
  const names = files
    .filter((file) => !isDeclarationFile(file))
    .map(readTextOrEmpty)
    .filter((text) => !MODULE_SYNTAX.test(text))
    .flatMap((text) => unique([...text.matchAll(TOP_LEVEL_NAME)].map(([, name]) => name)));
  return unique(names).length < names.length;
}

export const configNameFor = (files: string[]): string =>
  files.every(isJavaScriptOrTypes) ? 'jsconfig.json' : 'tsconfig.json';

const isBefore = (version: unknown, major: number, minor = 0): boolean =>
  typeof version === 'string' && !isAtLeast(version, major, minor);

/** The `target` and `lib` that an editor gives a file without a config, in a word that the compiler knows. */
export const editorTarget = (version: unknown): string => (isBefore(version, 4, 6) ? 'esnext' : 'es2022');

/** The settings that an editor gave the files without a config, less those that the config's name implies. */
export function editorOptionsFor(files: string[], config: string): Fields {
  const version = findInstalled('typescript', dirname(config))?.manifest.version;
  const isImplied = basename(config) === 'jsconfig.json';
  return {
    target: editorTarget(version),
    // The default libs hold the DOM, which a worker has not.
    lib: isWorkerFolder(files) ? [editorTarget(version)] : undefined,
    module: 'esnext',
    moduleResolution: isBefore(version, 5) ? 'node' : 'bundler',
    moduleDetection: !isBefore(version, 4, 7) && haveClashingScripts(files) ? 'force' : undefined,
    jsx: files.some((file) => file.endsWith('x')) ? 'preserve' : undefined,
    allowJs: (files.some(isJavaScriptFile) && !isImplied) || undefined,
    noEmit: isImplied ? undefined : true,
    skipLibCheck: isImplied ? undefined : true,
  };
}

function isListedIn(folder: string, entry: string): boolean {
  const { files } = fieldsOf(parse(readTextOrEmpty(`${folder}/tsconfig.json`)));
  return Array.isArray(files) && files.some((listed) => resolveWritten(folder, String(listed)) === entry);
}

export class Init {
  /** By path. Without those that an earlier run created already. */
  readonly configs = new Map<string, string>();
  readonly entries: string[];
  /** The build lines that must switch to a new config. */
  readonly notes = new Set<string>();
  private readonly configOfEntry = new Map<string, string>();

  /** `named` are the sources and folders of `--init`. */
  constructor(
    named: string[],
    private readonly workspace: Workspace,
  ) {
    this.entries = named.filter(isFile);
    const { target } = workspace;
    const unlisted = this.entries.filter((entry) => !isListedIn(target, entry));
    for (const [folder, entries] of groupBy(unlisted, (entry) => folderForEntry(entry, target))) {
      this.createForEntries(folder, entries);
    }
    for (const folder of named.filter((path) => !isFile(path) && !configIn(path))) {
      this.createForFolder(folder);
    }
  }

  /** Anything may join the files of an entry, so their order is held. */
  holdsOrder(config: string): boolean {
    return [...this.configOfEntry.values()].includes(config);
  }

  isForFolder(config: string): boolean {
    return this.configs.has(config) && !this.holdsOrder(config);
  }

  /** The reader as it will be once its line names the new config in place of the entries. */
  takeOver(reader: Reader): Reader {
    const { entries } = reader;
    const configs =
      reader.config || entries === 'any' ? [] : unique(entries.map((file) => this.configOfEntry.get(file)));
    const [config] = configs;
    if (!config || configs.length > 1) return reader;
    const route = relative(reader.folder, dirname(config)) || '.';
    this.notes.add(
      `Change ${shown(reader.file)}:${reader.line} to "tsc -p ${route}" and keep its other flags: without the directives, naming the entry alone no longer loads the rest.`,
    );
    return { ...reader, config, rootsFromConfig: 'all', entries: [], isEachAlone: false };
  }

  /** Tools take a file's nearest config, so a new one must not come between a project and its files. */
  assertTakesNothingFrom(other: string, { rootFiles }: Program): void {
    for (const folder of this.configs.has(other) ? [] : [...this.configs.keys()].map(dirname)) {
      const taken = !contains(folder, other) && rootFiles.find((file) => contains(folder, file));
      if (!taken || !contains(dirname(other), folder) || !isEditorConfigName(basename(other))) {
        continue;
      }
      throw new MigrationError(
        `--init cannot create a config in ${shown(folder)}: ${shown(other)} exists already and holds ${shown(taken)}. Add the files to that config, or move them to a folder of their own.`,
      );
    }
  }

  private create(path: string, text: string): void {
    this.configs.set(path, layOut(text, layoutsFor(path)[0]));
  }

  private createForEntries(folder: string, entries: string[]): void {
    const missing = entries.filter((entry) => !isListedIn(folder, entry));
    const existing = configIn(folder);
    if (!missing.length) return;
    if (existing) {
      throw new MigrationError(
        `${shown(existing)} exists already, so --init cannot create it. Add the entry to its "files", or move the entry to a folder of its own.`,
      );
    }
    const path = `${folder}/tsconfig.json`;
    this.create(path, textForEntries(entries.map((entry) => relative(folder, entry))));
    for (const entry of entries) this.configOfEntry.set(entry, path);
  }

  private createForFolder(folder: string): void {
    const files = this.workspace.inTarget.files.filter(
      (file) => isSourceFile(file) && contains(folder, file),
    );
    if (!files.length) {
      throw new MigrationError(`--init ${shown(folder)}: the folder holds no TypeScript or JavaScript.`);
    }
    const path = `${folder}/${configNameFor(files)}`;
    this.create(path, `${JSON.stringify({ compilerOptions: editorOptionsFor(files, path) }, null, 2)}\n`);
  }
}
