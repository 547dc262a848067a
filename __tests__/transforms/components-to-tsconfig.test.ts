import { applyPlan, listDirectives, planMigration, type PlanOptions } from '../../src';
import { type Files, makeFolder, read, readJson, type Version, VERSIONS } from '../support/folder';
import { outcomes } from '../support/migrate';
import { dependency, FLAGS, toLib, toPath, toTypes, tsconfig } from '../support/samples';

const NAME = 'components-to-tsconfig';
const LIB = toLib('es2015.core');
const CODE = 'const a = 1;\n';
const IMPORT = "import 'vue';\n";
const script = (attributes: string, code: string) => `<script${attributes}>\n${code}</script>\n`;
const setup = (code: string) => script(' setup lang="ts"', code);

const checked: Files = {
  'package.json': {
    private: true,
    devDependencies: { 'vue-tsc': '3', 'svelte-check': '4', '@astrojs/check': '0.9' },
  },
  'tsconfig.json': tsconfig({ include: ['src'] }),
  'src/main.ts': 'export {};\n',
};

async function convert(files: Files, version?: Version, options: PlanOptions = { transforms: [NAME] }) {
  makeFolder({ ...checked, ...files }, version);
  const plan = await planMigration(options);
  await applyPlan(plan);
  expect((await planMigration(options)).changes).toEqual([]);
  return plan;
}

// Each row is what the real checker did.
test.each([
  ['A.vue', script('', LIB + CODE), true],
  ['A.vue', setup(LIB + CODE), true],
  ['A.vue', setup(IMPORT + LIB), false],
  ['A.vue', script(' setup generic="T extends A<B>"', LIB + CODE), false],
  ['A.vue', script(' setup generic="T extends A<B>"', LIB + IMPORT + CODE), true],
  ['A.vue', script('', LIB + CODE) + setup(CODE), true],
  ['A.vue', script('', LIB + CODE) + setup(IMPORT), true],
  ['A.vue', script('', LIB + CODE) + setup(IMPORT + CODE), false],
  ['A.vue', script('', CODE) + setup(LIB + CODE), false],
  ['A.vue', script('', CODE) + setup(LIB + IMPORT + CODE), true],
  ['A.vue', LIB + setup(CODE), false],
  ['A.svelte', script('', LIB + IMPORT + CODE), false],
  ['A.svelte', script(' module', LIB + CODE), false],
  ['A.astro', `---\n${LIB}---\n`, true],
  ['A.astro', script('', CODE) + script('', LIB + CODE), true],
  ['A.astro', script(' is:inline', LIB + CODE), true],
  ['A.astro', script(' is:inline', CODE) + script(' is:inline', LIB), false],
])('in %s, %j is live: %s', (name, text, live) => {
  expect(listDirectives(text, name)).toMatchObject([{ live, text: LIB.trim() }]);
});

test.each([
  `<!--\n${setup(LIB)}-->\n`,
  `<template><pre>\n${LIB}</pre></template>`,
  setup(`const a = \`\n${LIB}\`;\n`),
])('%j holds no directive', (text) => expect(listDirectives(text, 'A.vue')).toEqual([]));

test.each(VERSIONS)('under %s each kind goes to its list, and other sources are left', async (version) => {
  const plan = await convert(
    {
      ...dependency('kit', 'KIT'),
      'flags.d.ts': FLAGS,
      'src/App.vue': setup(LIB + toLib('es5') + toTypes('kit') + toPath('../flags.d.ts') + CODE),
      'src/main.ts': `${toLib('es5')}export {};\n`,
    },
    version,
  );
  expect(outcomes(plan)).toEqual([NAME, NAME, NAME, NAME, 'not-selected']);
  expect(read('src/App.vue')).toBe(setup(CODE));
  expect(readJson('tsconfig.json')).toMatchObject({
    compilerOptions: { lib: ['es5', 'es2015.core'], types: ['kit'] },
    files: ['flags.d.ts'],
  });
});

test.each([
  ['A.vue', setup(`  ${LIB}\n  ${CODE}`), setup(`  ${CODE}`)],
  ['A.vue', setup(`// Why\n\n${LIB}\n${CODE}`), setup(`// Why\n\n${CODE}`)],
  ['A.vue', `<script setup>${LIB}${CODE}</script>`, `<script setup>\n${CODE}</script>`],
  ['A.vue', `<p />\n${setup(LIB)}`, '<p />\n<script setup lang="ts"></script>\n'],
  ['A.vue', setup(`/* eslint-disable triple-slash-reference */\n${LIB}${CODE}`), setup(CODE)],
  [
    'A.vue',
    `\ufeff${setup(LIB + CODE)}`.replaceAll('\n', '\r\n'),
    `\ufeff${setup(CODE)}`.replaceAll('\n', '\r\n'),
  ],
  [
    'A.astro',
    `---\n${LIB}\n${CODE}---\n\n<p>\n  <script>\n    ${LIB}\n    ${CODE}  </script>\n</p>\n`,
    `---\n${CODE}---\n\n<p>\n  <script>\n    ${CODE}  </script>\n</p>\n`,
  ],
])('%s is left tidy: %j', async (name, before, after) => {
  await convert({ [`src/${name}`]: before });
  expect(read(`src/${name}`)).toBe(after);
});

test('a config of components alone keeps its default libs and automatic types', async () => {
  await convert({
    ...dependency('kit', 'KIT'),
    ...dependency('@types/clock', 'CLOCK'),
    'tsconfig.json': { compilerOptions: { target: 'es5' }, include: ['src/*.vue'] },
    'src/App.vue': setup(`${LIB}${toTypes('kit')}const a = CLOCK;\n`),
  });
  expect(readJson('tsconfig.json').compilerOptions).toMatchObject({
    lib: expect.arrayContaining(['es5', 'dom', 'es2015.core']),
    types: ['kit', 'clock'],
  });
});

test.each<[string, Files]>([
  ['inactive', { 'src/A.svelte': script('', LIB) }],
  ['component', { 'package.json': { private: true }, 'src/A.vue': setup(LIB) }],
  ['component', { 'other/A.vue': setup(LIB) }],
  ['keep-comment', { 'src/A.vue': setup(`// triple-slash-keep\n${LIB}`) }],
  ['unresolved', { 'src/A.vue': setup(toTypes('absent')) }],
  ['changes-program', { 'src/A.vue': setup(toPath('../legacy.ts')), 'legacy.ts': 'var legacy;\n' }],
  [
    'published',
    {
      'package.json': {
        name: 'kit',
        exports: { './*': './src/*.astro' },
        devDependencies: { '@astrojs/check': '0.9' },
      },
      'src/A.astro': `---\n${LIB}---\n`,
    },
  ],
])('one stays as %s', async (reason, files) => {
  const plan = await convert(files, '5.9', {
    transforms: ['default', 'remove-dead', NAME],
    prefer: 'import',
  });
  expect([outcomes(plan), plan.changes]).toEqual([[reason], []]);
});

test('a plain run points to --finish, which converts it and writes no import', async () => {
  const files = { ...dependency('kit', 'KIT', 'module'), 'src/A.vue': setup(toTypes('kit') + CODE) };
  expect((await convert(files, '5.9', {})).directives).toMatchObject([
    { reason: 'component', message: expect.stringContaining('--finish') },
  ]);
  await convert(files, '5.9', { finish: true, prefer: 'import', verify: 'full' });
  expect(read('src/A.vue')).toBe(setup(CODE));
});
