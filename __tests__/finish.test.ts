// --finish in each mode. What its transforms do is tested with each of them.
import fs from 'node:fs';
import { applyPlan, planMigration } from '../src';
import { recover } from '../src/write/recover';
import { commitAll, lay, makeFolder, read, tree } from './support/folder';
import { cli } from './support/migrate';
import { toLib, toPath, tsconfig } from './support/samples';
import { KEYS, openTerminal } from './support/terminal';

const JOURNAL = '.triple-slash-codemod-journal.json';
const BUILD = '#!/bin/sh\ntsc --lib es5 page/kettle.ts --outFile dist/app.js\n';
const project = {
  'build.sh': BUILD,
  'page/kettle.ts': `${toPath('vessel.ts')}class Kettle extends Vessel {}\n`,
  'page/vessel.ts': 'class Vessel {}\n',
  'server/tsconfig.json': tsconfig(),
  'server/main.ts': `${toLib('es2015')}export {};\n`,
};

test('a plain run touches no build file, and says what --finish could do', async () => {
  makeFolder(project);
  expect((await cli('--write')).stdout).toMatch(/Add --finish .* may convert 1 more/);
  expect(read('build.sh')).toBe(BUILD);
});

test('a committed source counts although a rule for the output ignores it', async () => {
  const text = `${toLib('es2015')}export {};\n`;
  makeFolder({ 'tsconfig.json': tsconfig({ include: ['src'] }), 'src/lib/a.ts': text, 'lib/a.js': text });
  commitAll();
  lay('.', { '.gitignore': 'lib/\n' });
  await applyPlan(await planMigration({ finish: true }));
  expect([read('src/lib/a.ts'), read('lib/a.js')]).toEqual(['export {};\n', text]);
});

test('the reporters carry the edit of a build file', async () => {
  makeFolder(project);
  const report = async (reporter: string) =>
    (await cli('--finish', '--check', '--reporter', reporter)).stdout;
  expect(JSON.parse(await report('json')).furtherEdits).toEqual([
    { transform: 'builds-to-config', files: ['tsconfig.json', 'build.sh'], directives: 1 },
  ]);
  expect(await report('github')).toContain(
    '::error file=build.sh,line=2,title=triple-slash%3A builds-to-config::This file would change. tsc reads tsconfig.json',
  );
  expect(JSON.parse(await report('sarif')).runs[0].results.at(-1)).toMatchObject({
    ruleId: 'builds-to-config',
    locations: [{ physicalLocation: { artifactLocation: { uri: 'build.sh' }, region: { startLine: 2 } } }],
  });
});

test('a saved plan edits the build file, unless that has changed since', async () => {
  makeFolder(project);
  const plan = JSON.parse(JSON.stringify(await planMigration({ finish: true })));
  fs.appendFileSync('build.sh', '# mine\n');
  await expect(applyPlan(plan)).rejects.toThrow(/build\.sh/);
  fs.writeFileSync('build.sh', BUILD);
  await applyPlan(plan);
  expect([read('build.sh'), (await cli('--check', '--strict')).status]).toEqual(['#!/bin/sh\ntsc -p .\n', 0]);
});

test('the picker offers the edit, and skipping the build file keeps the directives that need it', async () => {
  makeFolder(project);
  const terminal = openTerminal();
  await terminal.waitFor(/◯ builds-to-config \(1\)[^]*submit/);
  await terminal.pick('builds-to-config', KEYS.space);
  await terminal.waitFor('◉ builds-to-config');
  terminal.type(KEYS.enter);
  await terminal.pick('Review file by file');
  expect(await terminal.waitFor(/build\.sh \(1 of[^]*Make this edit\?/)).toContain('+tsc -p .');
  await terminal.pick('Skip');
  await terminal.waitFor('(2 of');
  await terminal.pick('Accept the rest');
  expect(await terminal.waitFor('Write 2 files?')).toMatch(/It needs an edit of build\.sh/);
  terminal.type(KEYS.enter);
  expect(await terminal.exited).toBe(0);
  expect(tree()).toMatchObject({
    'build.sh': BUILD,
    'page/kettle.ts': project['page/kettle.ts'],
    'server/main.ts': 'export {};\n',
  });
});

describe('a journal', () => {
  const journalWith = (...changes: object[]) => ({
    [JOURNAL]: { version: 1, changes: changes.map((change) => ({ encoding: 'utf8', ...change })) },
  });
  const ofBuild = { file: 'build.sh', before: 'old\n', after: 'new\n' };

  test('puts a build file back while it holds what was written', async () => {
    const root = makeFolder({ 'build.sh': 'new\n', ...journalWith(ofBuild) });
    await recover(root);
    expect(tree()).toEqual({ 'build.sh': 'old\n' });
  });

  test('never writes new text into one', async () => {
    const ofSource = { file: 'a.ts', before: `${toPath('b.ts')}var a;\n`, after: 'var a;\n' };
    const root = makeFolder({ 'build.sh': 'old\n', ...journalWith(ofBuild, ofSource) });
    lay(root, { 'a.ts': 'var a;\nvar mine;\n' });
    await expect(recover(root)).rejects.toThrow(/build\.sh cannot be made or undone safely/);
    expect(read('build.sh')).toBe('old\n');
  });
});
