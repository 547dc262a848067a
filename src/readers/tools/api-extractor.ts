// API Extractor compiles an entry that is a declaration file, with the config's other declarations.
import { dirname } from '../../paths';
import type { Reader } from '../reader';
import { fieldsOf, isKnown } from '../../syntax/values';
import type { Tool } from '../tool';

/** A program without any file would load no libs and no `types`. */
function unbuiltEntry(folder: string): Pick<Reader, 'entries' | 'standIns'> {
  const entry = `${folder}/api-extractor-entry.d.ts`;
  return { entries: [entry], standIns: new Map([[entry, entry]]) };
}

export const apiExtractor: Tool = {
  inRepository: (repository) =>
    repository.named(/\/api-extractor[\w.-]*\.json$/).flatMap((file) => {
      const script = repository.scriptAt(file);
      const { mainEntryPointFilePath: main, compiler } = fieldsOf(script?.exported);
      const nearest = repository.configFor(undefined, dirname(file));
      if (!isKnown(main) || !nearest) return [];
      const folder = dirname(nearest);
      const plain = (path: unknown): string | undefined =>
        isKnown(path) ? path.replace('<projectFolder>', folder) : undefined;
      // A built entry holds only the directives that the compiler hands on, and those stay anyway.
      const entries = repository
        .sources([plain(main) ?? ''], dirname(file))
        .filter((entry) => entry.endsWith('.d.ts') && repository.holds(entry));
      const config = repository.configFor(plain(fieldsOf(compiler).tsconfigFilePath), dirname(file));
      return config
        ? [
            {
              tool: 'API Extractor',
              file,
              line: script?.lineOf(main) || 1,
              folder,
              config,
              rootsFromConfig: 'declarations' as const,
              ...(entries.length ? { entries } : unbuiltEntry(folder)),
              avoidsGlobals: true,
            },
          ]
        : [];
    }),
};
