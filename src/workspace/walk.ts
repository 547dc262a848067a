import fs from 'node:fs';
import ignore, { type Ignore } from 'ignore';
import { causeOf, MigrationError } from '../errors';
import { ancestors, shown } from '../paths';
import { readTextOrEmpty } from './read';

export interface Listing {
  files: string[];
  /** Symbolic links, which are never followed: what they lead to is listed where it really is. */
  links: string[];
}

export interface WalkOptions {
  /** Where `.gitignore` files start to count. */
  root: string;
  /** Says of a folder that can't be read whether that is an error. */
  mustRead: (folder: string) => boolean;
}

interface Rules {
  prefixLength: number;
  patterns: Ignore;
}

const NEVER_ENTERED = new Set([
  'node_modules',
  'bower_components',
  'jspm_packages',
  '.git',
  '.hg',
  '.svn',
  '.yarn',
]);

export const isInDependencies = (route: string): boolean =>
  route.split('/').some((name) => NEVER_ENTERED.has(name));

function readRules(file: string, folder: string, ignorecase: boolean): Rules[] {
  const text = readTextOrEmpty(file);
  if (!text) return [];
  const patterns = ignore({ allowRelativePaths: true, ignorecase }).add(text);
  return [{ prefixLength: folder.length + (folder.endsWith('/') ? 0 : 1), patterns }];
}

/** `rules` are innermost first, as the innermost `.gitignore` with an opinion decides. */
function isIgnored(path: string, rules: Rules[]): boolean {
  for (const { prefixLength, patterns } of rules) {
    const { ignored, unignored } = patterns.test(path.slice(prefixLength));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Everything below `start` that git wouldn't ignore, dependencies aside. */
export function walk(start: string, { root, mustRead }: WalkOptions): Listing {
  const listing: Listing = { files: [], links: [] };
  // Git sets this when it makes a repository on Windows or macOS.
  const ignoresCase = /^\s*ignorecase\s*=\s*true/im.test(readTextOrEmpty(`${root}/.git/config`));
  const rulesFrom = (file: string, folder: string): Rules[] => readRules(file, folder, ignoresCase);
  const visit = (folder: string, outerRules: Rules[]): void => {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      if (mustRead(folder)) throw new MigrationError(`${shown(folder)}: cannot be read: ${causeOf(error)}.`);
      return;
    }
    const hasRules = entries.some(({ name }) => name === '.gitignore');
    const rules = hasRules ? [...rulesFrom(`${folder}/.gitignore`, folder), ...outerRules] : outerRules;
    const prefix = folder.endsWith('/') ? folder : `${folder}/`;
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (NEVER_ENTERED.has(entry.name)) continue;
      // The journal of an unfinished run must be seen whatever git makes of it.
      if (
        !entry.name.startsWith('.triple-slash-codemod') &&
        isIgnored(entry.isDirectory() ? `${path}/` : path, rules)
      ) {
        continue;
      }
      if (entry.isDirectory()) visit(path, rules);
      else if (entry.isFile()) listing.files.push(path);
      else if (entry.isSymbolicLink()) listing.links.push(path);
    }
  };
  const outer = ancestors(start, root)
    .slice(1)
    .flatMap((folder) => rulesFrom(`${folder}/.gitignore`, folder));
  const inherited = [...outer, ...rulesFrom(`${root}/.git/info/exclude`, root)];
  // A folder that the user names is entered even where the repository around it ignores it.
  visit(start, start !== root && isIgnored(`${start}/`, inherited) ? [] : inherited);
  return listing;
}
