// Settings that a tool puts together from several places.
import { type Fields, Unevaluated } from '../syntax/values';

/** A later layer wins, wherever it has a value. */
export const layered = (layers: Fields[]): Fields =>
  Object.fromEntries(layers.flatMap(Object.entries<unknown>).filter(([, value]) => value !== undefined));

/** JSON in a flag or a variable. What can't be parsed was computed. */
export function parsedArgument(json: string | undefined): unknown {
  try {
    return json ? JSON.parse(json) : undefined;
  } catch {
    return new Unevaluated('');
  }
}
