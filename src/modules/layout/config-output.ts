// What a project's config says of its output, once a bundler makes the joined file.
import { listsInForce, entryPath } from '../../changes/config-lists';
import { optionOf } from '../../changes/config-options';
import { isAtLeast } from '../../compiler/compiler';
import { withoutExtension } from '../../file-kinds';
import { contains, dirname, relative } from '../../paths';
import type { Created } from './created';
import { type Unit, versionOf } from '../unit';
import { outputOf } from './output';

export function outputOptions(unit: Unit, created: Created): Record<string, unknown> {
  const { config } = unit.project;
  const { root, compiled, declarations } = outputOf(unit, created);
  const route = (path: string | undefined): string | undefined =>
    path && (relative(dirname(config.path), path) || '.');
  if (!compiled && !declarations) return { noEmit: true };
  const { bundle = '', options = {} } = unit.build?.runs.find((run) => run.bundle) ?? {};
  const keepsState =
    Boolean(options.incremental ?? options.composite) && bundle && !optionOf(config, 'tsBuildInfoFile');
  return {
    ...(declarations && !optionOf(config, 'composite') && { declaration: true }),
    ...(!compiled && { emitDeclarationOnly: true }),
    rootDir: route(root),
    outDir: route(compiled ?? declarations),
    declarationDir: route(compiled && declarations !== compiled ? declarations : undefined),
    // The bundler finds each file's map beside it, and adds the root itself.
    ...(compiled && { mapRoot: undefined, sourceRoot: undefined }),
    ...(keepsState &&
      isAtLeast(versionOf(unit), 3, 4) && {
        tsBuildInfoFile: route(`${withoutExtension(bundle)}.tsbuildinfo`),
      }),
  };
}

/** The `exclude` that keeps out the config's own output, and the global names of another project. */
export function excludeFor(unit: Unit, created: Created): string[] | undefined {
  const { config } = unit.project;
  const { include = [], exclude } = listsInForce(config);
  const covers = (entries: string[], path: string): boolean =>
    entries.some((entry) => contains(entryPath(config, entry.replace(/[^/\\]*[*?][^]*/, '')), path));
  const { compiled, declarations } = outputOf(unit, created);
  const own = created.declarations.get(unit) ?? [];
  const rivals = own.length
    ? [...created.published.values()].map(({ source }) => source).filter((one) => !own.includes(one))
    : [];
  const folders = [compiled, declarations].flatMap((one) =>
    one && !one.includes('/node_modules/') ? one : [],
  );
  const literal = exclude?.filter((entry) => !/[*?]/.test(entry)) ?? [];
  const isLoose = (path: string): boolean => covers(include, path) && !covers(literal, path);
  // Without a list, the compiler leaves out its own folders.
  const added = [...rivals, ...(exclude || rivals.some(isLoose) ? folders : [])].filter(isLoose);
  return added.length
    ? [...(exclude ?? []), ...added.map((path) => relative(dirname(config.path), path))]
    : exclude;
}
