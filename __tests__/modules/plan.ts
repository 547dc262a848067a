import fs from 'node:fs';
import { Compilers } from '../../src/compiler/select';
import { bytesOf } from '../../src/edits/encoding';
import { planModules } from '../../src/modules';
import { findConfigs } from '../../src/projects/configs';
import { openWorkspace } from '../../src/workspace/workspace';

/** Plans the transform in the working folder. */
export async function plan({ folder = '.', ignore = [] as string[] } = {}) {
  const workspace = openWorkspace(fs.realpathSync(folder).replaceAll('\\', '/'), ignore);
  const compilers = new Compilers(workspace, undefined);
  try {
    const projects = [];
    for (const { config, frozen } of findConfigs(workspace, [], new Map(), compilers.baseOf).configs) {
      projects.push({ config, frozen: frozen?.message, ...(await compilers.forConfig(config.path)) });
    }
    return await planModules({ workspace, projects, earlier: [], declined: new Set(), step: async () => {} });
  } finally {
    compilers.close();
  }
}

export async function apply({ changes }: Awaited<ReturnType<typeof plan>>) {
  for (const change of changes) fs.writeFileSync(change.path, bytesOf(change, 'after')!);
}
