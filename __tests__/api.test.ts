import * as api from '../src';
import { makeFolder, read } from './support/folder';
import { simpleProject, USES_FLAGS } from './support/samples';

test('the package exports these and no more', () => {
  expect(Object.keys(api).sort()).toEqual([
    'MigrationError',
    'applyPlan',
    'extractTripleSlashDirectives',
    'listDirectives',
    'planMigration',
  ]);
});

test('a plan is plain data', async () => {
  makeFolder(simpleProject);
  await api.applyPlan(JSON.parse(JSON.stringify(await api.planMigration())));
  expect(read('src/main.ts')).toBe(USES_FLAGS);
});

test('bad options reject with a MigrationError', async () => {
  await expect(api.planMigration({ verify: 'deep' as 'full' })).rejects.toBeInstanceOf(api.MigrationError);
});

test('listDirectives gives kind, value, position and liveness', () => {
  expect(
    api.listDirectives(
      '\ufeff// a\r\n  /// <reference lib="dom" /> // why\r\ncode;\r///<amd-module name=\'m\'/>',
    ),
  ).toEqual([
    {
      kind: 'lib',
      value: 'dom',
      text: '/// <reference lib="dom" />',
      start: 9,
      end: 36,
      line: 2,
      column: 3,
      live: true,
    },
    {
      kind: 'amd-module',
      value: 'm',
      text: "///<amd-module name='m'/>",
      start: 51,
      end: 76,
      line: 4,
      column: 1,
      live: false,
    },
  ]);
});

test('listDirectives sees through regular expressions, templates and JSX text', () => {
  const directive = '/// <reference path="a" />';
  const text = `const tick = /\`/;\n${directive}\nconst text = \`\${1}\n${directive}\`;\nconst page = <p>\n${directive}\n</p>;`;
  expect(api.listDirectives(text, 'a.tsx').map(({ line }) => line)).toEqual([2]);
});

test('extractTripleSlashDirectives returns the well-formed, double-quoted path and types directives', () => {
  const source = [
    '/// <reference path="./a.d.ts" />',
    '  ///<reference types="node"/> // remark',
    '/// <reference lib="dom" />',
    '/// <reference path=bare />',
    "/// <reference path='single' />",
    '/// <reference\n  path="broken" />',
    '/// <reference path="open">',
    '// /// <reference path="commented" />',
    '// <reference path="two" />',
    '/*\n/// <reference path="block" />\n*/',
    'const text = \'/// <reference path="string" />\', more = `\n/// <reference path="template" />`;',
    '/// <reference types="late" preserve="true" />',
  ].join('\r\n');
  expect(api.extractTripleSlashDirectives(source)).toEqual([
    '/// <reference path="./a.d.ts" />',
    '///<reference types="node"/>',
    '/// <reference types="late" preserve="true" />',
  ]);
  expect(api.extractTripleSlashDirectives('')).toEqual([]);
});
