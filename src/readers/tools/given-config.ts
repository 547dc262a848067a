// Any other tool that is given a config loads it whole. That matters where the config's name doesn't give it away.
import { basename, dirname } from '../../paths';
import { HARMLESS_PROGRAM } from '../harmless';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import type { Script } from '../../syntax/script';
import { isKnown, listOf } from '../../syntax/values';
import { type Command, type Tool, valuesOf } from '../tool';

const KEY = /^(ts-?config(Path|File|FilePath)?|configFile(Name)?|project)$/i;

function readersOf(site: Site, tool: string, written: unknown, repository: Repository): Reader[] {
  return repository.configsAt(written, site.folder).flatMap((config) => {
    const json = repository.readConfig(config)?.json ?? {};
    const isConfig =
      'compilerOptions' in json ||
      (/tsconfig/.test(JSON.stringify([basename(config), json.extends])) && !('rules' in json));
    const isNew = !repository.configs.some(({ path }) => path === config);
    return isConfig && isNew ? { ...site, tool, config, rootsFromConfig: 'all' as const, entries: [] } : [];
  });
}

function inSettings({ file, objects, lineOf }: Script, folder: string, repository: Repository): Reader[] {
  const tool = /^[a-z]+/i.exec(basename(file))?.[0] ?? 'a tool';
  return objects
    .flatMap((one) =>
      Object.entries(one).flatMap(([key, value]) => (KEY.test(key) ? listOf(value).filter(isKnown) : [])),
    )
    .filter((path) => path.endsWith('.json'))
    .flatMap((path) => readersOf({ file, line: lineOf(path) || 1, folder }, tool, path, repository));
}

/** For a program that has no file of its own here. */
export function readersOfOtherProgram({ program, args, site }: Command, repository: Repository): Reader[] {
  if (HARMLESS_PROGRAM.test(program) && !/^(typedoc|compodoc|ng)$/.test(program)) return [];
  return valuesOf(args, /^(-p|-P|--project|--ts-?config)$/i)
    .filter((path) => path.endsWith('.json'))
    .flatMap((path) => readersOf(site, program, path, repository));
}

export const givenConfig: Tool = {
  hint: /fork-ts-checker|vite-plugin-checker|rollup-plugin-ts['"]|ts-morph|@ngtools/,
  inScript: inSettings,
  inRepository: (repository) =>
    repository
      .named(/\/(angular|\.angular-cli|workspace|project|nest-cli|typedoc)\.json$/)
      .flatMap((file) => {
        const script = repository.scriptAt(file);
        // Nx counts a project's paths from the root.
        return script
          ? [dirname(file), repository.workspace.root].flatMap((folder) =>
              inSettings(script, folder, repository),
            )
          : [];
      }),
};
