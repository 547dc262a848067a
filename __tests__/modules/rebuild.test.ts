// With --finish, the command that made the bundle still makes it.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { applyPlan } from '../../src';
import { type Files, lay, onPosix, read, readJson, tree } from '../support/folder';
import { cli } from '../support/migrate';
import { KEYS, openTerminal } from '../support/terminal';
import { obstaclesIn } from './convert';
import { plan } from './plan';
import { expectBuilds, expectChecks, finish, makeProject, manifest, sh, SHOP, shopConfig } from './rebuild';

const ESBUILD =
  'esbuild src/main.ts --bundle --outfile=dist/shop.js --target=es2017 --keep-names --log-level=warning';
const LINE = 'tsc --target es2017 --lib es5 --skipLibCheck src/total.ts --outFile';

const script = (name = 'build'): string => readJson('package.json').scripts[name];

/** What sh and cmd read alike: plain or double-quoted words, `&&` and a pipe. */
const IN_BOTH_SHELLS = /^([\w@+=:,./ -]|"[^"$%`\\]*"|&&|\|)+$/;

/** The errors of a page's script that has only the declaration file. */
function errorsOfPage(declarations: Record<string, string>) {
  const page = 'const item: Shop.Item = new Shop.Item(1);\nconst sum: string = Shop.total([item]);\n';
  lay('page', { ...declarations, 'page.ts': page });
  const options = { lib: ['lib.es5.d.ts'], types: [], skipDefaultLibCheck: true };
  return ts
    .getPreEmitDiagnostics(
      ts.createProgram([path.resolve('page/page.ts'), path.resolve('page/shop.d.ts')], options),
    )
    .map(({ code }) => code);
}
const ONLY_THE_WRONG_TYPE = [2322];

describe('a package script', () => {
  test('makes the bundle and its map, and still fails on a type error', async () => {
    const { modules } = await finish({ ...shopConfig({ sourceMap: true }), ...manifest({ build: 'tsc' }) });
    expect(script()).toMatch(IN_BOTH_SHELLS);
    expect(modules[0].build).toMatchObject({ bundler: 'esbuild', places: [{ line: 4 }], install: undefined });
    expectBuilds(script());
    expect(readJson('dist/shop.js.map').sources).toContain('../src/item.ts');
    expect((await plan({ finish: true })).changes).toEqual([]);
    expectChecks(script());
  });

  test.each([
    ['tsc && node dist/shop.js', `${ESBUILD} && tsc && node dist/shop.js`],
    ['rimraf dist && tsc -p . --module none', `rimraf dist && ${ESBUILD} && tsc -p .`],
    ['tsc -w', `${ESBUILD} --watch=forever | tsc -w`],
    ['tsc --noEmitOnError', `tsc --noEmitOnError && ${ESBUILD}`],
    ['cross-env A=1 tsc', 'cross-env A=1 node bundle.mjs tsc'],
    ['node node_modules/typescript/bin/tsc', 'node bundle.mjs node node_modules/typescript/bin/tsc'],
    ['tsc --noEmit', 'tsc --noEmit'],
  ])('%s', async (build, after) => {
    await finish({ ...shopConfig(), ...manifest({ build }) });
    expect(script()).toBe(after);
    expect(after).toMatch(IN_BOTH_SHELLS);
  });

  test('quotes a path with a space for both shells', async () => {
    await finish({ ...shopConfig({ outFile: 'dist/my shop.js' }), ...manifest({ build: 'tsc' }) });
    expect(script()).toMatch(IN_BOTH_SHELLS);
    expectBuilds(script(), '"dist/my shop.js"');
  });

  test('keeps an ES5 target, by bundling what the compiler wrote', async () => {
    await finish({ ...shopConfig({ target: 'es5' }), ...manifest({ build: 'tsc' }) }, '4.9');
    expect(script()).toMatch(/^tsc && esbuild /);
    expectBuilds(script());
    expect(read('dist/shop.js')).not.toMatch(/=>|\bconst\b|\bclass \w/);
  });

  test('that fails on an old error writes the bundle all the same', async () => {
    const failing = { 'src/item.ts': `${SHOP['src/item.ts']}var wrong: string = 1;\n` };
    await finish({ ...failing, ...shopConfig({ target: 'es5' }), ...manifest({ build: 'tsc' }) });
    expect(sh(script()).status).toBe(2);
    expect(sh('node dist/shop.js').stdout).toBe('5\n');
  });

  test('needs no tslib, which the scripts never imported', async () => {
    const gift = { 'src/item.ts': `${SHOP['src/item.ts']}class Gift extends Shop.Item {}\n` };
    await finish({
      ...gift,
      ...shopConfig({ target: 'es5', importHelpers: true }),
      ...manifest({ build: 'tsc' }),
    });
    expectBuilds(script());
  });

  test('uses the Rollup that the project has', async () => {
    await finish({ ...shopConfig(), ...manifest({ build: 'tsc' }, { rollup: '^4.0.0' }) });
    expect(script()).toMatch(/^tsc && rollup /);
    expectBuilds(script());
  });

  test('gets esbuild as a dependency, which the plan says to install', async () => {
    const { modules } = await finish({
      ...shopConfig(),
      ...manifest({ build: 'tsc' }, { typescript: '5.9.3' }),
    });
    expect(Object.keys(readJson('package.json').devDependencies)).toEqual(['esbuild', 'typescript']);
    expect(modules[0].build?.install?.command).toBe('npm install');
  });
});

describe('the global declarations', () => {
  test('stay at their path, beside those of the modules', async () => {
    await finish({ ...shopConfig({ declaration: true }), ...manifest({ build: 'tsc' }) });
    expect(script()).toBe(`${ESBUILD} && tsc`);
    expectBuilds(script());
    expect(errorsOfPage(tree('dist'))).toEqual(ONLY_THE_WRONG_TYPE);
  });

  test.each(['4.9', '5.9'] as const)('stay one file on %s, where a later step takes it', async (version) => {
    const scripts = { build: 'tsc', site: 'cp dist/shop.d.ts site' };
    await finish({ ...shopConfig({ declaration: true }), ...manifest(scripts) }, version);
    expect(script()).toBe('node bundle.mjs tsc');
    expectBuilds(script());
    expect(fs.readdirSync('dist')).toEqual(['shop.d.ts', 'shop.js']);
    expect(errorsOfPage({ 'shop.d.ts': read('dist/shop.d.ts') })).toEqual(ONLY_THE_WRONG_TYPE);
  });
});

describe('a shell file', () => {
  onPosix('that alone defines the project gets a config, and a bundler on a line of its own', async () => {
    await finish({ ...manifest({}), 'build.sh': `set -e\n${LINE} dist/shop.js\necho done\n` });
    expect(read('build.sh')).toBe(`set -e\nnpx ${ESBUILD}\ntsc -p . --skipLibCheck\necho done\n`);
    expectBuilds('sh build.sh');
    expectChecks('sh build.sh');
  });

  test.each([
    ['tsc\n', `npx ${ESBUILD} && tsc\n`],
    [
      'node_modules/.bin/tsc | tee log\n',
      `node_modules/.bin/${ESBUILD} && node_modules/.bin/tsc | tee log\n`,
    ],
    ['set -e\ncd . && tsc\nls\n', 'set -e\ncd . && node bundle.mjs tsc\nls\n'],
    ['test -f dist/shop.js || \\\n  tsc\n', 'test -f dist/shop.js || \\\n  node bundle.mjs tsc\n'],
    ['if ! tsc; then exit 1; fi\n', 'if ! node bundle.mjs tsc; then exit 1; fi\n'],
  ])('%j', async (before, after) => {
    await finish({ ...shopConfig(), ...manifest({}), 'build.sh': before });
    expect(read('build.sh')).toBe(after);
  });
});

onPosix('a Makefile keeps its variables', async () => {
  const rule = `TSC = tsc\ndist/shop.js: src/total.ts src/item.ts\n\t${LINE.replace('tsc', '$(TSC)')} $@\n`;
  await finish({ ...manifest({}), Makefile: rule });
  expect(read('Makefile')).toContain(
    `\tnpx ${ESBUILD.replace('dist/shop.js', '$@')}\n\t$(TSC) -p . --skipLibCheck\n`,
  );
  expectBuilds('make');
  expectChecks('make -B');
});

test('a script that spawns the compiler spawns it by way of the new one', async () => {
  const spawning = (words: string) => `require('child_process').spawnSync(${words}, { shell: true });\n`;
  await finish({ ...shopConfig(), ...manifest({}), 'build.js': spawning("'tsc', ['-p', '.']") });
  expect(read('build.js')).toBe(spawning("'node', ['bundle.mjs', 'tsc', '-p', '.']"));
  expectBuilds('node build.js');
});

test('a notice that the first file has for the bundle stays at the top of that', async () => {
  const notice = '/*!\nThis file is generated from source files.\n*/\n';
  await finish({
    'src/item.ts': notice + SHOP['src/item.ts'],
    ...shopConfig(),
    ...manifest({ build: 'tsc' }),
  });
  expectBuilds(script());
  expect(read('dist/shop.js').startsWith(notice)).toBe(true);
});

test('grunt-ts is given a script for its compiler, and still names the output', async () => {
  await finish({
    ...manifest({ build: 'grunt ts' }, { 'grunt-ts': '6.0.0-beta.22' }),
    'node_modules/grunt-ts/package.json': { name: 'grunt-ts', version: '6.0.0-beta.22' },
    'Gruntfile.js': `module.exports = (grunt) => grunt.initConfig({
  name: 'shop',
  ts: { app: { src: ['src/total.ts'], out: 'dist/<%= name %>.js', options: { declaration: true, lib: ['es5'] } } },
});\n`,
  });
  expect(read('Gruntfile.js')).toMatch(
    /additionalFlags: '--bundle dist\/<%= name %>\.js', compiler: 'bundle\.mjs'/,
  );
  // As grunt-ts starts its compiler.
  fs.writeFileSync('tscommand.txt', '--project tsconfig.json --bundle "dist/other name.js"');
  expectBuilds('node bundle.mjs @tscommand.txt', '"dist/other name.js"');
  expect(errorsOfPage({ 'shop.d.ts': read('dist/other name.d.ts') })).toEqual(ONLY_THE_WRONG_TYPE);
  expectChecks('node bundle.mjs @tscommand.txt');
});

describe('gulp-typescript', () => {
  const gulpfile = (...lines: string[]): Files => ({
    ...manifest({ build: 'gulp' }),
    'gulpfile.js': [
      "const gulp = require('gulp');",
      "const ts = require('gulp-typescript');",
      ...lines,
      '',
    ].join('\n'),
  });

  test('has its stage wrapped in one that joins the modules', async () => {
    const { modules } = await finish(
      gulpfile(
        'const name = process.env.NAME;',
        "exports.default = () => gulp.src('src/*.ts').pipe(ts({ lib: ['es5'], outFile: 'shop.js' })).pipe(gulp.dest('dist'));",
      ),
    );
    expect(read('gulpfile.js').split('\n').slice(2)).toEqual([
      "const bundled = require('./bundle.cjs');",
      'const name = process.env.NAME;',
      "const tsProject = ts.createProject('tsconfig.json');",
      "exports.default = () => tsProject.src().pipe(bundled(tsProject(), { entry: 'main.js', outFile: 'shop.js' })).pipe(gulp.dest('dist'));",
      '',
    ]);
    expect(modules[0].outputs).toEqual([expect.stringMatching(/\/dist\/shop\.js$/)]);
    expect(sh(`node -p "typeof require('./bundle.cjs')"`).stdout).toBe('function\n');
    expect((await plan({ finish: true })).changes).toEqual([]);
  });

  test('has one script for all the projects of a gulpfile', async () => {
    const task = (name: string, config: string) => [
      `const ${name} = ts.createProject('${config}');`,
      `exports.${name} = () => ${name}.src().pipe(${name}()).pipe(gulp.dest('.'));`,
    ];
    await finish({
      ...shopConfig({ declaration: true }),
      'demo/demo.ts': 'namespace Demo { export const size = 1; }\n',
      'demo/tsconfig.json': {
        compilerOptions: { target: 'es2017', types: [], lib: ['es5'], outFile: 'demo.js' },
        files: ['demo.ts'],
      },
      ...gulpfile(...task('demo', 'demo/tsconfig.json'), ...task('shop', 'tsconfig.json')),
    });
    expect(read('gulpfile.js').match(/bundled\(.*?\}|bundled =/g)).toEqual([
      'bundled =',
      "bundled(demo(), { project: 'demo', entry: 'main.js', outFile: 'demo.js' }",
      "bundled(shop(), { entry: 'main.js', types: 'published-names', outFile: 'dist/shop.js' }",
    ]);
  });

  test('that gets its config through a helper stops the conversion', async () => {
    const helper = 'const build = (config) => () => make(ts.createProject(config));';
    makeProject({
      ...SHOP,
      ...shopConfig(),
      ...gulpfile(helper, "exports.default = build('./tsconfig.json');"),
    });
    const refused = await plan({ finish: true });
    expect([refused.changes, obstaclesIn(refused)]).toEqual([
      [],
      [expect.stringMatching(/^gulpfile\.js:4 This build cannot/)],
    ]);
  });

  test('with a glob is first made to list the files of its config', async () => {
    await finish({
      ...shopConfig(),
      ...gulpfile(
        "const project = ts.createProject('tsconfig.json');",
        "exports.default = () => gulp.src('src/total.ts').pipe(project()).js.pipe(gulp.dest('.'));",
      ),
    });
    expect(read('gulpfile.js')).toContain(
      "project.src().pipe(bundled(project(), { entry: 'main.js', outFile: 'dist/shop.js' })).js",
    );
    // It emits only the files that it is given.
    expect(readJson('tsconfig.json').files).toEqual(
      expect.arrayContaining(['src/item.ts', 'src/load-order.ts']),
    );
  });
});

test('a build that cannot be rewritten stops the conversion, and the advice works', async () => {
  makeProject({
    ...SHOP,
    ...shopConfig(),
    ...manifest({}),
    'build.sh': 'ls src/total.ts | entr tsc -p .\n',
  });
  const refused = await plan({ finish: true });
  expect(refused.changes).toEqual([]);
  const [obstacle] = obstaclesIn(refused);
  expect(obstacle).toMatch(/^build\.sh:1 This build cannot be given a bundler, since .* --ignore build\.sh,/);
  await applyPlan(await plan({ finish: true, ignore: ['build.sh'] }));
  expectBuilds(obstacle.split('in its place: ')[1]);
});

describe('--verify-with', () => {
  const RUN = 'node dist/shop.js';
  const start = () => {
    makeProject({ ...SHOP, ...shopConfig(), ...manifest({ build: 'tsc' }) });
    expectBuilds('tsc');
    return tree();
  };

  test('passes on a bundle that the command has made', async () => {
    start();
    await applyPlan(await plan({ finish: true }), { verifyWith: [`npm run build && ${RUN}`] });
    expect(read('dist/shop.js')).toContain('// src/main.ts');
  });

  test.each([
    [true, RUN, /old dist\/shop\.js was set aside.* must run the build too/],
    [false, `npm run build && ${RUN}`, /was set aside.* Pass --finish/],
  ])('cannot pass on the old one, which is put back (--finish: %s)', async (finish, command, message) => {
    const before = start();
    await expect(applyPlan(await plan({ finish }), { verifyWith: [command] })).rejects.toThrow(message);
    expect(tree()['dist/shop.js']).toBe(before['dist/shop.js']);
    expect(read('src/item.ts')).toBe(SHOP['src/item.ts']);
  });

  test('leaves the old one, with its date, where the check needs none', async () => {
    start();
    fs.utimesSync('dist/shop.js', 1000, 1000);
    await applyPlan(await plan({ finish: true }), { verifyWith: ['node -e 0'] });
    expect(fs.statSync('dist/shop.js').mtimeMs).toBe(1_000_000);
  });
});

test.each([
  ['y', `${ESBUILD} && tsc`],
  ['n', 'tsc'],
])('the interactive run asks about the build (%s)', async (answer, build) => {
  makeProject({ ...SHOP, ...shopConfig(), ...manifest({ build: 'tsc' }) });
  const terminal = openTerminal(['-t', 'namespaces-to-modules']);
  await terminal.waitFor(/Which transforms\?[^]*submit/);
  terminal.type(KEYS.enter);
  await terminal.waitFor('Rewrite the build too');
  terminal.type(answer + KEYS.enter);
  await terminal.pick('Apply all');
  await terminal.waitFor('Verify with');
  terminal.type(KEYS.enter);
  await terminal.waitFor(/Write \d+ files\?/);
  terminal.type(`y${KEYS.enter}`);
  expect(await terminal.exited).toBe(0);
  expect(script()).toBe(build);
});

test('a spec that no config loads gets none that would make it a module', async () => {
  const spec = `/// <reference path="item.ts" />\nnamespace Shop {\n  new Item(1);\n}\n`;
  const { modules, changes } = await finish({
    ...shopConfig(),
    ...manifest({ build: 'tsc' }),
    'src/item.spec.ts': spec,
  });
  expect(modules.map(({ config }) => path.basename(config))).toEqual(['tsconfig.json']);
  expect(changes.filter((one) => /tsconfig/.test(one.path))).toHaveLength(1);
  expect(read('src/item.spec.ts')).toContain(spec);
  expectBuilds(script());
});

test('projects with the same obstacles are told of them once', async () => {
  const { compilerOptions, files } = shopConfig()['tsconfig.json'];
  makeProject({
    ...SHOP,
    ...shopConfig(),
    'tsconfig.min.json': { compilerOptions: { ...compilerOptions, outFile: 'dist/min.js' }, files },
    'src/item.ts': `${SHOP['src/item.ts']}function self() {\n  return arguments.callee;\n}\n`,
  });
  const { stdout } = await cli('-t', 'namespaces-to-modules', '--write');
  expect(stdout).toMatch(/tsconfig.*json, tsconfig.*json stay as they are: 1 obstacle/);
  expect(stdout.match(/src.item\.ts:7/g)).toHaveLength(1);
});
