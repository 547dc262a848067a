import { read, VERSIONS } from '../support/folder';
import { migrate, outcomes } from '../support/migrate';
import { dependency, toLib, toTypes, tsconfig } from '../support/samples';

const alone = { transforms: ['types-to-import'] };
const project = {
  ...dependency('host', 'HOST', 'module'),
  ...dependency('plain', 'PLAIN'),
  'tsconfig.json': tsconfig({}, { allowJs: true, outDir: 'out' }),
};

describe.each(VERSIONS)('on %s', (version) => {
  test('is the fallback where an entry would not resolve', async () => {
    const files = {
      ...dependency('host', 'HOST', 'module', 'plugin/'),
      'tsconfig.json': tsconfig(),
      'plugin/main.ts': toTypes('host') + 'export const name = HOST;\n',
    };
    expect(outcomes(await migrate(files, version))).toEqual(['types-to-import']);
    expect(read('plugin/main.ts')).toBe('import type {} from "host";\nexport const name = HOST;\n');
  });

  test('imports a script only from a declaration module, and never into a script or JavaScript', async () => {
    const files = {
      ...project,
      'a.d.ts': toTypes('plain') + 'export declare const a: typeof PLAIN;\n',
      'b.ts': toTypes('plain') + 'export const b = PLAIN;\n',
      'c.ts': toTypes('host') + 'const c = HOST;\n',
      'd.js': toTypes('host') + 'export const d = HOST;\n',
    };
    expect(outcomes(await migrate(files, version, alone))).toEqual([
      'types-to-import',
      'not-selected',
      'not-selected',
      'not-selected',
    ]);
    expect(read('a.d.ts')).toBe('import "plain";\nexport declare const a: typeof PLAIN;\n');
  });
});

test('comes first with --prefer import', async () => {
  expect(
    outcomes(
      await migrate({ ...project, 'main.ts': toTypes('host') + 'export {};\n' }, '5.9', { prefer: 'import' }),
    ),
  ).toEqual(['types-to-import']);
});

test.each([
  [
    'below the prologue, in its style',
    `${toTypes('host')}'use client'\nexport const a = 'a'\n`,
    `'use client'\nimport type {} from 'host'\nexport const a = 'a'\n`,
  ],
  [
    'below directives that stay',
    `${toTypes('host')}${toLib('es2015')}export {};\n`,
    `${toLib('es2015')}import type {} from "host";\nexport {};\n`,
  ],
  [
    'below pragmas, above the first doc comment',
    `${toTypes('host')}// @ts-nocheck\n/** A. */\nexport let a;\n`,
    `// @ts-nocheck\nimport type {} from "host";\n/** A. */\nexport let a;\n`,
  ],
  [
    'after a byte-order mark, with CRLF',
    `\ufeff/// <reference types="host" />\r\n\r\nexport {};\r\n`,
    `\ufeffimport type {} from "host";\r\n\r\nexport {};\r\n`,
  ],
  [
    'in a file with a syntax error',
    `${toTypes('host')}export const a = 'a'\nlet = = 1\n`,
    `import type {} from 'host'\nexport const a = 'a'\nlet = = 1\n`,
  ],
  [
    'where code follows the prologue on its line',
    `${toTypes('host')}"use strict"; export {};\n`,
    `"use strict";\nimport type {} from "host";\n export {};\n`,
  ],
])('puts the import %s', async (_, before, after) => {
  await migrate({ ...project, 'main.ts': before }, '5.9', alone);
  expect(read('main.ts')).toBe(after);
});
