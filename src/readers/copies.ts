// The hand-written declarations that a package's build copies to where consumers find them.
import picomatch from 'picomatch';
import { isDeclarationFile, withoutExtension } from '../file-kinds';
import { basename, pathBelow, relative } from '../paths';
import type { Package } from '../workspace/packages';
import { readTextOrEmpty } from '../workspace/read';
import { Excerpt } from './commands/excerpt';
import { loadShellParser } from './commands/parser';
import { commandsIn } from './commands/shell';
import { textsOfWords } from './commands/words';
import { fieldsOf, isKnown, SHELL_STARS } from '../syntax/values';

const COPIES = /^(cp|cpy|cpx2?|cpr|ncp|copy|xcopy|copyfiles|rsync|cat)$/;
const BUILD_FILE =
  /^((scripts?|build|tools)\/[^/]+|(gulp|grunt)file[^/]*|(build|rollup|vite|webpack|tsup|tsdown)[^/]*)$/i;

export interface Outputs {
  /** The shipped files that consumers can read. */
  built: string[];
  /** The names, without extension, of the files that package.json promises and that are not there yet. */
  unbuilt: string[];
}

/** What the package's scripts hand to a program that copies: paths, globs and folders. */
function copiedByScripts({ folder, manifest }: Package): string[] {
  const site = { file: `${folder}/package.json`, line: 1, folder };
  return Object.values(fieldsOf(manifest.scripts))
    .filter(isKnown)
    .flatMap((text) => commandsIn(Excerpt.unplaced(site.file, text), site))
    .flatMap(({ words: written, site: { folder: from } }) => {
      const words = textsOfWords(written);
      const at = words.findIndex((word) => COPIES.test(word));
      const operands = at < 0 ? [] : words.slice(at + 1).filter((word) => !word.startsWith('-'));
      return (words[at] === 'cat' ? operands : operands.slice(0, -1)).map((word) =>
        relative(folder, `${from}/${word.replaceAll(SHELL_STARS, '**')}`),
      );
    });
}

/** The declarations that a build file names, if it copies anything. */
function copiedByCode(own: string[], folder: string): string[] {
  return own
    .filter((file) => BUILD_FILE.test(pathBelow(folder, file).slice(1)))
    .map(readTextOrEmpty)
    .filter((text) => /copy|\bcp(Sync)?\b|\bdest\b/i.test(text))
    .flatMap((text) =>
      // vite-plugin-dts copies every declaration that the config takes in.
      /copyDtsFiles:\s*true/.test(text)
        ? ['**']
        : [...text.matchAll(/["'`](?:\.\.?\/)*([^"'`\s!]+\.d\.[cm]?ts)["'`]/g)].map(([, path = '']) => path),
    );
}

/** `own` are the package's source files in the repository. */
export async function copiedDeclarations(
  pkg: Package,
  own: string[],
  { built, unbuilt }: Outputs,
): Promise<string[]> {
  const { folder } = pkg;
  const declarations = own.filter(isDeclarationFile);
  if (!declarations.length) return [];
  await loadShellParser();
  const patterns = [...copiedByScripts(pkg), ...copiedByCode(own, folder)].filter(
    (one) => one && isKnown(one),
  );
  const isNamed = patterns.length ? picomatch(patterns.flatMap((one) => [one, `${one}/**`])) : () => false;
  const stemOf = (file: string): string => basename(withoutExtension(file));
  const compiled = new Set(
    own.filter((file) => /\.[cm]?tsx?$/.test(file) && !isDeclarationFile(file)).map(stemOf),
  );
  return declarations.filter(
    (file) =>
      isNamed(pathBelow(folder, file).slice(1)) ||
      // No source would give the promised file, so this one must.
      (unbuilt.includes(stemOf(file)) && !compiled.has(stemOf(file))) ||
      built.some(
        (copy) => basename(copy) === basename(file) && readTextOrEmpty(copy) === readTextOrEmpty(file),
      ),
  );
}
