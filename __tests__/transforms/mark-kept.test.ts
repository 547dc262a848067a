import ts from 'typescript';
import { applyPlan, planMigration } from '../../src';
import { failsCheck } from '../../src/report/run';
import { type Files, lay, makeFolder, read, readJson, tree } from '../support/folder';
import { eslint, flatConfig, oxlint, PLUGINS, RULE, STRICTEST } from '../support/linters';
import { cli, migrate } from '../support/migrate';

const PATH = '/// <reference path="env.d.ts" />\n';
const LIB = '/// <reference lib="dom" />\n';
const KEEP = '// triple-slash-keep: consumers of the package read this file\n';
const SILENCE = `// eslint-disable-next-line ${RULE}\n`;
const BIOME_RULE = 'lint/nursery/noTripleSlashReference';
const LIBRARY = {
  'package.json': { name: 'kit', version: '1.0.0', types: 'index.d.ts' },
  'tsconfig.json': { compilerOptions: { types: [] } },
  'env.d.ts': 'declare const A: 1;\n',
  'index.d.ts': PATH + LIB,
};
const GENERATED = {
  'tsconfig.json': LIBRARY['tsconfig.json'],
  'env.d.ts': LIBRARY['env.d.ts'],
  'next-env.d.ts': PATH,
};
const biome = (setting: unknown, rest = {}) => ({
  'biome.json': { linter: { rules: { nursery: { noTripleSlashReference: setting } } }, ...rest },
});
const flat = (body: string) => ({
  'eslint.config.mjs': `import ts from "typescript-eslint";\nimport { defineConfig, globalIgnores } from "eslint/config";\n${body}\n`,
});

/** Also checks that a second run has nothing to do, and that `--strict` passes. */
async function finish(files: Files) {
  makeFolder(files);
  const plan = await planMigration({ finish: true });
  await applyPlan(plan);
  const again = await planMigration({ finish: true });
  expect([again.changes, again.directives.filter((one) => failsCheck(one, true))]).toEqual([[], []]);
  return plan;
}

describe('a suppression is written where the rule fires', () => {
  const ON_PATH = KEEP + SILENCE + PATH + KEEP + LIB;
  const ON_BOTH = KEEP + SILENCE + PATH + KEEP + SILENCE + LIB;
  const ON_NONE = KEEP + PATH + KEEP + LIB;
  test.each<[string, Files, string]>([
    ['no linter', {}, ON_NONE],
    ['a preset', flat('export default ts.config(...ts.configs.recommended);'), ON_PATH],
    ['a preset without the rule', flat('export default ts.configs.stylistic;'), ON_NONE],
    [
      'a later entry',
      flat(`export default defineConfig(ts.configs.strict, { rules: { "${RULE}": 0 } });`),
      ON_NONE,
    ],
    [
      'a severity alone',
      flat(
        `export default [{ rules: { "${RULE}": ${JSON.stringify(STRICTEST)} } }, { rules: { "${RULE}": "warn" } }];`,
      ),
      ON_BOTH,
    ],
    [
      'extends for other files',
      flat('export default defineConfig({ files: ["src/**"], extends: [ts.configs.recommended] });'),
      ON_NONE,
    ],
    [
      'a mapped preset',
      flat('export default ts.configs.recommended.map((one) => ({ ...one, files: ["src/**"] }));'),
      ON_NONE,
    ],
    ['global ignores', flat('export default [globalIgnores(["*.d.ts"]), ...ts.configs.all];'), ON_NONE],
    [
      'ignores taken back',
      flat('export default [{ ignores: ["*.d.ts", "!index.d.ts"] }, ...ts.configs.all];'),
      ON_PATH,
    ],
    [
      'spread rules',
      flat(
        'import plugin from "@typescript-eslint/eslint-plugin";\nimport a from "a";\nexport default [{ rules: { ...plugin.configs.recommended.rules, ...a.rules } }];',
      ),
      ON_PATH,
    ],
    [
      'FlatCompat',
      flat(
        'import { FlatCompat } from "@eslint/eslintrc";\nexport default [...new FlatCompat().extends("next/typescript")];',
      ),
      ON_PATH,
    ],
    [
      "Vue's function",
      flat('import vue from "@vue/eslint-config-typescript";\nexport default [...vue()];'),
      ON_PATH,
    ],
    ['a legacy config', { '.eslintrc': '// Rules\n{ "extends": "standard-with-typescript" }' }, ON_BOTH],
    [
      'a legacy override',
      {
        '.eslintrc.yml': `extends: plugin:@typescript-eslint/recommended\noverrides:\n  - files: "*.d.ts"\n    rules:\n      "${RULE}": off\n`,
      },
      ON_NONE,
    ],
    ['.eslintignore', { '.eslintrc.json': { rules: { [RULE]: 2 } }, '.eslintignore': '*.d.ts\n' }, ON_NONE],
    [
      'an installed shared config',
      {
        '.eslintrc.json': { extends: '@shop' },
        'node_modules/@shop/eslint-config/index.js': `module.exports = { rules: { "${RULE}": 1 } };`,
      },
      ON_PATH,
    ],
    [
      'the old rule',
      { '.eslintrc.json': { rules: { 'typescript/no-triple-slash-reference': 2 } } },
      ON_PATH.replace(RULE, 'typescript/no-triple-slash-reference'),
    ],
    [
      'a count that covers it',
      { ...flatConfig(), 'eslint-suppressions.json': { 'index.d.ts': { [RULE]: { count: 2 } } } },
      ON_NONE,
    ],
    ['oxlint without its plugin', { '.oxlintrc.json': { plugins: ['react'] } }, ON_NONE],
    ['Biome as it comes', { 'biome.json': {} }, ON_NONE],
    ['Biome for other files', biome('error', { files: { includes: ['**', '!*.d.ts'] } }), ON_NONE],
    [
      'Biome',
      biome('error'),
      ON_PATH.replace(SILENCE, `// biome-ignore ${BIOME_RULE}: the directive has to stay\n`),
    ],
  ])('%s', async (_, files, expected) => {
    const { warnings } = await finish({ ...LIBRARY, ...files });
    expect([read('index.d.ts'), warnings]).toEqual([expected, []]);
  });
});

