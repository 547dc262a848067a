// Where a tool can take no files from a config, the declarations that directives brought join its own list.
import { withItemsFirst } from '../changes/script-edits';
import { isDeclarationFile } from '../file-kinds';
import { relative, shown } from '../paths';
import type { Written } from '../syntax/written';
import { COMPUTED, type OptionRemedy, scriptEdit } from './remedy';

/** The needed files as globs from `folder`. A source would add to the output, and so only declarations can be named. */
export function declarationGlobs(needed: string[], folder: string): string[] | { problem: string } {
  const globs = needed.filter(isDeclarationFile).map((file) => relative(folder, file));
  const wild = globs.find((glob) => /[*?[\]{}()!]/.test(glob));
  if (wild) return { problem: `it would take ${wild} for a pattern` };
  return globs.length ? globs : emitsMore(needed[0] ?? '');
}

export const emitsMore = (source: string): { problem: string } => ({
  problem: `it would write output for ${shown(source)} if that were among its files`,
});

export const listingRemedy = (list: Written | undefined, folder: string): OptionRemedy => ({
  edit(needed, changes) {
    const globs = declarationGlobs(needed, folder);
    if ('problem' in globs) return globs;
    return list
      ? scriptEdit(withItemsFirst(list, globs), `is also given ${globs.join(', ')}`, changes)
      : COMPUTED;
  },
});
