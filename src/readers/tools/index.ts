import type { Tool } from '../tool';
import { components } from './components';
import { dtsBundleGenerator } from './dts-bundle-generator';
import { grunt } from './grunt';
import { gulp } from './gulp';
import { msbuild } from './msbuild';
import { tsNode } from './ts-node';
import { tsc } from './tsc';
import { tscFiles } from './tsc-files';
import { tsdown } from './tsdown';
import { tsup } from './tsup';
import { webpack } from './webpack';

export const TOOLS: Tool[] = [
  tsc,
  tscFiles,
  tsNode,
  components,
  tsup,
  tsdown,
  dtsBundleGenerator,
  webpack,
  grunt,
  gulp,
  msbuild,
];
