// A config's `compilerOptions` as they are written, through `extends`.
import { dirname, resolveWritten } from '../paths';
import type { ConfigFile } from '../workspace/config-file';
import { asRecord } from '../workspace/packages';
import type { ModulesProject } from './request';

export const ownOptions = ({ json }: ConfigFile): Record<string, unknown> => asRecord(json.compilerOptions);

/** The configs that set the option, the one that counts first. */
export function settersOf(config: ConfigFile, name: string, seen = new Set<ConfigFile>()): ConfigFile[] {
  if (seen.has(config)) return [];
  seen.add(config);
  const inherited = config.bases.toReversed().flatMap((base) => settersOf(base, name, seen));
  return name in ownOptions(config) ? [config, ...inherited] : inherited;
}

export function optionOf(config: ConfigFile, name: string): unknown {
  const [setter] = settersOf(config, name);
  return (setter && ownOptions(setter)[name]) ?? undefined;
}

/** An option that takes one of some words, in any letter case. */
export function wordOf(config: ConfigFile, name: string): string | undefined {
  const value = optionOf(config, name);
  return typeof value === 'string' ? value.toLowerCase() : undefined;
}

export function pathOption(config: ConfigFile, name: string): string | undefined {
  const [setter] = settersOf(config, name);
  const value = optionOf(config, name);
  if (!setter || typeof value !== 'string') return undefined;
  return resolveWritten(
    dirname(setter.path),
    value.replace('${configDir}', () => dirname(config.path)),
  );
}

export const outFileOf = ({ config, outFile }: ModulesProject): string | undefined =>
  outFile ?? pathOption(config, 'outFile') ?? pathOption(config, 'out');
