// A script of the project's own that hands the compiler a list of files.
import { adviseConfig } from '../advice';
import { assumingLeast } from '../known-options';
import { compilerOptions } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { chainOf, fieldsOf, isFields, isKnown, leavesOf, Unevaluated, UNKNOWN } from '../../syntax/values';
import type { Tool } from '../tool';

/** The API takes members of enums, such as `ts.ScriptTarget.ES2017`, where a config takes their names. */
const asInConfig = (value: unknown): unknown =>
  value instanceof Unevaluated ? /\.(?:ScriptTarget|ModuleKind)\.(\w+)$/.exec(value.name)?.[1] : value;

/** Whether the value is that member of a parsed config, untouched. */
const isParsed = (value: unknown, member: 'fileNames' | 'options'): boolean =>
  value instanceof Unevaluated && value.name.endsWith(`.${member}`);

/** Every string that went into a value, through any calls. */
const stringsBehind = (value: unknown): string[] =>
  leavesOf(value).flatMap((leaf) =>
    isKnown(leaf.value) ? leaf.value : chainOf(leaf.value).flatMap(({ args }) => stringsBehind(args)),
  );

function readersOfProgram(site: Site, rootNames: unknown, given: unknown, repository: Repository): Reader[] {
  const { folder } = site;
  const roots = leavesOf(rootNames).map(({ value }) => value);
  const settings = Object.entries(fieldsOf(given)).map(([name, value]) => [name, asInConfig(value)]);
  const reader: Reader = {
    ...site,
    tool: 'the compiler API',
    rootsFromConfig: 'none',
    entries: repository.sources(roots.filter(isKnown), folder),
    options: compilerOptions(Object.fromEntries(settings), folder),
  };
  const hasConfigFiles = roots.some((root) => isParsed(root, 'fileNames'));
  if (reader.entries.length && !hasConfigFiles) return [adviseConfig(reader, repository)];
  const named = stringsBehind([rootNames, given]).findLast((text) => text.endsWith('.json'));
  const config = repository.configFor(named, folder);
  if (!config || roots.every(isKnown)) return [];
  const hasConfigOptions = [given, fieldsOf(given)[UNKNOWN]].some((one) => isParsed(one, 'options'));
  const advice = 'To convert it, take `lib` and `types` from the config there.';
  return assumingLeast(
    { ...reader, config, rootsFromConfig: 'all', advice },
    hasConfigFiles ? (hasConfigOptions ? undefined : 'the source of its options') : 'its list of files',
  );
}

export const compilerApi: Tool = {
  hint: /\bcreate(Incremental)?Program\(/,
  inScript: ({ file, calls }, folder, repository) =>
    calls
      .filter(({ name }) => /^typescript\.create(Incremental)?Program\(\)$/.test(name))
      .flatMap(({ args: [first, second], line }) => {
        const { rootNames, options } = isFields(first) ? first : { rootNames: first, options: second };
        return readersOfProgram({ file, line, folder }, rootNames, options, repository);
      }),
};
