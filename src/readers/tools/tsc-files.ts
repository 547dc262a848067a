// tsc-files copies the config into the working folder, with the files that it is given as `files` and an empty
// `include`. Its other arguments go to tsc. Read in 1.1.
import { dirname } from '../../paths';
import { assumingLeast } from '../known-options';
import { compilerOptions, readCompilerLine } from '../options';
import type { Reader } from '../reader';
import { isKnown } from '../../syntax/values';
import type { Tool } from '../tool';

export const tscFiles: Tool = {
  programs: /^tsc-files$/,
  inCommand({ args, site }, repository) {
    const { flags, operands } = readCompilerLine(args);
    const given = flags.p ?? flags.project ?? '.';
    const [config] = repository.configsAt(isKnown(given) ? given : '.', site.folder);
    if (!config) return [];
    const named = repository.sources(operands.filter(isKnown), site.folder);
    const reader: Reader = {
      ...site,
      tool: 'tsc-files',
      config,
      rootsFromConfig: 'none',
      entries: named,
      options: compilerOptions(flags, site.folder),
      advice: 'To convert it, put `tsc --noEmit` there instead, with no files after it.',
    };
    // A hook adds whichever files were changed, and each of those is compiled with the files that the line names.
    const isOpen = !operands.length || !operands.every(isKnown);
    const withNamed: Partial<Reader> = named.length
      ? { rootsFromConfig: 'all', rootFilter: { include: named.map((base) => ({ base, glob: '' })) } }
      : {};
    // In the copy, the config's relative paths count from another folder.
    const isMoved = !isKnown(given) || dirname(config) !== site.folder;
    return assumingLeast(
      isOpen ? { ...reader, ...withNamed, entries: 'any', isEachAlone: true } : reader,
      isMoved ? 'the value of its option `--project`' : undefined,
    );
  },
};
