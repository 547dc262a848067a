// What can be known of a build file's values without running it.

/** Stands inside a string for a part that only running the build would tell. */
export const UNKNOWN = '\ue000';

/** An unquoted `**`. The shell takes it for `*`, and hands it on to the program if nothing matches. */
export const SHELL_STARS = '***';

/** Something that the file gets from elsewhere, and what it does with it, as in `gulp.src().pipe`. */
export class Unevaluated {
  constructor(
    /** An import goes by its module's name, and each call adds `()`. */
    readonly name: string,
    /** What it is a member or a call of. */
    readonly of?: Unevaluated,
    readonly args: unknown[] = [],
    readonly line = 1,
  ) {}
}

/** A regular expression as it is written. It may be one that this Node cannot compile. */
export class Regex {
  constructor(
    readonly regex: string,
    readonly flags: string,
  ) {}
}

/** The value and each call or member that it came from, last first. */
export function chainOf(value: unknown): Unevaluated[] {
  return value instanceof Unevaluated ? [value, ...chainOf(value.of)] : [];
}

export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  const isSpecial = Array.isArray(value) || value instanceof Unevaluated || value instanceof Regex;
  return typeof value === 'object' && value !== null && !isSpecial;
}

export const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});

export const isKnown = (value: unknown): value is string =>
  typeof value === 'string' && !value.includes(UNKNOWN);

export const listOf = (value: unknown): unknown[] =>
  value === undefined || value === null ? [] : [value].flat(8);

export function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join(',');
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : UNKNOWN;
}

/** A string, a list or a map of them, as tools take their entries. */
export const textsOf = (value: unknown): string[] =>
  leavesOf(value).map((leaf) => (typeof leaf.value === 'string' ? leaf.value : UNKNOWN));

export interface Leaf {
  value: unknown;
  /** The keys that lead to it. */
  trail: string[];
  /** The nearest object around it. */
  holder?: Fields;
}

/** Everything in a value that is neither a list nor an object. */
export function leavesOf(value: unknown, trail: string[] = [], holder?: Fields): Leaf[] {
  if (Array.isArray(value)) return value.flatMap((item) => leavesOf(item, trail, holder));
  if (isFields(value)) {
    return Object.entries(value).flatMap(([key, item]) => leavesOf(item, [...trail, key], value));
  }
  return value === undefined ? [] : [{ value, trail, holder }];
}

const sizes = new WeakMap<object, number>();

/** About how long the value would be if it were written out. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length + 1;
  if (!Array.isArray(value) && !isFields(value)) return 1;
  const size = sizes.get(value) ?? Object.values(value).reduce((sum: number, item) => sum + sizeOf(item), 1);
  sizes.set(value, size);
  return size;
}

/** Gives the line of an offset. */
export function lineFinder(text: string): (offset: number) => number {
  return (offset) => text.slice(0, Math.max(offset, 0)).split('\n').length;
}
