import type { Files, Setup } from '../setup';

const packages = { gulp: '4.0.2', 'gulp-typescript': '6.0.0-alpha.1', 'gulp-filter': '7.0.0' };

const piping = (name: string, stream: string, layouts: Setup['layouts']): Setup => ({
  name: `gulp-typescript ${name}`,
  packages,
  build: 'gulp',
  layouts,
  files: () => ({
    'gulpfile.js': `const gulp = require('gulp');
const ts = require('gulp-typescript');
const project = ts.createProject('tsconfig.json', { declaration: true });
exports.default = () => ${stream}.pipe(project()).pipe(gulp.dest('dist'));
`,
  }),
});

const task = (
  name: string,
  body: string,
  layouts: Setup['layouts'],
  more: Files = {},
  plugin: Setup['packages'] = packages,
): Setup => ({
  name,
  packages: plugin,
  build: 'gulp',
  layouts,
  files: () => ({
    'gulpfile.js': `const gulp = require('gulp');
const ts = require('${name.split(' ')[0]}');
exports.default = () => {\n  ${body}.pipe(gulp.dest('dist'));\n};\n`,
    ...more,
  }),
});

/** These load in another order by character codes, and in the order of a config. */
const SCRIPTS = { 'src/a/pot.ts': 'class Pot {}\n', 'src/Zinc.ts': 'class Zinc {}\n' };
const GLOB = "return gulp.src('src/**/*.ts')";

export const setups: Setup[] = [
  task(
    'gulp-typescript that joins a glob',
    `${GLOB}.pipe(ts({ target: 'es2017', outFile: 'app.js' }))`,
    ['scripts'],
    SCRIPTS,
  ),
  task(
    'gulp-typescript that joins a glob with a config',
    `const project = ts.createProject('tsconfig.json', { outFile: 'app.js' });\n  ${GLOB}.pipe(project())`,
    ['scripts'],
    SCRIPTS,
  ),
  task(
    'gulp-typescript with settings and a base',
    `const project = ts.createProject({ target: 'es2020', moduleResolution: 'node', types: [], declaration: true });
  return gulp.src('src/**/*.ts', { base: '.' }).pipe(project())`,
    ['declarations', 'sources'],
  ),
  task(
    'gulp-tsb 2 on a glob',
    `const project = ts.create('tsconfig.json', false, false, (error) => { throw new Error(error); });\n  ${GLOB}.pipe(project())`,
    ['declarations'],
    { 'tsconfig.json': { compilerOptions: { moduleResolution: 'node', declaration: true } } },
    { gulp: '4.0.2', 'gulp-tsb': '2.0.7', typescript: '4.9.5' },
  ),
  piping('on a project', 'project.src()', ['declarations', 'entries', 'workspace']),
  piping('on a glob', "gulp.src('src/**/*.ts')", ['declarations']),
  piping('behind a filter', "project.src().pipe(require('gulp-filter')('**/index.ts'))", ['declarations']),
];
