// A project of ts-morph holds the files that a script adds to it, and those of a config only if it is given one.
import { compilerOptions } from '../options';
import type { Reader } from '../reader';
import { chainOf, fieldsOf, textsOf } from '../../syntax/values';
import type { Tool } from '../tool';

const ADDS = /\.add(Existing)?SourceFiles?(AtPaths?)?(IfExists)?\(\)$/;

export const tsMorph: Tool = {
  hint: /['"](ts-morph|ts-simple-ast)['"]/,
  inScript: ({ file, calls }, folder, repository) =>
    calls
      .filter(({ name }) => /^(ts-morph|ts-simple-ast)(\.Project)?\(\)$/.test(name))
      .flatMap((project): Reader[] => {
        const settings = fieldsOf(project.args[0]);
        const added = calls.filter((call) => ADDS.test(call.name) && chainOf(call).includes(project));
        const entries = repository.sources(textsOf(added.map(({ args }) => args[0])), folder);
        const [config] = repository.configsAt(settings.tsConfigFilePath, folder);
        const rootsFromConfig = config && !settings.skipAddingFilesFromTsConfig ? 'all' : 'none';
        const options = compilerOptions(settings.compilerOptions, folder);
        const advice = `To convert it, ${config ? 'remove `skipAddingFilesFromTsConfig`' : 'set `tsConfigFilePath`'} there.`;
        return entries.length
          ? [
              {
                tool: 'ts-morph',
                file,
                line: project.line,
                folder,
                config,
                rootsFromConfig,
                entries,
                options,
                advice,
              },
            ]
          : [];
      }),
};
