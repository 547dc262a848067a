// Visual Studio compiles a project's `TypeScriptCompile` items, unless the project has a tsconfig.json.
import { isCompilable } from '../../file-kinds';
import { dirname } from '../../paths';
import { MOVE_OPTIONS } from '../advice';
import { withCompilerOptions } from '../compiler-option-names';
import { assumingLeast, notUnderstood } from '../known-options';
import { compilerOptions, readCompilerLine } from '../options';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { lineMatching } from '../../syntax/script';
import { type Fields, textOf, UNKNOWN } from '../../syntax/values';
import type { Tool } from '../tool';

/** The `TypeScript…` properties whose option has another name. The others only start with a capital. */
const RENAMED: Record<string, string> = {
  ModuleKind: 'module',
  GeneratesDeclarations: 'declaration',
  JSXEmit: 'jsx',
  JSXFactory: 'jsxFactory',
  AllowJS: 'allowJs',
  CheckJS: 'checkJs',
  ESModuleInterop: 'esModuleInterop',
};

// From the handbook's page on MSBuild, and what Visual Studio writes into a project.
const PROPERTIES = withCompilerOptions({
  modelled: 'additionalFlags',
  harmless: `buildMode compileBlocked compileOnSaveEnabled enabled includeComments includeDefaultLib preferredUILang
    toolsVersion`,
});

/** By the name of the option. Of several build configurations, the first that gives a value counts. */
function propertiesIn(text: string): Fields {
  const found = [...text.matchAll(/<TypeScript(?!Compile\b)(\w+)(?:\s[^>]*)?(?<!\/)>\s*([^<\s][^<]*)</g)];
  return Object.fromEntries(
    found.reverse().map(([, name = '', written = '']) => {
      const value = written.trim().replace(/\$\(\w+\)/g, UNKNOWN);
      const typed = /^(true|false)$/i.test(value) ? /true/i.test(value) : value;
      return [
        RENAMED[name] ?? name.replace(/^./, (first) => first.toLowerCase()),
        /^none$/i.test(value) ? undefined : typed,
      ];
    }),
  );
}

/** Under a condition, some other build still compiles. */
const isBlocked = (text: string): boolean =>
  /<TypeScriptCompileBlocked>\s*true/i.test(
    text.replace(/<PropertyGroup\s[^>]*Condition[^]*?<\/PropertyGroup>/g, ''),
  );

function readersOf(file: string, repository: Repository): Reader[] {
  const text = repository.textOf(file).replace(/<!--[^]*?-->/g, (comment) => comment.replace(/[^\n]/g, ''));
  if (!/TypeScript/.test(text) || isBlocked(text)) return [];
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
  if (configs.length) {
    return configs.map((config) => ({ ...site, config, rootsFromConfig: 'all', entries: [] }));
  }

  const items = [...text.matchAll(/<TypeScriptCompile\s[^>]*>/g)].flatMap(([item]) =>
    [...item.matchAll(/\b(Include|Exclude|Remove)="([^"]*)"/g)].flatMap(([, how, list = '']) =>
      pathsIn(list).map((path) => (how === 'Include' ? path : `!${path}`)),
    ),
  );
  const roots = repository.roots([...(isSdkStyle ? ['**/*.{ts,tsx}'] : []), ...items], folder);
  const properties = propertiesIn(text);
  const { flags } = readCompilerLine(textOf(properties.additionalFlags).split(/\s+/));
  const advice = `To convert it, add \`<Content Include="tsconfig.json" />\` there, and the project is compiled by that config. ${MOVE_OPTIONS}`;
  const options = compilerOptions({ ...properties, ...flags }, folder);
  // Declarations alone give the project nothing to build.
  if (!roots.entries.some(isCompilable)) return [];
  const line = lineMatching({ text }, isSdkStyle ? /TypeScript/ : /<TypeScriptCompile\s/);
  return assumingLeast(
    { ...site, line, rootsFromConfig: 'none', ...roots, options, advice },
    notUnderstood(properties, PROPERTIES),
  );
}

export const msbuild: Tool = {
  inRepository: (repository) =>
    repository.named(/\.(cs|vb|fs|njs|js|es)?proj$/i).flatMap((file) => readersOf(file, repository)),
};
