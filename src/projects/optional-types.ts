// The `@types` packages that load by themselves, and that a first `types` list names only if the code uses them.
import { groupBy, reachable } from '../collections';
import type { Declaration, LoadedFile, Program } from '../compiler/compiler';
import { successorsIn } from '../order/load-model';
import { packageOf } from '../paths';
import { homeOf, type Usage, usageFinder } from './globals';

const VALUES = ['variable', 'function', 'class'];

/** Of two that declare one name. Functions overload, and a variable may be repeated in the same words. */
export function clash(a: Declaration, b: Declaration): boolean {
  if (a.kind !== b.kind) return VALUES.includes(a.kind) && VALUES.includes(b.kind);
  return a.kind === 'variable' ? a.words !== b.words : a.kind === 'class' || a.kind === 'type';
}

const typesPackageOf = ({ path }: LoadedFile): string | undefined => {
  const name = packageOf(path)?.name;
  return name?.startsWith('@types/') ? name : undefined;
};

/** Those that nobody declared. */
export function undeclaredUsages(
  program: Program,
  isDeclared: (name: string) => boolean,
): Map<string, Usage> {
  const files = [...program.files.values()];
  const usageOf = usageFinder(files);
  const undeclared = files.filter((file) => {
    const name = typesPackageOf(file);
    return name && !isDeclared(name);
  });
  return new Map(undeclared.map((file) => [file.path, usageOf(file)]));
}

/** Those whose globals clash with a package that the code asks for, as Jest's do with Cypress's. Only what they alone have counts as a use. */
export function rivalUsages(program: Program): Map<string, Usage> {
  const files = [...program.files.values()];
  const usageOf = usageFinder(files);
  const asked = reachable(program.rootFiles, successorsIn(program, new Map()));
  const dependencies = files.filter(({ path, isLib }) => asked.has(path) && !isLib && packageOf(path));
  const taken = groupBy(
    dependencies.flatMap(({ declarations }) => declarations),
    ({ name }) => name,
  );
  const askedHomes = new Set(dependencies.map(homeOf));
  const unasked = files.filter((file) => typesPackageOf(file) && !askedHomes.has(homeOf(file)));
  const clashes = ({ declarations }: LoadedFile): boolean =>
    declarations.some((one) => taken.get(one.name)?.some((other) => clash(one, other)));
  const rivals = [...groupBy(unasked, homeOf).values()].filter((own) => own.some(clashes)).flat();
  return new Map(
    rivals.map((file) => [
      file.path,
      {
        names: usageOf(file).names.filter((name) => !taken.has(name)),
        members: [],
        isWordless: false,
        isRival: true,
      },
    ]),
  );
}
