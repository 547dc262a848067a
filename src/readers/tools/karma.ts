// karma-typescript compiles the config that it is given. Without one it takes every source, and ignores tsconfig.json.
import { resolveWritten } from '../../paths';
import { filtered } from '../config-roots';
import { compilerOptions } from '../options';
import { lineMatching } from '../../syntax/script';
import { fieldsOf, isFields, isKnown, listOf } from '../../syntax/values';
import type { Tool } from '../tool';

const globsOf = (list: unknown): string[] => listOf(isFields(list) ? list.values : list).filter(isKnown);

export const karma: Tool = {
  hint: /['"]karma-typescript['"]/,
  inScript(script, start, repository) {
    const karmaSettings = script.objects.find(({ frameworks }) =>
      listOf(frameworks).includes('karma-typescript'),
    );
    if (!karmaSettings) return [];
    const { basePath, karmaTypescriptConfig } = karmaSettings;
    const settings = fieldsOf(karmaTypescriptConfig);
    const folder = resolveWritten(start, isKnown(basePath) ? basePath : '.');
    const [config] = repository.configsAt(settings.tsconfig, folder);
    const include = globsOf(settings.include);
    return [
      {
        tool: 'karma-typescript',
        file: script.file,
        line: lineMatching(script, /karmaTypescriptConfig|karma-typescript/),
        folder,
        config,
        rootsFromConfig: !config ? 'none' : fieldsOf(settings.include).mode === 'replace' ? 'files' : 'all',
        entries:
          config && !include.length
            ? []
            : filtered(include.length ? include : ['.'], globsOf(settings.exclude), folder, repository),
        options: compilerOptions(
          { ...(!config && { target: 'es5' }), ...fieldsOf(settings.compilerOptions) },
          folder,
        ),
        advice: config
          ? undefined
          : "To convert it, put `tsconfig: './tsconfig.json'` into `karmaTypescriptConfig`.",
      },
    ];
  },
};
