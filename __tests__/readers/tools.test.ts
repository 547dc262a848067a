import type { Files } from '../support/folder';
import { readersOf, scripted, summaryOf } from './support';

const needing = (devDependencies: object) => ({ 'package.json': { private: true, devDependencies } });
const installed = (name: string, version: string, at = '') => ({
  [`${at}node_modules/${name}/package.json`]: { name, version },
});
const gruntfile = (config: string) => ({
  'Gruntfile.js': `module.exports = (grunt) => { grunt.initConfig(${config}); };`,
});
const copying = (target: string, config: object) => ({
  ...needing({ 'grunt-ts': '6' }),
  ...gruntfile(`{ ts: { app: { ${target} } } }`),
  'tsconfig.json': config,
});
const gulpfile = (code: string) => ({
  'gulpfile.js': `const gulp = require('gulp'), ts = require('gulp-typescript');\n${code}`,
});
const rollupConfig = (plugin: string, settings = '') => ({
  'rollup.config.mjs': `import plugin from '${plugin}';\nexport default { input: 'src/a.ts', plugins: [plugin(${settings})] };`,
});
const webpackConfig = (options: string) => ({
  'config/pack.js': `module.exports = () => ({ entry: { app: './src/a.ts' }, module: { rules: [{ use: [{ loader: 'ts-loader', options: ${options} }] }] } });`,
});
const TESTS = { 'test/a.test.ts': '' };
const ALL = 'src/a.ts src/b.ts src/deep/c.ts';

