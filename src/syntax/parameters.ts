// The part of a call's arguments that a name in the function's parameters gets.
import type { Step } from './scopes';
import { isFields, memberOf, spreadOf, Unevaluated, UNKNOWN } from './values';

/** An object that is fully known lacks what it doesn't list. */
const memberOrNone = (holder: unknown, key: string): unknown =>
  holder === undefined || (isFields(holder) && !(UNKNOWN in holder)) ? holder?.[key] : memberOf(holder, key);

/** Without `args`, the function is read for any call. */
export function argumentFor(
  { at, keys, name, without }: Step & { kind: 'takes' },
  args: unknown[] | undefined,
  fallback: unknown,
): unknown {
  if (!args) return new Unevaluated(name);
  const value = keys.reduce(memberOrNone, args[at]) ?? fallback;
  return without ? Object.fromEntries(spreadOf(value).filter(([key]) => !without.includes(key))) : value;
}
