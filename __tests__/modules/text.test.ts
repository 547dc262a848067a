// What the converted files look like.
import fs from 'node:fs';
import { read } from '../support/folder';
import { toLib, toPath } from '../support/samples';
import { convert, scripts, source } from './convert';
import { plan } from './plan';

const BASE = 'namespace App {\n  export class Base {}\n  export interface Named {}\n}\n';

test('a namespace is unwrapped, its names are imported, and a second run finds nothing', async () => {
  const { files } = await convert(
    scripts({
      'base.ts': BASE,
      'dog.ts': source`
        // Copyright someone.
        /// <reference path="base.ts" />

        module App { // the dogs

          /** A dog. */
          export class Dog extends App.Base implements Named {
            friend = new Cat();
          }

        } // end
      `,
      'cat.ts': 'namespace App {\n  export class Cat {}\n}\n',
    }),
    { probe: 'new App.Dog().friend instanceof App.Cat' },
  );
  expect(files['dog.ts']).toBe(source`
    // Copyright someone.

    import { Base } from "./base.js";
    import type { Named } from "./base.js";
    import { Cat } from "./load-order.js";

    // the dogs

    /** A dog. */
    export class Dog extends Base implements Named {
      friend = new Cat();
    }

    // end
  `);
  expect(files['App.namespace.ts']).toContain('export * from "./dog.js";');
  expect(await plan()).toMatchObject({ modules: [], changes: [] });
});

test('imports go below licences and directives, and above the comments of a declaration', async () => {
  const { files } = await convert(
    scripts({
      'base.ts': BASE,
      'a.ts': `/*! Licence */\n${toLib('es2015.core')}${toPath('base.ts')}/** An A. */\nclass A extends App.Base {}\n`,
      'b.ts': `'use strict';\n\nvar b = new App.Base();\n`,
      'c.ts': `/* @internal */\nnamespace App {\n  export class C extends Base {}\n}\n`,
      'd.ts': `namespace App {\n  ${toPath('nowhere.ts')}  export type D = 1;\n}\n`,
    }),
  );
  expect(files['a.ts']).toBe(
    `/*! Licence */\n${toLib('es2015.core')}import { Base } from './base.js';\n\n/** An A. */\nexport class A extends Base {}\n`,
  );
  expect(files['b.ts']).toMatch(/^'use strict';\n\nimport { Base } from '.\/base.js';\n\nexport var b/);
  expect(files['c.ts']).toMatch(/^import .*\n\n\/\* @internal \*\/\nexport class C/);
  expect(files['d.ts']).toMatch(/^export {};\n\n\/\/\/ <reference/);
});

test('with stripInternal, what an internal namespace held stays internal', async () => {
  const { files } = await convert(
    scripts(
      {
        'a.ts':
          '/** @internal */\nnamespace App {\n  export const a = 1;\n  export let b = 2;\n}\nnamespace App {\n  export const c = 3;\n}\n',
      },
      { declaration: true, stripInternal: true },
    ),
  );
  expect(files['a.ts'].match(/@internal \*\/\s*export \w+ \w+/g)).toHaveLength(3);
  expect(files['a.ts']).toContain('\nexport const c');
  expect(files['App.namespace.ts']).toContain('/** @internal */ export { a, b }');
});

test('literals keep their indentation, and tabs are outdented too', async () => {
  const text = 'namespace A {\n\texport const t = `a\n\t\tb${1 +\n\t\t2}\n\tc`, s = "d\\\n\te";\n}\n';
  const { files } = await convert(scripts({ 'a.ts': text }), { probe: '[A.t, A.s]' });
  expect(files['a.ts']).toBe('export const t = `a\n\t\tb${1 +\n\t2}\n\tc`, s = "d\\\n\te";\n');
});

test('code without semicolons, or on one line, parses as it did', async () => {
  const { files } = await convert(
    scripts({
      'a.ts':
        'namespace A { export let n = 0 }\nnamespace A { log(n) } namespace A { log(1) };\n(function () { log(2) })()\n',
      'b.ts':
        'namespace A {\n  let m = 1\n  n ||= m\n  log([++n][0])\n  const f = log\n  A.n++\n}\n[3].forEach(log)\nthis.log(4)\n',
    }),
  );
  expect(files['b.ts']).toMatch(/^import .* from ".\/a.js"\n/);
});

test.each([
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-8 with a mark', (text: string) => Buffer.from(`\ufeff${text}`)],
  ['a legacy code page', (text: string) => Buffer.from(text, 'latin1')],
])('%s and CRLF survive', async (_, encode) => {
  const crlf = (text: string) => encode(text.replaceAll('\n', '\r\n'));
  const files = scripts({
    'base.ts': BASE,
    'a.ts': crlf(`${toPath('base.ts')}// café\nnamespace App {\n  // né\n  class A extends Base {}\n}\n`),
  });
  await convert(files, { configs: [] });
  expect(fs.readFileSync('a.ts')).toEqual(
    crlf('// café\nimport { Base } from "./base.js";\n\n// né\nclass A extends Base {}\n'),
  );
});

test('new files take the place of no other, in any letter case', async () => {
  const { modules } = await convert({
    ...scripts({ 'Main.ts': BASE, 'load-order.ts': 'log(1);\n' }),
    'index.js': '',
    'app.namespace.d.ts': '',
  });
  expect(modules[0].entry).toMatch(/\/entry\.ts$/);
  expect(read('entry.ts')).toMatch(/load-order-2\.js[^]*App\.namespace-2\.js/);
});

test('old output and the files that name the sources are pointed out', async () => {
  const { warnings, modules } = await convert(
    {
      ...scripts({ 'src/a.ts': BASE }),
      'src/a.js': '',
      Makefile: 'all: src/a.ts\n',
      'page.html': '<script src="out/app.js">',
    },
    { configs: [] },
  );
  expect(warnings).toEqual([
    expect.stringMatching(/^Delete .* src\/a\.js/),
    expect.stringMatching(/Makefile, page\.html/),
  ]);
  expect(modules[0].command).toBe(
    'npx esbuild src/main.ts --bundle --outfile=out/app.js --target=es2017 --keep-names',
  );
});

test('the bundle hides no module from the bundler', async () => {
  const [first] = (await convert(scripts({ 'a.ts': BASE }, { outFile: 'main.js' }))).modules;
  expect(first.command).toContain('index.ts --bundle --outfile=main.js');
  const { modules, warnings } = await convert(scripts({ 'a.ts': BASE }, { outFile: 'a.js' }));
  expect(modules[0].command).toContain('--outfile=a.bundle.js');
  expect(warnings).toEqual([expect.stringContaining('the bundle has the name of a source')]);
});