test('ESLint and oxlint pass, and the compiler loads the same', async () => {
  const types = '/// <reference types="./env" />\n';
  const sources = {
    'imported.d.ts': `${types}import "./env";\n`,
    'unimported.d.ts': types,
    'covered.d.ts': `/* eslint-disable ${RULE} */\n${PATH}`,
    'kept.d.ts': `// triple-slash-keep\n${PATH}`,
    'taken.d.ts': `// eslint-disable-next-line spaced-comment\n${PATH}`,
    'long.d.ts': `#!/usr/bin/env node\r\n${PATH.replace('\n', '\r\n').repeat(4)}export {};\r\n`,
    'behind.d.ts': `/* One\n */ ${PATH}`,
  };
  const config = flat(
    'export default [ts.configs.recommended[0], { files: ["**/*.ts"], rules: { "' +
      RULE +
      '": 2 } }, { files: ["taken.d.ts"], rules: { "spaced-comment": 2 } }];',
  );
  await migrate(
    {
      ...LIBRARY,
      ...PLUGINS,
      ...config,
      '.oxlintrc.json': { rules: { 'no-useless-empty-export': 'off' } },
      ...sources,
    },
    '5.9',
    { finish: true, drops: /(index|unimported)\.d\.ts/ },
  );
  expect(tree()).toMatchObject({
    'imported.d.ts': KEEP + SILENCE + sources['imported.d.ts'],
    'unimported.d.ts': KEEP + types,
    'covered.d.ts': KEEP + sources['covered.d.ts'],
    'kept.d.ts': `// triple-slash-keep\n${SILENCE}${PATH}`,
    'taken.d.ts': `${KEEP}/* eslint-disable ${RULE} */\n${sources['taken.d.ts']}/* eslint-enable ${RULE} */\n`,
    'long.d.ts':
      `#!/usr/bin/env node\n${KEEP.replace(':', '-start:')}/* eslint-disable ${RULE} */\n${PATH.repeat(4)}/* eslint-enable ${RULE} */\n// triple-slash-keep-end\nexport {};\n`.replaceAll(
        '\n',
        '\r\n',
      ),
    'behind.d.ts': `/* One\n */\n ${KEEP} ${SILENCE} ${PATH}`,
  });
  expect(eslint()).toBe('passes');
  lay('.', { 'taken.d.ts': '', 'eslint.config.mjs': '' });
  expect(oxlint()).toBe('passes');
});

