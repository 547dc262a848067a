// Which `path` directives go, and which files the config must name in their place.
import type { ts } from '../compiler/bundled';
import { pathCandidates } from '../compiler/common';
import { type Directive, parseDirectives } from '../directives/parse';
import { hasKeepComment } from '../directives/suppressions';
import { isCompilable } from '../file-kinds';
import { shown } from '../paths';
import type { ModulesObstacle } from './outcome';
import { obstacleAt, type Unit } from './unit';

const CANNOT_FIND_NAME = [2304, 2503, 2552];

export class PathDirectives {
  private readonly scripts: Set<ts.SourceFile>;

  constructor(private readonly units: Unit[]) {
    this.scripts = new Set(units.flatMap(({ scripts }) => scripts));
  }

  /** All of a script's go, but for those to declarations that ask to stay. Of another file's, those to scripts. */
  readonly goes = (file: ts.SourceFile, directive: Directive): boolean => {
    const target = this.targetOf(file, directive.value);
    return (
      (target && this.scripts.has(target)) ||
      (this.scripts.has(file) && !directive.preserve && !hasKeepComment(file.text, directive))
    );
  };

  /** The files that are not converted, and that the project reaches through a directive that goes. */
  readonly orphansOf = (unit: Unit): Set<ts.SourceFile> => {
    const roots = new Set(unit.program.getRootFileNames());
    const targets = [...unit.visible].flatMap((file) =>
      this.goingFrom(file).flatMap(({ value }) => this.targetOf(file, value) ?? []),
    );
    return new Set(targets.filter((target) => !this.scripts.has(target) && !roots.has(target.fileName)));
  };

  /** A missing source may be one that a build generates. Where no name is missing either, its directive is dead. */
  checkMissing(obstacles: ModulesObstacle[], warnings: string[]): void {
    for (const file of this.scripts) {
      for (const { value, start, line } of this.goingFrom(file).filter(
        (one) => !this.targetOf(file, one.value),
      )) {
        if (
          isCompilable(value) &&
          this.units.some((unit) => unit.visible.has(file) && this.lacksNames(unit))
        ) {
          obstacles.push(
            obstacleAt(
              file,
              start,
              `${value} is missing, and may hold code that the bundle needs. Generate it first, or delete this directive.`,
            ),
          );
        } else {
          warnings.push(
            `${shown(file.fileName)}:${line}: the directive to ${value} is removed, although that file is missing. If a build step makes it, add it to "files".`,
          );
        }
      }
    }
  }

  private lacksNames({ program }: Unit): boolean {
    return program.getSemanticDiagnostics().some(({ code }) => CANNOT_FIND_NAME.includes(code));
  }

  private goingFrom(file: ts.SourceFile): Directive[] {
    if (!file.referencedFiles.length) return [];
    const header = file.text.slice(0, file.getStart());
    return parseDirectives(header).filter((one) => one.kind === 'path' && !one.flaw && this.goes(file, one));
  }

  private targetOf(file: ts.SourceFile, value: string): ts.SourceFile | undefined {
    const candidates = pathCandidates(file.fileName, value);
    return this.units.flatMap(({ program }) =>
      candidates.flatMap((path) => program.getSourceFile(path) ?? []),
    )[0];
  }
}
