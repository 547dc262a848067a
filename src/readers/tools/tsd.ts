// tsd compiles a package's type tests with the options of its tsconfig.json, and none of its files. Read in 0.13 to 0.33.
import { withoutExtension } from '../../file-kinds';
import { basename, resolveWritten } from '../../paths';
import { assumingLeast, flagNotUnderstood, type KnownOptions, notUnderstood } from '../known-options';
import { compilerOptions } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { type Fields, fieldsOf, isKnown, textsOf } from '../../syntax/values';
import { operandsOf, type Tool, valuesOf } from '../tool';

const FLAGS: KnownOptions = {
  modelled: '-t --typings',
  entries: '-f --files',
  harmless: '--show-diff --showDiff --help --version',
};

/** Of the `tsd` key in package.json. */
const KNOWN: KnownOptions = { modelled: 'directory compilerOptions', harmless: '' };

/** `run` holds the options of tsd's function, which its command passes on. */
function readersOfRun(site: Site, run: Fields, doubt: string | undefined, repository: Repository): Reader[] {
  const folder = resolveWritten(site.folder, isKnown(run.cwd) ? run.cwd : '.');
  const manifest = repository.packageAround(folder)?.manifest ?? {};
  const { directory, compilerOptions: own } = fieldsOf(manifest.tsd);
  const nameOf = (path: unknown): unknown => (isKnown(path) ? basename(path) : undefined);
  const typings = [nameOf(run.typingsFile), manifest.types, manifest.typings, nameOf(manifest.main)].find(
    isKnown,
  );
  const entries = [
    textsOf(run.testFiles),
    ['ts', 'tsx'].map((end) => `${withoutExtension(typings ?? 'index')}.test-d.${end}`),
    [`${isKnown(directory) ? directory : 'test-d'}/**/*.{ts,tsx}`],
  ]
    .map((patterns) => repository.sources(patterns, folder))
    .find((files) => files.length);
  if (!entries) return [];
  const config = repository.configFor(undefined, folder);
  const { lib } = { ...repository.inherited(config, 'compilerOptions'), ...fieldsOf(own) };
  // A `lib` that the migration creates replaces tsd's own, as it does a target's. The second reading shows that loss.
  const defaults = lib ? [{}] : [{ lib: ['es2020', 'dom', 'dom.iterable'] }, { target: 'es2020' }];
  return defaults.flatMap((unset) =>
    assumingLeast(
      {
        ...site,
        folder,
        tool: 'tsd',
        config,
        rootsFromConfig: 'none',
        entries,
        options: compilerOptions({ ...fieldsOf(own), ...unset }, folder),
        advice:
          'tsd takes only compiler options from a config, so the type tests must lead to each file that they need.',
      },
      doubt ?? notUnderstood(manifest.tsd, KNOWN),
    ),
  );
}

export const tsd: Tool = {
  programs: /^tsd$/,
  inCommand({ args, site }, repository) {
    // An older program of the same name installed typings.
    if (args.some((arg) => /^(install|reinstall|rebundle|link|update|query)$/.test(arg))) return [];
    const run = {
      cwd: operandsOf(args, /^(-[tf]|--typings|--files)$/)[0],
      typingsFile: valuesOf(args, /^(-t|--typings)$/)[0],
      testFiles: valuesOf(args, /^(-f|--files)$/),
    };
    return readersOfRun(site, run, flagNotUnderstood(args, FLAGS), repository);
  },
  hint: /['"]tsd['"]/,
  inScript: ({ file, calls }, folder, repository) =>
    calls
      .filter(({ name }) => name === 'tsd()')
      .flatMap(({ args, line }) =>
        readersOfRun({ file, line, folder }, fieldsOf(args[0]), undefined, repository),
      ),
};
