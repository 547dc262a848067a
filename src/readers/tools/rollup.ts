// The plugins that run the compiler for Rollup, Rolldown and Vite. Without one, these are no readers.
import { dirname } from '../../paths';
import { type Bundle, readersOfBundle } from '../bundling';
import { chosenBy, filtered } from '../config-roots';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { type Fields, fieldsOf, Unevaluated, isKnown, leavesOf, listOf } from '../../syntax/values';
import type { Tool } from '../tool';

type Setup = Omit<Bundle, 'tool' | 'entries'>;

const PLUGINS: Record<string, (settings: Fields) => Setup> = {
  'rollup-plugin-dts': ({ tsconfig, compilerOptions }) => ({
    rootsFromConfig: 'declarations',
    tsconfig,
    compilerOptions: { target: 'esnext', ...fieldsOf(compilerOptions) },
    looksFromEntry: true,
  }),
  'rolldown-plugin-dts': ({ tsconfig, compilerOptions, eager }) => ({
    rootsFromConfig: eager ? 'all' : 'none',
    tsconfig,
    compilerOptions,
  }),
  '@rollup/plugin-typescript': (settings) => ({
    rootsFromConfig: 'all',
    tsconfig: settings.tsconfig,
    compilerOptions: { ...settings, ...fieldsOf(settings.compilerOptions) },
  }),
  'rollup-plugin-typescript2': ({ tsconfig, tsconfigOverride }) => ({
    rootsFromConfig: 'all',
    tsconfig,
    compilerOptions: fieldsOf(tsconfigOverride).compilerOptions,
  }),
  'vite-plugin-dts': ({ tsconfigPath, compilerOptions }) => ({
    rootsFromConfig: 'all',
    tsconfig: tsconfigPath,
    compilerOptions,
  }),
};

/** The config's files that pass the plugin's own filter; `undefined` where it has none. */
function narrowedBy(
  settings: Fields,
  { tool, config, folder }: Reader,
  repository: Repository,
): string[] | undefined {
  if (!config || !/^(@rollup\/plugin-typescript|vite-plugin-dts|rollup-plugin-typescript2)$/.test(tool)) {
    return undefined;
  }
  const isOverride = tool === 'rollup-plugin-typescript2';
  const own = isOverride ? fieldsOf(settings.tsconfigOverride) : settings;
  const include = listOf(own.include ?? own.files).filter(isKnown);
  const exclude = listOf(own.exclude).filter(isKnown);
  const { rootDir } = {
    ...repository.inherited(config, 'compilerOptions'),
    ...own,
    ...fieldsOf(own.compilerOptions),
  };
  const base =
    tool.startsWith('@') && isKnown(rootDir) && own.filterRoot === undefined
      ? `${dirname(config)}/${rootDir}`
      : undefined;
  // An override's `include` leaves the config's `files` as they are.
  if (isOverride ? !own.files : !base && !include.length) return undefined;
  const passing = filtered(include.length ? include : ['.'], exclude, base ?? folder, repository);
  return isOverride ? passing : chosenBy(config, passing, repository);
}

export const rollup: Tool = {
  hint: new RegExp(Object.keys(PLUGINS).join('|')),
  inScript({ file, calls, objects }, folder, repository) {
    const builds = objects.filter((one) => one.input ?? one.entry);
    return calls.flatMap((call) => {
      const tool = call.name.replace(/(\.dts)?\(\)$/, '');
      const settings = fieldsOf(call.args[0]);
      const setup = Object.hasOwn(PLUGINS, tool) ? PLUGINS[tool]?.(settings) : undefined;
      if (!setup) return [];
      const isUsedBy = ({ plugins }: Fields): boolean =>
        leavesOf(plugins).some(({ value }) => value instanceof Unevaluated && value === call);
      const own = builds.some(isUsedBy) ? builds.filter(isUsedBy) : builds;
      const written = own.map(({ input, entry }) => input ?? entry);
      // Declarations that an earlier step built are nobody's sources.
      const isBuilt =
        written.length > 0 &&
        written.every(
          (one) =>
            isKnown(one) &&
            one.endsWith('.d.ts') &&
            !repository.holds(repository.sources([one], folder)[0] ?? ''),
        );
      if (isBuilt) return [];
      return readersOfBundle(
        { file, line: call.line, folder },
        { ...setup, tool, entries: written },
        repository,
      ).map((reader) => {
        const roots = narrowedBy(settings, reader, repository);
        if (!roots) return reader;
        const advice =
          'The plugin drops the listed files that lie outside its `include` or `rootDir`. To convert it, bring the target within them, and name it in the config.';
        return {
          ...reader,
          rootsFromConfig: 'none' as const,
          entries: [...new Set([...roots, ...listOf(reader.entries).filter(isKnown)])],
          advice,
        };
      });
    });
  },
};