test('oxlint alone needs no config, and gets one for a generated file', async () => {
  await finish({
    ...LIBRARY,
    ...GENERATED,
    'package.json': { ...LIBRARY['package.json'], devDependencies: { oxlint: '1' } },
  });
  expect(read('index.d.ts')).toContain('// oxlint-disable-next-line typescript/triple-slash-reference\n');
  expect(readJson('.oxlintrc.json')).toEqual({
    overrides: [{ files: ['./next-env.d.ts'], rules: { 'typescript/triple-slash-reference': 'off' } }],
  });
  expect(oxlint()).toBe('passes');
});

test('what the user can still fix is left alone, and a mere comment is accepted', async () => {
  makeFolder({
    'tsconfig.json': {},
    'a.ts': '/// <reference types="missing" />\n',
    'b.ts': LIB,
    'c.ts': `var c;\n${LIB}`,
  });
  const { changes, directives } = await planMigration({ transforms: ['mark-kept'] });
  expect([changes, directives.map(({ reason, excused }) => [reason, excused])]).toEqual([
    [],
    [
      ['unresolved', undefined],
      ['not-selected', undefined],
      ['inactive', true],
    ],
  ]);
});

test('committed output gets no mark, and a mark in its source stays out of the declarations', async () => {
  const header = '/// <reference lib="dom" preserve="true" />\n'.repeat(4);
  const output = {
    'lib/app.js': `${header}var a;\n`,
    'lib/app.d.ts': `${header}declare var a: any;\n`,
    'tool.js': LIB,
  };
  await finish({
    ...flatConfig(),
    'tsconfig.json': {
      compilerOptions: { types: [], declaration: true, outFile: 'lib/app.js' },
      files: ['a.ts'],
    },
    'a.ts': `${header}var a;\n`,
    'tool.ts': '',
    ...output,
  });
  expect(tree()).toMatchObject({ ...output, 'a.ts': expect.stringContaining('triple-slash-keep') });
  expect(read('eslint.config.mjs')).toContain('files: ["lib/app.d.ts"]');
  const { outputText } = ts.transpileDeclaration(read('a.ts'), {});
  expect(outputText).toBe(output['lib/app.d.ts']);
});

test('in a component, ESLint reports only the first script of a Vue file', async () => {
  const script = `<script lang="ts">\n${PATH.replace('/>', 'preserve="true" />')}export {};\n</script>\n`;
  await finish({
    ...GENERATED,
    ...flat('export default ts.configs.recommended;'),
    'package.json': { private: true, devDependencies: { 'eslint-plugin-vue': '10' } },
    'a.vue': script + script.replace('lang', 'setup lang'),
    'b.svelte': script,
  });
  expect(['a.vue', 'b.svelte'].map((file) => read(file).split(SILENCE).length - 1)).toEqual([1, 0]);
});

test('the summary counts the marks by reason, and a plain strict check then passes', async () => {
  makeFolder(LIBRARY);
  expect((await cli('--finish', '--write')).stdout).toContain('published (2, 2 marked)');
  expect((await cli('--check', '--strict')).status).toBe(0);
});

