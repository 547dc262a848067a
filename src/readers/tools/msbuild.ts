// Visual Studio compiles a project's `TypeScriptCompile` items, unless the project has a tsconfig.json.
import { isCompilable } from '../../file-kinds';
import { dirname } from '../../paths';
import { readTextOrEmpty } from '../../workspace/read';
import { MOVE_OPTIONS } from '../advice';
import { compilerOptions } from '../options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { lineMatching } from '../../syntax/script';
import { UNKNOWN } from '../../syntax/values';
import type { Tool } from '../tool';

const PROPERTIES = {
  Target: 'target',
  ModuleKind: 'module',
  OutFile: 'outFile',
  GeneratesDeclarations: 'declaration',
  Lib: 'lib',
  NoLib: 'noLib',
  NoResolve: 'noResolve',
  JSXEmit: 'jsx',
};

function readersOf(file: string, repository: Repository): Reader[] {
  const text = readTextOrEmpty(file).replace(/<!--[^]*?-->/g, (comment) => comment.replace(/[^\n]/g, ''));
  if (!/TypeScript/.test(text) || /<TypeScriptCompileBlocked>\s*true/i.test(text)) return [];
  const folder = dirname(file);
  const pathsIn = (list: string): string[] =>
    list.split(';').map((path) =>
      path
        .trim()
        .replace(/\$\((ProjectDir|MSBuild\w+Directory)\)/g, './')
        .replace(/\$\(\w+\)/g, UNKNOWN)
        .replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
    );
  const site = {
    tool: 'MSBuild',
    file,
    folder,
    line: lineMatching({ text }, /<TypeScriptCompile\s|TypeScript/),
  };
  const isSdkStyle = /<Project\s[^>]*Sdk=/.test(text);
  const configs = isSdkStyle
    ? repository.configsAt('**/tsconfig.json', folder)
    : [...text.matchAll(/Include="([^"]*tsconfig\.json)"/g)].flatMap(([, path = '']) =>
        repository.configsAt(path, folder),
      );
  if (configs.length)
    return configs.map((config) => ({ ...site, config, rootsFromConfig: 'all', entries: [] }));

  const items = [...text.matchAll(/<TypeScriptCompile\s[^>]*>/g)].flatMap(([item]) =>
    [...item.matchAll(/\b(Include|Exclude|Remove)="([^"]*)"/g)].flatMap(([, how, list = '']) =>
      pathsIn(list).map((path) => (how === 'Include' ? path : `!${path}`)),
    ),
  );
  const roots = repository.roots([...(isSdkStyle ? ['**/*.{ts,tsx}'] : []), ...items], folder);
  const settings = Object.entries(PROPERTIES).map(([property, option]): [string, unknown] => {
    const value = new RegExp(`<TypeScript${property}(?:\\s[^>]*)?>\\s*([^<\\s][^<]*)<`)
      .exec(text)?.[1]
      ?.trim();
    return [
      option,
      /^(true|false)$/i.test(value ?? '')
        ? /true/i.test(value ?? '')
        : /^none$/i.test(value ?? '')
          ? undefined
          : value,
    ];
  });
  const advice = `To convert it, add \`<Content Include="tsconfig.json" />\` there, and the project is compiled by that config. ${MOVE_OPTIONS}`;
  const options = compilerOptions(Object.fromEntries(settings), folder);
  // Declarations alone give the project nothing to build.
  return roots.entries.some(isCompilable)
    ? [
        {
          ...site,
          line: lineMatching({ text }, isSdkStyle ? /TypeScript/ : /<TypeScriptCompile\s/),
          rootsFromConfig: 'none',
          ...roots,
          options,
          advice,
        },
      ]
    : [];
}

export const msbuild: Tool = {
  inRepository: (repository) =>
    repository.named(/\.(cs|vb|fs|njs|js|es)?proj$/).flatMap((file) => readersOf(file, repository)),
};
