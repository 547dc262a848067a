// unbuild makes the declarations of a file with rollup-plugin-dts, and those of a folder with mkdist.
import { groupBy, unique } from '../../collections';
import { isDeclarationFile } from '../../file-kinds';
import { dirname, resolveWritten } from '../../paths';
import {
  deeplyMerged,
  type Fields,
  fieldsOf,
  isFields,
  isKnown,
  listOf,
  textOf,
  UNKNOWN,
} from '../../syntax/values';
import { type Bundle, ONLY_DECLARATIONS, readersOfBundle } from '../bundling';
import { flagNotUnderstood, type KnownOptions, notUnderstood } from '../known-options';
import { outputsOf, sourceBehind } from '../package-entries';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { configNames, settingsFor } from '../settings-files';
import { hasFlag, operandsOf, type Tool, valuesOf } from '../tool';
import { readersOfMkdist } from './mkdist';

// From the source of unbuild 3.6 and rollup-plugin-dts 6.5.
const OPTIONS: KnownOptions = {
  modelled: 'rootDir rollup hooks',
  entries: 'entries',
  harmless: `declaration name clean sourcemap stub stubOptions watch watchOptions outDir externals dependencies
    peerDependencies devDependencies alias replace failOnWarn parallel`,
};

const ROLLUP_OPTIONS: KnownOptions = {
  modelled: 'dts',
  harmless:
    'emitCJS watch cjsBridge preserveDynamicImports inlineDependencies output replace alias resolve json esbuild commonjs',
};

const DTS_OPTIONS: KnownOptions = {
  modelled: 'tsconfig compilerOptions',
  harmless: 'respectExternal includeExternal sourcemap',
};

const HOOKS: KnownOptions = {
  modelled: '',
  entries: 'rollup:options rollup:dts:options',
  harmless: `build:done rollup:build rollup:dts:build rollup:done mkdist:entry:build mkdist:done copy:entries copy:done
    untyped:entries untyped:entry:options untyped:entry:schema untyped:entry:outputs untyped:done`,
};

const FLAGS: KnownOptions = {
  modelled: '--config',
  harmless: '--stub --watch --minify --sourcemap --parallel',
};

const SEARCH = { names: configNames('build'), key: 'unbuild' };

/** rollup-plugin-dts compiles each entry by itself, with the `.d.ts` files of the config that is given or nearest. */
export function readersOfDtsEntries(
  site: Site,
  bundle: Pick<Bundle, 'tool' | 'tsconfig' | 'compilerOptions' | 'doubt'> & { entries: string[] },
  repository: Repository,
): Reader[] {
  const configOf = (entry: string): string | undefined =>
    repository.configFor(
      bundle.tsconfig,
      site.folder,
      dirname(repository.sources([entry], site.folder)[0] ?? `${site.folder}/_`),
    );
  return [...groupBy(unique(bundle.entries), configOf).values()].flatMap((entries) =>
    readersOfBundle(
      site,
      {
        ...bundle,
        entries,
        rootsFromConfig: 'declarations',
        isEachAlone: true,
        looksFromEntry: true,
        joinsDeclarations: true,
        compilerOptions: { target: 'esnext', ...fieldsOf(bundle.compilerOptions) },
        advice: ONLY_DECLARATIONS,
      },
      repository,
    ),
  );
}

/** An output with a wildcard stands for a folder. */
function inferredInput(output: string, folder: string, repository: Repository): string {
  const [, parent] = /^(.*\/)(\*[^/]*)?$/.exec(output) ?? [];
  if (!parent) return sourceBehind(output, `${folder}/src`, repository);
  const candidates = parent.split('/').map((_, at, parts) => `src/${parts.slice(at).join('/')}`);
  return candidates.find((one) => repository.filesIn(resolveWritten(folder, one)).length) ?? UNKNOWN;
}

function builderOf({ builder, input }: Fields): unknown {
  return builder ?? (textOf(input).endsWith('/') ? 'mkdist' : 'rollup');
}

function readersOf(start: Site, settings: Fields, repository: Repository, flagDoubt?: string): Reader[] {
  const { rootDir, rollup, hooks, preset } = settings;
  const site = { ...start, folder: isKnown(rootDir) ? resolveWritten(start.folder, rootDir) : start.folder };
  const { dts } = fieldsOf(rollup);
  const doubt =
    flagDoubt ??
    notUnderstood({ ...settings, preset: preset === 'auto' ? undefined : preset }, OPTIONS) ??
    notUnderstood(hooks, HOOKS) ??
    notUnderstood(rollup, ROLLUP_OPTIONS) ??
    notUnderstood(dts, DTS_OPTIONS);
  const outputs = outputsOf(repository.packageAround(start.folder)?.manifest ?? {});
  const written = listOf(settings.entries);
  const inputs = written.length
    ? written
    : outputs.map((output) => inferredInput(output, site.folder, repository));
  const isOpen =
    UNKNOWN in settings || Object.keys(fieldsOf(hooks)).some((name) => /^rollup:.*options$/.test(name));
  const entries = [...inputs, ...(isOpen || (doubt && !written.length) ? [UNKNOWN] : [])].map(
    (entry): Fields => (isFields(entry) ? entry : { input: entry }),
  );
  const declaration = settings.declaration ?? (Boolean(doubt) || outputs.some(isDeclarationFile));
  const bundled = entries.filter((entry) => builderOf(entry) === 'rollup').map(({ input }) => textOf(input));
  const { tsconfig, compilerOptions } = fieldsOf(dts);
  const bundle = { tool: 'unbuild', entries: bundled, tsconfig, compilerOptions, doubt };
  return [
    ...(declaration ? readersOfDtsEntries(site, bundle, repository) : []),
    ...entries
      .filter((entry) => builderOf(entry) === 'mkdist')
      .flatMap((entry) =>
        readersOfMkdist(site, { declaration, srcDir: entry.input, ...entry }, repository, doubt),
      ),
  ];
}

export const unbuild: Tool = {
  programs: /^unbuild$/,
  inCommand({ args, site }, repository) {
    if (hasFlag(args, /^--stub$/)) return [];
    const folder = resolveWritten(site.folder, operandsOf(args, /^--config$/)[0] ?? '.');
    const given = valuesOf(args, /^--config$/).map((path) => resolveWritten(site.folder, path))[0];
    const { unbuild: own, build } = repository.packageAround(folder)?.manifest ?? {};
    // electron-builder keeps its settings under `build` too.
    const inManifest = own ?? (fieldsOf(build).entries ? build : {});
    return settingsFor(SEARCH, given, folder, repository).flatMap((settings) =>
      readersOf(
        { ...site, folder },
        fieldsOf(deeplyMerged(inManifest, settings)),
        repository,
        flagNotUnderstood(args, FLAGS),
      ),
    );
  },
};