describe('a generated file is excused in the config', () => {
  const HEAD = 'import ts from "typescript-eslint";\n\n';
  const ENTRY = `{\n  files: ["next-env.d.ts"],\n  rules: {\n    "${RULE}": "off",\n  },\n}`;
  const INNER = ENTRY.replaceAll('\n', '\n  ');
  const LEGACY = {
    parser: '@typescript-eslint/parser',
    plugins: ['@typescript-eslint'],
    rules: { [RULE]: 2 },
  };
  const OVERRIDE = { files: ['./next-env.d.ts'], rules: { [RULE]: 'off' } };
  const asOnWindows = (text: string) =>
    `\ufeff${text.replaceAll('  ', '\t').replaceAll('"', "'").replaceAll('\n', '\r\n')}`;

  test.each([
    [
      'export default [\n  ...ts.configs.strict, // all\n];\n',
      `export default [\n  ...ts.configs.strict, // all\n  ${INNER},\n];\n`,
    ],
    [
      'const all = [...ts.configs.strict];\nexport default all;\n',
      `const all = [\n  ...ts.configs.strict,\n  ${INNER},\n];\nexport default all;\n`,
    ],
    [
      'export default ts.config(ts.configs.strict);\n',
      `export default ts.config(ts.configs.strict, ${ENTRY});\n`,
    ],
    [
      'export default ts.config(ts.configs.strict, {\n  rules: {},\n});\n',
      `export default ts.config(\n  ts.configs.strict,\n  {\n    rules: {},\n  },\n  ${INNER},\n);\n`,
    ],
    ['export default ts.configs.strict;\n', `export default [\n  ...ts.configs.strict,\n  ${INNER},\n];\n`],
  ])('%j', async (before, after) => {
    for (const styled of before.includes('\n  ') ? [String, asOnWindows] : [String]) {
      await finish({ ...GENERATED, 'eslint.config.mjs': styled(HEAD + before) });
      expect([read('eslint.config.mjs'), read('next-env.d.ts')]).toEqual([styled(HEAD + after), PATH]);
    }
  });

  test.each<[string, string | object]>([
    ['.eslintrc.cjs', `module.exports = ${JSON.stringify(LEGACY)};\n`],
    [
      '.eslintrc.yml',
      `parser: '@typescript-eslint/parser'\nplugins: ['@typescript-eslint']\noverrides:\n  - files: '*.ts'\n    rules:\n      '${RULE}': 2 # all\nroot: true\n`,
    ],
  ])('%s, for that file only', async (name, config) => {
    await finish({ ...GENERATED, ...PLUGINS, [name]: config });
    lay('.', { 'other/next-env.d.ts': PATH });
    expect(eslint({ isLegacy: true }).match(/\S*next-env\.d\.ts/g)).toEqual([
      expect.stringContaining('other'),
    ]);
  });

  test('whose name looks like a glob', async () => {
    await finish({ ...GENERATED, ...flatConfig(), 'app/[id]/(shop)/a.ts': `// @generated\n${PATH}` });
    expect(eslint()).toBe('passes');
  });

  test('package.json and biome.json', async () => {
    await finish({ ...GENERATED, ...biome('warn'), 'package.json': { private: true, eslintConfig: LEGACY } });
    expect(readJson('package.json').eslintConfig).toEqual({ ...LEGACY, overrides: [OVERRIDE] });
    expect(readJson('biome.json').overrides).toEqual([
      { includes: ['next-env.d.ts'], ...biome('off')['biome.json'] },
    ]);
  });

  test("in the layout of the project's formatter", async () => {
    await finish({ ...GENERATED, 'biome.json': '{}\n', '.oxlintrc.json': '{}\n' });
    expect(read('.oxlintrc.json')).toMatch(/^\{\n\t"overrides": \[\n\t\t\{\n\t\t\t"files"/);
  });

  test('and so is a file whose comments ESLint ignores', async () => {
    await finish({ ...LIBRARY, '.eslintrc.json': { ...LEGACY, noInlineConfig: true } });
    expect(read('index.d.ts')).not.toContain('eslint');
    expect(readJson('.eslintrc.json').overrides).toEqual([{ ...OVERRIDE, files: ['./index.d.ts'] }]);
  });

  test.each([
    [
      `${HEAD}let a, a;\nexport default [...ts.configs.strict];`,
      /leaves eslint\.config\.mjs alone: it has a syntax error/,
    ],
    ['export default [', /cannot tell whether eslint\.config\.mjs forbids/],
    ['export { default } from "@shop/eslint-config";', /@shop\/eslint-config is missing/],
    [
      `${HEAD}import wrap from "wrap";\nexport default wrap(ts.configs.strict);`,
      /leaves eslint\.config\.mjs alone.*by hand/,
    ],
  ])('but not in %j', async (config, warning) => {
    makeFolder({ ...GENERATED, 'eslint.config.mjs': config });
    const plan = await planMigration({ finish: true });
    expect(plan).toMatchObject({ changes: [], warnings: [expect.stringMatching(warning)] });
    expect(failsCheck(plan.directives[0], true)).toBe(true);
  });
});
