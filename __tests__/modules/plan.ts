import { planMigration, type PlanOptions } from '../../src';

export { applyPlan as apply } from '../../src';

/** Plans the transform in the working folder. */
export async function plan(options: PlanOptions = {}) {
  const planned = await planMigration({ transforms: ['namespaces-to-modules'], ...options });
  return { ...planned, modules: planned.modules! };
}