const CASES: [string, Files, ...string[]][] = [
  ['ts-node from 10.8', needing({ 'ts-node': '^10.9.2' }), 'ts-node: files of tsconfig.json each of any'],
  [
    'an older ts-node',
    { ...needing({ 'ts-node': '10' }), ...installed('ts-node', '10.7.0') },
    'ts-node: none of tsconfig.json each of any',
  ],
  [
    'a ts-node that another package brings',
    {
      ...needing({ 'ts-node-dev': '1' }),
      ...installed('ts-node-dev', '1.0.0'),
      ...installed('ts-node', '10.9.2'),
      ...installed('ts-node', '9.1.1', 'node_modules/ts-node-dev/'),
    },
    'ts-node-dev: none of tsconfig.json each of any',
  ],
  [
    "ts-node's key in a base config",
    {
      ...needing({ 'ts-node': '9' }),
      'tsconfig.json': { extends: './base.json' },
      'base.json': { 'ts-node': { files: true, compilerOptions: { lib: ['es2020'] } } },
    },
    'ts-node: all of tsconfig.json each of any lib=es2020',
  ],
  [
    'ts-node that checks no types',
    { ...needing({ 'ts-node': '10' }), 'tsconfig.json': { 'ts-node': { swc: true } } },
  ],
  [
    "ts-node's variables",
    {
      ...scripted(
        `TS_NODE_FILES=true TS_NODE_PROJECT=t.json TS_NODE_COMPILER_OPTIONS='{"types": ["mocha"]}' mocha -r ts-node/register test/**/*.ts`,
      ),
      ...TESTS,
      't.json': {},
    },
    'ts-node: all of t.json each of test/a.test.ts types=mocha',
  ],
  [
    "ts-node's flags",
    { ...scripted('ts-node -P t.json src/a.ts src/b.ts'), 't.json': {} },
    'ts-node: none of t.json each of src/a.ts',
  ],
  [
    "ts-node in Mocha's options",
    { '.mocharc.yml': 'require: ts-node/register\nspec: test/*.ts\n', ...TESTS },
    'ts-node: none of tsconfig.json each of test/a.test.ts',
  ],
  [
    'ts-node by its API',
    { 'e2e.conf.js': "require('ts-node').register({ project: __dirname + '/t.json' });", 't.json': {} },
    'ts-node: none of t.json each of any',
  ],
  [
    'ts-jest with a config of any name',
    {
      ...needing({ 'ts-jest': '29.1.0' }),
      ...TESTS,
      'c/t.json': {},
      'jest.config.js':
        "module.exports = { transform: { ts: ['ts-jest', { tsconfig: '<rootDir>/c/t.json' }] } };",
    },
    'ts-jest: all of c/t.json each of test/a.test.ts',
  ],
  [
    'an old ts-jest with options of its own',
    {
      'package.json': {
        devDependencies: { 'ts-jest': '24' },
        jest: { preset: 'ts-jest', globals: { 'ts-jest': { tsConfig: { lib: ['es6'] } } } },
      },
      ...TESTS,
    },
    'ts-jest: none of tsconfig.json each of test/a.test.ts lib=es6',
  ],
  [
    'ts-jest that checks no types',
    { 'jest.config.json': { transform: { ts: ['ts-jest', { isolatedModules: true }] } }, ...TESTS },
  ],
  [
    'tsup by command',
    scripted('tsup src/a.ts --format esm,cjs --dts'),
    'tsup: declarations of tsconfig.json src/a.ts target=esnext',
  ],
  [
    'tsup by its config',
    {
      'tsup.config.ts':
        "import { defineConfig } from 'tsup';\nconst shared = { dts: true };\nexport default defineConfig([{ ...shared, entry: ['src/*.ts', '!src/b.ts'] }, { entry: ['src/b.ts'] }]);",
    },
    'tsup: declarations of tsconfig.json src/a.ts target=esnext',
  ],
  [
    'tsup by a preset',
    { ...scripted('tsup'), 'tsup.config.js': "module.exports = require('preset')();" },
    'tsup: declarations of tsconfig.json each of any target=esnext',
  ],
  [
    'tsup with a preset spread in',
    {
      ...scripted('tsup'),
      'tsup.config.js': "module.exports = { ...require('preset'), entry: ['src/a.ts'] };",
    },
    'tsup: declarations of tsconfig.json src/a.ts target=esnext',
  ],
  [
    'ts-jest behind a wrapper',
    {
      'jest.config.js': "module.exports = require('wrap')({ preset: 'ts-jest' });",
      ...TESTS,
      ...needing({ 'ts-jest': '27' }),
    },
    'ts-jest: all of tsconfig.json each of test/a.test.ts',
  ],
  [
    'tsdown where the package has types',
    scripted('tsdown src/a.ts', { types: 'dist/a.d.ts' }),
    'tsdown: none of tsconfig.json src/a.ts',
  ],
  ['tsdown without declarations', scripted('tsdown src/a.ts')],
  [
    'tsdown, eager',
    { 'tsdown.config.ts': "export default { entry: 'src/a.ts', dts: { eager: true } };" },
    'tsdown: all of tsconfig.json src/a.ts',
  ],
  [
    'dts-bundle-generator by command',
    scripted('dts-bundle-generator -o src/b.ts src/a.ts'),
    'dts-bundle-generator: none of tsconfig.json src/a.ts',
  ],
  [
    'dts-bundle-generator by its config',
    {
      ...scripted('dts-bundle-generator --config c/dts.json'),
      't.json': {},
      'c/dts.json': {
        compilationOptions: { preferredConfigPath: '../t.json' },
        entries: [{ filePath: '../src/a.ts' }],
      },
    },
    'dts-bundle-generator: none of t.json src/a.ts',
  ],
  [
    'ts-loader',
    { ...webpackConfig("{ configFile: 't.json' }"), 't.json': {} },
    'ts-loader: all of t.json src/a.ts',
  ],
  [
    'ts-loader on bundled files',
    webpackConfig('{ onlyCompileBundledFiles: true }'),
    'ts-loader: declarations of tsconfig.json src/a.ts',
  ],
  ['ts-loader that checks no types', webpackConfig('{ transpileOnly: true }')],
  [
    'ts-loader in a config that only a command names',
    {
      ...scripted('webpack -c src/x/y.js'),
      'src/x/y.js': "exports.module = { rules: [{ loader: 'ts-loader?onlyCompileBundledFiles' }] };",
    },
    'ts-loader: declarations of tsconfig.json each of any',
  ],
  [
    'rollup-plugin-dts',
    rollupConfig('rollup-plugin-dts'),
    'rollup-plugin-dts: declarations of tsconfig.json src/a.ts target=esnext',
  ],
  [
    'rollup-plugin-typescript2',
    rollupConfig('rollup-plugin-typescript2', "{ tsconfigOverride: { compilerOptions: { lib: ['es6'] } } }"),
    'rollup-plugin-typescript2: all of tsconfig.json src/a.ts lib=es6',
  ],
  [
    '@rollup/plugin-typescript',
    rollupConfig('@rollup/plugin-typescript'),
    '@rollup/plugin-typescript: all of tsconfig.json src/a.ts',
  ],
  [
    '@rollup/plugin-typescript with a rootDir',
    {
      ...rollupConfig('@rollup/plugin-typescript'),
      'tsconfig.json': { compilerOptions: { rootDir: 'src' } },
      'env.d.ts': '',
    },
    `@rollup/plugin-typescript: none of tsconfig.json ${ALL}`,
  ],
  [
    'vite-plugin-dts with an include',
    rollupConfig('vite-plugin-dts', "{ include: ['src/deep'] }"),
    'vite-plugin-dts: none of tsconfig.json src/deep/c.ts src/a.ts',
  ],
  ['Rollup with a plugin that takes each file alone', rollupConfig('rollup-plugin-esbuild')],
  [
    'unbuild',
    scripted('unbuild', { exports: { types: './dist/a.d.mts' } }),
    'unbuild: declarations of tsconfig.json src/a.ts target=esnext',
  ],
  [
    'grunt-ts',
    gruntfile(
      "{ lib: ['src/b.ts'], ts: { options: { target: 'es5' }, app: { src: ['<%= lib %>', 'src/*.ts'], out: 'app.js' } }, watch: { files: 'src/**/*.ts' } }",
    ),
    'grunt-ts: each of src/b.ts src/a.ts target=es5 outFile=app.js',
  ],
  [
    'grunt-ts in a config that is filled bit by bit',
    { 'Gruntfile.js': "var all = {}; all.ts = {}; all.ts.app = { src: 'src/a.ts' }; grunt.initConfig(all);" },
    'grunt-ts: src/a.ts',
  ],
  [
    'grunt-ts before 6, which knows no "include"',
    gruntfile('{ ts: { app: { tsconfig: true } } }'),
    `grunt-ts: none of tsconfig.json each of ${ALL} types=null lib=null`,
  ],
  [
    'grunt-ts before 6, with "files"',
    { ...gruntfile('{ ts: { app: { tsconfig: true } } }'), 'tsconfig.json': { files: ['src/a.ts'] } },
    'grunt-ts: all of tsconfig.json types=null lib=null',
  ],
  [
    'grunt-ts that passes a config on',
    gruntfile('{ ts: { app: { tsconfig: { passThrough: true } } } }'),
    'grunt-ts: all of tsconfig.json',
  ],
  [
    'grunt-ts that joins the "files" of a config',
    copying('tsconfig: true', { compilerOptions: { outFile: 'app.js' }, files: ['src/b.ts', 'src/a.ts'] }),
    'grunt-ts: all of tsconfig.json',
  ],
  [
    'grunt-ts that joins its own files, then "include", then "files"',
    copying("tsconfig: true, src: 'src/b.ts', out: 'app.js'", {
      files: ['src/a.ts'],
      include: ['src/*/*.ts'],
    }),
    'grunt-ts: none of tsconfig.json src/b.ts src/deep/c.ts src/a.ts outFile=app.js',
  ],
  [
    'grunt-ts that joins all but "exclude"',
    copying('tsconfig: true', { compilerOptions: { outFile: 'app.js' }, exclude: ['src/deep'] }),
    'grunt-ts: none of tsconfig.json each of src/a.ts src/b.ts',
  ],
  [
    'grunt-ts with a folder in "include"',
    copying("tsconfig: true, src: 'src/a.ts'", { include: ['src'] }),
    'grunt-ts: none of tsconfig.json src/a.ts',
  ],
  [
    'grunt-ts that overwrites "files"',
    copying('tsconfig: true', { files: ['src/b.ts'], filesGlob: ['src/*.ts'] }),
    'grunt-ts: none of tsconfig.json src/b.ts src/a.ts',
  ],
  [
    'grunt-ts with a file of references',
    gruntfile("{ ts: { app: { src: 'src/a.ts', reference: 'src/b.ts' } } }"),
    'grunt-ts: src/b.ts',
    'grunt-ts: src/a.ts',
  ],
  [
    'grunt-typescript',
    gruntfile("{ typescript: { app: { files: { 'app.js': ['src/a.ts'] } } } }"),
    'grunt-typescript: src/a.ts outFile=app.js',
  ],
  [
    'gulp-typescript on a glob',
    gulpfile(
      "gulp.src(['src/**/*.ts', '!src/b.ts']).pipe(maps.init()).pipe(ts({ out: 'app.js' })).js.pipe(gulp.dest('d'));",
    ),
    'gulp-typescript: each of src/a.ts src/deep/c.ts out=app.js',
  ],
  [
    'gulp-typescript on a project',
    gulpfile("const p = ts.createProject('tsconfig.json', { outFile: 'a.js' }); p.src().pipe(p());"),
    'gulp-typescript: all of tsconfig.json outFile=a.js',
  ],
  [
    "gulp-typescript with a project's options",
    gulpfile("const p = ts.createProject('tsconfig.json'); gulp.src('src/a.ts').pipe(ts(p));"),
    'gulp-typescript: none of tsconfig.json src/a.ts',
  ],
  [
    'gulp-typescript on a glob, joined by its config',
    {
      ...gulpfile("gulp.src('src/*.ts').pipe(ts.createProject('tsconfig.json')());"),
      'tsconfig.json': { compilerOptions: { outFile: 'app.js' } },
    },
    'gulp-typescript: none of tsconfig.json each of src/a.ts src/b.ts',
  ],
  [
    'MSBuild',
    {
      'Site.csproj':
        '<Project><TypeScriptOutFile>app.js</TypeScriptOutFile><!-- <TypeScriptCompile Include="src\\deep\\c.ts" /> --><TypeScriptCompile Include="src\\b.ts" /><TypeScriptCompile Include="src\\a.ts"></TypeScriptCompile></Project>',
    },
    'MSBuild: src/b.ts src/a.ts outFile=app.js',
  ],
  [
    'MSBuild with a config',
    {
      'Site.csproj':
        '<Project><Content Include="tsconfig.json" /><TypeScriptCompile Include="src\\b.ts" /></Project>',
    },
    'MSBuild: all of tsconfig.json',
  ],
  [
    'karma-typescript',
    { 'karma.conf.js': "module.exports = (karma) => karma.set({ frameworks: ['karma-typescript'] });" },
    `karma-typescript: ${ALL} target=es5`,
  ],
  [
    'tsify',
    scripted('browserify src/a.ts -p [ tsify --target es6 ] -o app.js'),
    'tsify: all of tsconfig.json src/a.ts target=es6',
  ],
  [
    'tsify with files of its own',
    { 'build.js': "require('browserify')().add('src/a.ts').plugin('tsify', { files: [] });" },
    'tsify: none of tsconfig.json src/a.ts',
  ],
  [
    'tsd',
    { ...scripted('tsd'), 'test-d/a.ts': '' },
    'tsd: none of tsconfig.json test-d/a.ts lib=es2020,dom,dom.iterable',
  ],
  [
    'API Extractor',
    { 'config/api-extractor.json': { mainEntryPointFilePath: '<projectFolder>/dist/a.d.ts' } },
    'API Extractor: declarations of tsconfig.json api-extractor-entry.d.ts',
  ],
  [
    'angular.json',
    {
      'angular.json': { projects: { app: { options: { tsConfig: 'app.json' } } } },
      'app.json': { extends: './tsconfig.json' },
    },
    'angular: all of app.json',
  ],
  [
    'the compiler API',
    {
      'build.js':
        "const ts = require('typescript');\nts.createProgram(['src/a.ts'], { target: ts.ScriptTarget.ES2017 }).emit();",
    },
    'the compiler API: src/a.ts target=ES2017',
  ],
  [
    'ts-morph',
    {
      'scripts/check.ts':
        "import { Project } from 'ts-morph';\nconst bare = new Project(), whole = new Project({ tsConfigFilePath: 'tsconfig.json' });\nbare.addSourceFileAtPath('src/a.ts');\nwhole.addSourceFilesAtPaths(['src/deep/*.ts']);",
    },
    'ts-morph: src/a.ts',
    'ts-morph: all of tsconfig.json src/deep/c.ts',
  ],
  [
    'a build that searches for directives',
    {
      'js/app.js': '',
      'gulpfile.js':
        "gulp.src('js/app.js').pipe(resolveDependencies({ pattern: /<reference path=\"(.*)\"/g })).pipe(concat('all.js'));",
    },
    'a search for directives: each of js/app.js allowJs=true types=',
  ],
];

