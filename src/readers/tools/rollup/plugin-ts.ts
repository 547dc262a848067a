// rollup-plugin-ts starts with the `.d.ts` files of its config that pass its filter, and adds what Rollup meets. Read: 3.4.
import { readersOfBundle } from '../../bundling';
import { type KnownOptions, notUnderstood } from '../../known-options';
import { fieldsOf, isFields } from '../../../syntax/values';
import { configInFolder, filterPatterns, folderOption, type PluginReader } from './plugin';

const KNOWN: KnownOptions = {
  modelled: 'cwd tsconfig include exclude',
  harmless: 'transpiler browserslist typescript transformers transpileOnly debug babelConfig swcConfig hook',
};

export const pluginTs: PluginReader = ({ tool, site, entries, settings }, repository) => {
  const { cwd, tsconfig, include, exclude, transpiler = 'typescript', browserslist } = fieldsOf(settings);
  const included = filterPatterns(include, site.folder, true);
  return readersOfBundle(
    site,
    {
      tool,
      entries,
      tsconfig: configInFolder(tsconfig, folderOption(cwd, site.folder), repository),
      rootsFromConfig: 'declarations',
      rootFilter: {
        include: included.length ? included : undefined,
        exclude: [...filterPatterns(exclude, site.folder), { regex: '\\.d\\.[cm]ts$' }],
      },
      isEachAlone: true,
      // Either replaces the config's target, and with it the default libs.
      compilerOptions: transpiler !== 'typescript' || browserslist ? { target: 'esnext' } : undefined,
      doubt: isFields(tsconfig) ? 'the value of its option `tsconfig`' : notUnderstood(settings, KNOWN),
      advice:
        "The plugin takes only the config's `.d.ts` files. To convert it, make the target one, and let it pass the plugin's `include` and `exclude`.",
    },
    repository,
  );
};
