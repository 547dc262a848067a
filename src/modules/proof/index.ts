// Judges a conversion by the two programs alone. No code of the user's is run.
import type { ModulesObstacle } from '../outcome';
import type { Comparison } from './comparison';
import { type Judge, proveErrors } from './errors';
import { Identity } from './identity';
import { proveNames } from './names';
import { proveOrder } from './order';
import { proveSurface } from './surface';

export interface Faults {
  errors: (ModulesObstacle & { code: number })[];
  names: ModulesObstacle[];
  order: ModulesObstacle[];
  surface: ModulesObstacle[];
}

export function prove(comparison: Comparison, judge: Judge): Faults & { failsAlready: boolean } {
  const { isFirst } = comparison.turn;
  const identity = new Identity(comparison);
  return {
    ...proveErrors(comparison, judge),
    names: proveNames(comparison, identity),
    order: isFirst ? proveOrder(comparison) : [],
    surface: isFirst ? proveSurface(comparison, identity) : [],
  };
}
