// The real tools give the same before and after a migration, and advice works when it is followed.
import fs from 'node:fs';
import path from 'node:path';
import { applyPlan, planMigration } from '../../src';
import { type Files, lay, linkTo, makeFolder, read, readJson, REPOSITORY } from '../support/folder';
import { outcomes } from '../support/migrate';
import { run } from '../support/process';
import { tsc } from '../support/tsc';
import { toPath } from '../support/samples';

const installed = (name: string) => path.join(REPOSITORY, 'node_modules', name);

function output(script: string, ...args: string[]) {
  const { status, stdout, stderr } = run(installed(script), args);
  if (status !== 0) throw new Error(stdout + stderr);
  return stdout;
}

const compile = (...args: string[]) => expect(tsc('5.9', ...args)).toEqual({ status: 0, stdout: '' });

async function migrated(options = {}) {
  const plan = await planMigration(options);
  await applyPlan(plan);
  return plan;
}

const CONFIG = {
  compilerOptions: {
    target: 'es2020',
    module: 'commonjs',
    lib: ['es2020'],
    types: [],
    strict: true,
    skipDefaultLibCheck: true,
  },
  include: ['src'],
};

const project = (target: string, manifest: object = {}): Files => ({
  'package.json': { private: true, ...manifest },
  'tsconfig.json': CONFIG,
  [`src/${target}`]:
    'interface Kettle { litres: number }\ndeclare const console: { log(value: unknown): void };\n',
  'src/main.ts': `${toPath(target)}const kettle: Kettle = { litres: 2 };\nconsole.log(kettle.litres);\nexport const size = kettle.litres;\n`,
});

test('ts-node, which skips "include", gets the target from "files"', async () => {
  makeFolder({
    ...project('kettle.d.ts', { devDependencies: { 'ts-node': '*' } }),
    'node_modules/ts-node': linkTo(installed('ts-node')),
  });
  const start = () => output('ts-node/dist/bin.js', 'src/main.ts');
  expect(start()).toBe('2\n');
  expect(outcomes(await migrated())).toEqual(['path-to-files']);
  expect(start()).toBe('2\n');
  lay('.', { 'tsconfig.json': CONFIG });
  expect(start).toThrow("Cannot find name 'Kettle'");
});

test('joined output holds in whichever order a glob gives its files', async () => {
  makeFolder({
    'tsconfig.json': CONFIG,
    'src/Base.ts': 'var base = 1;\n',
    'src/app.ts': `${toPath('Base.ts')}console.log(base);\n`,
    'build.sh': 'tsc src/*.ts --outFile all.js\n',
  });
  expect(outcomes(await migrated())).toEqual(['used-without-config']);
  // As the shell sorts them in an English locale.
  compile('src/app.ts', 'src/Base.ts', '--outFile', 'all.js');
  expect(run('all.js', []).stdout).toBe('1\n');
});

test('a script that rewrites a directive keeps it', async () => {
  makeFolder({
    ...project('kettle.ts'),
    'tools/setup.sh': `here=\${0%/*}\nsed 's+<reference path="+&lib/+' "$here"/../src/main.ts > "$1"\n`,
  });
  const plan = await migrated();
  expect(outcomes(plan)).toEqual(['used-without-config']);
  expect(plan.directives[0].message).toContain('tools/setup.sh:2');
});

test('a directive goes if one that such a script rewrites loads its target already', async () => {
  makeFolder({
    'tsconfig.json': { files: ['main.ts'] },
    'main.ts': '/// <reference path="vessel.ts" />\n/// <reference path="kettle.ts" />\n',
    'kettle.ts': '/// <reference path="vessel.ts" />\n/// <reference path="lid.ts" />\nclass Kettle {}\n',
    'vessel.ts': 'class Vessel {}\n',
    'lid.ts': 'class Lid {}\n',
    'setup.sh': `sed 's+<reference path="+&lib/+' main.ts > "$1"\n`,
  });
  await migrated();
  expect(read('kettle.ts')).toBe('/// <reference path="lid.ts" />\nclass Kettle {}\n');
  expect(read('main.ts').match(/<reference/g)).toHaveLength(2);
  // The script may copy the config too, to where an entry would lead nowhere.
  expect(JSON.parse(read('tsconfig.json')).files).toEqual(['main.ts']);
});

