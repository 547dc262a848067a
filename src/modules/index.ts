// Turns projects of global scripts and namespaces into ES modules. Loading this file loads the bundled compiler.
import { compareText, unique } from '../collections';
import { convertGroup } from './convert';
import { findGroups } from './groups';
import { NewFiles } from './layout/new-files';
import type { ModulesOutcome } from './outcome';
import type { ModulesRequest, ModulesResult } from './request';

export type { ModulesProject, ModulesRequest, ModulesResult } from './request';

export async function planModules(request: ModulesRequest): Promise<ModulesResult> {
  let { changes } = request;
  const modules: ModulesOutcome[] = [];
  const warnings: string[] = [];
  const newFiles = new NewFiles(changes.workspace);
  for (const group of await findGroups(request, warnings)) {
    const conversion = await convertGroup(request, group, changes, newFiles);
    changes = conversion.changes;
    modules.push(...conversion.outcomes);
    warnings.push(...conversion.warnings);
  }
  return {
    modules: modules.sort((a, b) => compareText(a.config, b.config)),
    changes,
    warnings: unique(warnings),
  };
}
