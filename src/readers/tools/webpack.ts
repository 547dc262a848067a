// ts-loader adds a config's files to what webpack bundles; with `onlyCompileBundledFiles`, only the `.d.ts` ones.
import { dirname } from '../../paths';
import { readersOfBundle } from '../bundling';
import { lineMatching } from '../syntax/script';
import { type Fields, fieldsOf, isKnown, leavesOf, textsOf } from '../syntax/values';
import type { Tool } from '../tool';

const LOADER = /\b(ts-loader|awesome-typescript-loader)\b(?:\?([^!]*))?/;

function settingsIn(objects: Fields[]): [string, Fields][] {
  const isLoader = (value: unknown): value is string => typeof value === 'string' && LOADER.test(value);
  const rules = objects.flatMap((rule) =>
    [rule.loader, rule.loaders, rule.use]
      .flat()
      .filter(isLoader)
      .map((loader): [string, Fields] => {
        const [, name = '', query = ''] = LOADER.exec(loader) ?? [];
        const inQuery = [...new URLSearchParams(query)].map(([key, value]): [string, unknown] => [
          key,
          /^(true|false|)$/.test(value) ? value !== 'false' : value,
        ]);
        return [name, { ...Object.fromEntries(inQuery), ...fieldsOf(rule.options ?? rule.query) }];
      }),
  );
  // A framework's wrapper may take the options without the loader's name.
  const loose = objects.filter(
    (one) => one.onlyCompileBundledFiles && !rules.some(([, settings]) => settings.onlyCompileBundledFiles),
  );
  return [...rules, ...loose.map((settings): [string, Fields] => ['ts-loader', settings])];
}

export const webpack: Tool = {
  hint: /ts-loader|awesome-typescript-loader|onlyCompileBundledFiles/,
  inScript(script, start, repository) {
    const { file, objects } = script;
    const context = objects.map((one) => one.entry && one.context).find(isKnown);
    const folder = context?.includes('/') && context.startsWith(repository.workspace.root) ? context : start;
    const entries = leavesOf(objects.map(({ entry }) => entry))
      .filter(({ trail }) => !/^(filename|dependOn|runtime)$/.test(trail.at(-1) ?? ''))
      .map(({ value }) => value);
    return settingsIn(objects)
      .filter(([, settings]) => settings.transpileOnly !== true && settings.happyPackMode !== true)
      .flatMap(([tool, settings]) => {
        const { onlyCompileBundledFiles: isBundledOnly, compilerOptions } = settings;
        const given = settings.configFile ?? settings.configFileName;
        const [first] = repository.sources(textsOf(entries), folder);
        // A name is looked for upwards from the entry, and a relative path counts from there.
        const tsconfig = (first && isKnown(given) && repository.configsAt(given, dirname(first))[0]) || given;
        return readersOfBundle(
          { file, folder, line: lineMatching(script, isBundledOnly ? /onlyCompileBundledFiles/ : LOADER) },
          {
            tool,
            rootsFromConfig: isBundledOnly ? 'declarations' : 'all',
            entries,
            tsconfig,
            compilerOptions,
            looksFromEntry: tool === 'ts-loader',
            advice: isBundledOnly
              ? 'To convert it, put `onlyCompileBundledFiles: false` there instead.'
              : undefined,
          },
          repository,
        );
      });
  },
};
