// The edits of each tool's settings. That the tools then write the same is for `npm run real-tools -- -- --finish` to show.
import { applyPlan, planMigration } from '../../src';
import { type Files, makeFolder, read, readJson } from '../support/folder';
import { outcomes } from '../support/migrate';

const SELECTED = { transforms: ['default', 'builds-to-config'] };
const CLASSES = {
  'src/kettle.ts': '/// <reference path="vessel.ts" />\nclass Kettle extends Vessel {}\n',
  'src/vessel.ts': 'class Vessel {}\n',
};
const needing = (devDependencies: object, scripts = {}) => ({
  'package.json': { private: true, scripts, devDependencies },
});

async function finish(files: Files) {
  makeFolder(files);
  const plan = await planMigration(SELECTED);
  await applyPlan(plan);
  expect([plan.warnings, plan.directives.filter(({ outcome }) => outcome === 'kept')]).toEqual([[], []]);
}

async function expectLeftAlone(files: Files, cause: string) {
  makeFolder(files);
  const plan = await planMigration(SELECTED);
  expect([plan.changes, outcomes(plan)]).toEqual([[], ['used-without-config']]);
  expect(plan.warnings).toContainEqual(expect.stringContaining(cause));
  expect(plan.directives[0]?.message).not.toContain('--finish');
}

describe('grunt-ts', () => {
  const gruntfile = (task: string) => `module.exports = (grunt) => {
  const dist = grunt.option('out') || 'dist';
  grunt.initConfig({
    name: 'app',
    ts: ${task},
  });
};\n`;
  const project = (task: string, version = '6.0.0-beta.22') => ({
    ...CLASSES,
    ...needing({ 'grunt-ts': version }),
    'Gruntfile.js': gruntfile(task),
  });
  const passing = (config = 'tsconfig.json') => `tsconfig: { tsconfig: '${config}', passThrough: true }`;

  test('a plain run offers the edit first', async () => {
    makeFolder(project("{ app: { src: 'src/kettle.ts' } }"));
    expect((await planMigration()).directives[0]?.message).toMatch(
      /reads no config\. To convert it, run with --finish, or /,
    );
  });

  test('the options move to the config with the defaults, and the file keeps its layout', async () => {
    const inStyle = (task: string) => `\ufeff${gruntfile(task).replaceAll('\n', '\r\n')}`;
    await finish({
      ...project(''),
      'Gruntfile.js': inStyle(`{
      options: { noImplicitAny: true },
      app: {
        // The page's script
        src: ['src/**/*.ts', '!src/old/**'],
        out: 'dist/app.js',
        options: { fast: 'never', comments: true, target: 'es2017' },
      },
    }`),
    });
    expect(read('Gruntfile.js')).toBe(
      inStyle(`{
      app: {
        // The page's script
        ${passing()},
        options: { fast: 'never' },
      },
    }`),
    );
    expect(readJson('tsconfig.json')).toEqual({
      compilerOptions: { target: 'es2017', sourceMap: true, noImplicitAny: true, outFile: 'dist/app.js' },
      files: ['src/vessel.ts'],
      include: ['src/**/*.ts'],
      exclude: ['src/old/**'],
    });
  });

  test.each([
    ["dest: 'dist/<%= name %>.js'", "'--outFile dist/<%= name %>.js'"],
    ["out: dist + '/app.js'", "'--outFile ' + dist + '/app.js'"],
    ["outDir: dist, options: { additionalFlags: '--pretty' }", "'--pretty --outDir ' + dist"],
  ])('%s stays in force', async (output, flags) => {
    await finish(project(`{ app: { src: 'src/kettle.ts', ${output} } }`));
    expect(read('Gruntfile.js')).toBe(
      gruntfile(`{ app: { ${passing()}, options: { additionalFlags: ${flags} } } }`),
    );
  });

  test('the options of the task stay for another target, and one that 5 drops is not moved', async () => {
    const task = (app: string) =>
      `{ options: { strict: true, module: 'amd' }, app: { ${app} }, base: ['src/vessel.ts'] }`;
    await finish(project(task("files: [{ src: ['src/kettle.ts'], dest: 'app.js' }]"), '5.5.1'));
    expect(read('Gruntfile.js')).toBe(gruntfile(task(passing())));
    expect(readJson('tsconfig.json').compilerOptions).toEqual({
      target: 'es5',
      sourceMap: true,
      removeComments: true,
      module: 'amd',
      outFile: 'app.js',
    });
  });

  test('a joined glob keeps the order of Grunt, which is not that of the character codes', async () => {
    await finish({
      ...project("{ app: { src: 'src/**/*.ts', out: 'app.js' } }"),
      'src/Zinc.ts': 'var zinc;\n',
      'src/a/b.ts': 'var b;\n',
    });
    expect(readJson('tsconfig.json').files).toEqual([
      'src/a/b.ts',
      'src/vessel.ts',
      'src/kettle.ts',
      'src/Zinc.ts',
    ]);
  });

  test('the output paths still count from the folder that a fast build marks', async () => {
    await finish({
      ...needing({ 'grunt-ts': '6.0.0' }),
      'Gruntfile.js': gruntfile("{ app: { src: ['app/src/kettle.ts', 'app/env.d.ts'], outDir: 'dist' } }"),
      'app/env.d.ts': 'declare var ENV: string;\n',
      'app/src/kettle.ts': CLASSES['src/kettle.ts'],
      'app/src/vessel.ts': CLASSES['src/vessel.ts'],
    });
    expect(readJson('tsconfig.json').compilerOptions.rootDir).toBe('app');
  });

  test('a target that copied from a config passes it on, with its defaults as flags', async () => {
    await finish({
      ...project("{ app: { tsconfig: true, out: 'app.js' } }"),
      'tsconfig.json': { compilerOptions: { target: 'es2017', sourceMap: false }, include: ['src/*.ts'] },
    });
    expect(read('Gruntfile.js')).toBe(
      gruntfile(
        `{ app: { ${passing()}, options: { additionalFlags: '--removeComments --outFile app.js' } } }`,
      ),
    );
  });

  test.each([
    ["{ app: { src: 'src/kettle.ts', html: '*.html' } }", '`html` needs the list of files'],
    ["{ app: { src: 'src/kettle.ts' } }, watch: { files: '<%= ts.app.src %>' }", 'a template reads'],
    ["{ app: { src: process.env.SRC || 'src/kettle.ts' } }", 'would tell its files'],
    ["{ app: { ...{ src: 'src/kettle.ts' } } }", 'shared or computed'],
    [
      "{ app: { src: 'src/kettle.ts', options: { sourceMap: process.env.DEV ? true : false } } }",
      'in several ways',
    ],
    [
      "{ app: { src: 'src/kettle.ts', options: { sourceMap: grunt.option('map') } } }",
      'its option `sourceMap`',
    ],
  ])('%s is left alone', (task, cause) => expectLeftAlone(project(task), cause));
});

