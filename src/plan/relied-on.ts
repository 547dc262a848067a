import fs from 'node:fs';
import { extendsChain } from '../changes/config-options';
import { unique } from '../collections';
import type { Draft } from '../draft/draft';
import { digestOf } from '../edits/digest';
import { encode } from '../edits/encoding';
import { realPath } from '../paths';
import type { Project } from '../projects/project';

/** Digests of the configs that the proof read and of the files that new entries name, unless they change anyway. */
export function reliedOn({ changes, conversions }: Draft, proved: Project[]): Record<string, string> {
  const isUnchanged = (path: string): boolean => !changes.has(realPath(path));
  const configs = proved
    .filter(({ reader }) => !reader)
    .flatMap(({ config }) => extendsChain(config))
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
