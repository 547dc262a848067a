// What the transforms that edit configs have in common.
import type { Entry } from '../../src/draft/conversion';
import { isDeclarationFile, withoutExtension } from '../../src/file-kinds';
import { packageOf, shown } from '../../src/paths';
import { type Answer, proposing } from '../../src/plan/transform';
import type { Keep } from '../../src/projects/keep';
import { type LiveUse, projectName } from '../../src/projects/project';

/** The uses whose project would no longer load the target without a new entry. */
export function needingEntry(uses: LiveUse[]): LiveUse[] {
  return uses.filter(
    ({ project, file, target }) =>
      !project.provided.has(target.path) && !file.imports.includes(target.path) && file !== target,
  );
}

export function entryFor({ project, file, target }: LiveUse, list: Entry['list'], name = ''): Entry {
  return { project, list, name, target: target.path, file };
}

/** The names by which a file in node_modules may be known: its package's, then that with the path inside it. */
export function packageNamesOf(file: string): string[] {
  const { name: installed, inner = '' } = packageOf(file) ?? {};
  if (!installed) return [];
  const name = installed.replace(/^@types\/(.+)__(.+)$/, '@$1/$2').replace(/^@types\//, '');
  return [name, `${name}/${withoutExtension(inner).replace(/\/index$/, '')}`];
}

function whyNotListable({ project, target }: LiveUse): Keep | undefined {
  if (isDeclarationFile(target.path) || !target.isExternal) return undefined;
  return {
    reason: 'changes-program',
    message: `${projectName(project)} reaches ${shown(target.path)} through a package, and would emit it if "files" named it. Import it instead, or make it a .d.ts file.`,
  };
}

/** Lists the target in `files`. Where it is a package's own types, a `types` entry comes first. */
export function proposeListing(uses: LiveUse[]): Answer {
  const needing = needingEntry(uses);
  const obstacle = needing.map(whyNotListable).find(Boolean);
  if (obstacle) return { kind: 'obstacle', keep: obstacle };
  const byName = needing.map((use) => {
    const name = packageNamesOf(use.target.path).find(
      (one) => use.project.program.resolver.types(one) === use.target.path,
    );
    return name ? entryFor(use, 'types', name) : entryFor(use, 'files');
  });
  const byPath = byName.some(({ list }) => list === 'types')
    ? [{ entries: needing.map((use) => entryFor(use, 'files')) }]
    : [];
  return proposing({ entries: byName }, ...byPath);
}
