// What to write in place of a build line, so that it reads a config.
import { quote } from 'shell-quote';
import { dirname, relative, shown } from '../paths';
import type { Reader } from './reader';
import type { Repository } from './repository';

/** Gives the new line, for the config's path from where the line runs. */
type Rewrite = (config: string) => string;

function compilerLine({ folder, options = {} }: Reader): Rewrite {
  const out = options.outFile ?? options.out;
  return (config) =>
    quote(['tsc', '-p', config, ...(typeof out === 'string' ? ['--outFile', relative(folder, out)] : [])]);
}

/** The words that ask for the new line, and for a config where there is none. */
function request({ folder, entries }: Reader, rewrite: Rewrite, repository: Repository): string {
  const [first = folder] = entries === 'any' ? [] : entries;
  const config = repository.configFor(undefined, folder, dirname(first));
  const line = `put \`${rewrite(config ? relative(folder, config) : 'tsconfig.json')}\` there instead`;
  return config ? line : `create a config with --init, and ${line}`;
}

/** For a reader that is known to compile its files without a config. */
export function adviseConfig(reader: Reader, repository: Repository, rewrite = compilerLine(reader)): Reader {
  return { ...reader, advice: `To convert it, ${request(reader, rewrite, repository)}.` };
}

/** For a line that may or may not compile what it names. */
export function adviseInDoubt(reader: Reader, repository: Repository): Reader {
  const otherwise = `If it does not, run again with --ignore ${quote([shown(reader.file)])}.`;
  return {
    ...reader,
    advice: `If that line does compile it, ${request(reader, compilerLine(reader), repository)}. ${otherwise}`,
  };
}
