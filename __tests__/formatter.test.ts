import * as prettier from 'prettier';
import { applyPlan, planMigration } from '../src';
import { setValue } from '../src/edits/jsonc';
import { formatterStyleFor, layoutsFor } from '../src/changes/house-style';
import { type Files, makeFolder, read, readJson, tree } from './support/folder';
import { run } from './support/process';
import { dependency, toLib, toPath, toTypes } from './support/samples';

const PRETTIER = require.resolve('prettier/bin/prettier.cjs');
const layoutIn = (files: Files) => layoutsFor(`${makeFolder(files, null)}/app/tsconfig.json`)[0];
const shared = (main: string, text: string, exports?: object) => ({
  'node_modules/@team/style/package.json': { name: '@team/style', main, exports },
  [`node_modules/@team/style/${main}`]: text,
});

// Each gives app/tsconfig.json a width of 50.
const PRETTIER_SETTINGS: Record<string, Files> = {
  JSON: { '.prettierrc': '{ "printWidth": 50 }' },
  YAML: { '.prettierrc': '# narrow\nprintWidth: 50\n' },
  JSON5: { '.prettierrc.json5': '{ printWidth: 50, /* narrow */ }' },
  TOML: {
    '.prettierrc.toml':
      'printWidth = 9\n[[overrides]]\nfiles = "*.json"\n[overrides.options]\nprintWidth = 50\n',
  },
  'package.json': { 'package.json': { prettier: { printWidth: 50 } }, '.prettierrc': 'printWidth: 9' },
  'the nearest file': {
    '.prettierrc': 'printWidth: 9',
    'app/.prettierrc.yml': 'printWidth: 50',
    'app/package.json': {},
  },
  CommonJS: { 'prettier.config.cjs': 'const width = 50;\nmodule.exports = { printWidth: width };' },
  'a module over a shared one': {
    ...shared('index.mjs', 'export default { printWidth: 50 };', { import: './index.mjs' }),
    'prettier.config.mjs':
      'import base from "@team/style";\nconst config = { ...base, semi: false };\nexport default config;',
  },
  'a package': {
    ...shared('index.json', '{ "printWidth": 50 }'),
    'package.json': { prettier: '@team/style' },
  },
  overrides: {
    '.prettierrc': {
      overrides: [
        { files: ['app/*.json'], options: { printWidth: 50 } },
        { files: '*.json', excludeFiles: 'tsconfig*', options: { printWidth: 9 } },
        { files: '*.md', options: { printWidth: 9 } },
      ],
    },
  },
  '.editorconfig': {
    '.editorconfig': '[*]\nmax_line_length = 9\n[*.{json,yml}]\nmax_line_length = 50\n',
    '.prettierrc': '{}',
  },
};

test.each(Object.entries(PRETTIER_SETTINGS))(
  'the width comes from %s, as it does for Prettier',
  (_, files) => {
    const before = '{\n  "files": ["a"]\n}\n';
    const layout = layoutIn({ ...files, 'app/tsconfig.json': before });
    const after = setValue(before, ['files'], ['a', 'b'.repeat(40)], String, [layout]);
    makeFolder({ ...files, 'app/tsconfig.json': after }, null);
    expect([layout.width, run(PRETTIER, ['--check', 'app/tsconfig.json']).status]).toEqual([50, 0]);
  },
);

test.each([
  [
    'is never run',
    'require("fs").writeFileSync("ran", "");\nmodule.exports = { printWidth: Date.now() % 9 };',
  ],
  ['may be broken', 'module.exports = {'],
  ['may go in circles', 'const a = { ...a };\nmodule.exports = { ...a, ...require("./.prettierrc.js") };'],
])('a settings file %s', (_, text) => {
  expect([layoutIn({ '.prettierrc.js': text }).width, Object.keys(tree())]).toEqual([80, ['.prettierrc.js']]);
});

