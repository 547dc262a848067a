import { compareText, unique } from '../collections';
import { type Directive, DIRECTIVE_HINT, parseDirectives } from '../directives/parse';
import { decode, type Decoded, isUtf16 } from '../edits/encoding';
import { MigrationError } from '../errors';
import { isComponentFile, isSourceFile } from '../file-kinds';
import { contains, isFile, realPath, relative } from '../paths';
import { peekBytes } from './read';
import type { Workspace } from './workspace';

/** A file that holds directives. */
export interface Source extends Decoded {
  path: string;
  directives: Directive[];
}

function scanFile(path: string): Source | undefined {
  let bytes: Buffer | undefined;
  try {
    bytes = peekBytes(path);
  } catch (error) {
    throw new MigrationError(`${(error as Error).message} To leave it out, use --ignore.`);
  }
  if (!bytes || (!isUtf16(bytes) && !DIRECTIVE_HINT.test(bytes.toString('latin1')))) return undefined;
  const { text, encoding } = decode(bytes);
  const directives = parseDirectives(text, path);
  return directives.length ? { path, text, encoding, directives } : undefined;
}

/** A rule for an output folder, such as `commands/`, also matches a folder of that name among the sources. */
const committedSources = ({ target, root, inRoot }: Workspace): string[] =>
  inRoot().files.filter((file) => contains(target, file) && /(^|\/)src\//.test(relative(root, file)));

/** `asksGit` adds the sources that are committed although git ignores them, which takes a process. */
export function scan(workspace: Workspace, asksGit = false): Source[] {
  const { target, inTarget, isLeftAlone } = workspace;
  const files = asksGit ? unique([...inTarget.files, ...committedSources(workspace)]) : inTarget.files;
  const isWanted = (path: string): boolean =>
    (isSourceFile(path) || isComponentFile(path)) && !isLeftAlone(path);
  const outward = inTarget.links.filter(
    (link) => isWanted(link) && isFile(link) && !contains(target, realPath(link)),
  );
  const sources = [...files.filter(isWanted), ...outward].map(scanFile);
  return sources.filter((source) => source !== undefined).sort((a, b) => compareText(a.path, b.path));
}
