// What to write in place of a build line, so that it reads a config.
import { quote } from 'shell-quote';
import { dirname, relative, shown } from '../paths';
import type { Reader } from './reader';
import type { Repository } from './repository';

/** The `tsc` line that compiles a reader's entries by way of a config. */
function lineFor({ folder, entries, options = {} }: Reader, repository: Repository): [string, string] {
  const [first = `${folder}/.`] = entries === 'any' ? [] : entries;
  const config = repository.configFor(undefined, folder, dirname(first));
  const out = options.outFile ?? options.out;
  const words = ['tsc', '-p', config ? relative(folder, config) : '.'];
  if (typeof out === 'string') words.push('--outFile', relative(folder, out));
  return [quote(words), config ? '' : `Create a config with --init ${shown(first)}. `];
}

/** For a reader that is known to compile its files without a config. */
export function adviseConfig(reader: Reader, repository: Repository, line?: string): Reader {
  if (reader.config) return reader;
  const [command, first] = lineFor(reader, repository);
  return { ...reader, advice: `${first}To convert it, put \`${line ?? command}\` there instead.` };
}

/** For a line that may or may not compile what it names. */
export function adviseInDoubt(reader: Reader, repository: Repository): Reader {
  const [command, first] = lineFor(reader, repository);
  const otherwise = `If it does not, run again with --ignore ${quote([shown(reader.file)])}.`;
  return {
    ...reader,
    advice: `${first}If that line compiles it, put \`${command}\` there instead. ${otherwise}`,
  };
}
