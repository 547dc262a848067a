// The directives that a compiler before 5.5 writes into the declarations it emits.
import { sameItems } from '../collections';
import { isAtLeast, type Program, type Reference } from '../compiler/compiler';
import { shown } from '../paths';
import { copiesDirectives } from '../projects/project';
import type { Difference, Trial } from './trial';

/**
 * Whether declarations emitted before 5.5 could start with other directives. They copy those of their source,
 * except to files of the same bundle, and add `types` ones according to how each package came to be loaded.
 */
export function mayChangeHeaders(before: Program, after: Program): boolean {
  const causesIn = ({ typesEntries, files }: Program): string[] => {
    const isInBundle = ({ target = '' }: Reference): boolean =>
      before.settings.bundles && Boolean(files.get(target)?.isEmitted);
    const ofFiles = [...files.values()].flatMap(({ path, references, isEmitted }) =>
      references
        .filter((one) => one.kind === 'types' || (isEmitted && !isInBundle(one)))
        .map(({ value }) => `${path} ${value}`),
    );
    return [...typesEntries.map(({ name }) => name), ...ofFiles].sort();
  };
  return !sameItems(causesIn(before), causesIn(after));
}

/** A newer compiler that stands in adds no such directives, so it cannot show that a package comes to need one. */
export function newTypesPackage({ project, after }: Trial): Difference | undefined {
  if (!copiesDirectives(project) || !isAtLeast(project.compiler.version, 5, 5)) return undefined;
  const { typesEntries, files } = project.program;
  const referenced = [...files.values()].flatMap(({ references }) =>
    references.filter(({ kind }) => kind === 'types'),
  );
  const known = new Set([...typesEntries.map(({ file }) => file), ...referenced.map(({ target }) => target)]);
  const added = after.typesEntries.find(({ file }) => !known.has(file))?.file;
  return added === undefined
    ? undefined
    : {
        message: `TypeScript ${project.builtWith} could add a directive for ${shown(added)} to the declarations`,
      };
}
