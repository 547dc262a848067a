import { readersOf, scripted, summaryOf } from './support';

test.each([
  ['build.sh', 2, 'set -e\n./tools/compile src/a.ts\n'],
  ['Gruntfile.js', 2, "grunt.initConfig({ transpile: { app: {\nsrc: ['src/a.ts'] } } });"],
  ['gulpfile.js', 1, "gulp.src('src/a.ts').pipe(require('gulp-inhouse')()).pipe(gulp.dest('out'));"],
  [
    'Jakefile',
    2,
    "function compile(files) { jake.exec('tsc -p ' + work(files)); }\nvar files = ['a.ts'].map((name) => 'src/' + name);\ncompile(files);",
  ],
  ['Gruntfile.js', 2, "grunt.initConfig({ watch: { files: 'src/a.ts' },\ntypings: { src: 'src/a.ts' } });"],
  ['build.mjs', 2, "import { execSync } from 'node:child_process';\nexecSync(`${compiler} src/a.ts`);"],
  ['build.js', 1, "require('./engine').run({ main: 'src/a.ts' });"],
  ['Rakefile', 3, '# src/b.ts\ntask :js do\n  sh "tsc #{ROOT}/src/a.ts"\nend\n'],
  ['Makefile', 2, 'watch:\n\tpython tools/watcher.py src/a.ts\n'],
  ['build.py', 1, 'run(["tsc", "src/a.ts"])\n'],
  [
    'Gruntfile.coffee',
    4,
    "grunt.initConfig\n  ts:\n    app:\n      src: ['src/a.ts']\n  watch:\n    files: ['src/b.ts']\n",
  ],
  ['build.xml', 1, '<exec executable="compile"><arg value="src/a.ts"/></exec>'],
])('%s counts as compiling what it names', (file, line, text) => {
  expect(readersOf({ [file]: text })).toMatchObject([
    {
      file,
      line,
      entries: ['src/a.ts'],
      rootsFromConfig: 'none',
      isOrdered: true,
      advice: expect.stringContaining('`tsc -p tsconfig.json`'),
    },
  ]);
});

test.each([
  'ls src/*.ts | while read f; do tsc "$f"; done',
  "find src -maxdepth 1 -name 'a.ts' -o -name 'b.ts' | xargs -n1 tsc",
])('%s compiles each file alone', (script) => {
  expect(summaryOf(scripted(script))).toContain('an unknown tool: each of src/a.ts src/b.ts');
});

test.each([
  [
    'Gruntfile.js',
    "grunt.initConfig({ watch: { ts: { files: ['src/**/*.ts'] } }, clean: ['src/a.ts'], copy: { a: { src: 'src/*.ts' } }, tslint: { src: 'src/*.ts' } });",
  ],
  [
    'gulpfile.js',
    "const all = 'src/**/*.ts'; gulp.watch(all); gulp.src(all).pipe(require('gulp-tslint')()); gulp.src(all).pipe(gulp.dest('out')); del([all]);",
  ],
  ['gulpfile.js', "gulp.src('src/*.ts').pipe(require('gulp-babel')()); exec('prettier --check src/a.ts');"],
  [
    'build.mjs',
    "import { build } from 'esbuild';\nconst one = (file) => build({ entryPoints: [file] });\none('src/a.ts');",
  ],
  ['scripts/icons.js', "generate('src/a.ts');"],
  [
    'vite.config.ts',
    "export default defineConfig({ build: { lib: { entry: 'src/a.ts' } }, test: { coverage: { include: ['src/**/*.ts'] } } });",
  ],
  ['.github/workflows/ci.yml', "on:\n  push:\n    paths: ['src/**/*.ts']\n"],
])('%s keeps nothing with %s', (file, text) => {
  expect(summaryOf({ [file]: text })).toEqual([]);
});
