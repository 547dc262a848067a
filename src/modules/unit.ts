import { ts } from '../compiler/bundled';
import type { ModulesObstacle } from './outcome';
import type { ModulesProject } from './request';
import type { Build } from './runs';

/** One project, as the bundled compiler loads it before the change. */
export interface Unit {
  project: ModulesProject;
  program: ts.Program;
  outFile: string | undefined;
  /** The global scripts that its output is made of, in the order in which they run. */
  scripts: ts.SourceFile[];
  /** Scripts of referenced projects, whose own bundles the page loads first. */
  borrowed: Set<ts.SourceFile>;
  /** Its own scripts and the borrowed ones. */
  visible: Set<ts.SourceFile>;
  /** Declaration files and modules, which keep seeing the scripts' names as globals. */
  others: ts.SourceFile[];
  /** Set where its build is to be rewritten. */
  build?: Build;
}

export function keepsConstEnums({ program }: Unit): boolean {
  const { preserveConstEnums, isolatedModules, verbatimModuleSyntax } = program.getCompilerOptions();
  return Boolean(preserveConstEnums || isolatedModules || verbatimModuleSyntax);
}

export const versionOf = ({ project }: Unit): string => project.builtWith ?? project.compiler.version;

export function obstacleAt(file: ts.SourceFile, offset: number, message: string): ModulesObstacle {
  return { path: file.fileName, line: ts.getLineAndCharacterOfPosition(file, offset).line + 1, message };
}

export const obstacle = (node: ts.Node, message: string): ModulesObstacle =>
  obstacleAt(node.getSourceFile(), node.getStart(), message);
