// The built transforms under the stock runner.
import fs from 'node:fs';
import path from 'node:path';
import { type Files, linkTo, makeFolder, read, readJson, REPOSITORY, tree } from './support/folder';
import { run } from './support/process';
import { observe } from './support/observe';
import {
  busyProject,
  dependency,
  FLAGS,
  simpleProject,
  toLib,
  toPath,
  toTypes,
  tsconfig,
  USES_FLAGS,
} from './support/samples';

// The runner first sends a transform through Babel, which takes longer than the rest. Tests of other things skip that.
const NO_BABEL = '--no-babel';

// On Windows the runner colours its output even in a pipe.
const jscodeshift = (args: string[], nodeArgs: string[] = []) =>
  run(require.resolve('jscodeshift/bin/jscodeshift.js'), args, { NO_COLOR: '1' }, nodeArgs);

function runner(files: Files, transform: string, ...args: string[]) {
  makeFolder(files);
  const before = observe('tsconfig.json', '5.9');
  const file = path.join(REPOSITORY, `dist/transforms/${transform}.js`);
  const { stdout, stderr } = jscodeshift(['-t', file, NO_BABEL, '--run-in-band', ...args]);
  expect(stdout + stderr).toContain('\n0 errors');
  expect(observe('tsconfig.json', '5.9')).toEqual(before);
  return stdout;
}

const HEADER = {
  'remove-redundant': toLib('es5'),
  'types-to-tsconfig': toTypes('host'),
  'path-to-files': toPath('../flags.d.ts'),
  'lib-to-tsconfig': toLib('es2015'),
  'types-to-import': toTypes('host'),
  'path-to-import': toPath('../flags.d.ts'),
  'remove-dead': `export {};\n${toLib('dom')}`,
};

test.each(Object.entries(HEADER))('%s', (transform, header) => {
  const files = {
    ...dependency('host', 'HOST', 'module'),
    'tsconfig.json': tsconfig({ include: ['src'] }),
    'flags.d.ts': 'export {};\n',
    'src/a.ts': `${header}export const a: number = 1;\n`,
  };
  expect(runner(files, transform, '--babel', 'src')).toContain('1 ok');
  expect(read('src/a.ts')).not.toContain('<reference');
});

test('the default set, on several workers, edits the config once', () => {
  const files: Files = {
    'tsconfig.json': tsconfig({ include: ['src'] }),
    'src/hub.d.ts': toLib('es2015').trim(),
  };
  for (let index = 0; index < 30; index++) {
    files[`types/t${index}.d.ts`] = `type T${index} = 1;\n`;
    files[`src/s${index}.ts`] =
      `\ufeff${toPath(`../types/t${index}.d.ts`)}export let a: T${index};\n`.replaceAll('\n', '\r\n');
  }
  // The runner starts no more workers than the machine has cores to spare, so it is told of more.
  files['cores.cjs'] =
    'const os = require("os"); os.cpus = () => Array(5).fill({}); os.availableParallelism = () => 5;';
  makeFolder(files);
  const args = ['-t', path.join(REPOSITORY, 'dist/transforms/default.js'), NO_BABEL, '--cpus', '4', 'src'];
  const { stdout } = jscodeshift(args, ['--require', './cores.cjs']);
  expect(stdout).toMatch(/Spawning 4 workers[^]*\n0 errors[^]*31 ok/);
  expect(stdout.match(/edited tsconfig\.json/g)).toHaveLength(1);
  expect(readJson('tsconfig.json').files).toHaveLength(30);
  expect([read('src/s7.ts'), read('src/hub.d.ts'), observe('tsconfig.json', '5.9').errors]).toEqual([
    '\ufeffexport let a: T7;\r\n',
    '\n',
    [],
  ]);
  expect(fs.readdirSync('.').filter((name) => name.startsWith('.'))).toEqual([]);
});

