// dts-bundle-generator compiles its entries with a config's options, and none of its files. Read: 9.5.
import { dirname, resolveWritten } from '../../paths';
import { type Bundle, readersOfBundle } from '../bundling';
import { flagNotUnderstood, type KnownOptions, notUnderstood } from '../known-options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import type { Script } from '../../syntax/script';
import { fieldsOf, listOf, UNKNOWN } from '../../syntax/values';
import { operandsOf, type Tool, valuesOf } from '../tool';

const KNOWN_FLAGS: KnownOptions = {
  modelled: '--project --config',
  harmless: `-o --out-file --verbose --silent --no-check --fail-on-class --external-inlines --external-imports
    --external-types --umd-module-name --sort --inline-declare-global --inline-declare-externals --no-banner
    --disable-symlinks-following --respect-preserve-const-enum --export-referenced-types --no-export-referenced-types`,
};

const KNOWN_IN_COMPILATION: KnownOptions = { modelled: 'preferredConfigPath', harmless: 'followSymlinks' };

function readersOf(
  site: Site,
  given: Pick<Bundle, 'entries' | 'tsconfig' | 'doubt'>,
  repository: Repository,
): Reader[] {
  const bundle: Bundle = {
    ...given,
    tool: 'dts-bundle-generator',
    rootsFromConfig: 'none',
    looksFromEntry: true,
    advice: 'It loads only what its entries import. To convert it, make the target a module and import it.',
  };
  return readersOfBundle(site, bundle, repository).map((reader) => ({ ...reader, avoidsGlobals: true }));
}

/** Its config file and its API take the same objects. An entry's other options shape only the output. */
function inSettings(script: Script, folder: string, repository: Repository): Reader[] {
  const { file, calls, objects, lineOf } = script;
  const everyEntry = objects.flatMap(({ filePath }) => filePath ?? []);
  const read = (line: number, written: unknown, compilation: unknown): Reader[] => {
    const paths = listOf(written).map((entry) => fieldsOf(entry).filePath);
    const entries = paths.includes(undefined) ? [UNKNOWN, ...everyEntry] : paths;
    const tsconfig = fieldsOf(compilation).preferredConfigPath;
    const doubt = notUnderstood(compilation, KNOWN_IN_COMPILATION);
    return readersOf({ file, line, folder }, { entries, tsconfig, doubt }, repository);
  };
  const { entries, compilationOptions } = fieldsOf(script.exported);
  return [
    ...calls
      .filter(({ name }) => name.endsWith('generateDtsBundle()'))
      .flatMap(({ line, args }) => read(line, args[0], args[1])),
    ...(entries && everyEntry.length ? read(lineOf(everyEntry[0]) || 1, entries, compilationOptions) : []),
  ];
}

export const dtsBundleGenerator: Tool = {
  programs: /^dts-bundle-generator$/,
  inCommand({ args, site }, repository) {
    const [settings] = valuesOf(args, /^--config$/);
    if (!settings) {
      const entries = operandsOf(args, /^(-o|--out-file|--project|--umd-module-name)$/).filter(
        (word) => /\.[cm]?tsx?$/.test(word) || word.includes(UNKNOWN),
      );
      const [tsconfig] = valuesOf(args, /^--project$/);
      return readersOf(site, { entries, tsconfig, doubt: flagNotUnderstood(args, KNOWN_FLAGS) }, repository);
    }
    const script = repository.scriptAt(resolveWritten(site.folder, settings));
    const readers = script ? inSettings(script, dirname(script.file), repository) : [];
    return readers.length ? readers : readersOf(site, { entries: [], doubt: 'its config file' }, repository);
  },
  hint: /dts-bundle-generator/,
  inScript: inSettings,
};
