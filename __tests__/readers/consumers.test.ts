import { findConsumer } from '../../src/readers/consumers';
import { filesReachedFrom } from '../../src/workspace/follow';
import { openWorkspace } from '../../src/workspace/workspace';
import { type Files, linkTo, makeFolder } from '../support/folder';

async function readBy(manifest: object, files: Files) {
  const root = makeFolder({ 'package.json': { name: 'kit', version: '1.0.0', ...manifest }, ...files }, null);
  const workspace = openWorkspace(root, []);
  const consumer = await findConsumer(workspace.packagesAround(root)[0], workspace);
  return [...(consumer?.reads ?? [])].map((file) => file.slice(root.length + 1)).sort();
}

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));
const BUILT = { files: ['dist'], types: 'dist/index.d.ts' };
const SOURCES = {
  'src/index.ts': '',
  'src/client.d.ts': '/// <reference path="env.d.ts" />\n',
  'src/env.d.ts': 'declare const A: 1;',
  'src/own.d.ts': 'declare const B: 1;',
};

test.each<[string, object, Files, string[]]>([
  [
    'a declaration that only a deep import reaches',
    { types: 'index.d.ts' },
    empty('index.d.ts', 'deep/client.d.ts', 'test/env.d.ts', 'src/a.ts'),
    ['deep/client.d.ts', 'index.d.ts'],
  ],
  [
    'nothing that exports hides',
    { exports: './index.js' },
    empty('index.d.ts', 'client.d.ts'),
    ['index.d.ts'],
  ],
  [
    'nothing that is not packed',
    { types: 'index.d.ts' },
    { ...empty('index.d.ts', 'client.d.ts'), '.npmignore': 'client.d.ts' },
    ['index.d.ts'],
  ],
  [
    'sources, where main is one',
    { main: 'index.ts' },
    empty('index.ts', 'more.ts', 'more.test.ts'),
    ['index.ts', 'more.ts'],
  ],
  [
    'what an import by # leads to',
    { exports: './a.ts', imports: { '#b': './b.ts' } },
    { 'a.ts': 'import "#b";', 'b.ts': '' },
    ['a.ts', 'b.ts'],
  ],
  ['no source that is built first', { main: 'src/index.ts', publishConfig: BUILT }, SOURCES, []],
  [
    'no source behind a built declaration',
    { files: ['**/*.d.ts'] },
    { 'index.d.ts': 'export * from "./a";', 'a.ts': '', 'index.ts': '' },
    ['index.d.ts'],
  ],
  [
    'what a script copies',
    { ...BUILT, scripts: { build: 'tsc && shx cp src/cl*.d.ts dist' } },
    SOURCES,
    ['src/client.d.ts', 'src/env.d.ts'],
  ],
  [
    'what a build file copies',
    BUILT,
    { ...SOURCES, 'gulpfile.js': "src('src/env.d.ts').pipe(dest('dist'))" },
    ['src/env.d.ts'],
  ],
  [
    'what must become a promised file',
    { files: ['dist'], exports: { './client': './dist/client.d.ts' } },
    SOURCES,
    ['src/client.d.ts', 'src/env.d.ts'],
  ],
  [
    'the original of a shipped copy',
    BUILT,
    { ...SOURCES, '.gitignore': 'dist', 'dist/env.d.ts': SOURCES['src/env.d.ts'] },
    ['dist/env.d.ts', 'src/env.d.ts'],
  ],
  [
    'nothing of a package inside',
    { types: 'index.d.ts' },
    { ...empty('index.d.ts', 'shop/env.d.ts'), 'shop/package.json': { private: true } },
    ['index.d.ts'],
  ],
  ['nothing of a private package', { private: true, types: 'index.d.ts' }, empty('index.d.ts'), []],
  ['nothing of an application', { main: 'index.js' }, SOURCES, []],
  [
    'nothing of a server that is compiled in place',
    { main: 'app.js', scripts: { start: 'node app' } },
    empty('app.ts', 'typings/a.d.ts'),
    [],
  ],
  [
    'the entry, whatever else package.json holds',
    { types: 'index.d.ts', files: [1], main: {}, bin: 2 },
    empty('index.d.ts'),
    ['index.d.ts'],
  ],
])('a consumer reads %s', async (_, manifest, files, reads) => {
  expect(await readBy(manifest, files)).toEqual(reads);
});

test('a bare import is followed into a linked package, and not into an installed one', () => {
  const root = makeFolder(
    {
      'app.ts': 'import "db/query";\nimport "other";\n',
      'db/package.json': { exports: { './query': './src/query.ts' } },
      'db/src/query.ts': '',
      'node_modules/db': linkTo('../db'),
      'node_modules/other/package.json': {},
      'node_modules/other/index.d.ts': '',
    },
    null,
  );
  expect([...filesReachedFrom([`${root}/app.ts`])]).toEqual([`${root}/app.ts`, `${root}/db/src/query.ts`]);
});
