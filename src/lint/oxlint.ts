// oxlint, whose rule is on unless its config says otherwise. The nearest config alone counts.
import { isJavaScriptFile } from '../file-kinds';
import { ancestors, dirname, relative } from '../paths';
import { chainOf, type Fields, fieldsOf, isKnown, listOf } from '../syntax/values';
import { dependenciesOf } from '../workspace/packages';
import { type ConfigFiles, type NamedFile, Unread } from './config-files';
import { ignoredBy, linesOf } from './eslint-legacy';
import { globsIn, isOn, type Linting, matchesOverride, optionsFor, settingsIn, unreadAmong } from './linting';

const NAMES = ['.oxlintrc.json', '.oxlintrc.jsonc', 'oxlint.config.ts', 'oxlint.config.mts'];
const RULE = 'typescript/triple-slash-reference';

function findConfig(file: string, configs: ConfigFiles): NamedFile | undefined {
  const { workspace, packagesAround } = configs.changes;
  const found =
    configs.namedBy('oxlint', ['-c', '--config'], file)[0]?.file ??
    ancestors(dirname(file), workspace.root).flatMap((folder) => configs.find(folder, NAMES) ?? [])[0];
  if (found) return { file: found, folder: dirname(found) };
  const user = packagesAround(dirname(file)).find((one) => 'oxlint' in dependenciesOf(one));
  return user && { file: `${user.folder}/.oxlintrc.json`, folder: user.folder };
}

/** The config behind those that it extends. */
function withBases(config: unknown, trail: string[], configs: ConfigFiles): Fields[] {
  const origin = chainOf(config).at(-1);
  if (origin instanceof Unread) return [{ unread: origin.name }];
  const bases = listOf(fieldsOf(config).extends).flatMap((base) => {
    if (!isKnown(base)) return withBases(base, trail, configs);
    const { value, file } = configs.imported(base.replace(/^(?!\.\.?\/|\/)/, './'), trail[0] ?? '');
    return trail.includes(file) && !(value instanceof Unread)
      ? []
      : withBases(value, [file, ...trail], configs);
  });
  return [...bases, fieldsOf(config)];
}

export function oxlint(file: string, configs: ConfigFiles): Linting | undefined {
  const { exists, textOf } = configs.changes;
  const config = findConfig(file, configs);
  const isTypeScript = /\.(vue|svelte)$/.test(file)
    ? /<script[^>]*\slang=["']?ts/.test(textOf(file))
    : !isJavaScriptFile(file);
  if (!config || !isTypeScript) return undefined;
  const route = relative(config.folder, file);
  const chain = withBases(exists(config.file) ? configs.read(config.file) : {}, [config.file], configs);
  const ignored = [
    ...globsIn(chain.at(-1)?.ignorePatterns),
    ...linesOf(textOf(`${config.folder}/.eslintignore`)),
  ];
  if (ignoredBy(ignored, route)) return undefined;
  const overrides = chain
    .flatMap((one) => listOf(one.overrides).map(fieldsOf))
    .filter(
      ({ files, excludeFiles }) => matchesOverride(route, files) && !matchesOverride(route, excludeFiles),
    );
  const layers = [...chain, ...overrides];
  const hasPlugin =
    chain.some(({ plugins }) => !plugins) ||
    layers.some(({ plugins }) => globsIn(plugins).some((name) => name.includes('typescript')));
  const last = (section: string, key: string): unknown =>
    chain.map((one) => fieldsOf(one[section])[key]).findLast((value) => value !== undefined);
  const [level, options] = listOf(
    layers.flatMap(settingsIn).at(-1)?.[1] ?? last('categories', 'correctness') ?? 'warn',
  );
  return {
    tool: 'oxlint',
    config: config.file,
    folder: config.folder,
    rules: hasPlugin && isOn(level) ? [{ name: RULE, options: optionsFor(RULE, options) }] : [],
    heeds: last('options', 'respectEslintDisableDirectives') === false ? ['oxlint'] : ['oxlint', 'eslint'],
    unread: unreadAmong(layers),
  };
}