test.each<[string, Files, object]>([
  ['its defaults', { 'biome.json': {} }, { width: 80, indent: '\t', tabWidth: 2 }],
  [
    'its json section',
    {
      'biome.jsonc':
        '{ // ours\n"formatter": { "lineWidth": 9, "indentStyle": "space" }, "json": { "formatter": { "lineWidth": 50, "indentWidth": 4 } } }',
    },
    { width: 50, indent: '    ' },
  ],
  [
    'a base and overrides',
    {
      'base.json': { formatter: { lineWidth: 50 } },
      'biome.json': {
        extends: ['base.json'],
        overrides: [
          { includes: ['**/tsconfig.json'], json: { formatter: { trailingCommas: 'all' } } },
          { includes: ['**', '!app/**'], formatter: { lineWidth: 9 } },
        ],
      },
    },
    { width: 50, trailingCommas: true },
  ],
  [
    'the root of a monorepo',
    { 'biome.json': { formatter: { lineWidth: 50 } }, 'app/biome.json': { extends: '//' } },
    { width: 50 },
  ],
  [
    'nothing, if it only lints',
    { 'biome.json': { formatter: { enabled: false, lineWidth: 9 } } },
    { width: 80, indent: '  ' },
  ],
])('Biome gives %s', (_, files, layout) => {
  expect(layoutIn(files)).toMatchObject(layout);
});

test("Biome's quotes and semicolons are read", () => {
  const root = makeFolder(
    { 'biome.json': { javascript: { formatter: { quoteStyle: 'single', semicolons: 'asNeeded' } } } },
    null,
  );
  expect(formatterStyleFor(`${root}/a.ts`)).toEqual({
    quote: 'single',
    semicolons: false,
    indent: '\t',
    lineEnd: '\n',
  });
});

test.each([
  ['spread lists', '{\n  "files": [\n    "a"\n  ]\n}\n'],
  ['other indentation', '{\n    "files": ["a"]\n}\n'],
  ['long lines', `{\n  "files": ["a"],\n  "include": ["${'x'.repeat(80)}"]\n}\n`],
])('a config with %s was not formatted, and keeps its style', (_, before) => {
  for (const list of [['b'], ['a', 'b'.repeat(90)]]) {
    expect(setValue(before, ['files'], list, String, [layoutIn({})])).toBe(setValue(before, ['files'], list));
  }
});

test('a project passes prettier --check after its migration, with a new config too', async () => {
  const settings = { printWidth: 50, useTabs: true, singleQuote: true, semi: false };
  const config = '{\n"compilerOptions": { "lib": ["es5"] }, "include": ["src"] }';
  makeFolder({
    ...dependency('clock', 'CLOCK', 'module'),
    '.prettierrc': await prettier.format(JSON.stringify(settings), { ...settings, parser: 'json' }),
    'app/tsconfig.json': await prettier.format(config, { ...settings, parser: 'json' }),
    'app/src/a.ts': `${toTypes('clock')}\nexport interface A {}\n`,
    'app/src/b.ts': `// Licence\n\n${toLib('es2015.collection')}${toLib('dom')}`,
    'old/a.ts': `${toPath('b.ts')}var a\n`,
    'old/b.ts': 'var b\n',
  });
  const check = () => run(PRETTIER, ['--check', '.']).stderr;
  expect(check()).toBe('');
  await applyPlan(await planMigration({ folder: 'app', prefer: 'import' }));
  await applyPlan(await planMigration({ folder: 'old', init: ['old/a.ts'] }));
  expect([check(), read('app/src/a.ts'), read('app/src/b.ts')]).toEqual([
    '',
    "import type {} from 'clock'\n\nexport interface A {}\n",
    '// Licence\n',
  ]);
  expect(read('old/tsconfig.json')).toContain('\t"files"');
});

describe('the order of new keys', () => {
  async function keysWith(lintConfig: string, installed: Files = {}) {
    makeFolder({
      ...installed,
      'package.json': { private: true, devDependencies: { [lintConfig]: '*' } },
      'tsconfig.json': {
        compilerOptions: { target: 'es5', strict: true, noEmit: true },
        references: [],
        include: ['src'],
      },
      'src/a.ts': `${toLib('es2015.core')}${toPath('../env.d.ts')}export {};\n`,
      'env.d.ts': 'declare const ENV: string;\n',
    });
    await applyPlan(await planMigration());
    const config = readJson('tsconfig.json');
    return [...Object.keys(config), ...Object.keys(config.compilerOptions)].join(' ');
  }
  const SORTED = 'compilerOptions references files include target lib strict noEmit';

  test('is that of a lint config which sorts them', async () => {
    expect(await keysWith('@antfu/eslint-config')).toBe(SORTED);
  });

  test('or of one that builds on it', async () => {
    const manifest = { dependencies: { '@antfu/eslint-config': '*' } };
    expect(
      await keysWith('eslint-config-team', { 'node_modules/eslint-config-team/package.json': manifest }),
    ).toBe(SORTED);
  });

  test('is left to habit otherwise', async () => {
    expect(await keysWith('eslint-config-prettier')).toBe(
      'compilerOptions files references include target strict noEmit lib',
    );
  });
});
