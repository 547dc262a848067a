// A bundler's plugin, loader or preset that is not known here, and whose package brings the compiler, may load as
// little as any.
import { findInstalled } from '../../workspace/packages';
import { readersOfBundle } from '../bundling';
import type { Repository } from '../repository';
import { fieldsOf } from '../../syntax/values';
import type { Reader, Site } from '../reader';

/** They ask for the compiler, but take each file alone, only read a config, or load one that is a project anyway. */
const NO_READER = new RegExp(
  [
    '^(@vitejs|@sveltejs|@react-router|@remix-run|@storybook|@ngtools|@rspack)/',
    '^(@nx/vite|vue|vue-router|rollup-plugin-(typescript|svelte)|unplugin-isolated-decl)$',
    'checker|lint|prettier|docgen|css|(tsconfig|typescript|ts)-paths',
    // These have a file of their own.
    '^(ts|awesome-typescript)-loader$',
  ].join('|'),
);

const COMPILER =
  /^(typescript|ts-morph|dts-bundle-generator|@microsoft\/api-extractor|@rollup\/plugin-typescript|.*plugin-(typescript2|ts|dts))$/;

function bringsCompiler(name: string, folder: string, repository: Repository): boolean {
  const own = repository.packages().find(({ manifest }) => manifest.name === name);
  const { manifest } = own ?? findInstalled(name, folder) ?? {};
  // Before an install, only the name can tell.
  if (!manifest) return /plugin|loader/.test(name) && /\b(typescript\d*|tsc?|d\.?ts)\b/.test(name);
  // The repository's own packages get their development dependencies too.
  const lists = [manifest.dependencies, manifest.peerDependencies, own && manifest.devDependencies];
  const needed = lists.flatMap((list) => Object.keys(fieldsOf(list)));
  return needed.some((one) => COMPILER.test(one) && !(own && one === 'typescript'));
}

/** The package that an import or a call leads into, by way of whichever of its files and exports. */
export const packageOfPlugin = (name: string): string =>
  /^(@[^/]+\/)?[^/.(?]*(\.ts\b)?/.exec(name)?.[0] ?? '';

/** `tool` is the plugin's package, and `entries` are the build's, as written. */
export function doubtsAboutPlugin(
  { tool, site, entries }: { tool: string; site: Site; entries: unknown },
  repository: Repository,
): Reader[] {
  if (!tool || NO_READER.test(tool) || !bringsCompiler(tool, site.folder, repository)) return [];
  return readersOfBundle(site, { tool, entries, rootsFromConfig: 'all', doubt: 'what it loads' }, repository);
}
