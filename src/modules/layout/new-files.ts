// Names the files that are created, so that none takes the place of another on any disk.
import fs from 'node:fs';
import { memoize } from '../../collections';
import { withoutExtension } from '../../file-kinds';
import { basename, commonFolder, contains, dirname } from '../../paths';
import type { Workspace } from '../../workspace/workspace';
import type { Unit } from '../unit';

const stemOf = (file: string): string => withoutExtension(basename(file)).normalize().toLowerCase();

/** Windows takes a file of such a name for a device, whatever follows the first dot. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

export class NewFiles {
  /** `main.js` or `Main.tsx` rules out `main.ts`, as an import of `./main.js` could mean either. */
  private readonly stemsIn = memoize(
    (folder: string) => new Set(fs.existsSync(folder) ? fs.readdirSync(folder).map(stemOf) : []),
  );

  private readonly byContent = new Map<string, string>();

  constructor(private readonly workspace: Workspace) {}

  /** Where the sources that only this project has are, or else all of them. */
  folderOf(unit: Unit, units: Unit[]): string {
    const own = unit.scripts.filter(
      (file) =>
        !units.some(
          (other) => other !== unit && other.visible.has(file) && other.scripts.length < unit.scripts.length,
        ),
    );
    const files = (own.length ? own : unit.scripts).map(({ fileName }) => fileName);
    return this.folderFor(files, dirname(unit.project.config.path));
  }

  folderFor(files: string[], fallback: string): string {
    const folder = commonFolder(files) ?? fallback;
    return contains(this.workspace.target, folder) && !contains(folder, dirname(fallback))
      ? folder
      : fallback;
  }

  /** Keeps new files clear of one that a build will write. */
  reserve(file: string): void {
    if (fs.existsSync(dirname(file))) this.stemsIn(dirname(file)).add(stemOf(file));
  }

  claimExactly(folder: string, stem: string): string | undefined {
    return this.stemsIn(folder).has(stemOf(`${stem}.ts`)) ? undefined : this.claim(folder, [stem]);
  }

  /** Files of the same content are one, also across projects. */
  claimFor(content: string, folder: string, wishes: string[], extension: string): string {
    const path = this.byContent.get(content) ?? this.claim(folder, wishes, extension);
    this.byContent.set(content, path);
    return path;
  }

  claimFolder(parent: string, names: string[]): string {
    return this.claim(parent, names, '');
  }

  /** The first of the names that is free, or the last one with a number. */
  claim(folder: string, wishes: string[], extension = '.ts'): string {
    const stems = wishes.map((wish) => wish.replace(DEVICE, '$&_'));
    const taken = this.stemsIn(folder);
    let stem = stems.find((one) => !taken.has(stemOf(one + extension)));
    for (let number = 2; stem === undefined; number++) {
      const numbered = `${stems.at(-1)}-${number}`;
      if (!taken.has(stemOf(numbered + extension))) stem = numbered;
    }
    taken.add(stemOf(stem + extension));
    return `${folder}/${stem}${extension}`;
  }
}
