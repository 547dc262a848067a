// The project's own Prettier or Biome, run on texts in memory. Neither writes a file.
import { execFile, fork } from 'node:child_process';
import os from 'node:os';
import { biomeOptionsFor, isPrettierSetUp } from '../../changes/formatter-options';
import { ancestors, dirname, isFile } from '../../paths';
import { findInstalled } from '../../workspace/packages';
import type { Workspace } from '../../workspace/workspace';
import type { PrettierAnswer, PrettierRequest } from './prettier-process';

export interface FileText {
  path: string;
  text: string;
}

/** Gives `null` for a file that the formatter leaves out or cannot parse, and throws if the formatter cannot run. */
export type Format = (files: FileText[]) => Promise<(string | null)[]>;

export interface Formatter {
  name: 'Biome' | 'Prettier';
  /** Missing where it is set up but not installed. */
  format: Format | undefined;
}

const withPrettier =
  (prettier: string, cwd: string, { root }: Workspace): Format =>
  (files) =>
    new Promise((resolve, reject) => {
      const ignoreFilesOf = (path: string): string[] =>
        ancestors(dirname(path), root)
          .map((folder) => `${folder}/.prettierignore`)
          .filter(isFile);
      const request: PrettierRequest = {
        prettier,
        files: files.map((file) => ({ ...file, ignoreFiles: ignoreFilesOf(file.path) })),
      };
      fork(`${__dirname}/prettier-process.js`, {
        cwd,
        execArgv: [],
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      })
        .once('message', (answer: PrettierAnswer) =>
          'texts' in answer ? resolve(answer.texts) : reject(new Error(answer.problem)),
        )
        .once('error', reject)
        .once('close', () => reject(new Error('it stopped without an answer')))
        .send(request);
    });

/** Biome takes one text at a time, and hands back one that it ignores as it is. */
function withBiome(biome: string, cwd: string): Format {
  const format = ({ path, text }: FileText): Promise<string | null> =>
    new Promise((resolve, reject) => {
      const words = [`${biome}/bin/biome`, 'format', '--colors=off', `--stdin-file-path=${path}`];
      const { stdin } = execFile(
        process.execPath,
        words,
        { cwd, maxBuffer: Infinity },
        (error, output, log) => {
          if (!error || /pars(e|ing)/.test(log)) resolve(error ? null : output);
          else reject(new Error(/× (.*)/.exec(log)?.[1] ?? (log.trim() || error.message)));
        },
      );
      // If it stops before it has read the text, its own message says why.
      stdin?.on('error', () => undefined).end(text);
    });
  return async (files) => {
    const texts: (string | null)[] = [];
    for (let at = 0; at < files.length; at = texts.length) {
      texts.push(...(await Promise.all(files.slice(at, at + os.availableParallelism()).map(format))));
    }
    return texts;
  };
}

/** The one that is set up for a source. It runs where a package script would. */
export function formatterFor(source: string, workspace: Workspace): Formatter | undefined {
  const folder = dirname(source);
  const cwd = workspace.packagesAround(folder)[0]?.folder ?? folder;
  if (biomeOptionsFor(source, 'javascript')) {
    const biome = findInstalled('@biomejs/biome', folder);
    return { name: 'Biome', format: biome && withBiome(biome.folder, cwd) };
  }
  if (!isPrettierSetUp(source)) return undefined;
  const prettier = findInstalled('prettier', folder);
  return { name: 'Prettier', format: prettier && withPrettier(prettier.folder, cwd, workspace) };
}
