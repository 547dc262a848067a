// Runs a transform of whole projects on top of a plan.
import { groupBy, once } from '../collections';
import { parseDirectives } from '../directives/parse';
import type { Change } from '../edits/change';
import type { ModulesProject, ModulesRequest } from '../modules/request';
import type { Inventory } from '../projects/inventory';
import { outFileOf } from '../projects/stand-in';
import { configWith } from '../workspace/config-lists';
import type { Plan, PlannedDirective } from './plan';
import type { ProjectTransform } from './transform';

function projectsAfter({ changes }: Plan, { configs, readers, compilers }: Inventory): ModulesProject[] {
  const edited = new Map(changes.map((change) => [change.path, change.after]));
  return configs.map(({ config, compiler, builtWith, frozen }) => {
    const joined = readers.find((reader) => reader.config === config.path && outFileOf(reader));
    return {
      config: configWith(config, (path) => edited.get(path), compilers.baseOf),
      compiler,
      builtWith,
      frozen: frozen?.message,
      outFile: joined && outFileOf(joined),
    };
  });
}

/** A directive that the plan had kept may be gone from its file now. */
function withOutcomes(
  directives: PlannedDirective[],
  changes: Change[],
  transform: string,
): PlannedDirective[] {
  const keyOf = ({ kind, value }: { kind: string; value: string }): string => `${kind} ${value}`;
  const left = new Map(
    changes.map(({ path, after }) => [path, once(() => groupBy(parseDirectives(after ?? '', path), keyOf))]),
  );
  return directives.map((directive) => {
    const { path, line, kind, value, outcome } = directive;
    const inFile = outcome === 'kept' && left.get(path)?.();
    if (!inFile || inFile.get(keyOf(directive))?.pop()) return directive;
    return {
      path,
      line,
      kind,
      value,
      outcome: 'converted',
      transform,
      message: 'Imports and the config take its place.',
    };
  });
}

export async function convertWholeProjects(
  plan: Plan,
  transform: ProjectTransform,
  inventory: Inventory,
  request: Pick<ModulesRequest, 'workspace' | 'declined' | 'step'>,
): Promise<Plan> {
  const { modules, changes, warnings } = await transform.convert({
    ...request,
    projects: projectsAfter(plan, inventory),
    earlier: plan.changes,
  });
  const rewritten = new Set(modules.flatMap(({ files }) => files));
  const notRewritten = <Value>(byPath: Record<string, Value> = {}): Record<string, Value> =>
    Object.fromEntries(Object.entries(byPath).filter(([path]) => !rewritten.has(path)));
  return {
    ...plan,
    directives: withOutcomes(plan.directives, changes, transform.name),
    changes,
    modules,
    scriptProjects: [],
    explanations: notRewritten(plan.explanations),
    warnings: [...plan.warnings, ...warnings],
    reliesOn: notRewritten(plan.reliesOn),
  };
}
