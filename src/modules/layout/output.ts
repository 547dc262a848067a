// Where the compiler's own output goes, in a project whose build is rewritten.
import { unique } from '../../collections';
import { commonFolder, dirname } from '../../paths';
import type { Created } from './created';
import type { Unit } from '../unit';

export interface Output {
  /** The folder that the paths of the output count from. */
  root: string;
  /** The folders for the JavaScript that is bundled, and for the declarations. */
  compiled?: string;
  declarations?: string;
}

/** The projects whose files `prepend` takes into another's bundle, with that one. Their modules import one another. */
export function joinedWith(unit: Unit, units: Unit[]): Unit[] {
  const prepends = ({ program }: Unit): boolean =>
    Boolean(program.getProjectReferences()?.some(({ prepend }) => prepend));
  return units.some(prepends) ? units.filter(({ build }) => build) : [unit];
}

export function rootOf(unit: Unit, entries: Created['entries']): string {
  const files = joinedWith(unit, [...entries.keys()]).flatMap((one) => [
    ...[...one.scripts, ...one.others]
      .filter((file) => !file.isDeclarationFile && !one.program.isSourceFileFromExternalLibrary(file))
      .map(({ fileName }) => fileName),
    entries.get(one) ?? one.project.config.path,
  ]);
  return commonFolder(unique(files)) ?? dirname(unit.project.config.path);
}

export function outputOf(unit: Unit, { entries, published }: Created): Output {
  const together = joinedWith(unit, [...entries.keys()]);
  return {
    root: rootOf(unit, entries),
    compiled: together.find(({ build }) => build?.isCompiled)?.build?.cache,
    declarations: unit.build?.declarations && published.get(unit)?.folder,
  };
}