test.each(CASES.map(([name, files, ...readers]) => ({ name, files, readers })))(
  '$name',
  ({ files, readers }) => {
    expect(summaryOf(files)).toEqual(readers);
  },
);

test('a Gulp plugin that has no `src()` of its own is told to give way to tsc', () => {
  const code = "gulp.src('src/a.ts').pipe(require('gulp-tsb').create('tsconfig.json')());";
  expect(readersOf(gulpfile(code))).toMatchObject([
    { tool: 'gulp-tsb', advice: expect.stringContaining('`tsc -p tsconfig.json`') },
  ]);
});

test('advice that drops the settings of a tool says so', () => {
  const [{ advice }] = readersOf(gruntfile("{ ts: { app: { src: 'src/a.ts', dest: 'app.js' } } }"));
  expect(advice).toContain('Move the compiler options and the output path');
});

test('a component stands in with its directives and imports, for each config that includes it', () => {
  const readers = readersOf({
    ...needing({ 'vue-tsc': '3' }),
    'tsconfig.json': {
      files: [],
      references: [{ path: 'tsconfig.app.json' }, { path: 'tsconfig.node.json' }],
    },
    'tsconfig.app.json': { include: ['src'], exclude: ['src/deep'] },
    'tsconfig.node.json': { include: ['src/**/*.ts'] },
    'src/App.vue':
      '<script lang="ts" generic="T extends A<B>">\n/// <reference lib="dom" />\nimport { a } from "@/a";\n// import "./b";\n</script>\n<template>import "x"</template>',
    'src/deep/Old.vue': '<script src="./c.ts" />',
  });
  expect(readers.map(({ entries }) => entries)).toEqual([[], ['src/App.vue.ts'], []]);
  expect(readers[2].standIns).toEqual({
    'src/App.vue.ts': '/// <reference lib="dom" />\nimport "@/a";\nexport {};\n',
    'src/deep/Old.vue.ts': 'import "./c.js";\nexport {};\n',
  });
});

test('a stand-in never hides a real file', () => {
  const [reader] = readersOf({ ...scripted('svelte-check'), 'src/A.svelte': '', 'src/A.svelte.ts': '' });
  expect(reader.entries).toEqual(['src/A.svelte.tsx']);
});
