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
  makeFolder(files, '4.9');
  const plan = await planMigration(SELECTED);
  await applyPlan(plan);
  expect([plan.warnings, plan.directives.filter(({ outcome }) => outcome === 'kept')]).toEqual([[], []]);
}

async function expectLeftAlone(files: Files, cause: string) {
  makeFolder(files, '4.9');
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
    expect((await planMigration()).directives[0]?.message).toMatch(/reads no config\. With --finish/);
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
