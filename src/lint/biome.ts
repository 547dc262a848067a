// Biome has had the rule since 2.6.8, in the group `nursery`, which no preset switches on.
import { biomeSettingsFor, isInBiomeGlobs } from '../changes/formatter-options';
import { dirname, relative } from '../paths';
import { fieldsOf, isFields } from '../syntax/values';
import { findInstalled } from '../workspace/packages';
import type { ConfigFiles } from './config-files';
import { globsIn, isOn, type Linting, optionsFor } from './linting';

const RULE = 'noTripleSlashReference';

/** Switching on all of `nursery` says nothing of whether this version has the rule. */
function hasRule(folder: string): boolean {
  const { version = '' } = findInstalled('@biomejs/biome', folder)?.manifest ?? {};
  return String(version).localeCompare('2.6.8', 'en', { numeric: true }) >= 0;
}

export function biome(file: string, configs: ConfigFiles): Linting | undefined {
  const found = biomeSettingsFor(file, (config) => configs.read(config));
  if (!found) return undefined;
  const { config, chain, overrides } = found;
  const folder = dirname(config);
  const isTakenIn = (section: string): boolean => {
    const includes = chain.flatMap((one) => globsIn(fieldsOf(one[section]).includes));
    // A glob that names a folder stands for its files.
    const widened = includes.flatMap((glob) => [glob, `${glob.replace(/\/$/, '')}/**`]);
    return !includes.length || isInBiomeGlobs(relative(folder, file), { includes: widened });
  };
  const linters = [...chain, ...overrides].map(({ linter }) => fieldsOf(linter));
  const isEnabled = linters.findLast(({ enabled }) => enabled !== undefined)?.enabled !== false;
  if (!isEnabled || !isTakenIn('files') || !isTakenIn('linter')) return undefined;
  const settings = linters.flatMap(({ rules }) =>
    Object.entries(fieldsOf(rules)).flatMap(([group, content]) => {
      const own = isFields(content) ? content[RULE] : group === 'nursery' && hasRule(folder) && content;
      return own ? { group, level: own, options: undefined, ...fieldsOf(own) } : [];
    }),
  );
  const { group, level } = settings.at(-1) ?? {};
  const options = optionsFor(RULE, settings.findLast((one) => one.options)?.options);
  const rules = isOn(level) ? [{ name: `lint/${group}/${RULE}`, options }] : [];
  return { tool: 'biome', config, folder, rules, heeds: ['biome'] };
}