describe('Gulp', () => {
  const gulpfile = (body: string, plugin = 'gulp-typescript') =>
    `var gulp = require("gulp");\nvar ts = require("${plugin}");\n${body}\n`;
  const ENV = {
    'env.d.ts': 'declare var ENV: string;\n',
    'src/app/main.ts': '/// <reference path="../../env.d.ts" />\nvar main = ENV;\n',
  };
  async function expectEdit(files: Files, before: string, after: string, plugin?: string) {
    await finish({ ...files, 'gulpfile.js': gulpfile(before, plugin) });
    expect(read('gulpfile.js')).toBe(gulpfile(after, plugin));
  }

  test('settings become a project, and a joined glob keeps the order of Gulp', async () => {
    await expectEdit(
      { ...CLASSES, 'src/a/pot.ts': 'var pot;\n', 'src/Zinc.ts': 'var zinc;\n' },
      `gulp.task("js", function () {
  return gulp.src("src/**/*.ts")
    .pipe(ts({
      target: "ES2017",
      outFile: "app.js"
    }));
});`,
      `gulp.task("js", function () {
  var tsProject = ts.createProject("tsconfig.json", {
    outFile: "app.js"
  });
  return tsProject.src()
    .pipe(tsProject());
});`,
    );
    expect(readJson('tsconfig.json')).toMatchObject({
      compilerOptions: { target: 'ES2017' },
      files: expect.arrayContaining(['src/Zinc.ts', 'src/vessel.ts']),
      include: ['src/**/*.ts'],
    });
    expect(readJson('tsconfig.json').files.slice(0, 2)).toEqual(['src/Zinc.ts', 'src/vessel.ts']);
  });

  test('a project from another statement gets a config that keeps the base of the glob', async () => {
    await expectEdit(
      ENV,
      'var all = { project: ts.createProject({ target: "es5" }) };\ngulp.src("src/**/*.ts").pipe(all.project());',
      'var all = { project: ts.createProject("tsconfig.json") };\nall.project.src().pipe(all.project());',
    );
    expect(readJson('tsconfig.json').compilerOptions).toEqual({ target: 'es5', rootDir: 'src' });
  });

  const PROJECT = 'var project = ts.createProject("tsconfig.json");\n';
  const config = { 'tsconfig.json': { include: ['src'] } };

  test('a project that lists the same files takes the place of the glob', () =>
    expectEdit(
      { ...ENV, ...config },
      `${PROJECT}gulp.src("src/app/*.ts").pipe(project());`,
      `${PROJECT}project.src().pipe(project());`,
    ));

  test.each([
    ['has another base', 'gulp.src("src/**/*.ts")', 'gulp.src(["env.d.ts", "src/**/*.ts"])'],
    [
      'asks for source maps',
      'var all = ["src/app/*.ts"];\ngulp.src(all, { sourcemaps: true })',
      'var all = ["src/app/*.ts"];\ngulp.src(["env.d.ts"].concat(all), { sourcemaps: true })',
    ],
  ])('a glob that %s stays, and gains the declarations', (_, before, after) =>
    expectEdit(
      { ...ENV, ...config },
      `${PROJECT}${before}.pipe(project());`,
      `${PROJECT}${after}.pipe(project());`,
    ),
  );

  test('gulp-tsb gains the declarations', () =>
    expectEdit(
      { ...ENV, ...config },
      'gulp.src(["src/**/*.ts"]).pipe(ts.create("tsconfig.json")());',
      'gulp.src(["env.d.ts", "src/**/*.ts"]).pipe(ts.create("tsconfig.json")());',
      'gulp-tsb',
    ));

  test('a joined glob in another order than its config gets one that extends it', async () => {
    await expectEdit(
      {
        ...CLASSES,
        'src/Zinc.ts': 'var zinc;\n',
        'tsconfig.json': { compilerOptions: { outFile: 'app.js' }, files: ['src/kettle.ts'] },
      },
      `${PROJECT}gulp.src("src/*.ts").pipe(project());`,
      `${PROJECT.replace('.json', '.app.json')}project.src().pipe(project());`,
    );
    expect(readJson('tsconfig.app.json').extends).toBe('./tsconfig.json');
  });

  test('a source that is not piped would be emitted, so the build is left alone', () =>
    expectLeftAlone(
      { ...CLASSES, 'gulpfile.js': gulpfile('gulp.src("src/kettle.ts").pipe(ts());') },
      'would write output for src/vessel.ts',
    ));
});

