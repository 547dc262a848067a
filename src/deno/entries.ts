// What a directive becomes in Deno's `compilerOptions`.
import type { Changes } from '../changes/changes';
import { dirname, isRelativeSpecifier, relative, resolveWritten } from '../paths';
import type { DirectiveSite } from '../projects/project';
import { fieldsOf } from '../syntax/values';
import { findInstalled } from '../workspace/packages';
import { type DenoConfig, type DenoList, ownEntries } from './configs';

/** A list replaces these. */
export const DEFAULT_LIBS = ['deno.window', 'deno.unstable'];

const KNOWN_LIB = /^((dom|webworker|deno|decorators|es(\d+|next))(\.[\w.]+)?|scripthost|node)$/;
/** What `deno.window` and `deno.worker` bring along. */
const IN_EVERY_RUNTIME = /^(deno\.(ns|shared_globals)|decorators(\.legacy)?|es(\d+|next)(\.(?!full$)\w+)*)$/;

export const isUrl = (value: string): boolean => /^(npm|jsr|https?):/.test(value);

export function providesLib(libs: string[], name: string): boolean {
  const listed = libs.map((lib) => lib.toLowerCase());
  return (
    listed.includes(name) ||
    (IN_EVERY_RUNTIME.test(name) && listed.some((lib) => /^deno\.(window|worker)$/.test(lib)))
  );
}

export const libsInForce = (config: DenoConfig): string[] =>
  ownEntries(config, 'lib') ?? (config.root && ownEntries(config.root, 'lib')) ?? DEFAULT_LIBS;

/** The same for entries of different configs that mean the same. */
export const meaningOf = (entry: string, { folder }: DenoConfig): string =>
  isRelativeSpecifier(entry) ? resolveWritten(folder, entry) : entry;

/** The file that a directive names by its path. */
export const targetOf = ({ source, directive: { kind, value } }: DirectiveSite): string | undefined =>
  kind === 'path' || (kind === 'types' && isRelativeSpecifier(value))
    ? resolveWritten(dirname(source.path), value)
    : undefined;

/** Where a bare name leads from a folder: through the import map, or else to an installed package. */
function resolutionOf(name: string, folder: string, config: DenoConfig | undefined): string | undefined {
  for (const holder of config ? [config, config.root ?? config] : []) {
    const [, mapped] =
      Object.entries(fieldsOf(holder.json.imports)).find(([alias]) =>
        `${name}/`.startsWith(alias.replace(/\/?$/, '/')),
      ) ?? [];
    if (typeof mapped === 'string') return meaningOf(mapped, holder);
  }
  const packageName = /^(@[^/]+\/)?[^/]*/.exec(name)?.[0] ?? '';
  const ofTypes = `@types/${packageName.replace(/^@(.*)\//, '$1__')}`;
  const installed = findInstalled(packageName, folder) ?? findInstalled(ofTypes, folder);
  // Deno has the types of Node built in.
  return installed?.folder ?? (name === 'node' ? name : undefined);
}

export interface DenoEntry {
  list: DenoList;
  name: string;
}

/** `home` is the config nearest to the directive. There is no entry that would not resolve, since that fails every check. */
export function entryFor(
  site: DirectiveSite,
  config: DenoConfig,
  home: DenoConfig | undefined,
  changes: Changes,
): DenoEntry | undefined {
  const { kind, value } = site.directive;
  if (kind === 'lib') {
    return KNOWN_LIB.test(value.toLowerCase()) ? { list: 'lib', name: value.toLowerCase() } : undefined;
  }
  if (isUrl(value)) return { list: 'types', name: value };
  const target = targetOf(site);
  if (target) {
    const route = relative(config.folder, target);
    return changes.exists(target)
      ? { list: 'types', name: route.startsWith('../') ? route : `./${route}` }
      : undefined;
  }
  const resolved = resolutionOf(value, config.folder, config);
  const isSame = resolved && resolved === resolutionOf(value, dirname(site.source.path), home ?? config);
  return isSame ? { list: 'types', name: value } : undefined;
}
