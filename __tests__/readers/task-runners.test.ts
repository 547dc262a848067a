import { ALL, needing, readersOf, testReaders } from './support';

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

testReaders([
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
    'grunt-ts that ignores the settings',
    copying('tsconfig: { ignoreSettings: true }', {}),
    'grunt-ts: all of tsconfig.json types=null lib=null typeRoots=null target=es5',
  ],
  [
    'grunt-ts, on which `ignoreFiles` has no effect',
    copying('tsconfig: { ignoreFiles: true }', {}),
    'grunt-ts: all of tsconfig.json',
  ],
  [
    'grunt-ts with a config among its options, where none counts',
    copying("src: 'src/a.ts', options: { tsconfig: true }", {}),
    'grunt-ts: src/a.ts',
  ],
  [
    'grunt-ts with a config on the task',
    gruntfile('{ ts: { tsconfig: { passThrough: true }, app: { tsconfig: true } } }'),
    'grunt-ts: all of tsconfig.json',
  ],
  [
    'grunt-ts that compiles only what changed',
    copying("tsconfig: true, options: { fast: 'always' }", {}),
    'grunt-ts: none of tsconfig.json each of any',
  ],
  [
    'grunt-ts that writes its globs into the config',
    copying("src: 'src/a.ts', tsconfig: { overwriteFilesGlob: true }", { files: ['src/b.ts'] }),
    'grunt-ts: none of tsconfig.json src/a.ts',
  ],
  [
    'grunt-ts that leaves "files" alone',
    copying('tsconfig: { updateFiles: false }', { files: ['src/b.ts'], filesGlob: ['src/*.ts'] }),
    'grunt-ts: all of tsconfig.json',
  ],
  [
    'grunt-ts with an option that is not known',
    copying("src: 'src/*.ts', vs: 'a.csproj'", {}),
    'grunt-ts: each of src/a.ts src/b.ts (its option `vs`)',
  ],
  [
    'gulp-typescript behind a stage that may drop files',
    gulpfile(
      "const p = ts.createProject('tsconfig.json'); p.src().pipe(require('gulp-changed')('d')).pipe(p());",
    ),
    'gulp-typescript: none of tsconfig.json each of any (the stage `gulp-changed()` before it)',
  ],
  [
    'gulp-typescript on the files that changed',
    gulpfile("gulp.src('src/*.ts', { since: gulp.lastRun('a') }).pipe(ts());"),
    'gulp-typescript: each of src/a.ts src/b.ts (its option `since`)',
  ],
  [
    'gulp-typescript inside gulp-if',
    gulpfile("gulp.src('src/a.ts').pipe(require('gulp-if')(/ts$/, ts({ declarationFiles: true })));"),
    'gulp-typescript: src/a.ts declaration=true',
  ],
  [
    "gulp-typescript on a project's files, without its options",
    gulpfile("ts.createProject('tsconfig.json').src().pipe(ts());"),
    `gulp-typescript: ${ALL}`,
  ],
  [
    'ng-packagr',
    { 'ng-package.json': { lib: { entryFile: 'src/a.ts' } }, 'tsconfig.lib.json': {} },
    'ng-packagr: none of tsconfig.lib.json src/a.ts',
  ],
  [
    'MSBuild that is blocked in one configuration, and has flags',
    {
      'Site.csproj':
        '<Project><PropertyGroup Condition="a"><TypeScriptCompileBlocked>true</TypeScriptCompileBlocked></PropertyGroup><TypeScriptAdditionalFlags>--lib es6</TypeScriptAdditionalFlags><TypeScriptCompile Include="src/a.ts" /></Project>',
    },
    'MSBuild: src/a.ts lib=es6',
  ],
  [
    'grunt-typescript',
    gruntfile("{ typescript: { app: { files: { 'app.js': ['src/a.ts'] } } } }"),
    'grunt-typescript: src/a.ts outFile=app.js',
  ],
  [
    'gulp-typescript on a glob',
    gulpfile(
      "gulp.src(['src/**/*.ts', '!src/b.ts']).pipe(require('gulp-sourcemaps').init()).pipe(ts({ out: 'app.js' })).js.pipe(gulp.dest('d'));",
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
    'a build that searches for directives',
    {
      'js/app.js': '',
      'gulpfile.js':
        "gulp.src('js/app.js').pipe(resolveDependencies({ pattern: /<reference path=\"(.*)\"/g })).pipe(concat('all.js'));",
    },
    'a search for directives: each of js/app.js allowJs=true types=',
  ],
]);

test("a grunt-ts target's `!` globs hold for its config too", () => {
  expect(
    readersOf(copying("tsconfig: true, src: ['!src/deep/**']", { include: ['src/**/*'] })),
  ).toMatchObject([{ rootsFromConfig: 'all', rootFilter: { exclude: [{ base: 'src/deep', glob: '**' }] } }]);
});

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
