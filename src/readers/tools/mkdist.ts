// For declarations, mkdist compiles the sources of a folder together. It reads no config and no `.d.ts` file.
import { isDeclarationFile } from '../../file-kinds';
import { resolveWritten } from '../../paths';
import { type Fields, fieldsOf, isKnown, textsOf } from '../../syntax/values';
import { assumingLeast, flagNotUnderstood, type KnownOptions, notUnderstood } from '../known-options';
import { compilerOptions } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { hasFlag, operandsOf, type Tool, valuesOf } from '../tool';

// From the source of mkdist 1.6 and 2.4. The last line holds what unbuild adds.
const OPTIONS: KnownOptions = {
  modelled: 'rootDir srcDir pattern typescript',
  harmless: `declaration distDir cleanDist format ext loaders esbuild postcss addRelativeDeclarationExtensions alias
    input builder name outDir`,
};

const FLAGS: KnownOptions = {
  modelled: '--cwd --src --pattern',
  harmless:
    '-d --declaration --dist --clean --no-clean --format --ext --jsx --jsxFactory --jsxFragment --loaders --minify --target',
};

const TAKES_VALUE = /^--(cwd|src|pattern|dist|format|ext|jsx\w*|loaders|target)$/;

export function readersOfMkdist(
  site: Site,
  settings: Fields,
  repository: Repository,
  doubt?: string,
): Reader[] {
  const { declaration, rootDir, srcDir = 'src', pattern = '**', typescript } = settings;
  if (!declaration) return [];
  const root = isKnown(rootDir) ? resolveWritten(site.folder, rootDir) : site.folder;
  const patterns = textsOf(pattern).every(isKnown) ? textsOf(pattern) : ['**'];
  const entries = repository
    .sources(patterns, isKnown(srcDir) ? resolveWritten(root, srcDir) : root)
    .filter((file) => !isDeclarationFile(file));
  const options = compilerOptions(
    { allowJs: true, ...fieldsOf(fieldsOf(typescript).compilerOptions) },
    site.folder,
  );
  const reader: Reader = { ...site, tool: 'mkdist', rootsFromConfig: 'none', entries, options };
  const unclear =
    notUnderstood(settings, OPTIONS) ??
    notUnderstood(typescript, { modelled: 'compilerOptions', harmless: '' });
  return entries.length ? assumingLeast(reader, doubt ?? unclear) : [];
}

export const mkdist: Tool = {
  programs: /^mkdist$/,
  inCommand({ args, site }, repository) {
    const settings = {
      declaration: hasFlag(args, /^(-d|--declaration)$/),
      rootDir: [...valuesOf(args, /^--cwd$/), operandsOf(args, TAKES_VALUE)[0] ?? '.'].join('/'),
      srcDir: valuesOf(args, /^--src$/)[0],
      pattern: valuesOf(args, /^--pattern$/)[0],
    };
    return readersOfMkdist(site, settings, repository, flagNotUnderstood(args, FLAGS));
  },
  hint: /['"]mkdist['"]/,
  inScript: ({ file, calls }, folder, repository) =>
    calls
      .filter(({ name }) => name === 'mkdist.mkdist()')
      .flatMap(({ args, line }) => readersOfMkdist({ file, line, folder }, fieldsOf(args[0]), repository)),
};
