// Types only: they are public, and must load without Node's own or TypeScript's.

/** Something that keeps a project from becoming ES modules. */
export interface ModulesObstacle {
  /** Absolute, with forward slashes. */
  path: string;
  line: number;
  /** What is in the way, and the smallest edit that removes it. */
  message: string;
}

/** What `namespaces-to-modules` made of one project. All paths are absolute. */
export interface ModulesOutcome {
  config: string;
  outcome: 'converted' | 'kept';
  /** The module to bundle. */
  entry?: string;
  /** The bundler line that replaces `outFile`, to be run in the working folder. */
  command?: string;
  /** The files that change for this project, and for those that are converted together with it. */
  files: string[];
  obstacles: ModulesObstacle[];
}
