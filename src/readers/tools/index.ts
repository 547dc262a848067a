import type { Tool } from '../tool';
import { apiExtractor } from './api-extractor';
import { compilerApi } from './compiler-api';
import { components } from './components';
import { concatenation } from './concatenation';
import { directiveText } from './directive-text';
import { dtsBundleGenerator } from './dts-bundle-generator';
import { givenConfig } from './given-config';
import { grunt } from './grunt';
import { gulp } from './gulp';
import { jest } from './jest';
import { karma } from './karma';
import { msbuild } from './msbuild';
import { rollup } from './rollup';
import { tsMorph } from './ts-morph';
import { tsNode } from './ts-node';
import { tsc } from './tsc';
import { tscFiles } from './tsc-files';
import { tsd } from './tsd';
import { tsdown } from './tsdown';
import { tsify } from './tsify';
import { tsup } from './tsup';
import { unbuild } from './unbuild';
import { webpack } from './webpack';

export const TOOLS: Tool[] = [
  apiExtractor,
  compilerApi,
  components,
  concatenation,
  directiveText,
  dtsBundleGenerator,
  givenConfig,
  grunt,
  gulp,
  jest,
  karma,
  msbuild,
  rollup,
  tsMorph,
  tsNode,
  tsc,
  tscFiles,
  tsd,
  tsdown,
  tsify,
  tsup,
  unbuild,
  webpack,
];
