// A build that names its own files, or sees only a part of its config, is made to read the config.
import type * as Builds from '../src/builds';
import { unique } from '../src/collections';
import type { EditTransform } from '../src/plan/transform';

export const buildsToConfig: EditTransform = {
  name: 'builds-to-config',
  description: 'make a build that names its own files read a config',
  byDefault: false,
  finishes: true,
  takesUp: ['used-without-config'],
  form: 'edits',
  turn: 'before',
  rewritesBuilds: true,
  async propose({ kept, selected, load }) {
    const open = kept.filter(({ keep }) => /^(used-without-config|changes-program)$/.test(keep.reason));
    const makesModules = selected.some(({ form }) => form === 'project');
    if (!open.length && !makesModules) return { proposals: [] };

    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a check of a migrated folder must start fast
    const { blockingReaders, joiningReaders, rewriteBuilds } = require('../src/builds') as typeof Builds;
    const { inventory } = await load();
    const blocking = blockingReaders(open, inventory);
    // Only a project with a config can become modules.
    const bundles = makesModules ? joiningReaders(inventory) : [];
    const { rewrites, warnings } = await rewriteBuilds(
      new Map([...bundles, ...blocking.keys()].map((one) => [one, blocking.get(one)?.targets ?? []])),
      inventory,
    );
    const proposals = rewrites.map(({ readers, config, ...rewrite }) => ({
      ...rewrite,
      project: readers.some((reader) => bundles.includes(reader)) ? config : undefined,
      directives: unique(readers.flatMap((reader) => blocking.get(reader)?.directives ?? [])),
    }));
    return { proposals, warnings };
  },
};
