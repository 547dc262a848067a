// Gives a classic compiler the disk with an overlay on top.
import type ts from 'typescript';
import type { Overlay } from '../changes/changes';
import { memoize } from '../collections';
import { asCompilerReads } from '../edits/encoding';
import { dirname, isFile } from '../paths';
import { readText } from '../workspace/read';
import type { TypeScript } from './classic-api';
import { type FileNames, folderTest } from './common';

export interface Disk {
  read: (file: string) => string | undefined;
  exists: (file: string) => boolean;
  hasFolder: (folder: string) => boolean;
  isOverlaid: (file: string) => boolean;
  parseConfig: (config: string) => ts.ParsedCommandLine | undefined;
}

export type ListFolder = (...query: Parameters<ts.System['readDirectory']>) => string[];

/** Asks the disk once for each `include`, as a migration adds no source files. */
export function folderLister(typescript: TypeScript): ListFolder {
  const list = memoize((query: string) => {
    const parameters = (JSON.parse(query) as unknown[]).map(
      (one) => one ?? undefined,
    ) as Parameters<ListFolder>;
    return typescript.sys.readDirectory(...parameters);
  });
  return (...query) => list(JSON.stringify(query));
}

export function overlaidDisk(
  typescript: TypeScript,
  overlay: Overlay,
  names: FileNames,
  listFolder: ListFolder,
): Disk {
  const hasDeletions = [...overlay.values()].includes(null);
  const isDeleted = (file: string): boolean => hasDeletions && overlay.get(names.real(file)) === null;
  const exists = (file: string): boolean =>
    isFile(file) ? !isDeleted(file) : typeof overlay.get(file) === 'string';
  const read = (file: string): string | undefined => {
    const overlaid = overlay.get(names.real(file));
    if (overlaid !== undefined) return overlaid ?? undefined;
    if (!isFile(file)) return undefined;
    const content = readText(file);
    return content ? asCompilerReads(content) : '';
  };
  const parseConfig = memoize((config: string) =>
    typescript.getParsedCommandLineOfConfigFile(config, undefined, {
      useCaseSensitiveFileNames: typescript.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => dirname(config),
      readDirectory: (...query) => listFolder(...query).filter((file) => !isDeleted(file)),
      fileExists: exists,
      readFile: read,
      onUnRecoverableConfigFileDiagnostic: () => undefined,
    }),
  );
  const hasFolder = folderTest(overlay, (folder) => typescript.sys.directoryExists(folder));
  return { read, exists, hasFolder, isOverlaid: (file) => overlay.has(names.real(file)), parseConfig };
}

export type Version = ts.ScriptTarget | ts.CreateSourceFileOptions;

/** From 5.3 on, JSDoc is skipped where it doesn't serve `purpose`. It is still parsed in JavaScript, where it can import. */
export function parse(
  typescript: TypeScript,
  file: string,
  text: string,
  version: Version,
  purpose: 'ParseForTypeErrors' | 'ParseForTypeInfo',
): ts.SourceFile {
  const jsDocParsingMode = (typescript.JSDocParsingMode as typeof ts.JSDocParsingMode | undefined)?.[purpose];
  return typescript.createSourceFile(
    file,
    text,
    typeof version === 'object' ? { ...version, jsDocParsingMode } : version,
  );
}

export function createHost(
  typescript: TypeScript,
  libFolder: string,
  options: ts.CompilerOptions,
  disk: Disk,
): ts.CompilerHost {
  const host = typescript.createCompilerHost(options);
  return Object.assign(host, {
    getDefaultLibLocation: () => libFolder,
    getDefaultLibFileName: (given: ts.CompilerOptions) =>
      `${libFolder}/${typescript.getDefaultLibFileName(given)}`,
    fileExists: disk.exists,
    directoryExists: disk.hasFolder,
    readFile: disk.read,
    getParsedCommandLine: disk.parseConfig,
    // Referenced projects are read from their sources, as editors do, so they need not be built.
    useSourceOfProjectReferenceRedirect: () => true,
    getSourceFile(file: string, version: Version) {
      const text = disk.read(file);
      return text === undefined ? undefined : parse(typescript, file, text, version, 'ParseForTypeErrors');
    },
  });
}
