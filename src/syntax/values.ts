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

export function memberOf(value: unknown, key: string): unknown {
  if (value instanceof Unevaluated) {
    return key === 'default' ? value : new Unevaluated(`${value.name}.${key}`, value);
  }
  if (!isFields(value) && !Array.isArray(value)) return new Unevaluated(`.${key}`);
  return Object.hasOwn(value, key) ? (value as Fields)[key] : new Unevaluated(`.${key}`);
}

export function withMember(holder: unknown, [key, ...rest]: string[], value: unknown): unknown {
  const fields = fieldsOf(holder);
  return key === undefined ? value : { ...fields, [key]: withMember(fields[key], rest, value) };
}

/** Objects are merged at any depth, and lists are joined. What is not known leaves its mark. */
export function deeplyMerged(below: unknown, above: unknown): unknown {
  if (Array.isArray(below) && Array.isArray(above)) return [below, above].flat();
  if (above === undefined) return below;
  if (!isFields(below) || !(isFields(above) || above instanceof Unevaluated)) return above;
  const merged = spreadOf(above).map(([key, value]) => [key, deeplyMerged(below[key], value)] as const);
  return { ...below, ...Object.fromEntries(merged) };
}

/** What `...value` puts into an object. */
export const spreadOf = (value: unknown): [string, unknown][] =>
  value instanceof Unevaluated ? [[UNKNOWN, value]] : Object.entries(fieldsOf(value));

/** The name of a value that is true or false, though only running the build would tell which. */
export const SWITCH = '!';

export const isComputedSwitch = (value: unknown): boolean =>
  value instanceof Unevaluated && value.name === SWITCH;

/** A function stands for what it returns. By that value, this gives what it returns for certain arguments. */
export const functionsByResult = new WeakMap<object, (args: unknown[]) => unknown>();

/** A value that is no function stays as it is. */
export function calledWith(value: unknown, args: unknown[]): unknown {
  const apply = isFields(value) || Array.isArray(value) ? functionsByResult.get(value) : undefined;
  return apply ? apply(args) : value;
}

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

/** Every object in a value, at any depth. */
export function objectsIn(value: unknown): Fields[] {
  if (Array.isArray(value)) return value.flatMap(objectsIn);
  return isFields(value) ? [value, ...Object.values(value).flatMap(objectsIn)] : [];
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
  return (offset) => text.slice(0, Math.max(offset, 0)).split(/\r\n?|\n/).length;
}
