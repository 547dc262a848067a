// What the real Prettier has passed, it passes after an edit.
import fc from 'fast-check';
import * as prettier from 'prettier';
import ts from 'typescript';
import { parseDirectives } from '../../src/directives/parse';
import { importInsertion } from '../../src/edits/import-edit';
import { setValue } from '../../src/edits/jsonc';
import { editSource } from '../../src/edits/source-edit';
import { styleOf } from '../../src/changes/code-style';
import { formatterStyleFor, layoutsFor } from '../../src/changes/house-style';
import { lay, makeFolder } from '../support/folder';
import { runs, TIMEOUT } from './runs';

const name = fc.oneof(
  fc.integer({ min: 1, max: 30 }).map((length) => 'x'.repeat(length)),
  fc.constantFrom('名前.ts', 'é', '//a', 'b, c'),
);
const names = fc.array(name, { maxLength: 6 });
const config = fc.record(
  {
    extends: name,
    compilerOptions: fc.record(
      { strict: fc.boolean(), types: fc.option(names), paths: fc.record({ a: names }) },
      { requiredKeys: [] },
    ),
    files: names,
    include: names,
    references: fc.array(fc.record({ path: name }), { maxLength: 3 }),
  },
  { requiredKeys: [] },
);
const gaps = fc.infiniteStream(
  fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom('', '\n') },
    {
      weight: 1,
      arbitrary: fc.constantFrom('\n\n', ' // #\n', ' /* # */\n', '\n// #\n', '\n\n/* # */\n', '\n// #\n\n'),
    },
  ),
);
const options = fc.record({
  printWidth: fc.integer({ min: 30, max: 120 }),
  tabWidth: fc.constantFrom(2, 4),
  useTabs: fc.boolean(),
  bracketSpacing: fc.boolean(),
  parser: fc.constantFrom('json', 'jsonc'),
  endOfLine: fc.constantFrom('lf', 'crlf'),
  objectWrap: fc.constantFrom('preserve', 'preserve', 'collapse'),
});

function scatter(value: unknown, gap: () => string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const children = Object.entries(value).map(
    ([key, one]) => gap() + (Array.isArray(value) ? '' : `"${key}":`) + scatter(one, gap),
  );
  const body = children.join(',') + gap();
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

test(
  'a config stays formatted, and gains nothing but its list',
  async () => {
    const root = makeFolder({}, null);
    await fc.assert(
      fc.asyncProperty(
        config,
        gaps,
        options,
        fc.constantFrom(['files'], ['include'], ['compilerOptions', 'types']),
        fc.option(names, { nil: undefined }),
        async (value, stream, settings, keys, list) => {
          let count = 0;
          const format = (text: string) => prettier.format(text, settings);
          const before = await format(scatter(value, () => stream.next().value.replace('#', `#${count++};`)));
          fc.pre((await format(before)) === before);
          lay(root, { '.prettierrc.json': settings });
          const after = setValue(before, keys, list, String, layoutsFor(`${root}/tsconfig.json`));
          // Prettier's releases disagree on brackets that hold nothing but block comments.
          fc.pre(!/[[{](\s*\/\* #\d+; \*\/)+\s*[\]}]/.test(after));
          expect(after).toBe(await format(after));
          const contentOf = (text: string) => [
            ts.parseConfigFileTextToJson('', text),
            text.match(/#\d+;/g)?.sort(),
          ];
          expect(contentOf(after)).toEqual(contentOf(setValue(before, keys, list)));
        },
      ),
      runs(1000),
    );
  },
  TIMEOUT,
);

test('an object with a blank line stays open, although objects are collapsed', async () => {
  const settings = { parser: 'jsonc', objectWrap: 'collapse' } as const;
  const root = makeFolder({ '.prettierrc.json': settings }, null);
  const before = await prettier.format('{ "compilerOptions": { "types": [],\n\n"strict": true } }', settings);
  const after = setValue(
    before,
    ['compilerOptions', 'types'],
    ['a', 'b'],
    String,
    layoutsFor(`${root}/tsconfig.json`),
  );
  expect(after).toBe(before.replace('[]', '["a", "b"]'));
});

const D = '/// <reference path="a.ts" />\n';
const header = fc.array(
  fc.constantFrom(D, D, '\n', '// Note\n', '/** Doc */\n', `${D.trimEnd()} // remark\n`, '// @ts-nocheck\n'),
  { maxLength: 5 },
);
const code = fc.array(
  fc.constantFrom(
    '\n',
    D,
    '"use client";\n',
    'import a from "a";\n',
    'export {};\n',
    'export interface A {}\n',
    'export const b = "it\'s";\n',
    'export const c = <p id="c" />;\n',
    '[1].map(f);\n',
    `namespace N {\n${D}\nlet a;\n\n${D}}\n`,
  ),
  { maxLength: 3 },
);

test(
  'a source stays formatted when its directives go and an import comes',
  async () => {
    const root = makeFolder({}, null);
    const style = fc.record({ semi: fc.boolean(), singleQuote: fc.boolean() });
    await fc.assert(
      fc.asyncProperty(header, code, style, fc.boolean(), async (top, rest, settings, addsImport) => {
        const file = `${root}/a.tsx`;
        const format = (text: string) => prettier.format(text, { ...settings, filepath: file });
        const before = await format([...top, ...rest].join(''));
        const remove = parseDirectives(before, file);
        fc.pre(remove.length > 0 && (await format(before)) === before);
        lay(root, { '.prettierrc.json': settings });
        const insertion =
          addsImport && !remove[0].flaw
            ? importInsertion(
                before,
                [{ specifier: './a', typeOnly: true }],
                styleOf([before], () => formatterStyleFor(file)),
              )
            : undefined;
        const after = editSource(before, { remove, insertion, othersStay: false, keepTsIgnore: false });
        expect(after).toBe(await format(after));
      }),
      runs(500),
    );
  },
  TIMEOUT,
);
