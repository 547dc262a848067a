// What to write in place of a build line, so that it reads a config.
import { commonFolder, contains, dirname, relative, shown } from '../paths';
import { shellLine, shellWord } from '../shell-words';
import { chosenBy } from './config-roots';
import { joinedFileOf } from './options';
import type { Reader } from './reader';
import type { Repository } from './repository';

/** Gives the new line, for the config's path from where the line runs. */
type Rewrite = (config: string) => string;

export const MOVE_OPTIONS = 'Move the compiler options and the output path that this drops to the config.';

function compilerLine({ folder, options }: Reader): Rewrite {
  const out = joinedFileOf(options);
  return (config) => shellLine(['tsc', '-p', config, ...(out ? ['--outFile', relative(folder, out)] : [])]);
}

/** Beside the files, but not above the line's own folder, where it would collide with the config for a sibling's line. */
function newConfigFor(files: string[], folder: string, repository: Repository): string {
  const common = commonFolder(files);
  const home = common && contains(folder, common) ? common : folder;
  return `${home}/${repository.exists(`${home}/tsconfig.json`) ? 'tsconfig.own.json' : 'tsconfig.json'}`;
}

/** The words that ask for the new line, and first for a config where none names the files. */
function request(
  { folder, entries, config: given }: Reader,
  rewrite: Rewrite,
  repository: Repository,
): string {
  const files = entries === 'any' ? [] : entries;
  const [first = folder] = files;
  const putting = (config: string): string => `put \`${rewrite(relative(folder, config))}\` there instead`;
  const config = given ?? repository.configFor(undefined, folder, dirname(first));
  if (config && chosenBy(config, files, repository).length === files.length) return putting(config);
  if (files.length === 1) {
    return `run again with --init ${shellWord(shown(first))}, which gives the line to put there`;
  }
  const own = newConfigFor(files, folder, repository);
  return `list those files, in their order, in a new ${shown(own)}, and ${putting(own)}`;
}

/** For a line that compiles its files without a config, where the new line keeps all of its flags. */
export function adviseFlags(reader: Reader, repository: Repository, rewrite: Rewrite): Reader {
  return { ...reader, advice: `To convert it, ${request(reader, rewrite, repository)}.` };
}

/** For a reader that is known to compile its files without a config, and with settings that the new line lacks. */
export function adviseConfig(reader: Reader, repository: Repository, rewrite = compilerLine(reader)): Reader {
  return { ...reader, advice: `To convert it, ${request(reader, rewrite, repository)}. ${MOVE_OPTIONS}` };
}

export const adviseIgnoring = (file: string): string =>
  `If it does not compile this file, run again with --ignore ${shellWord(shown(file))}.`;

/** For a line that may or may not compile what it names. */
export function adviseInDoubt(reader: Reader, repository: Repository): Reader {
  const otherwise = `If it does not, run again with --ignore ${shellWord(shown(reader.file))}.`;
  return {
    ...reader,
    advice: `If that line does compile it, ${request(reader, compilerLine(reader), repository)}. ${otherwise}`,
  };
}
