// Words what a proved draft does.
import { compareText, memoize, unique } from '../collections';
import { type Conversion, endsAutomaticTypes, type Entry } from '../draft/conversion';
import type { Draft } from '../draft/draft';
import { dirname, relative, shown } from '../paths';
import type { Inventory } from '../projects/inventory';
import { EDITOR } from '../projects/loose-files';
import type { Project } from '../projects/project';
import type { CoveredReader, ProvedProject } from './plan';
import type { Transform } from './transform';

export function conversionWording(
  { layouts }: Draft,
  pinner: Transform | undefined,
): (conversion: Conversion) => { transform: string; message: string } {
  const configName = memoize(({ config }: Project) => shown(config.path));
  const listedIn = memoize((project: Project) => new Set(layouts.get(project.config)?.layout.files));
  const routeFrom = memoize((project: Project) =>
    memoize((file: string) => relative(dirname(project.config.path), file)),
  );
  const describeEntry = ({ project, list, name, target }: Entry): string => {
    const [config, route] = [configName(project), routeFrom(project)(target)];
    if (list === 'files' && !listedIn(project).has(target)) {
      return `${route} is left blank, so ${config} needs no entry for it.`;
    }
    const isImplied = list === 'lib' && !layouts.get(project.config)?.layout.libs.includes(name);
    return isImplied
      ? `Another new entry of "lib" in ${config} brings "${name}" along.`
      : `"${list === 'files' ? route : name}" joins "${list}" in ${config}.`;
  };

  return ({ transform, entries, uses, because, import: added }) => {
    if (added) {
      return { transform, message: `An import of "${added.specifier}" replaces it.` };
    }
    if (entries.length) {
      return { transform, message: unique(entries.map(describeEntry)).join(' ') };
    }
    // A directive whose target is loaded anyway was not redundant if it gave the target its place.
    const pinned = uses.find(
      ({ project, reference }) =>
        reference?.kind === 'path' && layouts.get(project.config)?.layout.pinned.has(reference.target ?? ''),
    );
    if (pinned && pinner) {
      return {
        transform: pinner.name,
        message: `"files" in ${configName(pinned.project)} now gives the order.`,
      };
    }
    return { transform, message: because ?? 'The config loads its target already.' };
  };
}

export const automaticTypesNote = (config: string): string =>
  `A "types" list in ${shown(config)} turns the automatic inclusion of @types packages off. Add to it any that you install later for their globals.`;

export function layoutNotes({ layouts }: Draft): string[] {
  return [...layouts.values()]
    .filter(({ project, layout }) => layout.types && endsAutomaticTypes({ project, list: 'types' }))
    .map(({ project }) => automaticTypesNote(project.config.path));
}

/** The compiler ignores `preserve: true` and its like, but whoever wrote it wanted the directive in the output. */
export function misspeltPreserveNotes({ conversions }: Draft): string[] {
  return conversions
    .filter(({ source, directive }) =>
      /["']\s+preserve\b(?!\s*=\s*["']false)/.test(source.text.slice(directive.start, directive.end)),
    )
    .map(
      ({ source, directive }) =>
        `${shown(source.path)}:${directive.line}: the compiler ignores this "preserve". If consumers need the directive, write preserve="true", and it stays.`,
    );
}

export const provedProjects = (proved: Project[][], verified: ProvedProject['verified']): ProvedProject[] =>
  proved
    .flat()
    .filter(({ reader }) => !reader)
    .map(({ config, compiler, isBundled }) => ({
      config: config.path,
      typescript: compiler.version,
      bundled: isBundled,
      verified,
    }));

/** The readers that a proof has loaded, or that hold a directive back. */
export function coveredReaders(
  { readers, uses, foundByEditor }: Pick<Inventory, 'readers' | 'uses' | 'foundByEditor'>,
  proved: Project[][],
): CoveredReader[] {
  const projects = unique([
    ...proved.flat(),
    ...[...uses.values()].flatMap((all) => all.map(({ project }) => project)),
  ]);
  const configs = new Set(projects.map(({ config }) => config.path));
  const covered = [
    ...readers.filter(({ config }) => config && configs.has(config)),
    ...projects.flatMap(({ reader }) => reader ?? []),
    ...[...configs]
      .filter((file) => foundByEditor.has(file))
      .map((file) => ({ tool: EDITOR, file, line: 1 })),
  ];
  const byPlace = new Map(
    covered.map(({ tool, file, line }) => [`${file}:${line} ${tool}`, { tool, path: file, line }]),
  );
  return [...byPlace.values()].sort((a, b) => compareText(a.path, b.path) || a.line - b.line);
}
