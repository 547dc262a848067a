// Types only: they are public, and must load without Node's own or TypeScript's.

/** Something that keeps a project from becoming ES modules. */
export interface ModulesObstacle {
  /** Absolute, with forward slashes. */
  path: string;
  line: number;
  /** What is in the way, and the smallest edit that removes it. */
  message: string;
}

/** A build that makes the bundle as before, now with a bundler. */
export interface ModulesBuild {
  bundler: string;
  /** The lines that were rewritten. There are none if no build file starts the compiler. */
  places: { path: string; line: number }[];
  /** What has to be run, and where, before the first build. */
  install?: { command: string; folder: string };
}

/** What `namespaces-to-modules` made of one project. All paths are absolute. */
export interface ModulesOutcome {
  config: string;
  outcome: 'converted' | 'kept';
  /** The module to bundle. */
  entry?: string;
  /** The bundler line that replaces `outFile`, to be run in the working folder. */
  command?: string;
  /** Set if `builds-to-config` was selected too. */
  build?: ModulesBuild;
  /** The joined files that the compiler used to write. A check of the result must not get the old ones. */
  outputs?: string[];
  /** The files that change for this project, and for those that are converted together with it. */
  files: string[];
  obstacles: ModulesObstacle[];
}
