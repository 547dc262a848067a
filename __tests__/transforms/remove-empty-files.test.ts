import fs from 'node:fs';
import { linkTo, read, readJson, VERSIONS } from '../support/folder';
import { migrate } from '../support/migrate';
import { FLAGS, toPath, tsconfig, USES_FLAGS } from '../support/samples';

const withHub = {
  'tsconfig.json': tsconfig({ files: ['types/hub.d.ts', 'main.ts'] }),
  'types/hub.d.ts': toPath('flags.d.ts'),
  'types/flags.d.ts': FLAGS,
  'main.ts': toPath('types/hub.d.ts') + USES_FLAGS,
};

test.each(VERSIONS)('deletes a hub and its entry, on %s', async (version) => {
  await migrate(withHub, version);
  expect(fs.existsSync('types/hub.d.ts')).toBe(false);
  expect(readJson('tsconfig.json').files).toEqual(['types/flags.d.ts', 'main.ts']);
});

test.each([
  ['a project file', { 'Site.csproj': '<TypeScriptCompile Include="types\\hub.d.ts" />' }],
  ['a build script', { 'tools/size.py': "open(base + '/hub.d.ts')" }],
  ['an import', { 'other/a.ts': "import '../types/hub';" }],
  ['a directive that stays', { 'other/A.vue': `<script>\n${toPath('../types/hub.d.ts')}</script>` }],
  ['a link', { 'alias.txt': linkTo('types/hub.d.ts') }],
])('spares a file that %s names', async (_, naming) => {
  const { warnings } = await migrate({ ...withHub, ...naming });
  expect(read('types/hub.d.ts')).toBe('');
  expect(warnings.join()).toContain(Object.keys(naming)[0]);
});

test.each([
  ['a page', { 'README.md': 'Start from `types/hub.d.ts`.' }],
  ['a comment', { 'notes.js': '// The globals come from types/hub.d.ts\n' }],
])('deletes a file that only %s names, and points at the stale text', async (_, naming) => {
  const { warnings } = await migrate({ ...withHub, ...naming });
  expect(fs.existsSync('types/hub.d.ts')).toBe(false);
  expect(warnings).toEqual([`${Object.keys(naming)[0]} still mentions types/hub.d.ts, which is deleted.`]);
});

test('is not put off by the same word, or the same name elsewhere', async () => {
  await migrate({
    ...withHub,
    'README.md': 'The hub is a "hub", not hub.js.',
    'other/hub.d.ts': '',
    'other/notes.txt': 'see hub.d.ts',
  });
  expect(fs.existsSync('types/hub.d.ts')).toBe(false);
});

test('drops a "files" list that would be empty, which is an error', async () => {
  await migrate({
    'tsconfig.json': tsconfig({ files: ['hub.d.ts'], include: ['src'] }),
    'hub.d.ts': toPath('src/flags.d.ts'),
    'src/flags.d.ts': FLAGS,
  });
  expect(readJson('tsconfig.json')).not.toHaveProperty('files');
});

test('spares the last input of a project', async () => {
  await migrate({ 'tsconfig.json': tsconfig(), 'only.d.ts': '/// <reference lib="es5" />\n' });
  expect(read('only.d.ts')).toBe('');
});

test.each(VERSIONS)('spares a file without which the output would move, on %s', async (version) => {
  const files = {
    'tsconfig.json': tsconfig({ files: ['all.ts'] }, { outDir: 'out' }),
    'all.ts': toPath('lib/hub.ts'),
    'lib/hub.ts': toPath('a.ts'),
    'lib/a.ts': 'var a;\n',
  };
  const { warnings } = await migrate(files, version);
  expect([readJson('tsconfig.json').files, warnings]).toEqual([
    ['lib/a.ts', 'all.ts'],
    [expect.stringContaining('all.ts is left blank')],
  ]);
});

test('spares a blank module, which still emits', async () => {
  await migrate({
    'tsconfig.json': tsconfig({}, { moduleDetection: 'force' }),
    'hub.ts': toPath('flags.d.ts'),
    'flags.d.ts': FLAGS,
  });
  expect(read('hub.ts')).toBe('');
});

test('deletes nothing unless it is selected', async () => {
  await migrate(withHub, '5.9', { transforms: ['path-to-files'] });
  expect(read('types/hub.d.ts')).toBe('');
});
