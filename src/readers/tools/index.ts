import type { Tool } from '../tool';
import { apiExtractor } from './api-extractor';
import { ava } from './ava';
import { bunchee } from './bunchee';
import { compilerApi } from './compiler-api';
import { components } from './components';
import { concatenation } from './concatenation';
import { deno } from './deno';
import { directiveText } from './directive-text';
import { dtsBundleGenerator } from './dts-bundle-generator';
import { forkTsChecker } from './fork-ts-checker';
import { givenConfig } from './given-config';
import { grunt } from './grunt';
import { gruntTypescript } from './grunt-typescript';
import { gulp } from './gulp';
import { jest } from './jest';
import { karma } from './karma';
import { microbundle } from './microbundle';
import { mkdist } from './mkdist';
import { mocha } from './mocha';
import { msbuild } from './msbuild';
import { ngPackagr } from './ng-packagr';
import { nodemon } from './nodemon';
import { pkgroll } from './pkgroll';
import { rollup } from './rollup';
import { tsLoader } from './ts-loader';
import { tsMorph } from './ts-morph';
import { tsNode } from './ts-node';
import { tsc } from './tsc';
import { tscFiles } from './tsc-files';
import { tsd } from './tsd';
import { tsdown } from './tsdown';
import { tsdx } from './tsdx';
import { tsify } from './tsify';
import { tsup } from './tsup';
import { unbuild } from './unbuild';
import { webpackPlugins } from './webpack-plugins';

export const TOOLS: Tool[] = [
  apiExtractor,
  ava,
  bunchee,
  compilerApi,
  components,
  concatenation,
  deno,
  directiveText,
  dtsBundleGenerator,
  forkTsChecker,
  givenConfig,
  grunt,
  gruntTypescript,
  gulp,
  jest,
  karma,
  microbundle,
  mkdist,
  mocha,
  msbuild,
  ngPackagr,
  pkgroll,
  rollup,
  tsLoader,
  tsMorph,
  tsNode,
  // After ts-node, whose hook wins where a command has both.
  nodemon,
  tsc,
  tscFiles,
  tsd,
  tsdown,
  tsdx,
  tsify,
  tsup,
  unbuild,
  webpackPlugins,
];
