// A script of the project's own that hands the compiler a list of files.
import { adviseConfig } from '../advice';
import { compilerOptions } from '../options';
import type { Reader } from '../reader';
import { fieldsOf, Unevaluated, isFields, isKnown, leavesOf } from '../../syntax/values';
import type { Tool } from '../tool';

/** The API takes members of enums, such as `ts.ScriptTarget.ES2017`, where a config takes their names. */
const asInConfig = (value: unknown): unknown =>
  value instanceof Unevaluated ? /\.(?:ScriptTarget|ModuleKind)\.(\w+)$/.exec(value.name)?.[1] : value;

export const compilerApi: Tool = {
  hint: /\bcreate(Incremental)?Program\(/,
  inScript: ({ file, calls }, folder, repository) =>
    calls
      .filter(({ name }) => /^typescript\.create(Incremental)?Program\(\)$/.test(name))
      .flatMap(({ args: [first, second], line }) => {
        const { rootNames, options: given } = isFields(first) ? first : { rootNames: first, options: second };
        const entries = repository.sources(
          leavesOf(rootNames)
            .map(({ value }) => value)
            .filter(isKnown),
          folder,
        );
        const settings = Object.entries(fieldsOf(given)).map(([name, value]) => [name, asInConfig(value)]);
        const options = compilerOptions(Object.fromEntries(settings), folder);
        const reader: Reader = {
          tool: 'the compiler API',
          file,
          line,
          folder,
          rootsFromConfig: 'none',
          entries,
          options,
        };
        return entries.length ? adviseConfig(reader, repository) : [];
      }),
};
