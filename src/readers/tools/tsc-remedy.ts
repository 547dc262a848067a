// Rewrites a compiler line that names files, so that it names a config.
import { basename, dirname, relative } from '../../paths';
import { isKnown } from '../../syntax/values';
import { editCommand } from '../commands/edit';
import { allOptionsIn, type CompilerLine } from '../options';
import type { CommandLine, Site } from '../reader';
import { type ConfigRemedy, optionsForConfig, readsInPlace, UNTOLD_FILES } from '../remedy';

const OUTPUT = ['out', 'outFile', 'outDir'];

/** The argument of `-p`. Before 1.8 only a folder will do. */
export const projectWord = (config: string, folder: string): string =>
  relative(folder, basename(config) === 'tsconfig.json' ? dirname(config) : config) || '.';

/** The options that decide what loads move to the config, and so does the output path. The other flags stay. */
export function remedyForLine(
  command: CommandLine,
  { flags, operands, wordsOf }: CompilerLine,
  { file, folder }: Site,
): ConfigRemedy {
  const originOf = (word: number): string | undefined => command.places?.[word + 1]?.origin;
  const isLiteral = (name: string): boolean =>
    wordsOf.flags[name.toLowerCase()]?.every((word) =>
      /^(itself|response-file)$/.test(originOf(word) ?? ''),
    ) ?? false;
  const all = allOptionsIn(flags, folder);
  const options = optionsForConfig(flags, folder);
  const output = Object.fromEntries(
    OUTPUT.filter(isLiteral).map((name) => [name, all[name.toLowerCase()]] as const),
  );
  return {
    wants: { roots: operands, options, output },
    edit({ path, holdsOutput }, changes) {
      const effect = readsInPlace(path, folder);
      if (/(docker|container)file[^/]*$/i.test(file)) return { problem: 'the image may not get the config' };
      if (!operands.every(isKnown)) return UNTOLD_FILES;
      // The script that this line runs has the files, and is edited where it stands.
      if (wordsOf.operands.every((word) => originOf(word) === 'script')) return { edits: [], effect };

      const moved = [...Object.keys(options), ...(holdsOutput ? Object.keys(output) : []), 'ignoreConfig'];
      const remove = [
        ...wordsOf.operands,
        ...moved.filter(isLiteral).flatMap((name) => wordsOf.flags[name.toLowerCase()] ?? []),
      ];
      const result = editCommand(
        command,
        { remove: remove.map((word) => word + 1), put: ['-p', projectWord(path, folder)] },
        (one) => changes.decoded(one)?.text ?? '',
      );
      return 'problem' in result ? result : { ...result, effect };
    },
  };
}