describe('tsup', () => {
  const manifest = { scripts: { build: 'tsup src/main.ts --dts-only' } };
  const build = () => {
    fs.rmSync('dist', { recursive: true, force: true });
    output('tsup/dist/cli-default.js', 'src/main.ts', '--dts-only');
    return read('dist/main.d.ts');
  };

  test('gets a declaration file from the config', async () => {
    makeFolder(project('kettle.d.ts', manifest));
    const before = build();
    expect(before).toContain('size: number');
    expect(outcomes(await migrated())).toEqual(['remove-redundant']);
    expect(build()).toBe(before);
  });

  test.each(['./spout', '@/spout'])(
    'hands on the directive of a declaration that is imported as %s',
    async (name) => {
      makeFolder({
        ...project('kettle.d.ts', manifest),
        'tsconfig.json': {
          ...CONFIG,
          compilerOptions: { ...CONFIG.compilerOptions, paths: { '@/*': ['./src/*'] } },
        },
        'src/spout.d.ts': `${toPath('kettle.d.ts')}export type Spout = Kettle['litres'];\n`,
        'src/main.ts': `export type { Spout } from '${name}';\n`,
      });
      expect(outcomes(await migrated())).toEqual(['used-without-config']);
      expect(build()).toContain('<reference path=');
    },
  );

  test('needs the directive for a source', async () => {
    makeFolder(project('kettle.ts', manifest));
    expect(outcomes(await migrated())).toEqual(['used-without-config']);
    expect(build()).toContain('size: number');
    await migrated({ ignore: ['package.json'] });
    expect(build).toThrow("Cannot find name 'Kettle'");
  });
});

describe('advice', () => {
  async function messageFor(files: Files) {
    makeFolder({ ...project('kettle.ts'), ...files });
    const plan = await planMigration();
    expect(outcomes(plan)).toEqual(['used-without-config']);
    return plan.directives[0].message;
  }
  const codeIn = (message: string) => /`([^`]+)`/.exec(message)![1];

  test.each(['./tools/compile src/main.ts', 'tsc src/main.ts'])(
    'gives the line to put in place of %s',
    async (line) => {
      const message = await messageFor({ 'build.sh': `set -e\n${line}\n` });
      expect(message).toContain('build.sh:2');
      lay('.', { 'build.sh': `set -e\n${codeIn(message)}\n` });
      expect(outcomes(await migrated())).toEqual(['remove-redundant']);
      compile(...codeIn(message).split(' ').slice(1));
      expect(run('src/main.js', []).stdout).toBe('2\n');
    },
  );

  const leftOut = (files: string) => ({
    'src/main.ts': '',
    'test/a.ts': `${toPath('b.ts')}var a = b;\n`,
    'test/b.ts': 'var b = 1;\n',
    'build.sh': `tsc ${files} --outFile all.js\n`,
  });

  test('gives the --init for an entry that the nearest config leaves out', async () => {
    const message = await messageFor(leftOut('test/a.ts'));
    await migrated({ init: /--init (\S+),/.exec(message)!.slice(1) });
    expect(read('test/a.ts')).toBe('var a = b;\n');
  });

  test('names a config for several files that the nearest one leaves out', async () => {
    const message = await messageFor(leftOut('test/*.ts'));
    const config = /in a new (\S+),/.exec(message)![1];
    lay('.', {
      'build.sh': codeIn(message),
      [config]: { ...CONFIG, compilerOptions: { lib: ['es5'], types: [] }, include: ['*.ts'] },
    });
    await migrated();
    expect(read('test/a.ts')).toBe('var a = b;\n');
    compile(...codeIn(message).split(' ').slice(1));
    expect(read('all.js')).toContain('var b = 1;\nvar a = b;');
  });

  test('gives the flag for a line that compiles nothing', async () => {
    const message = await messageFor({ 'build.sh': 'upload src/main.ts\n' });
    const ignore = /--ignore (\S+)\./.exec(message)!.slice(1);
    expect(outcomes(await migrated({ ignore }))).toEqual(['remove-redundant']);
  });

  test('gives the key that makes an old ts-node read the config', async () => {
    const message = await messageFor({
      'package.json': { private: true, devDependencies: { 'ts-node': '9' } },
    });
    lay('.', { 'tsconfig.json': { ...readJson('tsconfig.json'), ...JSON.parse(`{${codeIn(message)}}`) } });
    expect(outcomes(await migrated())).toEqual(['remove-redundant']);
  });

  test.each([
    ['Gruntfile.js', 'grunt.initConfig({ ts: { app: { HERE } } });', "src: 'src/main.ts'"],
    [
      'webpack.config.js',
      "module.exports = { entry: './src/main.ts', use: { loader: 'ts-loader', options: { HERE } } };",
      'onlyCompileBundledFiles: true',
    ],
    ['tsdown.config.mjs', "export default { entry: 'src/main.ts', HERE };", 'dts: true'],
    [
      'gulpfile.js',
      "const ts = require('gulp-typescript');\nHERE.pipe(gulp.dest('out'));",
      "gulp.src('src/main.ts').pipe(ts())",
    ],
    ['Site.csproj', '<Project>HERE<TypeScriptCompile Include="src\\main.ts" /></Project>', ''],
  ])('gives what to write in %s', async (file, text, old) => {
    const message = await messageFor({ [file]: text.replace('HERE', old) });
    lay('.', { [file]: text.replace('HERE', codeIn(message)) });
    expect(outcomes(await migrated())).toEqual(['remove-redundant']);
  });
});
