// The choices that a draft is made of.
import { append, unique } from '../collections';
import { isAtLeast, type LoadedFile } from '../compiler/compiler';
import type { NewImport } from '../edits/import-edit';
import { ownerOf, type Project, type DirectiveSite, type Use } from '../projects/project';
import { effectiveList } from '../changes/config-lists';

/** What a project's config must gain. `name` is for `types` and `lib`. */
export interface Entry {
  project: Project;
  list: 'files' | 'types' | 'lib';
  name: string;
  target: string;
  /** The file whose directive it replaces. */
  file: LoadedFile;
}

/** One way to do without a directive. */
export interface Proposal {
  entries: Entry[];
  import?: NewImport;
  /** For a proposal that adds nothing: why that is enough. */
  because?: string;
}

export interface Conversion extends DirectiveSite, Proposal {
  /** The name of the transform that proposed it. */
  transform: string;
  uses: Use[];
}

/** By the project whose lists they bear on. */
export function byProject(conversions: Conversion[]): Map<Project, Conversion[]> {
  const groups = new Map<Project, Conversion[]>();
  for (const conversion of conversions) {
    for (const project of unique(conversion.uses.map((use) => ownerOf(use.project)))) {
      append(groups, project, conversion);
    }
  }
  return groups;
}

/** Whether the entry would be the first of a `types` list, which ends the automatic inclusion of `@types`. */
export function endsAutomaticTypes({ project, list }: Pick<Entry, 'project' | 'list'>): boolean {
  return (
    list === 'types' && !isAtLeast(project.compiler.version, 6) && !effectiveList(project.config, 'types')
  );
}