describe('one option', () => {
  const KIT = {
    'tsconfig.json': { include: ['src'] },
    'types/env.d.ts': 'declare var ENV: string;\n',
    'src/index.ts': '/// <reference path="../types/env.d.ts" />\nexport const env = ENV;\n',
  };

  test('ts-node gets its key once, for a command, for Mocha and for a run by hand', async () => {
    const scripts = { start: 'ts-node src/index.ts', test: 'mocha -r ts-node/register src/index.ts' };
    await finish({ ...KIT, ...needing({ 'ts-node': '9.1.1' }, scripts) });
    expect([readJson('tsconfig.json')['ts-node'], readJson('package.json').scripts]).toEqual([
      { files: true },
      scripts,
    ]);
  });

  test('ts-node-dev, which overrides the key, gets the flag', async () => {
    await finish({
      ...KIT,
      ...needing({ 'ts-node': '9.1.1' }, { dev: 'ts-node-dev --respawn src/index.ts' }),
    });
    expect(readJson('package.json').scripts.dev).toBe('ts-node-dev --files --respawn src/index.ts');
  });

  const plugged = (plugin: string) => (options: string) =>
    `import plugin from '${plugin}';\nexport default { input: 'src/index.ts', plugins: [plugin(${options})] };\n`;
  const tsdown = (more: string) => `export default { entry: 'src/index.ts', ${more} };\n`;

  test.each([
    ['tsdown.config.mjs', tsdown, 'dts: true', 'dts: { eager: true }'],
    ['tsdown.config.mjs', tsdown, 'dts: { sourcemap: true }', 'dts: { sourcemap: true, eager: true }'],
    ['rolldown.config.mjs', plugged('rolldown-plugin-dts'), '', '{ eager: true }'],
    [
      'rollup.config.mjs',
      plugged('@rollup/plugin-typescript'),
      "{ rootDir: 'src' }",
      "{ rootDir: 'src', include: ['./**/*.{ts,tsx,mts,cts}', '../types/env.d.ts'] }",
    ],
    [
      'vite.config.mjs',
      plugged('vite-plugin-dts'),
      "{ include: 'src' }",
      "{ include: ['types/env.d.ts', 'src'] }",
    ],
  ])('in %s', async (file, settings, before, after) => {
    const scripts = { build: file.split('.')[0] };
    await finish({ ...KIT, ...needing({}, scripts), [file]: settings(before) });
    expect(read(file)).toBe(settings(after));
  });

  const webpack = (isOn: boolean) =>
    `module.exports = { entry: './src/kettle.ts', module: { rules: [{ loader: 'ts-loader', options: { onlyCompileBundledFiles: ${isOn} } }] } };\n`;
  const BUNDLED = { ...CLASSES, 'tsconfig.json': { include: ['src'] }, 'webpack.config.js': webpack(true) };

  test('ts-loader sees all of its config', async () => {
    await finish(BUNDLED);
    expect(read('webpack.config.js')).toBe(webpack(false));
  });

  test('but not where it would then check another source', () =>
    expectLeftAlone(
      { ...BUNDLED, 'src/kettle.test.ts': 'describe();\n' },
      'src/kettle.test.ts would load too',
    ));
});
