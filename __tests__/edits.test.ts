import { parseDirectives } from '../src/directives/parse';
import { setValue } from '../src/edits/jsonc';
import { editSource } from '../src/edits/source-edit';
import { applyEdits } from '../src/edits/text-edits';
import { read, VERSIONS } from './support/folder';
import { migrate } from './support/migrate';
import { toLib, tsconfig } from './support/samples';

const D = '/// <reference path="a.ts" />';
const RULE = '@typescript-eslint/triple-slash-reference';

test.each([
  ['a blank line left at the top', `\n${D}\n\n\ncode\n`, 'code\n'],
  ['blank lines between directives', `${D}\n\n${D}\n\ncode\n`, 'code\n'],
  ['a blank line that would be doubled', `// Licence\n\n${D}\n\ncode\n`, '// Licence\n\ncode\n'],
  ['no blank line below a comment', `// Licence\n${D}\n\ncode\n`, '// Licence\n\ncode\n'],
  ['no shebang', `#!/usr/bin/env node\n${D}\ncode`, '#!/usr/bin/env node\ncode'],
  ['no byte-order mark', `\ufeff${D}\r\n\r\ncode\r\n`, '\ufeffcode\r\n'],
  ['only its own line end', `// a\r${D}\r\n// b\ncode\r`, '// a\r// b\ncode\r'],
  ['a last line without an end', `// a\n${D}`, '// a\n'],
  ['no remark', `${D} // for IE\n${D} /* old */\n${D} bare\ncode`, '// for IE\n/* old */\n// bare\ncode'],
  ['the force of a remark', `${D} // @ts-nocheck\n${D} ${D}\ncode`, `// // // @ts-nocheck\n// // ${D}\ncode`],
  [
    'its lint suppressions',
    `// eslint-disable-next-line ${RULE}\n${D}\n${D} // eslint-disable-line ${RULE}\n// tslint:disable-next-line:no-reference\n${D}\ncode`,
    'code',
  ],
  [
    'a suppression of the rule for the file',
    `/* eslint-disable ${RULE} */\n${D}\n/* eslint-enable ${RULE} */\ncode`,
    'code',
  ],
  [
    'no suppression of other rules',
    `/* eslint-disable ${RULE}, no-var */\n${D}\ncode`,
    '/* eslint-disable no-var */\ncode',
  ],
  ['no byte of a remark in a code page', `${D} // \x82\xa0\ncode`, '// \x82\xa0\ncode'],
  ['its @ts-ignore', `// @ts-ignore\n${D}\ncode`, 'code'],
])('a directive takes with it %s', (_, before, after) => {
  expect(
    editSource(before, { remove: parseDirectives(before), othersStay: false, keepTsIgnore: false }),
  ).toBe(after);
});

test('a suppression for the file stays while a directive does', () => {
  const text = `/* eslint-disable ${RULE} */\n${D}\n${D}\n`;
  expect(
    editSource(text, { remove: parseDirectives(text).slice(1), othersStay: true, keepTsIgnore: false }),
  ).toBe(`/* eslint-disable ${RULE} */\n${D}\n`);
});

test.each(VERSIONS)(
  'an @ts-ignore stays where it also hides an error in the code, on %s',
  async (version) => {
    const header = `// @ts-ignore\n${toLib('es5')}`;
    await migrate(
      {
        'tsconfig.json': tsconfig(),
        'bad.ts': `${header}var bad: string = 1;\n`,
        'good.ts': `${header}var good = 1;\n`,
      },
      version,
    );
    expect([read('bad.ts'), read('good.ts')]).toEqual([
      '// @ts-ignore\nvar bad: string = 1;\n',
      'var good = 1;\n',
    ]);
  },
);

test('overlapping edits throw', () => {
  expect(() =>
    applyEdits('abc', [
      { start: 0, end: 2, text: '' },
      { start: 1, end: 3, text: '' },
    ]),
  ).toThrow('overlap');
});

test.each([
  ['a one-line list', '{ "files": ["a", "c"] }', ['a', 'b', 'c', 'd'], '{ "files": ["a", "b", "c", "d"] }'],
  ['a shorter one-line list', '{ "files": ["a", "b", "c"] }', ['b'], '{ "files": ["b"] }'],
  [
    'a trailing comma',
    '{\n\t"files": [\n\t\t"a",\n\t],\n}',
    ['a', 'b'],
    '{\n\t"files": [\n\t\t"a",\n\t\t"b",\n\t],\n}',
  ],
  [
    'a remark on the last item',
    '{\n  "files": [\n    "a" // first\n  ]\n}',
    ['a', 'b'],
    '{\n  "files": [\n    "a", // first\n    "b"\n  ]\n}',
  ],
  [
    'a comment above an item',
    '{\n  "files": [\n    // about b\n    "b"\n  ]\n}',
    ['a', 'b'],
    '{\n  "files": [\n    "a",\n    // about b\n    "b"\n  ]\n}',
  ],
  [
    'a remark that moves with its item',
    '{\n  "files": [\n    "c", // last\n    "a",\n    "b"\n  ]\n}',
    ['a', 'b', 'c'],
    '{\n  "files": [\n    "a",\n    "b",\n    "c" // last\n  ]\n}',
  ],
  [
    'a new key, with CRLF',
    '{\r\n  "include": ["src"]\r\n}\r\n',
    ['a'],
    '{\r\n  "files": ["a"],\r\n  "include": ["src"]\r\n}\r\n',
  ],
  [
    'the last of repeated keys',
    '{ "files": ["x"], "files": ["a"] }',
    ['a', 'b'],
    '{ "files": ["x"], "files": ["a", "b"] }',
  ],
  [
    'non-breaking spaces',
    '{\u00a0"files":\u00a0["a\u00a0"] }',
    ['a\u00a0', 'b'],
    '{\u00a0"files":\u00a0["a\u00a0", "b"] }',
  ],
  [
    'a remark on an item that is wanted twice',
    '{ "files": [\n  "a", // once\n  "b"\n] }',
    ['b', 'a', 'a'],
    '{ "files": [\n  "b",\n  "a", // once\n  "a"\n] }',
  ],
  ['an empty config', '', ['a'], '{\n  "files": ["a"]\n}\n'],
  ['a config of comments', '{\n  // nothing yet\n}\n', ['a'], '{\n  // nothing yet\n  "files": ["a"]\n}\n'],
])('a config edit keeps the style of %s', (_, before, values, after) => {
  expect(setValue(before, ['files'], values)).toBe(after);
});

test('a config edit creates compilerOptions', () => {
  expect(
    setValue(
      '{\n    "extends": "./base",\n    "include": ["src"]\n}',
      ['compilerOptions', 'types'],
      ['node'],
    ),
  ).toBe(
    '{\n    "extends": "./base",\n    "compilerOptions": {\n        "types": ["node"]\n    },\n    "include": ["src"]\n}',
  );
});

test.each([
  ['a', 'b,,c,,d'],
  ['b', 'a,,c,,d'],
  ['d', 'a,,b,,c'],
  ['bcd', 'a'],
])('a list in paragraphs that loses %s has no blank line to spare', (gone, left) => {
  const list = (shape: string) =>
    `{\n  "files": [\n${shape.replace(/\w/g, '    "$&"').replaceAll(',,', ',\n\n')}\n  ]\n}\n`;
  const staying = [...'abcd'].filter((name) => !gone.includes(name));
  expect(setValue(list('a,,b,,c,,d'), ['files'], staying)).toBe(list(left));
});
