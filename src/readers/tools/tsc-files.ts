// tsc-files copies the config, with the files that it is given as `files` and an empty `include`.
import { compilerOptions, readCompilerLine } from '../options';
import { isKnown } from '../../syntax/values';
import type { Tool } from '../tool';

export const tscFiles: Tool = {
  programs: /^tsc-files$/,
  inCommand({ args, site }, repository) {
    const { flags, operands } = readCompilerLine(args);
    const [config] = repository.configsAt(flags.p ?? flags.project ?? '.', site.folder);
    if (!config) return [];
    const reader = {
      ...site,
      tool: 'tsc-files',
      config,
      rootsFromConfig: 'none' as const,
      options: compilerOptions(flags, site.folder),
    };
    const entries = repository.sources(operands.filter(isKnown), site.folder);
    // A hook adds whichever files were changed.
    const isOpen = !operands.length || !operands.every(isKnown);
    const advice = 'To convert it, put `tsc --noEmit` there instead, with no files after it.';
    return [
      isOpen ? { ...reader, entries: 'any', isEachAlone: true, advice } : { ...reader, entries, advice },
    ];
  },
};
