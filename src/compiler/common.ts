// What the classic and the native driver do alike.
import type { Overlay } from '../changes/changes';
import { memoize, once } from '../collections';
import { isDeclarationFile } from '../file-kinds';
import { basename, dirname, isFile, isRelativeSpecifier, realPath, resolve, resolveWritten } from '../paths';
import { caseCorrector, entriesOf } from '../workspace/letter-case';
import type { LoadedFile, Settings } from './compiler';

/** The compiler options that are read here. Both generations use these names and numbers. */
export interface CompilerOptions {
  [name: string]: unknown;
  lib?: string[];
  types?: string[];
  module?: number;
  moduleResolution?: number;
}

const MODULE_NONE = 0;
const MODULE_COMMONJS = 1;
const MODULE_ESNEXT = 99;
const MODULE_NODE16 = 100;
const MODULE_NODENEXT = 199;
const RESOLUTION_NODE16 = 3;
const RESOLUTION_NODENEXT = 99;

/** As an import, as a `require`, and with settings that tell no difference. */
export const RESOLUTION_MODES = [MODULE_ESNEXT, MODULE_COMMONJS, MODULE_NONE];

// The options that decide whether a source is a module, and what it imports without saying so. None bears on declarations.
const PARSING_OPTIONS = [
  'target',
  'module',
  'moduleResolution',
  'moduleDetection',
  'jsx',
  'jsxImportSource',
  'importHelpers',
  'isolatedModules',
  'verbatimModuleSyntax',
];

/** Equal for two projects in which the file parses alike. */
export type FlavourOf = (file: string, impliedNodeFormat: number | undefined) => string;

export function flavoursUnder(options: CompilerOptions): FlavourOf {
  const ofSources = JSON.stringify(PARSING_OPTIONS.map((name) => options[name]));
  return (file, impliedNodeFormat) => `${isDeclarationFile(file) ? '' : ofSources} ${impliedNodeFormat}`;
}

/** The file that the compiler pretends a `types` entry stands in. */
export const typesEntryOrigin = (config: string): string => `${dirname(config)}/__inferred type names__.ts`;

/** `lib.d.ts` and its like declare nothing, and only name the libs of a target. */
export const holdsDefaultLibs = (file: string): boolean =>
  /^lib\.(es6\.|\w+\.full\.)?d\.ts$/.test(basename(file));

export function formatOf(impliedNodeFormat: number | undefined): 'esm' | 'cjs' | undefined {
  if (impliedNodeFormat === MODULE_ESNEXT) return 'esm';
  return impliedNodeFormat === MODULE_COMMONJS ? 'cjs' : undefined;
}

export function resolutionModeOf(format: 'esm' | 'cjs' | undefined, settings: Settings): number | undefined {
  if (!settings.usesNodeResolution) return undefined;
  return format === 'esm' ? MODULE_ESNEXT : MODULE_COMMONJS;
}

export function settingsOf(options: CompilerOptions): Settings {
  const { module = 0, moduleResolution } = options;
  const isNodeModule = module >= MODULE_NODE16 && module <= MODULE_NODENEXT;
  return {
    bundles: Boolean(options.outFile || options.out),
    emitsDeclarations: Boolean((options.declaration || options.composite) && !options.noEmit),
    usesNodeResolution: moduleResolution
      ? [RESOLUTION_NODE16, RESOLUTION_NODENEXT].includes(moduleResolution)
      : isNodeModule,
    followsCommonFolder: !options.rootDir && Boolean(options.outDir || options.declarationDir),
    skipsLibCheck: Boolean(options.skipLibCheck),
    hasTarget: options.target !== undefined,
    hasTypeRoots: options.typeRoots !== undefined,
    noResolve: Boolean(options.noResolve),
    noLib: Boolean(options.noLib),
  };
}

/** The names that the compiler tries for a `path` directive, in order. */
export function pathCandidates(from: string, value: string): string[] {
  const path = resolveWritten(dirname(from), value);
  return basename(path).includes('.')
    ? [path]
    : ['.ts', '.tsx', '.d.ts', '.js', '.jsx'].map((extension) => path + extension);
}

/** A file's imports, given each specifier and the loaded file that it leads to. */
export function importsOf(
  resolved: { name: string; file: string | undefined }[],
): Pick<LoadedFile, 'imports' | 'importsByName'> {
  const byPath = new Set(resolved.filter(({ name }) => isRelativeSpecifier(name)).map(({ file }) => file));
  const imports = resolved.flatMap(({ file }) => file ?? []);
  return { imports, importsByName: imports.filter((file) => !byPath.has(file)) };
}

export interface FileNames {
  real: (file: string) => string;
  /** One spelling for a file on a file system that ignores case: the one on disk. Links stay as they are. */
  canonical: (file: string) => string;
}

export function fileNames(): FileNames {
  const listingOf = memoize(entriesOf);
  const correctCase = caseCorrector(listingOf);
  // A name that leads nowhere keeps its spelling: it must not be taken for a file in other case.
  const real = memoize((file: string): string => {
    // One listing of its folder spares most files a `realpath`, which takes a call for every folder above them.
    const [folder, name] = [dirname(file), basename(file)];
    if (listingOf(folder).get(name)?.isFile()) return resolve(real(folder), name);
    const resolved = realPath(file);
    const corrected = correctCase(resolved);
    return corrected === resolved || isFile(file) ? corrected : resolved;
  });
  return {
    real,
    canonical(file) {
      const onDisk = real(file);
      return onDisk === file || onDisk.toLowerCase() === file.toLowerCase() ? onDisk : file;
    },
  };
}

/** A compiler looks for a module only in a folder that exists. One that holds only pending files must count too. */
export function folderTest(
  overlay: Overlay,
  isOnDisk: (folder: string) => boolean,
): (folder: string) => boolean {
  const pending = once(
    () => new Set([...overlay].flatMap(([file, text]) => (text === null ? [] : dirname(file)))),
  );
  return (folder) => isOnDisk(folder) || pending().has(folder);
}
