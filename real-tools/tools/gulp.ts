import type { Setup } from '../setup';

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

export const setups: Setup[] = [
  piping('on a project', 'project.src()', ['declarations', 'entries', 'workspace']),
  piping('on a glob', "gulp.src('src/**/*.ts')", ['declarations']),
  piping('behind a filter', "project.src().pipe(require('gulp-filter')('**/index.ts'))", ['declarations']),
];
