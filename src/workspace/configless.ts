// Finds the files that something compiles without reading a config's `files`.
import fs from 'node:fs';
import picomatch from 'picomatch';
import { isSourceFile } from '../file-kinds';
import { contains, relative, resolveWritten } from '../paths';
import { filesReachedFrom, typesFileFor } from './follow';
import { asRecord, type Package } from './packages';
import { readTextOrEmpty } from './read';
import type { Workspace } from './workspace';

export interface ConfiglessUse {
  /** For example: the script "build" in package.json. */
  user: string;
  tool: string;
  entries: string[];
  files: Set<string>;
}

const TOOL = /(?:^|[\\/])(tsc|tsgo|dts-bundle-generator)(?:\.c?js|\.cmd)?$/;
const OUTPUT_FLAG = /^(-o|--out|--out-?file)$/i;

function wordsOf(command: string): string[] {
  return [...command.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map(
    (match) => match[1] ?? match[2] ?? match[3] ?? '',
  );
}

function expand(written: string, folder: string, workspace: Workspace): string[] {
  if (!/[*?{]/.test(written)) return [typesFileFor(resolveWritten(folder, written)) ?? []].flat();
  const matches = picomatch(written.replace(/^\.\//, ''));
  return workspace.inRoot().files.filter((file) => contains(folder, file) && matches(relative(folder, file)));
}

/** The tool that each command of a script starts, with the source files it is handed. */
function* invocations(script: string, folder: string, workspace: Workspace): Generator<[string, string[]]> {
  let cwd = folder;
  for (const command of script.split(/&&|\|\||[;&|]/)) {
    const words = wordsOf(command);
    if (words[0] === 'cd' && words[1]) cwd = resolveWritten(cwd, words[1]);
    const at = words.findIndex((word) => TOOL.test(word));
    const tool = TOOL.exec(words[at] ?? '')?.[1];
    if (!tool) {
      // Runners such as concurrently take whole commands in quotes.
      for (const word of words) if (/\s/.test(word)) yield* invocations(word, cwd, workspace);
      continue;
    }
    const inputs = words.filter(
      (word, index) => index > at && isSourceFile(word) && !OUTPUT_FLAG.test(words[index - 1] ?? ''),
    );
    const inputConfig = tool === 'dts-bundle-generator' && words[words.indexOf('--config') + 1];
    if (inputConfig && words.includes('--config')) {
      const text = readTextOrEmpty(resolveWritten(cwd, inputConfig));
      inputs.push(
        ...[...text.matchAll(/filePath["']?\s*:\s*["'`]([^"'`]+)/g)].map((match) => match[1] ?? ''),
      );
    }
    yield [tool, inputs.flatMap((input) => expand(input, cwd, workspace))];
  }
}

export function configlessUses({ folder, manifest }: Package, workspace: Workspace): ConfiglessUse[] {
  return Object.entries(asRecord(manifest.scripts)).flatMap(([name, script]) =>
    [...invocations(String(script), folder, workspace)]
      .filter(([, entries]) => entries.length)
      .map(([tool, entries]) => ({
        user: `the script "${name}" in ${relative(process.cwd(), `${folder}/package.json`)}`,
        tool,
        entries,
        files: filesReachedFrom(entries),
      })),
  );
}

/** Whether ts-loader is told to drop listed `.ts` files that the bundle doesn't import. */
export function dropsListedSources({ folder }: Package): boolean {
  return fs
    .readdirSync(folder)
    .filter((name) => name.includes('webpack') && isSourceFile(name))
    .some((name) => /onlyCompileBundledFiles["']?\s*:\s*true/.test(readTextOrEmpty(`${folder}/${name}`)));
}
