// Finds out whether anything in the repository names a file, be it a script, a project file or a page.
import { groupBy } from '../collections';
import { matchEnd, tokensOf } from '../directives/comments';
import { isDeclarationFile, isSourceFile, runtimeExtension, withoutExtension } from '../file-kinds';
import { basename, dirname, isFile, realPath, resolveWritten } from '../paths';
import type { Workspace } from './workspace';

const PATH_CHARACTER = /[\p{L}\p{N}_.@~$+\\/-]/u;
const LONGEST_PATH = 1024;

/** The path-like word around a match, and whether quotes enclose it. */
function wordAround(text: string, start: number, end: number): { word: string; isQuoted: boolean } {
  let [from, to] = [start, end];
  while (start - from < LONGEST_PATH && PATH_CHARACTER.test(text.charAt(from - 1))) from--;
  while (to - end < LONGEST_PATH && PATH_CHARACTER.test(text.charAt(to))) to++;
  const word = text
    .slice(from, to)
    .replace(/\\+/g, '/')
    .replace(/[./]+$/, '');
  return { word, isQuoted: /["'`]/.test(text.charAt(from - 1)) };
}

function names(file: string, { word, isQuoted }: ReturnType<typeof wordAround>, holder: string): boolean {
  const stem = withoutExtension(file);
  const resolved = resolveWritten(dirname(holder), word);
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  if (!isSourceFile(word)) {
    // Without an extension, only a path counts: `index` or `types` alone is just a word.
    if (!word.includes('/')) return isQuoted && same(resolved, stem) && isSourceFile(holder);
    return [stem, `${stem}.d`].some(
      (form) => same(resolved, form) || (!word.startsWith('.') && form.endsWith(`/${word}`)),
    );
  }
  const forms = [file, stem + runtimeExtension(file)];
  if (forms.some((form) => same(form, resolved))) return true;
  // Where the word leads from its own file to another one, it means that one. Otherwise its base is unknown.
  if (isFile(resolved)) return false;
  const namesOnDisk = (isDeclarationFile(file) ? [file] : forms).map(basename);
  return namesOnDisk.some((name) => same(name, basename(word))) && sharesFolder(file, word);
}

/** Whether the word's last folder, if it has one, could be the file's. */
function sharesFolder(file: string, word: string): boolean {
  const folder = word.split('/').at(-2) ?? '';
  return (
    /^\.*$|\$/.test(folder) ||
    !isDeclarationFile(file) ||
    folder.toLowerCase() === basename(dirname(file)).toLowerCase()
  );
}

const PROSE_FILE =
  /\.(md|markdown|rst|adoc|asciidoc)$|\/(readme|changelog|changes|history|notes|todo|contributing)(\.txt)?$/i;

/** Whether the offset lies in a comment that no tool follows. */
function isInRemark(text: string, offset: number, holder: string): boolean {
  if (!isSourceFile(holder)) return false;
  for (const { type, value, end } of tokensOf(text, 0, holder.endsWith('x'))) {
    if (end > offset) {
      return type.endsWith('Comment') && !/<reference|<amd-|import|require|include|@/i.test(value);
    }
  }
  return false;
}

/** A file's entry in ESLint's suppressions file, from within its name on. That entry goes with the file. */
const SUPPRESSED_COUNT = /[^"]*"\s*:\s*\{\s*"[^"]+"\s*:\s*\{\s*"count"/y;

export interface Mentions {
  /** For each file that code or a build file names, one that does. */
  inCode: Map<string, string>;
  /** The same for documents and comments, which nothing breaks on. */
  inProse: Map<string, string>;
}

export function mentionsOf(
  files: string[],
  workspace: Workspace,
  textOf: (file: string) => string,
): Mentions {
  const mentions: Mentions = { inCode: new Map(), inProse: new Map() };
  if (!files.length) return mentions;
  const { files: holders, links } = workspace.inRoot();
  for (const link of links) if (files.includes(realPath(link))) mentions.inCode.set(realPath(link), link);

  const byStem = groupBy(files, (file) => basename(withoutExtension(file)).toLowerCase());
  const stems = [...byStem.keys()]
    .sort((a, b) => b.length - a.length)
    .map((stem) => stem.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(`(?<![\\w.-])(?:${stems.join('|')})(?![\\w-])`, 'gi');
  for (const holder of holders) {
    const text = textOf(holder);
    for (const match of text.matchAll(pattern)) {
      if (!isSourceFile(holder) && matchEnd(SUPPRESSED_COUNT, text, match.index) > match.index) continue;
      const around = wordAround(text, match.index, match.index + match[0].length);
      for (const file of byStem.get(match[0].toLowerCase()) ?? []) {
        if (mentions.inCode.has(file) || !names(file, around, holder)) continue;
        const isProse = PROSE_FILE.test(holder) || isInRemark(text, match.index, holder);
        (isProse ? mentions.inProse : mentions.inCode).set(file, holder);
      }
    }
  }
  return mentions;
}

export const findMentions = (...query: Parameters<typeof mentionsOf>): Map<string, string> =>
  mentionsOf(...query).inCode;
