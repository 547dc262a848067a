// A build file that names sources in a way that no tool here understands counts as compiling them, with no config.
import { adviseInDoubt } from '../advice';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { UNKNOWN } from '../../syntax/values';

const SEPARATORS = new RegExp(`[^\\p{L}\\p{N}_!@~.*/\\\\{},${UNKNOWN}-]+|(?<!\\{[\\w,]{0,30}),`, 'u');
const SOURCE = /[\p{L}\p{N}_*]\.([cm]?tsx?|\{[\w,]*\btsx?\b[\w,]*\})$/u;

export const MENTIONS_COMPILER = /\btsc\b|(require\(|from )['"]typescript['"]/;

/** The words of a text that look like a TypeScript file or a glob for some. */
export const sourcesNamedIn = (text: string): string[] =>
  text.includes('ts') ? text.split(SEPARATORS).filter((word) => SOURCE.test(word)) : [];

export function inDoubt(site: Site, written: string[], repository: Repository, isEachAlone?: true): Reader[] {
  const paths = written.map((path) => {
    // `${root}/a.ts` and `#{root}/a.ts` leave a piece of the variable behind.
    const plain = path.replace(/^\{\w*\}(?=\/)/, UNKNOWN);
    // A name whose folder is put in front elsewhere may be any file of that name.
    const isLost = !/^[!.]|\*/.test(plain) && !repository.sources([plain], site.folder).length;
    return isLost ? `**/${plain.replace(/^\//, '')}` : plain;
  });
  const roots = repository.roots(paths, site.folder);
  const options = { lib: ['es5'], types: [], allowJs: true };
  const reader: Reader = {
    ...site,
    tool: 'an unknown tool',
    rootsFromConfig: 'none',
    ...roots,
    isEachAlone,
    isOrdered: true,
    options,
  };
  return roots.entries.length ? [adviseInDoubt(reader, repository)] : [];
}
