// The bundlers that a build can be given: how each is started on a command line, and from a script.
import type { Changes } from '../../changes/changes';
import { Verbatim } from '../../changes/script-edits';
import { isAtLeast } from '../../compiler/compiler';
import { basename, dirname } from '../../paths';
import type { Fields } from '../../syntax/values';
import { declaredRange, findInstalled } from '../../workspace/packages';
import type { BundlerName, Run } from '../runs';
import type { Unit } from '../unit';
import type { Job } from './job';

/** A call of the bundler's API. Its last argument is `options`, and `sequel` are the lines that use its result. */
export interface BundlerCall {
  start: string;
  options: Fields;
  sequel?: (string | BundlerCall)[];
}

export interface Bundler {
  /** Of its package and of its program. */
  name: string;
  readsTypeScript?: boolean;
  /** `undefined` where a command line can't say it all. */
  args: (job: Job, route: (path: string) => string) => string[] | undefined;
  /** In a script, `folder` is the constant from which `route` counts. */
  call: (job: Job, route: (path: string) => string) => BundlerCall;
  /** What the call needs: for each module, the names to import, or the name for the module itself. */
  imports: Record<string, string | string[]>;
}

export const ESBUILD_RANGE = '^0.28.2';

function esbuildOptions(job: Job, route: (path: string) => string): Fields {
  const { output, target, tsconfig, sourceMap, sourceRoot, requires, banner } = job;
  return {
    bundle: true,
    outfile: route(output),
    target,
    // A bundler renames classes and functions whose names clash.
    keepNames: true,
    // Without this, it refuses to keep names in ES5.
    supported: target === 'es5' ? { 'function-name-configurable': true } : undefined,
    tsconfig: tsconfig && route(tsconfig),
    sourcemap: sourceMap && (sourceMap === 'file' || sourceMap),
    sourceRoot: sourceMap && sourceRoot,
    packages: requires && 'external',
    external: requires?.length ? requires : undefined,
    ignoreAnnotations: job.listsSideEffects || undefined,
    banner: banner && { js: banner.join('\n') },
    legalComments: job.hasOnlyBanner ? 'none' : undefined,
  };
}

function esbuildFlags(name: string, value: unknown): string[] {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  if (value === undefined) return [];
  if (value === true) return [flag];
  if (typeof value === 'string') return [`${flag}=${value}`];
  return Array.isArray(value)
    ? value.map((item) => `${flag}:${item}`)
    : Object.entries(value as Fields).map(([key, item]) => `${flag}:${key}=${String(item)}`);
}

export const esbuildArgs = (job: Job, route: (path: string) => string): string[] => [
  route(job.input),
  ...Object.entries(esbuildOptions(job, route)).flatMap(([name, value]) => esbuildFlags(name, value)),
];

export const esbuild: Bundler = {
  name: 'esbuild',
  readsTypeScript: true,
  args: (job, route) => [...esbuildArgs(job, route), '--log-level=warning'],
  call: (job, route) => ({
    start: 'await build(',
    options: {
      absWorkingDir: new Verbatim('folder'),
      entryPoints: [route(job.input)],
      ...esbuildOptions(job, route),
    },
  }),
  imports: { esbuild: ['build'] },
};

/** A path for an API that would count from the working folder. */
export class InFolder {
  constructor(readonly route: string) {}
}

const WITH_MAP = `(id) => ({
  code: readFileSync(id, "utf8"),
  map: readFileSync(id + ".map", "utf8"),
})`;

// Its warnings would be about the circles of the load order, and about `this` in the compiler's helpers.
const rollup: Bundler = {
  name: 'rollup',
  args: ({ input, output, sourceMap, banner }, route) =>
    // It reads the compiler's source maps only through a plugin.
    sourceMap || banner
      ? undefined
      : [route(input), '--file', route(output), '--format', 'iife', '--no-treeshake', '--silent'],
  call: ({ input, output, sourceMap, banner }, route) => ({
    start: 'const modules = await rollup(',
    options: {
      input: new InFolder(route(input)),
      treeshake: false,
      onwarn: new Verbatim('() => undefined'),
      plugins:
        sourceMap === 'file'
          ? new Verbatim(`[\n  {\n${`load: ${WITH_MAP},`.replace(/^/gm, '    ')}\n  },\n]`)
          : undefined,
    },
    sequel: [
      {
        start: 'await modules.write(',
        options: {
          file: new InFolder(route(output)),
          format: 'iife',
          sourcemap: sourceMap && (sourceMap === 'file' || sourceMap),
          banner: banner?.join('\n'),
        },
      },
    ],
  }),
  imports: { rollup: ['rollup'] },
};

// Its command would read the project's webpack config, which is there for other bundles.
const webpack: Bundler = {
  name: 'webpack',
  args: () => undefined,
  call: ({ input, output, target, sourceMap, listsSideEffects }, route) => ({
    start: 'const stats = await promisify(webpack)(',
    options: {
      mode: 'none',
      entry: new InFolder(route(input)),
      output: { path: new InFolder(route(dirname(output))), filename: basename(output) },
      target: target === 'es5' ? ['web', 'es5'] : undefined,
      devtool: sourceMap && (sourceMap === 'file' ? 'source-map' : 'inline-source-map'),
      module: sourceMap && { rules: [{ extractSourceMap: true }] },
      optimization: listsSideEffects ? { sideEffects: false } : undefined,
      node: false,
    },
    sequel: ['if (stats.hasErrors()) {', '  throw new Error(stats.toString("errors-only"));', '}'],
  }),
  imports: { webpack: 'webpack', 'node:util': ['promisify'] },
};

export const BUNDLERS: Record<BundlerName, Bundler> = { esbuild, rollup, webpack };

/** One that the project has and that can do the job, or else esbuild. */
export function bundlerFor(unit: Unit, runs: Run[], changes: Changes): BundlerName {
  const folder = dirname(unit.project.config.path);
  const has = (name: string, major: number, minor = 0): boolean => {
    const range = declaredRange(changes.packagesAround(folder), name);
    const version = range && (findInstalled(name, folder)?.manifest.version ?? /\d[\d.]*/.exec(range)?.[0]);
    return typeof version === 'string' && isAtLeast(version, major, minor);
  };
  // A task tells its script only at run time where the bundle goes.
  const isTask = runs.some(({ reader }) => reader?.bundling);
  if (isTask || declaredRange(changes.packagesAround(folder), 'esbuild')) return 'esbuild';
  if (has('rollup', 2)) return 'rollup';
  const needsMaps = runs.some(({ options }) => options.sourcemap || options.inlinesourcemap);
  // webpack would take these names for its own, and move a banner into its wrapper.
  const confusesWebpack = unit.scripts.some(({ text }) =>
    /\b(require|define)\(|\bmodule\.|\bexports\b|^#!|^\s*\/[*/][^]{0,400}?(copyright|licen[sc]e)|\/\*!/i.test(
      text,
    ),
  );
  return has('webpack', 5, needsMaps ? 102 : 0) && !confusesWebpack ? 'webpack' : 'esbuild';
}
