import fs from 'node:fs';
import { unique } from '../collections';
import type { Draft } from '../draft/draft';
import { digestOf } from '../edits/digest';
import { encode } from '../edits/encoding';
import { realPath } from '../paths';
import type { Project } from '../projects/project';
import { chainOf } from '../workspace/config-lists';

/** Digests of the configs that the proof read and of the files that new entries name, unless they change anyway. */
export function reliedOn({ changes, conversions }: Draft, proved: Project[]): Record<string, string> {
  const changed = new Set(changes.map(({ path }) => path));
  const isUnchanged = (path: string): boolean => !changed.has(path) && !changed.has(realPath(path));
  const configs = proved
    .filter(({ reader }) => !reader)
    .flatMap(({ config }) => chainOf(config))
    .filter(({ path }) => isUnchanged(path));
  const targets = unique(
    conversions.flatMap(({ entries }) =>
      entries.filter(({ list }) => list === 'files').map(({ target }) => target),
    ),
  );
  return Object.fromEntries([
    ...configs.map((config): [string, string] => [config.path, digestOf(encode(config))]),
    ...targets.filter(isUnchanged).map((path): [string, string] => [path, digestOf(fs.readFileSync(path))]),
  ]);
}