test('the result holds for whichever files it is given', () => {
  runner(
    {
      ...simpleProject,
      'src/main.ts': toPath('../types/hub.d.ts') + USES_FLAGS,
      'types/hub.d.ts': toPath('flags.d.ts'),
    },
    'default',
    'types/hub.d.ts',
  );
  expect([read('src/main.ts'), read('types/hub.d.ts')]).toEqual([
    expect.stringContaining('<reference'),
    '\n',
  ]);
});

test('--dry writes nothing', () => {
  expect(runner(simpleProject, 'default', '--dry', 'src')).toMatch(/would edit tsconfig\.json[^]*1 ok/);
  expect([read('src/main.ts'), readJson('tsconfig.json')]).toEqual([
    simpleProject['src/main.ts'],
    simpleProject['tsconfig.json'],
  ]);
});

test('where order matters, it points to the command', () => {
  expect(runner(busyProject, 'default', 'src')).toMatch(
    /order of files matters.*triple-slash-codemod command/,
  );
  expect(read('src/widget.ts')).toBe(busyProject['src/widget.ts']);
});

test('a file that is not UTF-8 is left alone, with a pointer to the command', () => {
  const text = `// é\n${toPath('flags.d.ts')}${USES_FLAGS}`;
  const files = {
    'tsconfig.json': tsconfig(),
    'flags.d.ts': FLAGS,
    'a.ts': Buffer.from(text, 'latin1'),
    'b.ts': Buffer.from(`\ufeff${text}`, 'utf16le'),
  };
  expect(runner(files, 'default', 'a.ts', 'b.ts').match(/reads only UTF-8/g)).toHaveLength(2);
  expect(tree()).toMatchObject({ 'a.ts': text, 'b.ts': files['b.ts'].toString('latin1') });
});

test('it edits nothing in another repository, or behind a link that leads out', () => {
  const inFolder = (folder: string) =>
    Object.entries({ ...simpleProject, '.git/HEAD': '' }).map(([name, content]) => [
      `${folder}/${name}`,
      content,
    ]);
  makeFolder({
    ...Object.fromEntries(['work/one', 'work/two', 'far'].flatMap(inFolder)),
    'work/door': linkTo('../far'),
  });
  const before = tree();
  process.chdir('work');
  jscodeshift(['-t', path.join(REPOSITORY, 'dist/transforms/default.js'), NO_BABEL, 'one/src', 'door/src']);
  const after = tree('..');
  expect(Object.keys(after).filter((name) => after[name] !== before[name])).toEqual([
    'work/one/src/main.ts',
    'work/one/tsconfig.json',
  ]);
});

test('the documented command takes every kind of source', () => {
  const args = /^npx jscodeshift (.*)/m.exec(read(path.join(REPOSITORY, 'docs/api.md')))![1].split(' ');
  const sources = ['ts', 'tsx', 'mts', 'cts', 'd.mts', 'js', 'jsx', 'mjs', 'cjs'].map(
    (extension, index) => `src/a${index}.${extension}`,
  );
  makeFolder({
    'node_modules/triple-slash-codemod': linkTo(REPOSITORY),
    'tsconfig.json': tsconfig({ include: ['src'] }, { allowJs: true }),
    ...Object.fromEntries(sources.map((file) => [file, `${toLib('es2015')}export {};\n`])),
  });
  jscodeshift(args);
  expect(sources.map(read)).toEqual(sources.map(() => 'export {};\n'));
});

test('--allow-wide, which a message suggests, works here too', () => {
  const files = {
    'tsconfig.json': tsconfig({}, { lib: ['es5', 'dom'] }),
    'worker.ts': `${toLib('webworker')}export {};\n`,
  };
  const [flag] = /--allow-wide\S*/.exec(runner(files, 'default', 'worker.ts'))!;
  runner(files, 'default', 'worker.ts', flag);
  expect(read('worker.ts')).toBe('export {};\n');
});
