// tsd compiles a package's type tests with the options of its tsconfig.json, and none of its files.
import { withoutExtension } from '../../file-kinds';
import { compilerOptions } from '../options';
import { fieldsOf, isKnown } from '../../syntax/values';
import { type Tool, valuesOf } from '../tool';

export const tsd: Tool = {
  programs: /^tsd$/,
  inCommand({ args, site }, repository) {
    // An older program of the same name installed typings.
    if (args.some((arg) => /^(install|reinstall|rebundle|link|update|query)$/.test(arg))) return [];
    const manifest = repository.packageAround(site.folder)?.manifest ?? {};
    const { directory, compilerOptions: own } = fieldsOf(manifest.tsd);
    const typings = [
      ...valuesOf(args, /^(-t|--typings)$/),
      manifest.types,
      manifest.typings,
      manifest.main,
    ].find(isKnown);
    const entries = [
      valuesOf(args, /^(-f|--files)$/),
      ['ts', 'tsx'].map((end) => `${withoutExtension(typings ?? 'index')}.test-d.${end}`),
      [`${isKnown(directory) ? directory : 'test-d'}/**/*.{ts,tsx}`],
    ]
      .map((patterns) => repository.sources(patterns, site.folder))
      .find((files) => files.length);
    const config = repository.configFor(undefined, site.folder);
    const { lib } = repository.inherited(config, 'compilerOptions');
    const defaults = lib ? {} : { lib: ['es2020', 'dom', 'dom.iterable'] };
    const options = compilerOptions({ ...defaults, ...fieldsOf(own) }, site.folder);
    return entries ? [{ ...site, tool: 'tsd', config, rootsFromConfig: 'none', entries, options }] : [];
  },
};
