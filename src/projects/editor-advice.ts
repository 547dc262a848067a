// Says how to let the editor find a config that loads a file, but lies where the editor doesn't look.
import { parse } from 'jsonc-parser';
import { groupBy, unique } from '../collections';
import { ancestors, commonFolder, dirname, relative, shown } from '../paths';
import { joinedFileOf } from '../readers/options';
import { fieldsOf } from '../syntax/values';
import { readTextOrEmpty } from '../workspace/read';
import type { Workspace } from '../workspace/workspace';
import { configIn } from './init';
import { WORKER_ADVICE } from './orphans';

export interface HeldFile {
  file: string;
  /** A config that loads it. */
  holder: string;
  isWorker: boolean;
}

function referencesFrom(folder: string, held: HeldFile[]): string {
  const routes = unique(held.map(({ holder }) => relative(folder, holder)));
  return routes.map((route) => `{ "path": ${JSON.stringify(route)} }`).join(', ');
}

/** One step serves all files with the same nearest config, or with none. */
function stepFor(nearest: string | undefined, held: HeldFile[], root: string): string | undefined {
  const create = (folder: string): string =>
    `To let the editor find its config, create ${shown(`${folder}/tsconfig.json`)} with: ` +
    `{ "files": [], "references": [${referencesFrom(folder, held)}] }`;
  if (!nearest) return create(commonFolder(held.flatMap(({ file, holder }) => [file, holder])) ?? root);
  const { files, include, references, compilerOptions } = fieldsOf(parse(readTextOrEmpty(nearest)));
  if (references && !include && Array.isArray(files) && !files.length) {
    return `Add to "references" in ${shown(nearest)}: ${referencesFrom(dirname(nearest), held)}`;
  }
  // A file that joined a bundle's config would ship with it.
  const folder = commonFolder(held.map(({ file }) => file)) ?? root;
  return joinedFileOf(fieldsOf(compilerOptions)) && !configIn(folder) ? create(folder) : undefined;
}

export function adviceForHeld(held: HeldFile[], { root }: Workspace): Map<string, string> {
  const byNearest = groupBy(held, ({ file }) => ancestors(dirname(file), root).map(configIn).find(Boolean));
  const advice = new Map<string, string>();
  for (const [nearest, group] of byNearest) {
    const step = stepFor(nearest, group, root);
    for (const { file, isWorker } of group) {
      advice.set(
        file,
        step ?? (isWorker ? WORKER_ADVICE : `Add that file to "include" in ${shown(nearest ?? root)}.`),
      );
    }
  }
  return advice;
}
