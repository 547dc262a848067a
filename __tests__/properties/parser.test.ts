import fc from 'fast-check';
import ts from 'typescript';
import { listDirectives } from '../../src';
import { runs, TIMEOUT } from './runs';

const one = (...choices: string[]) => fc.constantFrom(...choices);
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
const space = one('', ' ', ' ', ' ', '\t', '\u00a0');

const attribute = joined(
  one(' ', ' ', '\t', ''),
  one('path', 'types', 'lib', 'PATH', 'Types', 'no-default-lib', 'preserve', 'xpath'),
  space,
  one('=', '=', '=', ''),
  space,
  one('"a.ts"', "'b'", '"true"', '"c d"', 'e', '"f', `"g'h"`, '"i/>j"', '" lib=\'k\'"', '""'),
);
const directive = joined(
  one('///', '///', '///', '///', '//', '////'),
  space,
  one('<reference', '<reference', '<Reference', '< reference', '<references'),
  fc.array(attribute, { minLength: 1, maxLength: 3 }).map((all) => all.join('')),
  space,
  one('/>', '/>', '/>', '>', '/ >', ''),
  one('', '', ';', ' // remark', ' path="z" />'),
);
const other = one(
  '// note',
  '/* note */',
  '/*',
  '*/',
  '/** doc */',
  '"use strict";',
  'var a;',
  '`',
  '',
  '\u200b',
  '#!/bin/sh',
  '/',
);
const lineEnd = one('\n', '\n', '\r\n', '\r', '\u2028', ' ', '');
const header = fc
  .array(joined(fc.oneof({ arbitrary: directive, weight: 3 }, other), lineEnd), { maxLength: 8 })
  .map((lines) => lines.join(''));

test(
  "on random headers the live directives are the compiler's",
  () => {
    let found = 0;
    fc.assert(
      fc.property(header, (text) => {
        const file = ts.createSourceFile('a.ts', text, ts.ScriptTarget.Latest);
        const live = listDirectives(text).filter((directive) => directive.live);
        const values = (kind: string) =>
          live.filter((directive) => directive.kind === kind).map(({ value }) => value);
        const names = (references: readonly ts.FileReference[]) => references.map(({ fileName }) => fileName);
        expect([values('path'), values('types'), values('lib'), values('no-default-lib').length > 0]).toEqual(
          [
            names(file.referencedFiles),
            names(file.typeReferenceDirectives),
            names(file.libReferenceDirectives),
            file.hasNoDefaultLib,
          ],
        );
        found += live.length;
      }),
      runs(1000),
    );
    expect(found).toBeGreaterThan(100);
  },
  TIMEOUT,
);

test(
  'on any text the parser returns directives that are in it',
  () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(fc.string({ unit: 'binary' }), header)),
        one('a.ts', 'a.tsx', 'a.vue'),
        (parts, name) => {
          const text = parts.join('');
          for (const { start, end } of listDirectives(text, name)) {
            expect(text.slice(start, end)).toMatch(/^\/\/+\s*</);
          }
        },
      ),
      runs(200),
    );
  },
  TIMEOUT,
);

test.each([
  ['// Write /// <reference path="quoted" /> to load it.', []],
  ['// Prose\u2028/// <reference path="late" />', ['late']],
  ['/*\n// Prose */ /// <reference path="late" />', ['late']],
  ['`\n// Text` /// <reference path="late" />', ['late']],
  ['`\n// ${ /// <reference path="late" />\n1}`', ['late']],
  ['//// <reference path="late" />', ['late']],
])('after code, the directives in %j are %j', (text, values) => {
  expect(listDirectives(`code;\n${text}`).map(({ value }) => value)).toEqual(values);
});

// Nothing is timed here. At this size a parser that takes quadratic time would need hours, and never return.
test.each([
  ' ',
  '/',
  '/*',
  '/**/',
  '`${',
  '"',
  "'",
  '/[',
  '<a>',
  ' path=',
  ' path="',
  ' path=a',
  '\n',
  '/// <reference ',
  '<reference ',
  '\n/// <reference path="a" />',
])('two million characters of %j are read through', (piece) => {
  const filler = piece.repeat(2_000_000 / piece.length);
  for (const text of [
    `/// <reference path="first" />\n/// <reference ${filler}`,
    `/// <reference path="first" />\ncode;${filler}\n/// <reference path="b" />`,
  ]) {
    for (const name of ['a.ts', 'a.tsx', 'a.vue']) expect(listDirectives(text, name)[0].value).toBe('first');
  }
});
