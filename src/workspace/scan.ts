import { compareText } from '../collections';
import { type Directive, DIRECTIVE_HINT, parseDirectives } from '../directives/parse';
import { decode, type Decoded, isUtf16 } from '../edits/encoding';
import { MigrationError } from '../errors';
import { isComponentFile, isSourceFile } from '../file-kinds';
import { contains, isFile, realPath } from '../paths';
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

export function scan({ target, inTarget, isLeftAlone }: Workspace): Source[] {
  const isWanted = (path: string): boolean =>
    (isSourceFile(path) || isComponentFile(path)) && !isLeftAlone(path);
  const outward = inTarget.links.filter(
    (link) => isWanted(link) && isFile(link) && !contains(target, realPath(link)),
  );
  const sources = [...inTarget.files.filter(isWanted), ...outward].map(scanFile);
  return sources.filter((source) => source !== undefined).sort((a, b) => compareText(a.path, b.path));
}
