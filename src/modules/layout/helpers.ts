// The functions that the new code needs at run time. They get a module of their own, with only those that are called.
import { memoize } from '../../collections';
import type { NewFiles } from './new-files';
import type { Style } from './style';

// They must compile with the lib of ES5 and any strictness, and a formatter must find nothing to change but the
// lists of parameters, which `Style.code` lays out. So their lines are short.
const MEMBERS = 'type Members = Record<string, unknown>;';

const PLACE_OF = `/** The owner of the last name in a path such as App.Views, and that name. */
function placeOf(path: string) {
  const names = path.split(".");
  const name = names.pop() as string;
  let owner = globalThis as unknown as Members;
  names.forEach((outer: string) => {
    owner = owner[outer] as Members;
  });
  return { owner, name };
}`;

const HELPERS = {
  publish: `/** Makes each of the values a global. */
export function publish(values: Members): void {
  const globals = globalThis as unknown as Members;
  Object.keys(values).forEach((key: string) => {
    globals[key] = values[key];
  });
}`,

  publishNamespace: `/** Adds to the object that another script may have made, as a namespace did. */
export function publishNamespace(
  path: string,
  members: object,
  inner: string[] = [],
): void {
  const { owner, name } = placeOf(path);
  if (!owner[name] || owner[name] === members) {
    owner[name] = {};
  }
  const target = owner[name] as Members;
  Object.keys(members).forEach((key: string) => {
    if (inner.indexOf(key) < 0) {
      target[key] = (members as Members)[key];
    }
  });
}`,

  publishVariable: `/** Lets other scripts see a variable change, and assign to it. */
export function publishVariable<Value>(
  path: string,
  get: () => Value,
  set: (value: Value) => unknown,
): void {
  const { owner, name } = placeOf(path);
  const old = Object.getOwnPropertyDescriptor(owner, name);
  if (old && !old.configurable) {
    // A var of another script cannot be redefined.
    owner[name] = get();
    return;
  }
  Object.defineProperty(owner, name, {
    get,
    set,
    enumerable: true,
    configurable: true,
  });
}`,

  reserveNamespace: `/** Makes the object, with its keys in their old order. The entry fills in the values. */
export function reserveNamespace(
  path: string,
  keys: string[] = [],
): void {
  const { owner, name } = placeOf(path);
  owner[name] = owner[name] || {};
  const target = owner[name] as Members;
  keys.forEach((key: string) => {
    if (!Object.getOwnPropertyDescriptor(target, key)) {
      target[key] = undefined;
    }
  });
}`,

  reserveVariable: `/** Makes the global, unless the page has it. */
export function reserveVariable(name: string): void {
  const globals = globalThis as unknown as Members;
  if (!(name in globals)) {
    globals[name] = undefined;
  }
}`,

  continueEnum: `/** Adds members to an enum of another file. A number also leads back to its name. */
export function continueEnum(
  target: object,
  values: Members,
): void {
  const members = target as Members;
  Object.keys(values).forEach((key: string) => {
    const value = values[key];
    members[key] = value;
    if (typeof value === "number") {
      members[value] = key;
    }
  });
}`,

  addMembers: `/** Lets a class, function or enum of another file show a namespace's members as its own. */
export function addMembers(
  target: object,
  source: () => object,
  keys: string[],
): void {
  const members = source as () => Members;
  keys.forEach((key: string) => {
    Object.defineProperty(target, key, {
      get: () => members()[key],
      set: (value: unknown) => {
        members()[key] = value;
      },
      enumerable: true,
      configurable: true,
    });
  });
}`,
};

export type Helper = keyof typeof HELPERS;

export const HELPER_NAMES = Object.keys(HELPERS) as Helper[];

export class Helpers {
  private readonly called = new Map<string, Set<Helper>>();
  private readonly moduleIn = memoize((folder: string) => this.newFiles.claim(folder, ['namespace-helpers']));

  constructor(private readonly newFiles: NewFiles) {}

  /** The module in that folder, which from now on exports these. */
  exporting(folder: string, names: Helper[]): string {
    const path = this.moduleIn(folder);
    this.called.set(path, new Set([...(this.called.get(path) ?? []), ...names]));
    return path;
  }

  texts(style: Style): [path: string, text: string][] {
    return [...this.called].map(([path, names]) => {
      const functions = HELPER_NAMES.filter((name) => names.has(name)).map((name) => HELPERS[name]);
      const parts = [MEMBERS, ...functions, ...(functions.join().includes('placeOf') ? [PLACE_OF] : [])];
      return [
        path,
        style.file(
          ['// What a namespace or a global script did by itself, and a module does not.'],
          ...parts.map((code) => [style.code(code)]),
        ),
      ];
    });
  }
}
