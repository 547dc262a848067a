// Where a config's settings come from, through `extends`.
import { dirname, resolveWritten } from '../paths';
import { type Fields, fieldsOf } from '../syntax/values';
import type { ConfigFile } from './config-file';

/** What the config itself writes at `keys`, such as `['compilerOptions', 'lib']`. */
export const ownSetting = ({ json }: ConfigFile, keys: string[]): unknown =>
  keys.reduce<unknown>((holder, key) => fieldsOf(holder)[key], json);

/** The config and all that it extends, directly or not. Each overrides those after it. */
export function extendsChain(config: ConfigFile): ConfigFile[] {
  const chain = new Set<ConfigFile>();
  const pending = [config];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!chain.has(next)) pending.push(...next.bases);
    chain.add(next);
  }
  return [...chain];
}

/** A base has a shorter chain than any config that extends it. */
export const basesFirst = (configs: ConfigFile[]): ConfigFile[] =>
  configs.toSorted((a, b) => extendsChain(a).length - extendsChain(b).length);

/** The configs that set the option, the one that counts first. */
export const settersOf = (config: ConfigFile, name: string): ConfigFile[] =>
  extendsChain(config).filter((one) => ownSetting(one, ['compilerOptions', name]) !== undefined);

/** An object at the top of a config, such as `compilerOptions`, with what its bases put there. */
export const inheritedFields = (config: ConfigFile, key: string): Fields =>
  Object.fromEntries(
    extendsChain(config)
      .reverse()
      .flatMap((one) => Object.entries(fieldsOf(one.json[key]))),
  );

export const optionOf = (config: ConfigFile, name: string): unknown =>
  inheritedFields(config, 'compilerOptions')[name] ?? undefined;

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
