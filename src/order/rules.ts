// Finds the pairs of files whose loading order changes the result.
import type { LoadedFile } from '../compiler/compiler';
import { shown } from '../paths';

/** Two files whose order matters, in the order in which they load now. */
export interface OrderRule {
  first: string;
  second: string;
  /** Completes "their order matters, as …". */
  because: string;
}

/** A file without code adds nothing to a bundle, wherever it stands. */
export function bundleRules(files: Iterable<LoadedFile>): OrderRule[] {
  const emitted = [...files]
    .filter(({ isEmitted, isModule, codeLength }) => isEmitted && (codeLength || isModule))
    .map(({ path }) => path);
  return emitted.slice(1).map((second, index) => ({
    first: emitted[index] ?? second,
    second,
    because: 'both go into one bundle',
  }));
}

/** The rules that an order of files breaks. Files that it lacks break none. */
export function brokenRules(rules: OrderRule[], order: Iterable<string>): OrderRule[] {
  if (!rules.length) return [];
  const position = new Map<string, number>();
  for (const file of order) position.set(file, position.size);
  return rules.filter(
    ({ first, second }) => (position.get(first) ?? -1) > (position.get(second) ?? Infinity),
  );
}

export function describeSwap({ first, second, because }: OrderRule): string {
  return `${shown(second)} would load before ${shown(first)}, and ${because}`;
}
