// What a linter's config says of the rule against directives, for one file.
import { isDirectiveRule, type LintTool } from '../directives/lint-comments';
import { type Fields, fieldsOf, isKnown, listOf } from '../syntax/values';
import { matcherFor } from '../workspace/globs';

/** Under typescript-eslint's names, which the other linters took over. */
export interface RuleOptions {
  path: string;
  types: string;
  lib: string;
}

export const DEFAULT_OPTIONS: RuleOptions = { path: 'never', types: 'prefer-import', lib: 'always' };

export interface Rule {
  /** As a suppression names it. */
  name: string;
  options: RuleOptions;
}

export interface Linting {
  tool: 'eslint' | 'oxlint' | 'biome';
  /** The config that has the last word. oxlint's may not exist yet. */
  config: string;
  /** Where its globs count from. */
  folder: string;
  /** Whether the config is a list of entries, rather than an object with `overrides`. */
  isFlat?: boolean;
  /** The rules against directives that are on. */
  rules: Rule[];
  /** Whose suppression comments it heeds. */
  heeds: LintTool[];
  /** A config that could not be read, and that may say otherwise. */
  unread?: string;
}

/** A part of a config that applies to the file. Later ones win. */
export interface Layer {
  rules?: unknown;
  unread?: string;
  noInlineConfig?: unknown;
}

export const isOn = (level: unknown): boolean =>
  ([1, 2, 'warn', 'error', 'deny', 'on', 'info'] as unknown[]).includes(level);

export function optionsFor(name: string, written: unknown): RuleOptions {
  // The rule that typescript-eslint had before version 2 knows only `path`.
  if (name.endsWith('no-triple-slash-reference')) return { ...DEFAULT_OPTIONS, types: 'always' };
  const { path, types, lib }: Fields = { ...DEFAULT_OPTIONS, ...fieldsOf(written) };
  return {
    path: String(path),
    types: types === 'preferImport' ? 'prefer-import' : String(types),
    lib: String(lib),
  };
}

export const settingsIn = ({ rules }: Layer): [string, unknown][] =>
  Object.entries(fieldsOf(rules)).filter(([name]) => isDirectiveRule(name));

/** The last config that could not be read, unless a later one sets the rule. */
export const unreadAmong = (layers: Layer[]): string | undefined =>
  layers.findLast((layer) => layer.unread ?? settingsIn(layer).length)?.unread;

/** As ESLint merges them: a severity alone keeps the earlier options. */
export function eslintVerdict(layers: Layer[]): Pick<Linting, 'tool' | 'rules' | 'heeds' | 'unread'> {
  const merged = new Map<string, unknown[]>();
  for (const [name, setting] of layers.flatMap(settingsIn)) {
    const [level, options = merged.get(name)?.[1]] = listOf(setting);
    merged.set(name, [level, options]);
  }
  const { noInlineConfig } = layers.findLast((layer) => layer.noInlineConfig !== undefined) ?? {};
  return {
    tool: 'eslint',
    rules: [...merged]
      .filter(([, [level]]) => isOn(level))
      .map(([name, [, options]]) => ({ name, options: optionsFor(name, options) })),
    heeds: noInlineConfig === true ? [] : ['eslint'],
    unread: unreadAmong(layers),
  };
}

export const globsIn = (value: unknown): string[] => listOf(value).filter(isKnown).filter(Boolean);

/** For the `overrides` of a legacy ESLint config and of oxlint, where a glob without a slash matches at any depth. */
export const matchesOverride = (route: string, globs: unknown): boolean =>
  globsIn(globs).some((glob) => matcherFor(glob.includes('/') ? glob : `**/${glob}`)(route));
