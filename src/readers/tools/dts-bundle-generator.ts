// dts-bundle-generator compiles its entries with a config's options, and none of its files.
import { dirname, resolveWritten } from '../../paths';
import { readersOfBundle } from '../bundling';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import type { Script } from '../../syntax/script';
import { operandsOf, type Tool, valuesOf } from '../tool';

function readersOf(site: Site, entries: unknown, tsconfig: unknown, repository: Repository): Reader[] {
  const bundle = {
    tool: 'dts-bundle-generator',
    rootsFromConfig: 'none' as const,
    entries,
    tsconfig,
    looksFromEntry: true,
  };
  return readersOfBundle(site, bundle, repository).map((reader) => ({ ...reader, avoidsGlobals: true }));
}

/** Its config file and its API take the same objects. */
function inSettings({ file, objects, lineOf }: Script, folder: string, repository: Repository): Reader[] {
  const entries = objects.flatMap(({ filePath }) => filePath ?? []);
  const tsconfig = objects.map(({ preferredConfigPath }) => preferredConfigPath).find(Boolean);
  return entries.length
    ? readersOf({ file, line: lineOf(entries[0]) || 1, folder }, entries, tsconfig, repository)
    : [];
}

export const dtsBundleGenerator: Tool = {
  programs: /^dts-bundle-generator$/,
  inCommand({ args, site }, repository) {
    const [settings] = valuesOf(args, /^--config$/);
    if (!settings) {
      const entries = operandsOf(args, /^(-o|--out-file|--project|--umd-module-name)$/).filter((word) =>
        /\.[cm]?tsx?$/.test(word),
      );
      return readersOf(site, entries, valuesOf(args, /^--project$/)[0], repository);
    }
    const script = repository.scriptAt(resolveWritten(site.folder, settings));
    return script
      ? inSettings(script, dirname(script.file), repository)
      : readersOf(site, [], undefined, repository);
  },
  hint: /dts-bundle-generator|bun-plugin-dts/,
  inScript: inSettings,
};
