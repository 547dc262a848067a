// The new files are ones that a linter and a formatter accept.
import { Linter } from 'eslint';
import * as prettier from 'prettier';
import tseslint from 'typescript-eslint';
import { makeFolder, VERSIONS } from '../support/folder';
import { convert, scripts, source } from './convert';
import { plan } from './plan';

/** Needs every kind of new file, and every helper. */
const EVERYTHING = {
  'a.ts': source`
    namespace Application.Settings {
      export let showsDebugMessages = false;
    }
    namespace Application.Notifications {
      export const a = 1;
    }
    var queue: string[] = queue || [];
    const enum Level { Low }
    enum Kind { A }
    function firstOfSeveralGlobalFunctions() {}
    function secondOfSeveralGlobalFunctions() {}
  `,
  'b.ts': source`
    namespace Application {
      export const keys = () => Object.keys(Application);
    }
    enum Kind { B = 1 }
    namespace Kind { export const c = 1; }
  `,
};

const created = ({ changes }: Awaited<ReturnType<typeof plan>>) =>
  changes.filter(({ action }) => action === 'create').map(({ path, after }) => ({ path, text: after! }));

test("a small library's entry is a few lines, and adds to what the page has", async () => {
  const { files, result } = await convert(
    scripts(
      { 'a.ts': 'namespace Shop {\n  export class Item {}\n}\nfunction open2() {}\n' },
      { lib: ['es2015'] },
    ),
    { setup: 'var Shop = { earlier: 1 }, same = Shop', probe: '[Object.keys(Shop), Shop === same]' },
  );
  expect(result).toEqual([['earlier', 'Item'], true]);
  expect(files['main.ts'].split('\n').slice(1)).toEqual([
    'import "./load-order.js";',
    'import * as Shop from "./Shop.namespace.js";',
    'import { open2 } from "./a.js";',
    '',
    'const globals = globalThis as unknown as Record<string, object>;',
    'globals.Shop = Object.assign(globals.Shop || {}, Shop);',
    'Object.assign(globalThis, { open2 });',
    '',
  ]);
  expect(Object.keys(files)).not.toContain('namespace-helpers.ts');
});

test.each(VERSIONS)('the helpers compile under the strictest options of %s', async (version) => {
  const strictest = { strict: true, noUnusedLocals: true, noUncheckedIndexedAccess: true };
  const options = { ...strictest, noPropertyAccessFromIndexSignature: true, preserveConstEnums: true };
  const { files } = await convert(scripts(EVERYTHING, { ...options, lib: ['es5'] }), { version });
  expect(
    Object.keys(files)
      .filter((file) => file.endsWith('.namespace.ts'))
      .sort(),
  ).toEqual([
    'namespaces/Application.Notifications.namespace.ts',
    'namespaces/Application.Settings.namespace.ts',
    'namespaces/Application.namespace.ts',
  ]);
});

test("they pass typescript-eslint's recommended rules", async () => {
  const cwd = makeFolder(scripts(EVERYTHING, { preserveConstEnums: true }));
  const files = created(await plan());
  const rules = tseslint.configs.recommended as Linter.Config[];
  expect(files).toHaveLength(7);
  expect(files.flatMap(({ path, text }) => new Linter({ cwd }).verify(text, rules, path))).toEqual([]);
});

test.each<prettier.Options>([
  {},
  { printWidth: 60, singleQuote: true, trailingComma: 'es5' },
  { printWidth: 160, semi: false, bracketSpacing: false, arrowParens: 'avoid' },
  { useTabs: true, tabWidth: 8, trailingComma: 'none', endOfLine: 'crlf' },
])('they are as Prettier would write them with %j', async (options) => {
  makeFolder({
    ...scripts(EVERYTHING, { preserveConstEnums: true }),
    '.prettierrc': JSON.stringify(options),
  });
  for (const { path, text } of created(await plan())) {
    expect(text).toBe(await prettier.format(text, { ...options, filepath: path }));
  }
});

test('a composite project lists the files in the folder of re-exports', async () => {
  const { files } = await convert(scripts(EVERYTHING, { composite: true }));
  expect(JSON.parse(files['tsconfig.json']).files).toContain('namespaces/Application.namespace.ts');
});
