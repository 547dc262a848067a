// vue-tsc, svelte-check and astro check load a config's files, and also what the scripts of components import.
import { basename, dirname } from '../../paths';
import { scriptPathOf } from '../component-scripts';
import { chosenBy } from '../config-roots';
import type { Reader } from '../reader';
import type { Repository } from '../repository';
import { type Tool, valuesOf } from '../tool';
import { readersOfCompilerLine, withReferences } from './tsc';

const CHECKERS = [
  { tool: 'vue-tsc', dependency: 'vue-tsc', extension: '.vue' },
  { tool: 'svelte-check', dependency: 'svelte-check', extension: '.svelte' },
  { tool: 'astro check', dependency: '@astrojs/check', extension: '.astro' },
];

function withComponents(reader: Reader, extension: string, repository: Repository): Reader {
  const { components, standIns } = repository.componentsOf(extension);
  if (!reader.config || !components.length) return reader;
  const entries = chosenBy(reader.config, components, repository).map((one) => scriptPathOf(one, repository));
  return { ...reader, standIns, entries };
}

export const components: Tool = {
  programs: /^(vue-tsc|svelte-check)$/,
  inCommand(command, repository) {
    const { program, args, site } = command;
    if (program === 'vue-tsc') {
      return readersOfCompilerLine(command, repository).map((reader) =>
        withComponents(reader, '.vue', repository),
      );
    }
    const config = repository.configFor(valuesOf(args, /^--tsconfig$/)[0], site.folder);
    return config
      ? [
          withComponents(
            { ...site, tool: program, config, rootsFromConfig: 'all', entries: [] },
            '.svelte',
            repository,
          ),
        ]
      : [];
  },
  inRepository: (repository) =>
    repository.configs
      .filter(({ path }) => /^[tj]sconfig\.json$/.test(basename(path)))
      .flatMap(({ path }) =>
        CHECKERS.flatMap(({ tool, dependency, extension }) => {
          const site = repository.siteOfDependency(dependency, dirname(path));
          if (!site || !repository.filesIn(site.folder).some((file) => file.endsWith(extension))) return [];
          return withReferences([path], repository).map((config) =>
            withComponents(
              { ...site, tool, config, rootsFromConfig: 'all', entries: [] },
              extension,
              repository,
            ),
          );
        }),
      ),
};
