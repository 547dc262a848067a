// The new files of a conversion, and the part that each has in its project.
import type { Unit } from '../unit';

interface Published {
  source: string;
  /** Where the declarations go. */
  folder: string;
}

export interface Created {
  texts: Map<string, string>;
  entries: Map<Unit, string>;
  /** The declaration files that a project must list, as nothing imports them. */
  declarations: Map<Unit, string[]>;
  /** Where the projects that had a global declaration file get it from. */
  published: Map<Unit, Published>;
  /** For a file in a folder of re-exports: the folder around that one. */
  homes: Map<string, string>;
}
