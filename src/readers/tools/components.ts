// vue-tsc, svelte-check and astro check load a config's files, and also what the scripts of components import.
import picomatch from 'picomatch';
import { unique } from '../../collections';
import { isTrivia, tokensOf } from '../../directives/comments';
import { parseDirectives } from '../../directives/parse';
import { basename, contains, dirname, isFile, relative } from '../../paths';
import type { ConfigFile } from '../../workspace/config-file';
import { effectiveList, entryPath } from '../../workspace/config-lists';
import { importedSpecifiers } from '../../workspace/follow';
import { readTextOrEmpty } from '../../workspace/read';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { lineMatching } from '../syntax/script';
import { type Tool, valuesOf } from '../tool';
import { readersOfCompilerLine, withReferences } from './tsc';

/** By the package that checks them. */
const EXTENSIONS: Record<string, string> = {
  'vue-tsc': '.vue',
  'svelte-check': '.svelte',
  '@astrojs/check': '.astro',
};
const SCRIPT =
  /^---\r?\n([^]*?)\n---|<script\b((?:"[^"]*"|'[^']*'|[^"'>])*)>([^]*?)<\/script>|<script\b([^>]*)\/>/g;

function standInFor(component: string): string {
  const scripts = [...readTextOrEmpty(component).matchAll(SCRIPT)].map(
    ([, front, attributes, body, lone]) => ({
      code: front ?? body ?? '',
      src: /\bsrc=["']([^"']+)/.exec(attributes ?? lone ?? '')?.[1],
    }),
  );
  const directives = scripts.flatMap(({ code }) =>
    parseDirectives(code)
      .filter(({ flaw }) => !flaw)
      .map(({ start, end }) => code.slice(start, end)),
  );
  const imported = scripts.flatMap(({ code, src }) => [
    ...importedSpecifiers([...tokensOf(code)].map((token) => (isTrivia(token) ? ' ' : token.value)).join('')),
    ...(src ? [src.replace(/\.ts$/, '.js')] : []),
  ]);
  return [
    ...directives,
    ...unique(imported).map((one) => `import ${JSON.stringify(one)};`),
    'export {};\n',
  ].join('\n');
}

/** Svelte has real modules that are named `X.svelte.ts`. */
const standInPath = (component: string): string =>
  isFile(`${component}.ts`) ? `${component}.tsx` : `${component}.ts`;

function includedBy(config: ConfigFile, components: string[], root: string): string[] {
  const matcher = (patterns: string[]): ((file: string) => boolean) => {
    const globs = patterns.map((pattern) => relative(root, entryPath(config, pattern)));
    return picomatch(globs.flatMap((glob) => (glob ? [glob, `${glob}/**`] : ['**'])).concat('\0'));
  };
  const files = effectiveList(config, 'files');
  const isIncluded = matcher([
    ...(files ?? []),
    ...(effectiveList(config, 'include') ?? (files ? [] : ['.'])),
  ]);
  const isExcluded = matcher(effectiveList(config, 'exclude') ?? []);
  return components.filter(
    (file) => isIncluded(file.slice(root.length + 1)) && !isExcluded(file.slice(root.length + 1)),
  );
}

const known = new WeakMap<Repository, Map<string, { components: string[]; standIns: Map<string, string> }>>();

function withComponents(reader: Reader, extension: string, repository: Repository): Reader {
  const byExtension =
    known.get(repository) ?? new Map<string, { components: string[]; standIns: Map<string, string> }>();
  known.set(repository, byExtension);
  let found = byExtension.get(extension);
  if (!found) {
    const components = repository.files().filter((file) => file.endsWith(extension));
    found = {
      components,
      standIns: new Map(components.map((file) => [standInPath(file), standInFor(file)])),
    };
    byExtension.set(extension, found);
  }
  const config = reader.config && repository.readConfig(reader.config);
  if (!config || !found.components.length) return reader;
  const entries = includedBy(config, found.components, repository.workspace.root).map(standInPath);
  return { ...reader, standIns: found.standIns, entries };
}

function ofDependency(name: string, extension: string, repository: Repository): Reader[] {
  return repository.configs
    .filter(({ path }) => /^[tj]sconfig\.json$/.test(basename(path)))
    .flatMap(({ path }) => {
      const folder = dirname(path);
      const file = repository.dependent(name, folder)?.folder.concat('/package.json');
      if (!file || !repository.files().some((one) => one.endsWith(extension) && contains(folder, one))) {
        return [];
      }
      const site = {
        file,
        folder,
        line: lineMatching({ text: readTextOrEmpty(file) }, new RegExp(`"${name}"\\s*:`)),
      };
      const tool = name === '@astrojs/check' ? 'astro check' : name;
      return withReferences([path], repository).map((config) =>
        withComponents({ ...site, tool, config, takes: 'all', entries: [] }, extension, repository),
      );
    });
}

export const components: Tool = {
  programs: /^(vue-tsc|svelte-check)$/,
  inCommand(command, repository) {
    const { program, args, site } = command;
    const config = repository.configFor(valuesOf(args, /^--tsconfig$/)[0], site.folder);
    const readers: Reader[] =
      program === 'vue-tsc'
        ? readersOfCompilerLine(command, repository)
        : config
          ? [{ ...site, tool: program, config, takes: 'all', entries: [] }]
          : [];
    return readers.map((reader) => withComponents(reader, EXTENSIONS[program] ?? '', repository));
  },
  inRepository: (repository) =>
    Object.entries(EXTENSIONS).flatMap(([name, extension]) => ofDependency(name, extension, repository)),
};
