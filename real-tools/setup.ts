// What each file in tools/ exports: the ways in which people set one tool up.
import type { Layout, LayoutName } from './layouts';

/** By path. An object is written as JSON. */
export type Files = Record<string, string | object>;

export interface Setup {
  /** The tool, then what is special here. */
  name: string;
  /** Exact versions by name. TypeScript 5.9 comes along, unless another is named. */
  packages: Record<string, string>;
  /** The package's `build` script. It must fail on a type error, or leave declarations in `dist`. */
  build: string;
  /** The tool's own files, by path from the package. They are merged into the layout's where both are JSON. */
  files?: (layout: Layout) => Files;
  /** Whether the build starts at the root of the workspace, not in the package. */
  isRunFromRoot?: boolean;
  /** The layouts that the tool can build in this way. Default: all that have modules. */
  layouts?: LayoutName[];
}

export interface ToolSetups {
  setups: Setup[];
}
